package dev.orthant.solver.constraints;

import static dev.orthant.solver.kkt.KktSolver.HUGE;

import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.linear.Vectors;

/**
 * Goes from the end of the central path to the boundary. A bound is taken to be active if its
 * multiplier exceeds its distance. Active variables are put on their bounds, active rows become
 * equations, the other rows lose their multipliers, and Newton's method mends what that disturbs.
 */
final class Crossover {
  private static final int MOST_STEPS = 4;

  /** Keeps a variable that nothing else determines within a hundredth of its distance. */
  private static final double PROXIMITY = 100;

  /** With many variables held, rows become redundant, and a smaller δ would magnify rounding. */
  private static final double DELTA = 1e-10;

  private final SlackForm form;
  private final PrimalDualSystem system;
  private final PrimalDualStep step;

  Crossover(SlackForm form, PrimalDualSystem system, PrimalDualStep step) {
    this.form = form;
    this.system = system;
    this.step = step;
  }

  /** Writes the point on the boundary, and returns whether the functions are defined there. */
  boolean land(Iterate inside, Iterate landed) {
    system.load(inside);
    system.weighByBarrier(inside);
    Vectors.copy(inside.y, landed.y);
    for (int j = 0; j < inside.v.length; j++) {
      classify(inside, landed, j);
    }
    if (!evaluate(landed)) {
      return false;
    }
    double last = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_STEPS; k++) {
      double error = loadRightSide(landed);
      if (error == 0 || error > last / 2) {
        break;
      }
      last = error;
      if (!(k == 0 ? system.factorAndSolve(DELTA, 0, step) : system.solve(step))) {
        return false;
      }
      move(landed);
      if (!evaluate(landed)) {
        return false;
      }
    }
    return !roundToZero(landed) || evaluate(landed);
  }

  private void classify(Iterate inside, Iterate landed, int j) {
    boolean atLower = inside.toLower[j] <= inside.toUpper[j];
    boolean active =
        atLower ? inside.zLower[j] > inside.toLower[j] : inside.zUpper[j] > inside.toUpper[j];
    form.place(landed, j, !active ? inside.v[j] : atLower ? form.lower[j] : form.upper[j]);
    if (active || form.isFixed(j)) {
      system.weights[j] = HUGE;
    } else if (j < form.n) {
      system.weights[j] *= PROXIMITY;
    } else {
      system.weights[j] = 0;
      landed.y[j - form.n] = 0;
    }
  }

  private boolean isHeld(int j) {
    return system.weights[j] >= HUGE;
  }

  private boolean evaluate(Iterate p) {
    return form.evaluate(p) && form.differentiate(p);
  }

  private double loadRightSide(Iterate p) {
    for (int j = 0; j < p.v.length; j++) {
      system.gradient[j] = j < form.n && !isHeld(j) ? p.gradient[j] : 0;
    }
    for (int i = 0; i < form.m; i++) {
      system.residual[i] = isHeld(form.n + i) ? p.r[i] : 0;
    }
    return Math.max(Vectors.maxNorm(system.gradient), Vectors.maxNorm(system.residual));
  }

  private void move(Iterate p) {
    for (int j = 0; j < form.n; j++) {
      form.place(p, j, Math.min(Math.max(p.v[j] + step.dv[j], form.lower[j]), form.upper[j]));
    }
    for (int i = 0; i < form.m; i++) {
      int j = form.n + i;
      double y = isHeld(j) ? p.y[i] + step.dy[i] : 0;
      p.y[i] = form.isFixed(j) ? y : p.toLower[j] == 0 ? Math.min(y, 0) : Math.max(y, 0);
    }
  }

  /**
   * Where an active row's terms are no larger than its residual, they are all rounding errors of
   * zero, as b is in b = p − q once p and q are held at 0. Returns whether any variable changed.
   */
  private boolean roundToZero(Iterate p) {
    SparseRows a = form.pattern;
    boolean changed = false;
    for (int i = 0; a != null && i < form.m; i++) {
      double terms = 0;
      for (int k = a.starts[i]; k < a.starts[i + 1]; k++) {
        terms += Math.abs(p.jacobian[k] * p.x[a.columns[k]]);
      }
      if (isHeld(form.n + i) && form.problem.rows.isLinear(i) && terms <= 2 * Math.abs(p.r[i])) {
        for (int k = a.starts[i]; k < a.starts[i + 1]; k++) {
          int j = a.columns[k];
          if (p.v[j] != 0 && p.jacobian[k] != 0 && form.lower[j] <= 0 && form.upper[j] >= 0) {
            form.place(p, j, 0);
            changed = true;
          }
        }
      }
    }
    return changed;
  }
}
