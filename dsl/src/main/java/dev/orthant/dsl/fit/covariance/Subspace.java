package dev.orthant.dsl.fit.covariance;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The directions in which a solution can move without leaving its active bounds and rows.
 *
 * <p>Each active row that is independent of the others makes one free variable depend on the rest.
 * Those that remain are the coordinates, and a direction is Z times them, with Z = [I; −B⁻¹N] for
 * the rows' Jacobian [N B].
 */
public final class Subspace {
  /** An entry that elimination has shrunk by this much is rounding error. */
  private static final double CANCELLED = 1e-9;

  private final int dimension;

  /** The variables that are coordinates. */
  private final int[] independent;

  /** For each dependent variable, its rate of change with each coordinate. */
  private final Map<Integer, double[]> dependent = new LinkedHashMap<>();

  /**
   * Eliminates variables by Gauss and Jordan, with the largest entry of each row as its pivot.
   *
   * @param free the variables that no bound holds
   * @param rows the gradient of each active row over those, which is overwritten
   */
  public Subspace(int dimension, int[] free, List<double[]> rows) {
    this.dimension = dimension;
    Map<Integer, double[]> pivots = new LinkedHashMap<>();
    for (double[] row : rows) {
      pivots.forEach((column, earlier) -> eliminate(row, earlier, column));
      int pivot = largest(row);
      if (pivot >= 0) {
        double divisor = row[pivot];
        Arrays.setAll(row, j -> row[j] / divisor);
        pivots.values().forEach(earlier -> eliminate(earlier, row, pivot));
        pivots.put(pivot, row);
      }
    }
    int[] kept = IntStream.range(0, free.length).filter(j -> !pivots.containsKey(j)).toArray();
    independent = Arrays.stream(kept).map(j -> free[j]).toArray();
    pivots.forEach(
        (column, row) ->
            dependent.put(free[column], Arrays.stream(kept).mapToDouble(j -> -row[j]).toArray()));
  }

  private static void eliminate(double[] row, double[] pivotRow, int column) {
    double multiple = row[column];
    for (int j = 0; multiple != 0 && j < row.length; j++) {
      double difference = row[j] - multiple * pivotRow[j];
      row[j] = Math.abs(difference) > CANCELLED * Math.abs(row[j]) ? difference : 0;
    }
  }

  private static int largest(double[] row) {
    int largest = -1;
    for (int j = 0; j < row.length; j++) {
      largest = Math.abs(row[j]) > (largest < 0 ? 0 : Math.abs(row[largest])) ? j : largest;
    }
    return largest;
  }

  /** The number of coordinates. */
  public int size() {
    return independent.length;
  }

  /** The variable that a coordinate is. */
  public int variable(int coordinate) {
    return independent[coordinate];
  }

  /** Whether the active rows alone determine a variable. */
  public boolean pins(int variable) {
    double[] rates = dependent.get(variable);
    return rates != null && Arrays.stream(rates).allMatch(rate -> rate == 0);
  }

  /** A column of Z. */
  double[] axis(int coordinate) {
    double[] unit = new double[size()];
    unit[coordinate] = 1;
    return direction(unit);
  }

  /** Z times some coordinates. */
  double[] direction(double[] coordinates) {
    double[] direction = new double[dimension];
    for (int k = 0; k < coordinates.length; k++) {
      direction[independent[k]] = coordinates[k];
    }
    dependent.forEach(
        (variable, rates) -> direction[variable] = Covariance.dot(rates, coordinates));
    return direction;
  }

  /** Z′ times a gradient. */
  double[] reduce(double[] gradient) {
    double[] reduced = Arrays.stream(independent).mapToDouble(i -> gradient[i]).toArray();
    dependent.forEach(
        (variable, rates) ->
            Arrays.setAll(reduced, k -> reduced[k] + rates[k] * gradient[variable]));
    return reduced;
  }

  /** One variable's row of ZM, where M has a row for each coordinate. */
  double[] row(int variable, double[][] matrix) {
    int coordinate = Arrays.binarySearch(independent, variable);
    if (coordinate >= 0) {
      return matrix[coordinate];
    }
    double[] row = new double[matrix.length == 0 ? 0 : matrix[0].length];
    double[] rates = dependent.getOrDefault(variable, new double[0]);
    for (int k = 0; k < rates.length; k++) {
      for (int j = 0; j < row.length; j++) {
        row[j] += rates[k] * matrix[k][j];
      }
    }
    return row;
  }
}
