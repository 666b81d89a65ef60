package dev.orthant;

import java.util.Arrays;

/**
 * The objective of a {@link Problem} as written, whatever its sense, and its general constraints,
 * with exact derivatives.
 *
 * <p>An array follows the order of {@link Problem#names()}, or if it has an entry for each
 * constraint that of {@link Problem#constraintNames()}. Bounds play no part: a fixed variable takes
 * the value in the array and has its derivative like any other. Where the objective is undefined
 * the results are NaN.
 *
 * <p>An evaluator belongs to one thread at a time, and allocates nothing per call. It keeps what
 * depends only on the point, so further products at one point are cheap.
 */
public interface Evaluator {
  /**
   * Evaluates the objective.
   *
   * @param x the point
   * @return the objective at {@code x}
   */
  double value(double[] x);

  /**
   * Evaluates the objective and its gradient.
   *
   * @param x the point
   * @param gradient receives the gradient at {@code x}
   * @return the objective at {@code x}
   */
  double gradient(double[] x, double[] gradient);

  /**
   * Multiplies the Hessian by a vector, without forming it.
   *
   * @param x the point
   * @param direction the vector
   * @param product receives the Hessian at {@code x} times {@code direction}
   */
  void hessianTimes(double[] x, double[] direction, double[] product);

  /**
   * Evaluates the body c of each general constraint.
   *
   * @param x the point
   * @param values receives c(x)
   * @return the most by which a body misses its limits, or 0
   */
  default double constraints(double[] x, double[] values) {
    return 0;
  }

  /**
   * Multiplies the Jacobian A of the constraints by a vector, without forming it.
   *
   * @param x the point
   * @param direction an entry for each variable
   * @param product receives A times {@code direction}, an entry for each constraint
   */
  default void jacobianTimes(double[] x, double[] direction, double[] product) {}

  /**
   * Multiplies the transpose of the Jacobian A by a vector.
   *
   * @param x the point
   * @param weights an entry for each constraint
   * @param product receives A′ times {@code weights}, an entry for each variable
   */
  default void jacobianTransposeTimes(double[] x, double[] weights, double[] product) {
    Arrays.fill(product, 0);
  }

  /**
   * Multiplies the Hessian of the Lagrangian f − y′c by a vector. With a solution's duals as y, the
   * Lagrangian's gradient there is 0 between the bounds.
   *
   * @param x the point
   * @param duals y, an entry for each constraint
   * @param direction the vector
   * @param product receives the Hessian at {@code x} times {@code direction}
   */
  default void lagrangianHessianTimes(
      double[] x, double[] duals, double[] direction, double[] product) {
    hessianTimes(x, direction, product);
  }

  /**
   * Checks that the objective, the constraints and their gradients are defined at a point.
   *
   * @param x the point
   * @throws ModelException if one is not finite there, naming the operation, index and argument
   */
  void requireDefined(double[] x);
}
