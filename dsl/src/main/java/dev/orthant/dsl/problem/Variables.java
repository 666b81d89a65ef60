package dev.orthant.dsl.problem;

/**
 * Every scalar variable of a problem. Nobody changes the arrays. A fixed variable has equal bounds.
 *
 * @param start the start as it was given, which may lie outside the bounds
 */
@SuppressWarnings("ArrayRecordComponent")
public record Variables(Names names, double[] lower, double[] upper, double[] start) {
  /** Bounds that differ by this many units in the last place have only been rounded apart. */
  public static final int ROUNDING = 4;

  public int size() {
    return lower.length;
  }

  public boolean isFixed(int variable) {
    return lower[variable] == upper[variable];
  }

  /** The start, moved into the bounds, in a new array. */
  public double[] clippedStart() {
    double[] clipped = new double[size()];
    for (int i = 0; i < clipped.length; i++) {
      clipped[i] = Math.min(Math.max(start[i], lower[i]), upper[i]);
    }
    return clipped;
  }
}
