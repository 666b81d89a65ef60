package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.form.Observations;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.table.column.Labels;
import dev.orthant.table.column.TableColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part that each column of a table plays in a fit.
 *
 * <p>The predictor is the numeric column that the fitted values vary with. It has curves if, within
 * each group, changing that one cell of a single row reproduces the fitted values of all the
 * others.
 */
public final class Design {
  /** A second predictor with up to this many values defines groups. */
  private static final int MOST_LEVELS = 6;

  /** A column of numbers that serves as a subscript defines up to this many. */
  private static final int MOST_GROUPS = 1000;

  private static final int ROWS_CHECKED = 500;

  private final Observations observations;
  private final int[] rows;
  private @Nullable String response;
  private @Nullable TableColumn predictor;
  private @Nullable TableColumn grouping;

  /** The observations in each group, or none if there are no curves. */
  private List<int[]> members = List.of();

  Design(Observations observations, double[] point, double[] fitted, double[] weights) {
    this.observations = observations;
    rows = observations.comeFromOneTable() ? observations.tableRows() : new int[0];
    if (rows.length > 0) {
      assign(point, fitted, weights);
    }
  }

  private void assign(double[] point, double[] fitted, double[] weights) {
    Set<TableColumn> read = observations.columnsFitted();
    List<TableColumn> others = explanatory(read);
    List<TableColumn> text = others.stream().filter(c -> !c.isMostlyNumbers()).toList();
    if (text.size() == 1 && Arrays.stream(labels(text.get(0)).codes()).allMatch(g -> g >= 0)) {
      grouping = text.get(0);
    }
    List<TableColumn> numeric = new ArrayList<>(others);
    numeric.removeAll(text);
    if (numeric.stream().anyMatch(read::contains)) {
      numeric.retainAll(read);
    } else { // The fit reads its predictor out of sight, as in a recurrence or a subscript.
      numeric.removeIf(column -> givesWeights(numbers(column), weights));
    }
    if (numeric.isEmpty() || numeric.size() > 2) {
      return;
    }
    TableColumn richest =
        Collections.max(numeric, Comparator.comparing(c -> levels(c, MOST_GROUPS)));
    others.remove(richest);
    others.removeIf(c -> read.contains(c) && levels(c, MOST_LEVELS + 1) > MOST_LEVELS);
    findCurves(richest, others, point, fitted);
    predictor = hasCurves() || (numeric.size() == 1 && text.size() <= 1) ? richest : null;
  }

  /** Notes the response, and returns the other columns in use that are not constant. */
  private List<TableColumn> explanatory(Set<TableColumn> read) {
    List<TableColumn> columns = new ArrayList<>(observations.columnsUsed());
    double[] observed = observations.observed();
    for (TableColumn column : observations.columnsObserved()) {
      response = Arrays.equals(numbers(column), observed) ? column.name() : response;
      if (!read.contains(column)) {
        columns.remove(column);
      }
    }
    columns.removeIf(column -> levels(column, 2) < 2);
    return columns;
  }

  /** Tries the text column or no groups, and then each other column that has few values. */
  private void findCurves(
      TableColumn x, List<TableColumn> others, double[] point, double[] fitted) {
    List<@Nullable TableColumn> candidates = new ArrayList<>();
    candidates.add(grouping);
    int most = Math.min(MOST_GROUPS, rows.length / 3);
    others.stream().filter(column -> levels(column, most + 1) <= most).forEach(candidates::add);
    double[] at = numbers(x);
    for (TableColumn candidate : candidates) {
      List<int[]> groups = split(candidate);
      if (groups.stream().allMatch(group -> reproduces(group, x, at, point, fitted))) {
        grouping = candidate;
        members = groups;
        return;
      }
    }
  }

  private boolean reproduces(
      int[] group, TableColumn x, double[] all, double[] point, double[] fitted) {
    int[] picks =
        Arrays.stream(Observations.spread(group.length, ROWS_CHECKED)).map(k -> group[k]).toArray();
    double[] at = Arrays.stream(picks).mapToDouble(i -> all[i]).toArray();
    double size = Arrays.stream(picks).mapToDouble(i -> Math.abs(fitted[i])).max().orElse(0);
    try {
      double[] curve = observations.varied(group[0], x, at).values(point);
      return IntStream.range(0, at.length)
          .allMatch(k -> Math.abs(curve[k] - fitted[picks[k]]) <= 1e-7 * size);
    } catch (DiagnosticException e) {
      return false; // A branch that this row never takes has no value in it.
    }
  }

  private List<int[]> split(@Nullable TableColumn column) {
    if (column == null) {
      return List.of(IntStream.range(0, rows.length).toArray());
    }
    Labels labels = labels(column);
    List<IntStream.Builder> groups =
        labels.values().stream().map(l -> IntStream.builder()).toList();
    for (int i = 0; i < rows.length; i++) {
      if (labels.codes()[i] >= 0) {
        groups.get(labels.codes()[i]).add(i);
      }
    }
    return groups.stream().map(group -> group.build().toArray()).toList();
  }

  /** Whether the weights are a power of a column, as with standard deviations or variances. */
  private static boolean givesWeights(double[] column, double[] weights) {
    return IntStream.of(-2, -1, 1, 2)
        .anyMatch(
            power ->
                IntStream.range(0, column.length)
                    .mapToDouble(
                        i -> weights[i] / weights[0] / Math.pow(column[i] / column[0], power))
                    .allMatch(ratio -> Math.abs(ratio - 1) < 1e-9));
  }

  /** The number of distinct values in a column, counted up to a limit. */
  private int levels(TableColumn column, int limit) {
    if (!column.isMostlyNumbers()) {
      return labels(column).values().size();
    }
    double[] numbers = column.numbers();
    return (int)
        Arrays.stream(rows).mapToDouble(row -> numbers[row]).distinct().limit(limit).count();
  }

  /** A column's entry for each observation, in a new array. */
  public double[] numbers(TableColumn column) {
    double[] numbers = column.numbers();
    return Arrays.stream(rows).mapToDouble(row -> numbers[row]).toArray();
  }

  public Labels labels(TableColumn column) {
    return column.labels().at(rows);
  }

  /** The row of each observation in its table, from 0, or none unless all are from one table. */
  public int[] rows() {
    return rows;
  }

  public @Nullable String response() {
    return response;
  }

  public @Nullable TableColumn predictor() {
    return predictor;
  }

  public @Nullable TableColumn grouping() {
    return grouping;
  }

  boolean hasCurves() {
    return !members.isEmpty();
  }

  /** The observations of each curve, in the order of the grouping's labels. */
  List<int[]> members() {
    return members;
  }
}
