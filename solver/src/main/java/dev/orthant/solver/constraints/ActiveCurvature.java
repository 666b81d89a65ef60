package dev.orthant.solver.constraints;

import static dev.orthant.solver.kkt.KktSolver.HUGE;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Verdict;

/**
 * The minimum-eigenvalue oracle under constraints. If H + √ε I + A′A/δ is positive definite, then H
 * has no curvature below −√ε where A d = 0. Only equations, and bounds and rows with a multiplier,
 * hold a direction still.
 *
 * <p>A bound or row that is active without a multiplier leaves one side open. It is left free at
 * first. A direction that is found is given the sign that crosses fewer such bounds; those that it
 * still crosses are then held, and the search is repeated.
 */
final class ActiveCurvature {
  /** A certificate with the larger δ is the safer against rounding; the smaller proves more. */
  private static final double[] DELTAS = {1e-8, 1e-12};

  private static final int MOST_ROUNDS = 8;

  private final SlackForm form;
  private final PrimalDualSystem system;
  private final PrimalDualStep step;
  private final double tolerance;

  ActiveCurvature(SlackForm form, PrimalDualSystem system, PrimalDualStep step, double tolerance) {
    this.form = form;
    this.system = system;
    this.step = step;
    this.tolerance = tolerance;
  }

  /** Returns the curvature that is put up with, in scaled units. A tiny objective has less. */
  private double allowance() {
    return Math.sqrt(tolerance) * (form.restoring ? 1 : Math.min(1, form.objectiveScale));
  }

  /**
   * Examines a first-order point, and writes any negative curvature into the step.
   *
   * @param inside the iterate beside it, for a Hessian that is infinite on the boundary
   * @param blind whether to scale by the distance to the bounds, which sees less beside them
   */
  Verdict examine(Iterate p, Iterate inside, boolean blind) {
    if (!system.load(p) && !system.load(inside)) {
      return Verdict.Refused.UNDECIDED;
    }
    double allowance = blind ? Math.sqrt(tolerance) * form.objectiveScale : allowance();
    for (int j = 0; j < p.v.length; j++) {
      double slope = Math.abs(p.gradient[j]);
      double scaling = blind ? Math.min(1, distance(p, j)) : 1;
      boolean held = slope > KktError.room(form, p, j) && slope > tolerance * allowance();
      system.weights[j] =
          held || (blind && distance(p, j) <= tolerance)
              ? HUGE
              : j < form.n ? allowance / (scaling * scaling) : 0;
    }
    for (int round = 1; ; round++) {
      Verdict verdict = examineSubspace();
      if (verdict instanceof Verdict.Certified certified) {
        return new Verdict.Certified(
            certified.proof(), -Math.sqrt(tolerance), certified.failureProbability());
      }
      if (verdict == Verdict.Refused.UNDECIDED || !holdCrossed(p) || round == MOST_ROUNDS) {
        return verdict;
      }
    }
  }

  private Verdict examineSubspace() {
    Verdict verdict = system.examine(DELTAS[0], step);
    return verdict instanceof Verdict.Certified ? verdict : system.examine(DELTAS[1], step);
  }

  private double distance(Iterate p, int j) {
    double value = j < form.n ? p.v[j] : p.c[j - form.n];
    return Math.min(value - form.lower[j], form.upper[j] - value);
  }

  /** Turns the step inwards, and holds the active bounds that it crosses, if there are any. */
  private boolean holdCrossed(Iterate p) {
    step.set(1 / step.relativeSize(p), step);
    double balance = 0;
    for (int j = 0; j < p.v.length; j++) {
      balance += inward(p, j) * Math.abs(step.dv[j]);
    }
    step.set(balance < 0 ? -1 : 1, step);
    boolean crossed = false;
    for (int j = 0; j < p.v.length; j++) {
      if (inward(p, j) < -tolerance) {
        system.weights[j] = HUGE;
        crossed = true;
      }
    }
    return crossed;
  }

  /** Returns how fast the step leaves an active bound, or 0 if none is active. */
  private double inward(Iterate p, int j) {
    if (form.isFixed(j) || distance(p, j) > tolerance) {
      return 0;
    }
    return p.toLower[j] <= p.toUpper[j] ? step.dv[j] : -step.dv[j];
  }

  /** Returns whether the subproblem has negative curvature, and writes a downhill direction. */
  boolean isSaddleOf(Subproblem subproblem, Iterate p) {
    if (!system.load(p)) {
      return false;
    }
    subproblem.weigh(p, system.weights);
    for (int j = 0; j < form.n; j++) {
      system.weights[j] += allowance() / Vectors.max(1, p.v[j] * p.v[j]);
    }
    if (system.examine(subproblem.delta, step) != Verdict.Refused.NEGATIVE_CURVATURE) {
      return false;
    }
    for (int j = 0; j < p.v.length; j++) {
      step.curvature += p.weight(j) * step.dv[j] * step.dv[j];
    }
    step.curvature += subproblem.delta * Vectors.dot(step.dy, step.dy);
    step.set(1 / step.relativeSize(p), step);
    step.set(subproblem.meritSlope(p, step) > 0 ? -1 : 1, step);
    return step.curvature < 0;
  }
}
