package dev.orthant.dsl.problem;

/**
 * Rows lower ≤ slope·x + offset ≤ upper in a single variable x, which are bounds in disguise. The
 * solver sees only the bounds. Nobody changes the arrays.
 *
 * @param positions the place of each row among {@link Rows#names}
 * @param variables the variable of each row, or -1 for a row that is its offset alone
 */
@SuppressWarnings("ArrayRecordComponent")
public record BoundRows(
    int[] positions,
    int[] variables,
    double[] slopes,
    double[] offsets,
    double[] lower,
    double[] upper) {
  public int count() {
    return positions.length;
  }

  /** The lower or the upper bound that a row puts on its variable. */
  public double bound(int row, boolean below) {
    double limit = below == (slopes[row] > 0) ? lower[row] : upper[row];
    return 0.0 + (limit - offsets[row]) / slopes[row];
  }

  double value(int row, double[] point) {
    return variables[row] < 0 ? offsets[row] : slopes[row] * point[variables[row]] + offsets[row];
  }
}
