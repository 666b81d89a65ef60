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
  /** The most active sets that are tried, and the most steps with each. */
  private static final int MOST_ROUNDS = 3;

  private static final int MOST_STEPS = 4;

  /** A multiplier and a distance that differ by this factor leave no doubt which is zero. */
  private static final double CLEAR = 1e4;

  /** Keeps a variable that nothing else determines within a hundredth of its distance. */
  private static final double PROXIMITY = 100;

  private static final double MOST_PROXIMITY = 1e-6;

  /** With many variables held, rows become redundant, and a smaller δ would magnify rounding. */
  private static final double DELTA = 1e-10;

  private final SlackForm form;
  private final PrimalDualSystem system;
  private final PrimalDualStep step;

  private final Subproblem subproblem;
  private final double tolerance;

  Crossover(Workspace work) {
    form = work.form;
    system = work.system;
    step = work.step;
    subproblem = work.subproblem;
    tolerance = work.options.tolerance();
  }

  /** Writes the point on the boundary, and returns whether the functions are defined there. */
  boolean land(Iterate inside, Iterate landed) {
    system.load(inside);
    subproblem.weigh(inside, system.weights);
    boolean predicted = isAmbiguous(inside) && predict(inside);
    Vectors.copy(inside.y, landed.y);
    for (int j = 0; j < inside.v.length; j++) {
      boolean lower = inside.toLower[j] <= inside.toUpper[j];
      double distance = lower ? inside.toLower[j] : inside.toUpper[j];
      boolean active =
          predicted
              ? (lower ? -step.dv[j] : step.dv[j]) > distance / 2 && inside.weight(j) > 1 / CLEAR
              : inside.weight(j) > 1;
      if (active || form.isFixed(j)) {
        hold(landed, j, lower);
      } else {
        form.place(landed, j, inside.v[j]);
        release(inside, landed, j);
      }
    }
    for (int round = 1; solveWithActiveSet(landed); round++) {
      if (round >= MOST_ROUNDS
          || KktError.scaled(form, landed)
              <= PrimalDualConstants.ACCURACY * tolerance * Math.min(1, form.objectiveScale)
          || !revise(inside, landed)) {
        clipMultipliers(landed);
        roundToZero(landed);
        return evaluate(landed);
      }
    }
    return false;
  }

  private boolean isAmbiguous(Iterate p) {
    for (int j : form.bounded) {
      if (p.weight(j) > 1 / CLEAR && p.weight(j) < CLEAR) {
        return true;
      }
    }
    return false;
  }

  /** Takes Newton's step for μ = 0, in which a distance and its multiplier share one fall. */
  private boolean predict(Iterate p) {
    Vectors.copy(p.gradient, system.gradient);
    Vectors.copy(p.r, system.residual);
    return system.factorAndSolve(subproblem.delta, 0, step);
  }

  private void hold(Iterate p, int j, boolean lower) {
    form.place(p, j, lower ? form.lower[j] : form.upper[j]);
    system.weights[j] = HUGE;
  }

  private void release(Iterate inside, Iterate p, int j) {
    if (j < form.n) {
      double flat = form.leastCurvature(p, j);
      system.weights[j] = flat + Math.min(PROXIMITY * inside.weight(j), MOST_PROXIMITY);
    } else {
      system.weights[j] = 0;
      p.y[j - form.n] = 0;
    }
  }

  private boolean solveWithActiveSet(Iterate p) {
    double last = Double.POSITIVE_INFINITY;
    for (int k = 0; evaluate(p); k++) {
      double error = loadRightSide(p);
      if (k == MOST_STEPS || error <= PrimalDualConstants.ROUNDING || error > last / 2) {
        return true;
      }
      last = error;
      if (!(k == 0 ? system.factorAndSolve(DELTA, 0, step) : system.solve(step))) {
        return false;
      }
      move(p);
    }
    return false;
  }

  /**
   * Holds what has reached a bound, and releases what its multiplier pulls inwards. Returns whether
   * the active set has changed.
   */
  private boolean revise(Iterate inside, Iterate p) {
    double slight = PrimalDualConstants.ACCURACY * tolerance;
    boolean changed = false;
    for (int j = 0; j < p.v.length; j++) {
      double value = j < form.n ? p.v[j] : p.c[j - form.n];
      if (isHeld(j)) {
        if ((p.v[j] == form.lower[j] ? -p.gradient[j] : p.gradient[j]) > slight) {
          release(inside, p, j);
          changed = true;
        }
      } else if (j < form.n
          ? value == form.lower[j] || value == form.upper[j]
          : form.violation(p, j - form.n) > slight) {
        hold(p, j, value <= form.lower[j]);
        changed = true;
      }
    }
    return changed;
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
      p.y[i] += isHeld(form.n + i) ? step.dy[i] : 0;
    }
  }

  /** Gives the multiplier of each inequality the sign of its limit. */
  private void clipMultipliers(Iterate p) {
    for (int i = 0; i < form.m; i++) {
      int j = form.n + i;
      if (!form.isFixed(j)) {
        p.y[i] = p.v[j] == form.lower[j] ? Math.min(p.y[i], 0) : Math.max(p.y[i], 0);
      }
    }
  }

  /**
   * Where an active row's terms are no larger than its residual, they are all rounding errors of
   * zero, as b is in b = p − q once p and q are held at 0.
   */
  private void roundToZero(Iterate p) {
    SparseRows a = form.pattern;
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
          }
        }
      }
    }
  }
}
