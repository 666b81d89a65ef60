package dev.orthant.solver.linesearch;

import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.NoiseEstimate;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;

/** The change in f that rounding alone may cause near the iterate. It is measured on demand. */
public final class ValueNoise {
  private final Point iterate;
  private final BoxProblem problem;
  private final Scales scales;
  private double measured;
  private boolean fresh;

  /** Follows this iterate. */
  public ValueNoise(BoxProblem problem, Point iterate, Scales scales) {
    this.problem = problem;
    this.iterate = iterate;
    this.scales = scales;
  }

  /** Returns the noise as last measured, and at least a few ulps of f. */
  public double level() {
    return Math.max(measured, 16 * Math.ulp(iterate.value));
  }

  /** Measures the noise, unless that has been done at this iterate, and returns its level. */
  double measure() {
    if (!fresh) {
      fresh = true;
      measured = 2 * new NoiseEstimate(problem, iterate, scales).valueError();
    }
    return level();
  }

  /** Notes a step. After a decrease far above the noise, the old measure says nothing. */
  void moved(double decrease) {
    fresh = false;
    measured = decrease > 100 * measured ? 0 : measured;
  }
}
