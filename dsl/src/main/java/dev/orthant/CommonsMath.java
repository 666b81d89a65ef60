package dev.orthant;

import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.analysis.MultivariateVectorFunction;
import org.apache.commons.math3.optim.SimpleBounds;

/**
 * A problem in the terms of Apache Commons Math 3, for its optimizers or for code written against
 * them. Each function has an {@link Evaluator} of its own, so it belongs to one thread at a time.
 */
public final class CommonsMath {
  private CommonsMath() {}

  /**
   * Adapts the objective.
   *
   * @param problem the problem
   * @return its objective as written, whatever its {@linkplain Problem#sense() sense}
   */
  public static MultivariateFunction function(Problem problem) {
    return problem.newEvaluator()::value;
  }

  /**
   * Adapts the gradient.
   *
   * @param problem the problem
   * @return the exact gradient of its objective, which returns a new array each time
   */
  public static MultivariateVectorFunction gradient(Problem problem) {
    Evaluator evaluator = problem.newEvaluator();
    return x -> {
      double[] gradient = new double[x.length];
      evaluator.gradient(x, gradient);
      return gradient;
    };
  }

  /**
   * Adapts the bounds.
   *
   * @param problem the problem
   * @return its bounds
   * @throws ModelException if the problem has general constraints, which bounds cannot express
   */
  public static SimpleBounds bounds(Problem problem) {
    if (!problem.constraintNames().isEmpty()) {
      throw Diagnostics.error(
          "Commons Math would ignore the general constraint "
              + problem.constraintNames().get(0)
              + "; call Problem.solve");
    }
    return new SimpleBounds(problem.lowerBounds(), problem.upperBounds());
  }
}
