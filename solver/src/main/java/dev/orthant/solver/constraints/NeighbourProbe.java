package dev.orthant.solver.constraints;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;

/**
 * Looks at the values beside a point whose derivatives pass every test. Derivatives say nothing of
 * −|x| or of x³ at 0. The directions are random vectors solved with the oracle's matrix, so they
 * keep to the active constraints and favour the flattest way.
 */
final class NeighbourProbe {
  /** The largest relative change in a variable: one for an inflection, and one for a kink. */
  private static final double[] LENGTHS = {1e-1, -1e-1, 1e-3, -1e-3};

  private final Workspace work;
  private final SlackForm form;
  private final PrimalDualStep step;

  NeighbourProbe(Workspace work) {
    this.work = work;
    form = work.form;
    step = work.step;
  }

  /**
   * Returns whether the Lagrangian falls by more than {@code gap}, and leaves the way in the step.
   */
  boolean findsLowerPoint(Iterate p, double gap) {
    PrimalDualSystem system = work.system;
    Arrays.setAll(system.gradient, j -> j < form.n ? work.random.nextGaussian() : 0);
    Arrays.fill(system.residual, 0);
    if (!system.solve(step) || !isAlongTheRows()) {
      return false;
    }
    double threshold = gap + 10 * work.subproblem.barrierNoise(p);
    for (double length : LENGTHS) {
      step.set(length / step.relativeSize(p), step);
      double change = changeBeyondSlope(p);
      if (change < -threshold) {
        for (int j = 0; j < form.n; j++) {
          step.dv[j] = moved(p, j) - p.x[j];
        }
        step.curvature = 2 * change;
        return true;
      }
    }
    return false;
  }

  /** At a vertex there is no such direction, and the solution only strains the rows, by δ dy. */
  private boolean isAlongTheRows() {
    return Vectors.maxNorm(step.dr) < 1e-3 * Vectors.maxNorm(step.dv);
  }

  private double moved(Iterate p, int j) {
    return Math.min(Math.max(p.x[j] + step.dv[j], form.lower[j]), form.upper[j]);
  }

  private double changeBeyondSlope(Iterate p) {
    double[] x = new double[form.n];
    Arrays.setAll(x, j -> moved(p, j));
    double[] c = new double[form.m];
    form.problem.rows.values(x, c);
    double change = form.sigma() * (form.box.value(x) - p.f);
    for (int i = 0; i < form.m; i++) {
      change += p.y[i] * (form.rowScale[i] * c[i] - p.c[i]);
    }
    for (int j = 0; j < form.n; j++) {
      change += Math.abs(p.gradient[j] * (x[j] - p.x[j]));
    }
    return change;
  }
}
