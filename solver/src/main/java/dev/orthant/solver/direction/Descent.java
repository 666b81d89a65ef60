package dev.orthant.solver.direction;

import static dev.orthant.solver.problem.Tuning.GOOD_AGREEMENT;
import static dev.orthant.solver.problem.Tuning.POOR_AGREEMENT;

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

  public boolean isPoor() {
    return agreement < POOR_AGREEMENT;
  }

  boolean isGood() {
    return agreement > GOOD_AGREEMENT;
  }
}
