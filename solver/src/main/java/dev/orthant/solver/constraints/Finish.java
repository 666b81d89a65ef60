package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.ACCURACY;
import static dev.orthant.solver.constraints.PrimalDualConstants.LAST_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_FINISHES;
import static dev.orthant.solver.constraints.PrimalDualConstants.STRICT_FINISHES;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides how far to follow the central path, and whether its end passes the first-order test. Each
 * end that fails makes the next a hundred times as accurate. At first only a point on the boundary
 * will do; later the iterate itself, and components within their rounding error.
 */
final class Finish {
  /** How many components of the last point found passed only against their rounding error. */
  int roundingLimited;

  private final Workspace work;
  private final SlackForm form;
  private final Crossover crossover;
  private final double tolerance;
  private int failures;
  private int feasiblePoints;

  Finish(Workspace work) {
    this.work = work;
    form = work.form;
    crossover = new Crossover(work);
    tolerance = work.options.tolerance();
  }

  /** Returns the scaled error that the last subproblem should reach. */
  double accuracy() {
    return ACCURACY * tolerance * Math.pow(0.01, failures);
  }

  /** Returns the change in the scaled objective that is not worth having. */
  double gap(Iterate p) {
    double scale = form.objectiveScale;
    return tolerance * Math.max(Math.min(1, scale), scale * Math.abs(p.f)) / 10;
  }

  /** Returns the last μ. The barrier moves the objective by about μ for each bound. */
  double lastMu(Iterate p) {
    double mu = Math.min(LAST_MU * tolerance, gap(p) / Math.max(1, form.boundCount));
    // A power of two, so that it does not move with every change in f.
    return Math.scalb(1.0, Math.getExponent(mu)) * Math.pow(0.01, failures);
  }

  boolean isHopeless() {
    return failures >= MOST_FINISHES;
  }

  /** Returns a point at or beside the iterate that passes the first-order test, or null. */
  @Nullable Iterate firstOrderPoint() {
    Iterate inside = work.search.current;
    Iterate landed = work.search.trial;
    boolean strict = failures < STRICT_FINISHES;
    double wanted = Math.max(ACCURACY * tolerance, KktError.scaled(form, inside));
    if (crossover.land(inside, landed)
        && (!strict || KktError.scaled(form, landed) <= wanted)
        && passes(landed, strict)) {
      return landed;
    }
    if ((!strict || form.boundCount == 0) && passes(inside, strict)) {
      return inside;
    }
    failures++;
    return null;
  }

  /**
   * Returns the iterate with zero multipliers, if it is feasible and f has no slope. That ends a
   * search for a feasible point without following the central path.
   */
  @Nullable Iterate pointWithoutMultipliers() {
    Iterate inside = work.search.current;
    if (Vectors.maxNorm(inside.objectiveGradient) > 0 || !form.isFeasible(inside)) {
      return null;
    }
    // Newton's method is given one more step, which usually doubles the digits.
    boolean accurate = form.scaledViolation(inside, 1) <= 2 * ACCURACY * tolerance;
    if (!accurate && feasiblePoints++ == 0) {
      return null;
    }
    roundingLimited = 0;
    Iterate plain = work.search.trial;
    for (int j = 0; j < plain.v.length; j++) {
      form.place(plain, j, inside.v[j]);
    }
    Arrays.fill(plain.y, 0);
    return form.evaluate(plain) && form.differentiate(plain) ? plain : null;
  }

  private boolean passes(Iterate p, boolean strict) {
    if (!form.isFeasible(p)) {
      return false;
    }
    double[] noise =
        strict ? new double[form.n] : KktError.gradientNoise(form, p, work.system.blocks);
    roundingLimited = KktError.roundingLimited(form, p, tolerance, noise);
    return roundingLimited == 0 || (roundingLimited > 0 && failures > STRICT_FINISHES);
  }
}
