package dev.orthant.solver.direction;

/**
 * What a line search along a Newton step found.
 *
 * @param length the multiple of the direction that was taken, or 0
 * @param decrease the decrease in φ
 * @param agreement the decrease at the first length tried, over what the model predicted; 0 if the
 *     search had to backtrack
 * @param cubicShare the share of the change in f that no quadratic accounts for, or 1 if unknown
 */
public record Descent(double length, double decrease, double agreement, double cubicShare) {
  public static final Descent NONE = new Descent(0, 0, 0, 1);

  /** The agreement below which the model is not to be trusted so far. */
  public static final double POOR = 0.25;

  public boolean isPoor() {
    return agreement < POOR;
  }

  public boolean isGood() {
    return agreement > 0.5;
  }
}
