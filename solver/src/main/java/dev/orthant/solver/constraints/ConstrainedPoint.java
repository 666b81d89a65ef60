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

  /** The row that does so. */
  public final int worstRow;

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
    double largest = 0;
    for (int i = 0; i < form.m; i++) {
      duals[i] = form.restoring ? 0 : 0.0 - p.y[i] * form.rowScale[i] / form.sigma();
      if (form.violation(p, i) / form.rowScale[i] > largest) {
        largest = form.violation(p, i) / form.rowScale[i];
        worst = i;
      }
    }
    worstRow = worst;
    violation = largest;
    error = form.restoring ? KktError.at(form.box, point) : KktError.at(form, p);
  }
}
