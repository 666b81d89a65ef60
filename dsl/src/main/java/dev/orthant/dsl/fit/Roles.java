package dev.orthant.dsl.fit;

import dev.orthant.Fit;
import dev.orthant.table.column.TableColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Works out the part that each column plays in a fit, from the numbers alone. The response is the
 * column that holds the observed values, or that rises and falls with them, as y does with log y.
 * Likewise the weights give away a column of errors. What is left, and varies, predicts.
 */
final class Roles {
  private final List<NumericColumn> numeric = new ArrayList<>();
  private final List<TextColumn> text = new ArrayList<>();
  private @Nullable String responseName;

  Roles(List<TableColumn> columns, double[] observed, double[] weights) {
    List<TableColumn> candidates = columns.stream().filter(TableColumn::isMostlyNumbers).toList();
    List<TableColumn> holders =
        candidates.stream().filter(c -> firstRows(observed, c.numbers()) != null).toList();
    if (holders.size() == 1) {
      TableColumn response = holders.get(0);
      responseName = response.name();
      int[] rows =
          response.rows() == observed.length ? null : firstRows(observed, response.numbers());
      if (rows == null || areOnlyRows(rows, response.numbers())) {
        assign(columns, response, rows, weights);
      }
      return;
    }
    List<TableColumn> alike =
        candidates.stream()
            .filter(column -> column.rows() == observed.length)
            .filter(column -> new NumericColumn(column, null).orders(observed))
            .toList();
    // Unless one column is the response, the terms need not be in the order of the rows.
    if (alike.size() == 1) {
      assign(columns, alike.get(0), null, weights);
    }
  }

  /** Sorts the other columns, given the row of each term, or null if each row is a term. */
  private void assign(
      List<TableColumn> columns, TableColumn response, int @Nullable [] rows, double[] weights) {
    for (TableColumn column : columns) {
      if (!column.equals(response) && column.isBeside(response)) {
        if (column.isMostlyNumbers()) {
          numeric.add(new NumericColumn(column, rows));
        } else {
          text.add(new TextColumn(column, rows));
        }
      }
    }
    text.removeIf(column -> column.labels().size() < 2);
    numeric.removeIf(column -> !column.varies());
    if (numeric.size() > 1) {
      numeric.removeIf(column -> column.orders(weights));
    }
  }

  Optional<String> response() {
    return Optional.ofNullable(responseName);
  }

  Optional<Fit.Predictor> predictor() {
    boolean alone = numeric.size() == 1 && text.size() <= 1;
    return alone ? Optional.of(numeric.get(0)) : Optional.empty();
  }

  Optional<Fit.Grouping> grouping() {
    boolean complete =
        text.size() == 1 && Arrays.stream(text.get(0).groups()).allMatch(g -> g >= 0);
    return complete ? Optional.of(text.get(0)) : Optional.empty();
  }

  /**
   * The first rows that have these values in order, as a condition picks them, if there are any.
   */
  private static int @Nullable [] firstRows(double[] values, double[] column) {
    int[] rows = new int[values.length];
    int found = 0;
    for (int row = 0; row < column.length && found < values.length; row++) {
      if (column[row] == values[found]) {
        rows[found++] = row;
      }
    }
    return found == values.length ? rows : null;
  }

  /** Whether the first rows to have their values are also the last, and so the only ones. */
  private static boolean areOnlyRows(int[] rows, double[] column) {
    int left = rows.length;
    for (int row = column.length - 1; left > 0; row--) {
      if (column[row] == column[rows[left - 1]] && rows[--left] != row) {
        return false;
      }
    }
    return true;
  }
}
