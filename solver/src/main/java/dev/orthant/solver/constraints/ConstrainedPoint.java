package dev.orthant.solver.constraints;

import dev.orthant.solver.problem.Point;

/** What is reported of an iterate, in the caller's units. */
public final class ConstrainedPoint {
  /** The variables, with f and the Lagrangian's gradient. */
  public final Point point;

  /** The rate at which the minimum changes with each row's limit. */
  public final double[] duals;

  /** The most by which a row misses its limits. */
  public final double violation;

  /** Whether the rows hold, both in the caller's units and once they are scaled. */
  public final boolean feasible;

  /** The row that is missed by the most. */
  public final int worstRow;

  /** A row that misses its limit by much of that limit, though within the tolerance; or −1. */
  public final int tinyRow;

  public final KktError error;

  ConstrainedPoint(SlackForm form, Iterate p) {
    point = new Point(form.n);
    point.value = p.f;
    for (int j = 0; j < form.n; j++) {
      point.x[j] = p.x[j];
      point.gradient[j] = form.restoring ? p.objectiveGradient[j] : p.gradient[j] / form.sigma();
    }
    duals = new double[form.m];
    int worst = 0;
    int tiny = -1;
    double largest = 0;
    for (int i = 0; i < form.m; i++) {
      duals[i] = form.restoring ? 0 : 0.0 - p.y[i] * form.rowScale[i] / form.sigma();
      double miss = form.violation(p, i) / form.rowScale[i];
      if (miss > largest) {
        largest = miss;
        worst = i;
      }
      if (tiny < 0 && missesTinyLimit(form, p, i)) {
        tiny = i;
      }
    }
    worstRow = worst;
    feasible = form.isFeasible(p);
    violation = largest;
    error = form.restoring ? KktError.at(form.box, point) : KktError.at(form, p);
    tinyRow = tiny;
  }

  /** A limit as small as the rounding error of 1 is taken for a zero, as sin(π) is meant to be. */
  private static boolean missesTinyLimit(SlackForm form, Iterate p, int i) {
    int j = form.n + i;
    double limit = Math.abs(p.c[i] < form.lower[j] ? form.lower[j] : form.upper[j]);
    return limit > form.rowScale[i] * PrimalDualConstants.ROUNDING
        && form.violation(p, i) > Math.max(limit / 10, 10 * p.noise[i]);
  }
}
