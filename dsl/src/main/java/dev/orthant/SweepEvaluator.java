package dev.orthant;

import dev.orthant.dsl.problem.GeneralRows;
import dev.orthant.solver.Objective;
import java.util.Arrays;
import java.util.List;

/** An {@link Evaluator} on the engine's sweeps. */
sealed class SweepEvaluator implements Evaluator permits ConstraintEvaluator {
  final CompiledProblem problem;
  private final Objective objective;

  static SweepEvaluator of(CompiledProblem problem, int threads) {
    GeneralRows rows = problem.formulation.rows().general();
    return rows == null
        ? new SweepEvaluator(problem, threads)
        : new ConstraintEvaluator(problem, rows, threads);
  }

  SweepEvaluator(CompiledProblem problem, int threads) {
    this.problem = problem;
    this.objective = problem.formulation.newObjective(false, threads);
  }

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
  public void requireDefined(double[] x) {
    boolean atStart = Arrays.equals(x, problem.start());
    requireDefined(x, atStart ? "at the starting point" : "at the given point");
  }

  /** Throws if the value, or the derivative by a variable that is not fixed, is not finite. */
  void requireDefined(double[] x, String place) {
    double[] gradient = new double[x.length];
    if (!Double.isFinite(objective.gradient(x, gradient))) {
      throw undefined(x, -1, -1, place);
    }
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(gradient[i]) && !problem.formulation.variables().isFixed(i)) {
        throw undefined(x, -1, i, place);
      }
    }
  }

  final ModelException undefined(double[] x, int row, int variable, String place) {
    return new ModelException(
        List.of(Diagnostics.published(problem.instance.diagnose(x, row, variable, place))));
  }
}
