package dev.orthant.solver.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Preconditioned conjugate gradients for A y = −g, where A need not be positive definite. A {@link
 * Cap} ends the iteration, with an approximate solution or a direction of negative curvature.
 */
public final class CappedCg {
  /** The ways out. */
  public enum Exit {
    SOLUTION,
    CURVATURE_OF_ITERATE,
    CURVATURE_OF_DIRECTION,
    /** The residual is falling more slowly than the cap allows. */
    SLOW_CONVERGENCE
  }

  /** The tests that end the iteration. Each returns the way out, or null to go on. */
  public interface Cap {
    /** Judges the iterate y after so many steps. */
    @Nullable Exit judgeIterate(CappedCg cg, long steps);

    /** Judges the next direction p, whose product with A has been formed. */
    default @Nullable Exit judgeDirection(CappedCg cg, long steps) {
      return cg.curvature > 0 && cg.curvature < Double.POSITIVE_INFINITY
          ? null
          : Exit.CURVATURE_OF_DIRECTION;
    }
  }

  /**
   * The cap of a truncated Newton method.
   *
   * @param accuracy the {@linkplain #relativeResidual relative residual} that is small enough
   * @param leastSquare the r'M⁻¹r that is small enough in any case
   */
  public record Truncation(double accuracy, double leastSquare, double mostSteps) implements Cap {
    @Override
    public @Nullable Exit judgeIterate(CappedCg cg, long steps) {
      if (!(cg.relativeResidual() > accuracy && cg.residualSquare > leastSquare)) {
        return Exit.SOLUTION;
      }
      return steps >= mostSteps ? Exit.SLOW_CONVERGENCE : null;
    }
  }

  /** The iterate y. */
  public final double[] solution;

  /** The search direction p. */
  public final double[] direction;

  /** The residual r = A y + g. */
  final double[] residual;

  /** A p after {@link #measure}; M⁻¹r after {@link #advance}. */
  public final double[] product;

  /** The share of the last direction in this one. */
  double beta;

  private LinearMap matrix = LinearMap.IDENTITY;
  private LinearMap preconditioner = LinearMap.IDENTITY;
  private double firstResidualSquare;
  private double residualSquare;
  private double curvature;

  /** Takes the array in which to leave each solution. */
  public CappedCg(double[] solution) {
    int n = solution.length;
    this.solution = solution;
    direction = new double[n];
    residual = new double[n];
    product = new double[n];
  }

  /** Iterates from y = 0. The preconditioner applies M⁻¹, for a positive definite M. */
  public Exit solve(LinearMap matrix, LinearMap preconditioner, double[] gradient, Cap cap) {
    start(matrix, preconditioner, gradient);
    for (long steps = 0; ; steps++) {
      Exit exit = cap.judgeIterate(this, steps);
      if (exit == null) {
        measure();
        exit = cap.judgeDirection(this, steps);
      }
      if (exit != null) {
        return exit;
      }
      advance();
    }
  }

  /** Returns r'M⁻¹r. */
  public double residualSquare() {
    return residualSquare;
  }

  /** Returns ‖r‖/‖g‖ in the norm of M⁻¹, which is NaN if g is 0. */
  public double relativeResidual() {
    return Math.sqrt(residualSquare / firstResidualSquare);
  }

  /** Returns p'Ap. */
  public double curvature() {
    return curvature;
  }

  void start(LinearMap matrix, LinearMap preconditioner, double[] gradient) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    Arrays.fill(solution, 0);
    Vectors.copy(gradient, residual);
    preconditioner.apply(residual, product);
    residualSquare = Vectors.dot(residual, product);
    firstResidualSquare = residualSquare;
    Vectors.scale(-1, product, direction);
  }

  /** Finds the curvature along p, at the cost of one product. */
  void measure() {
    matrix.apply(direction, product);
    curvature = Vectors.dot(direction, product);
  }

  /** Moves to the minimum along p, and turns p. */
  void advance() {
    double alpha = residualSquare / curvature;
    Vectors.addScaled(alpha, direction, solution);
    Vectors.addScaled(alpha, product, residual);
    preconditioner.apply(residual, product);
    double previous = residualSquare;
    residualSquare = Vectors.dot(residual, product);
    beta = residualSquare / previous;
    Vectors.combine(-1, product, beta, direction);
  }
}
