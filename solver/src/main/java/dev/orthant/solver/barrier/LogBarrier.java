package dev.orthant.solver.barrier;

import dev.orthant.solver.problem.BoxProblem;

/** B = −Σ log s, over the slack s of each finite bound. */
public record LogBarrier(BoxProblem problem, double mu) implements Barrier {
  @Override
  public double at(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum -= logOfFinite(x[i] - problem.lower[i]) + logOfFinite(problem.upper[i] - x[i]);
    }
    return sum;
  }

  private static double logOfFinite(double slack) {
    return slack < Double.POSITIVE_INFINITY ? Math.log(slack) : 0;
  }
}
