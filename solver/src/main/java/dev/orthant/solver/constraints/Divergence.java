package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.DIVERGENCE;

import dev.orthant.solver.linear.Vectors;

/** Watches for iterates that run away. A curved feasible set has no ray that could be followed. */
final class Divergence {
  /** A component that has gone this share of the leader's way is running with it. */
  private static final double FOLLOWING = 1e-9;

  /**
   * With f this many times below where it began, less growth will do, before rounding spoils it.
   */
  private static final double PLUNGE = 1e30;

  private final SlackForm form;
  private final double[] origin;
  private final double originSize;
  private final double firstValue;

  /** The objective when the iterates were last within the square root of the limit. */
  private double halfwayValue;

  Divergence(SlackForm form, Iterate start) {
    this.form = form;
    origin = start.v.clone();
    originSize = Math.max(1, Vectors.maxNorm(start.x));
    firstValue = start.f;
    halfwayValue = start.f;
  }

  /** Returns whether a new iterate lies far out, with no bound in its way. */
  boolean isSeenAt(Iterate p) {
    double growth = Vectors.maxNorm(p.x) / originSize;
    if (growth < Math.sqrt(DIVERGENCE)) {
      halfwayValue = p.f;
    }
    boolean plunged = p.f < -PLUNGE * Math.max(1, Math.abs(firstValue));
    if (growth < (plunged ? Math.sqrt(DIVERGENCE) : DIVERGENCE)) {
      return false;
    }
    for (int j = 0; j < origin.length; j++) {
      double moved = p.v[j] - origin[j];
      if (Math.abs(moved) > FOLLOWING * growth * originSize
          && Double.isFinite(moved > 0 ? p.toUpper[j] : p.toLower[j])) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the rows hold to rounding, and the objective's fall has not dwindled. */
  boolean isUnbounded(Iterate p, double tolerance) {
    return form.scaledViolation(p, 1 / Math.sqrt(PrimalDualConstants.ROUNDING)) <= tolerance
        && halfwayValue - p.f > 0.1 * Math.abs(firstValue - halfwayValue);
  }
}
