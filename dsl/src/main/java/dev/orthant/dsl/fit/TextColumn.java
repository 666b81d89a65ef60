package dev.orthant.dsl.fit;

import dev.orthant.Fit;
import dev.orthant.table.column.Labels;
import dev.orthant.table.column.TableColumn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column of labels, with one entry for each term of a fit. */
final class TextColumn implements Fit.Grouping {
  private final String name;
  private final Labels labels;

  /** Takes the given rows, or all if they are null. */
  TextColumn(TableColumn column, int @Nullable [] rows) {
    name = column.name();
    labels = rows == null ? column.labels() : column.labels().at(rows);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> labels() {
    return labels.values();
  }

  @Override
  public int[] groups() {
    return labels.codes().clone();
  }
}
