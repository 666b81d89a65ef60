package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.PERTURBATION;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Makes the first iterate: strictly inside the box, where all the functions are defined. */
final class InteriorStart {
  /** How far to keep from the bounds, in turn until the functions are defined. */
  private static final double[] COLD_MARGINS = {1e-2, 1e-5, 1e-10, 0.5, 1e-15};

  private static final double[] WARM_MARGINS = {1e-10, 1e-5, 1e-2, 0.5, 1e-15};

  private InteriorStart() {}

  /**
   * Scales the form at the start and evaluates {@code p} there. If the functions are undefined, it
   * returns false and leaves the first point tried in {@code p.x}.
   */
  static boolean find(
      SlackForm form,
      double[] start,
      boolean warm,
      CorrectedSearch points,
      SplittableRandom random) {
    Iterate p = points.current;
    form.unscale();
    form.restoring = false;
    Arrays.fill(p.y, 0);
    p.oneSidedSlope = PrimalDualConstants.BARRIER_SLOPE;
    double[] margins = warm ? WARM_MARGINS : COLD_MARGINS;
    for (double margin : margins) {
      for (int j = 0; j < form.n; j++) {
        form.place(p, j, inside(form, j, start[j], margin));
      }
      if (form.evaluate(p) && form.differentiate(p)) {
        RowScaling.apply(form, p, points.trial, random);
        for (int i = 0; i < form.m; i++) {
          int j = form.n + i;
          form.place(p, j, inside(form, j, form.rowScale[i] * p.c[i], margins[0]));
          p.y[i] = -form.problem.duals[i] * form.objectiveScale / form.rowScale[i];
        }
        p.centreBoundMultipliers(1e6, 1);
        p.sumBarrier();
        boolean defined = form.evaluate(p) && form.differentiate(p);
        form.measureColumns(p);
        return defined;
      }
    }
    Arrays.setAll(p.x, j -> inside(form, j, start[j], margins[0]));
    return false;
  }

  private static double inside(SlackForm form, int j, double value, double margin) {
    double lower = form.lower[j];
    double upper = form.upper[j];
    double low = lower + margin * Math.min(Math.max(1, Math.abs(lower)), upper - lower);
    double high = upper - margin * Math.min(Math.max(1, Math.abs(upper)), upper - lower);
    double moved = value < low ? low : value > high ? high : value;
    return Math.min(Math.max(moved, Math.nextUp(lower)), Math.nextDown(upper));
  }

  /** Writes a random point near x, inside the box. */
  static void perturb(SlackForm form, double[] x, double[] near, SplittableRandom random) {
    for (int j = 0; j < form.n; j++) {
      double centre = Math.min(Math.max(x[j], form.lower[j]), form.upper[j]);
      double reach = PERTURBATION * Math.max(1, Math.abs(centre));
      double low = Math.max(centre - reach, (centre + form.lower[j]) / 2);
      double high = Math.min(centre + reach, (centre + form.upper[j]) / 2);
      near[j] = inside(form, j, low + (high - low) * random.nextDouble(), 1e-10);
    }
  }

  /**
   * Moves the answer to a similar problem onto the central path, and returns that path's μ. The
   * further the point is from optimal, the more room it is given beside its bounds.
   */
  static double centre(SlackForm form, CorrectedSearch points, double leastMu) {
    Iterate p = points.current;
    Iterate work = points.trial;
    double error = KktError.scaled(form, p);
    double mu = Math.max(leastMu, Math.min(FIRST_MU, 0.01 * error * Math.min(1, error)));
    Vectors.copy(p.v, work.v);
    for (int j = 0; j < form.n + form.m; j++) {
      double push = p.toLower[j] <= p.toUpper[j] ? p.gradient[j] : -p.gradient[j];
      double room =
          Math.min(mu / Math.max(push, Math.sqrt(mu)), (form.upper[j] - form.lower[j]) / 4);
      form.place(p, j, Math.min(Math.max(p.v[j], form.lower[j] + room), form.upper[j] - room));
    }
    if (!(form.evaluate(p) && form.differentiate(p))) {
      for (int j = 0; j < form.n + form.m; j++) {
        form.place(p, j, work.v[j]);
      }
      form.evaluate(p);
      form.differentiate(p);
    }
    p.centreBoundMultipliers(mu, Double.POSITIVE_INFINITY);
    p.sumBarrier();
    return mu;
  }
}
