package dev.orthant.dsl.fit;

import dev.orthant.Fit;
import dev.orthant.table.column.TableColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column of numbers, with one entry for each term of a fit. */
final class NumericColumn implements Fit.Predictor {
  private static final int ROWS_COMPARED = 2000;

  private final String name;
  private final double[] values;

  /** Takes the given rows, or all if they are null. */
  NumericColumn(TableColumn column, int @Nullable [] rows) {
    double[] all = column.numbers();
    name = column.name();
    values = rows == null ? all : Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  boolean varies() {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  /** Whether y strictly rises or strictly falls with this column, on rows spread over all. */
  boolean orders(double[] y) {
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < values.length; row += 1 + values.length / ROWS_COMPARED) {
      rows.add(row);
    }
    rows.sort(Comparator.comparingDouble(row -> values[row]));
    double direction = 0;
    for (int k = 1; k < rows.size(); k++) {
      boolean tied = values[rows.get(k)] == values[rows.get(k - 1)];
      double change = Math.signum(y[rows.get(k)] - y[rows.get(k - 1)]);
      if (tied != (change == 0) || !(change * direction >= 0)) {
        return false;
      }
      direction += change;
    }
    return direction != 0;
  }
}
