package dev.orthant.solver;

import dev.orthant.solver.linear.Pattern;
import dev.orthant.solver.problem.SecondDerivatives;
import dev.orthant.solver.problem.SmoothFunction;
import org.jspecify.annotations.Nullable;

/** A caller's objective, as the function that the methods minimise. */
record ObjectiveAdapter(Objective objective) implements SmoothFunction {
  @Override
  public double value(double[] x) {
    return objective.value(x);
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    return objective.gradient(x, gradient);
  }

  @Override
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    objective.hessianTimes(x, direction, product);
  }

  @Override
  public @Nullable SecondDerivatives hessian() {
    return objective.curvature().map(CurvatureAdapter::new).orElse(null);
  }

  @Override
  public @Nullable SecondDerivatives gaussNewton() {
    return objective.gaussNewton().map(CurvatureAdapter::new).orElse(null);
  }

  /** A caller's matrix, as the methods' second derivatives. */
  record CurvatureAdapter(Curvature matrix) implements SecondDerivatives {
    @Override
    public void diagonal(double[] x, double[] diagonal) {
      matrix.diagonal(x, diagonal);
    }

    @Override
    public double entriesCost() {
      return matrix.entriesCost();
    }

    @Override
    public double roughEntriesCost() {
      return matrix.roughEntriesCost();
    }

    @Override
    public double productCost() {
      return matrix.productCost();
    }

    @Override
    public Pattern pattern() {
      return new Pattern(matrix.columnStarts(), matrix.rows());
    }

    @Override
    public void entries(double[] x, double[] entries) {
      matrix.entries(x, entries);
    }
  }
}
