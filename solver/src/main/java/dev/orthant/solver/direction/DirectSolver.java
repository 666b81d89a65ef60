package dev.orthant.solver.direction;

import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.linear.ConjugateGradient;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.HessianForms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link NewtonSystem} with a fresh factor, for a λ that the {@link Damping} accepts. With
 * an exact preconditioner CG ends at its first step, so that step is usually all that is computed.
 */
public final class DirectSolver {
  private static final int MOST_FITS = 12;
  private static final int MOST_FACTORS = 60;
  private static final int MOST_REFINEMENTS = 10;

  private final HessianForms hessian;
  private final NewtonSystem system;
  private final Damping damping;
  private double[] work = {};

  /** The factor of the very system last solved, if there is one. */
  private @Nullable Cholesky factor;

  public DirectSolver(HessianForms hessian, NewtonSystem system, Damping damping) {
    this.hessian = hessian;
    this.system = system;
    this.damping = damping;
  }

  /** Forgets the factor, since the system has changed. */
  public void forget() {
    factor = null;
  }

  public NewtonStep solve() {
    damping.beginSearch(hessian.isCheapToFactor());
    for (int trial = 1; trial <= MOST_FACTORS; trial++) {
      factor = hessian.factor(system.shift);
      if (factor == null) {
        damping.rejectAsIndefinite();
      } else {
        factor.apply(system.gradient, system.direction);
        Vectors.scale(-1, system.direction, system.direction);
        NewtonStep step = system.measure(damping.lambda(), false);
        if (trial >= MOST_FITS || damping.accepts(step)) {
          return complete(step, factor);
        }
        damping.refit(step, stiffness(step));
      }
      system.damp(damping.lambda());
    }
    Arrays.fill(system.direction, 0);
    return system.measure(damping.lambda(), false);
  }

  /**
   * Returns the rise in λ that would halve the last step: d'Dd/d'DA⁻¹Dd for the system's matrix A,
   * or an upper bound on that if A has no factor. It overwrites the system's shift. After a
   * correction has used the factor's storage, the figure is that for the corrected point.
   */
  public double stiffness(NewtonStep step) {
    if (factor == null || factor != hessian.lastFactor() || !(step.gain() > 0)) {
      return step.stiffness();
    }
    double[] pull = system.shift;
    Vectors.multiply(system.metric, system.direction, pull);
    factor.apply(pull, work());
    return step.metricSquare() / Vectors.dot(pull, work);
  }

  /** Adds to a step what a factor cannot see, which is seldom anything. */
  private NewtonStep complete(NewtonStep step, Cholesky factor) {
    if (damping.shortfall(step) > 1) {
      addLowestEigenvector(factor, damping.shortfall(step) * Math.sqrt(step.metricSquare()));
      return system.measure(step.lambda(), true);
    }
    if (hessian.isCheapToFactor() && system.isHeldByRounding(step)) {
      refine(factor);
      return system.measure(step.lambda(), false);
    }
    return step;
  }

  /** Finds by inverse iteration the negative curvature that the gradient has no part in. */
  private void addLowestEigenvector(Cholesky factor, double metricLength) {
    double[] vector = work();
    double[] pull = system.shift;
    for (int i = 0; i < vector.length; i++) {
      vector[i] = Math.cos(i * (i + 1.0)) / Math.sqrt(system.metric[i]);
    }
    for (int k = 0; k < 4; k++) {
      Vectors.multiply(system.metric, vector, pull);
      factor.apply(pull, vector);
      Vectors.scale(1 / Math.sqrt(Vectors.weightedSquare(system.metric, vector)), vector, vector);
    }
    double sign = Vectors.dot(system.gradient, vector) > 0 ? -1 : 1;
    Vectors.addScaled(sign * metricLength, vector, system.direction);
  }

  /**
   * Goes on with CG where the entries are singular to rounding. The objective's own products still
   * resolve such a matrix, as J'(Jv) does when J'J cannot.
   */
  private void refine(Cholesky factor) {
    system.removeRounding();
    hessian.preferOwnProducts();
    ConjugateGradient cg = new ConjugateGradient(system.direction);
    cg.start(system, factor, system.gradient);
    double target = 1e-6 * cg.residualSquare();
    for (int steps = 0; steps < MOST_REFINEMENTS && cg.residualSquare() > target; steps++) {
      if (cg.measure() > 0) {
        cg.advance();
      } else if (steps == 0) {
        Vectors.copy(cg.direction, cg.solution);
        return;
      } else {
        return;
      }
    }
  }

  private double[] work() {
    work = work.length == system.direction.length ? work : new double[system.direction.length];
    return work;
  }
}
