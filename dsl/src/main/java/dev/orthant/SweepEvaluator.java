package dev.orthant;

import dev.orthant.ad.Sweeps;
import java.util.Arrays;
import java.util.List;

/** An {@link Evaluator} on the engine's sweeps. */
final class SweepEvaluator implements Evaluator {
  private final CompiledProblem problem;
  private final Sweeps sweeps;

  SweepEvaluator(CompiledProblem problem, int threads) {
    this.problem = problem;
    this.sweeps = problem.formulation.objective().newSweeps(threads);
  }

  @Override
  public double value(double[] x) {
    return sweeps.value(x);
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    return sweeps.gradient(x, gradient);
  }

  @Override
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    sweeps.hessianTimes(x, direction, product);
  }

  @Override
  public void requireDefined(double[] x) {
    boolean atStart = Arrays.equals(x, problem.start());
    requireDefined(x, atStart ? "at the starting point" : "at the given point");
  }

  /** Throws if the value, or the derivative by a variable that is not fixed, is not finite. */
  void requireDefined(double[] x, String place) {
    double[] gradient = new double[x.length];
    if (!Double.isFinite(sweeps.gradient(x, gradient))) {
      throw undefined(x, -1, place);
    }
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(gradient[i]) && !problem.formulation.variables().isFixed(i)) {
        throw undefined(x, i, place);
      }
    }
  }

  private ModelException undefined(double[] x, int variable, String place) {
    return new ModelException(
        List.of(Diagnostics.published(problem.instance.diagnose(x, variable, place))));
  }
}
