package dev.orthant.solver.direction;

import static dev.orthant.solver.problem.Tuning.LAMBDA_FACTOR;
import static dev.orthant.solver.problem.Tuning.MOST_FITS;
import static dev.orthant.solver.problem.Tuning.RADIUS_FIT;

import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.HessianForms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link NewtonSystem} with a Cholesky factor. With an exact preconditioner CG ends at its
 * first step, so that step is all that is computed.
 *
 * <p>λ rises until the matrix has a factor. Where factors are cheap it is also fitted to the trust
 * radius, by Newton's method on 1/reach inside a bracket, as Moré and Sorensen do.
 */
final class DirectSolver {
  /** More than it takes to raise λ from its least to its most. */
  private static final int MOST_FACTORS = 60;

  private final HessianForms hessian;
  private final NewtonSystem system;
  private final Damping damping;
  private double[] work = {};
  private @Nullable Cholesky factor;

  /** The bracket of λ. Its low end is negative until some λ has proved too low. */
  private double tooLow;

  private double tooHigh;

  /** The λ that last cured an indefinite matrix. */
  private double lastCure = 1e-6;

  DirectSolver(HessianForms hessian, NewtonSystem system, Damping damping) {
    this.hessian = hessian;
    this.system = system;
    this.damping = damping;
  }

  NewtonStep solve() {
    boolean fitting = hessian.isCheapToFactor();
    double lambda = damping.lambda();
    double escalation = LAMBDA_FACTOR;
    tooLow = -1;
    tooHigh = Double.POSITIVE_INFINITY;
    for (int trial = 1; trial <= MOST_FACTORS; trial++) {
      factor = hessian.factor(system.shift);
      if (factor == null) {
        tooLow = lambda;
        lambda = insideBracket(Math.max(escalation * lambda, lastCure / LAMBDA_FACTOR));
        lastCure = Math.max(lambda, Damping.LEAST_LAMBDA);
        escalation *= 2;
      } else {
        factor.apply(system.gradient, system.direction);
        Vectors.scale(-1, system.direction, system.direction);
        NewtonStep step = system.measure(lambda, false);
        if (!fitting || trial >= MOST_FITS || fits(step)) {
          boolean indefinite = escalation > LAMBDA_FACTOR;
          damping.choose(lambda, fitting, indefinite);
          return fitting && indefinite && isHardCase(step) ? addEigenvector(step, factor) : step;
        }
        lambda = refit(step, factor);
      }
      system.damp(lambda);
    }
    Arrays.fill(system.direction, 0);
    return system.measure(lambda, false);
  }

  /** Returns the factor of the system last solved, unless none was found. */
  @Nullable Cholesky factor() {
    return factor;
  }

  /** A step that is short of the radius will do, unless it is damping that holds it back. */
  private boolean fits(NewtonStep step) {
    boolean heldBack =
        step.lambda() > Math.max(0, 1.2 * tooLow) && (tooLow >= 0 || step.isDamped());
    double share = step.reach() / damping.radius();
    return step.gain() == 0 || !(share > RADIUS_FIT || (share < 1 / RADIUS_FIT && heldBack));
  }

  /** For the system's matrix A, a rise in λ of d'Dd/d'DA⁻¹Dd would halve the step. */
  private double refit(NewtonStep step, Cholesky factor) {
    double share = step.reach() / damping.radius();
    if (share > 1) {
      tooLow = step.lambda();
    } else {
      tooHigh = step.lambda();
    }
    double[] pull = system.shift;
    Vectors.multiply(system.metric, system.direction, pull);
    factor.apply(pull, work());
    double halving = step.metricSquare() / Vectors.dot(pull, work);
    return insideBracket(Math.max(0, step.lambda() + halving * (share - 1)));
  }

  /** Returns whether negative curvature that the gradient has no part in keeps λ from falling. */
  private boolean isHardCase(NewtonStep step) {
    return step.lambda() > 1e-8 && step.gain() > 0 && step.reach() < damping.radius() / 4;
  }

  /** Adds that direction to the step, for about half the radius. */
  private NewtonStep addEigenvector(NewtonStep step, Cholesky factor) {
    double[] v = work();
    Arrays.setAll(v, i -> Math.cos(i * (i + 1.0)) / Math.sqrt(system.metric[i]));
    InverseIteration.run(factor, system.metric, 4, v, system.shift);
    double length = damping.radius() / 2 / step.reach() * Math.sqrt(step.metricSquare());
    Vectors.addScaled(Vectors.dot(system.gradient, v) > 0 ? -length : length, v, system.direction);
    return system.measure(step.lambda(), true);
  }

  private double[] work() {
    work = work.length == system.direction.length ? work : new double[system.direction.length];
    return work;
  }

  private double insideBracket(double guess) {
    if (guess > tooLow && guess < tooHigh) {
      return Math.min(guess, Damping.MOST_LAMBDA);
    }
    return tooHigh < Double.POSITIVE_INFINITY
        ? Math.max(Math.sqrt(Math.max(0, tooLow) * tooHigh), 1e-3 * tooHigh)
        : Math.max(LAMBDA_FACTOR * tooLow, Damping.LEAST_LAMBDA);
  }
}
