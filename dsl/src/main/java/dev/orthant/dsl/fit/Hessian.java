package dev.orthant.dsl.fit;

import dev.orthant.ad.Sweeps;

/** Inverts the Hessian of a negative log-likelihood: the observed information. */
final class Hessian {
  private static final double ROUNDING = 1e-13;
  private static final double MOST_NOISE = 1e-6;

  private Hessian() {}

  /**
   * Inverts the Hessian of {@code sign} times the objective, over some of the variables.
   *
   * @param sign 1 if the objective is minimised, and −1 if it is maximised
   */
  static Covariance invert(Sweeps sweeps, double sign, double[] point, int[] variables) {
    int size = variables.length;
    double[][] matrix = new double[size][size];
    double[] scales = new double[size];
    double[] direction = new double[point.length];
    double[] product = new double[point.length];
    for (int i = 0; i < size; i++) {
      direction[variables[i]] = sign;
      sweeps.hessianTimes(point, direction, product);
      direction[variables[i]] = 0;
      for (int j = 0; j < size; j++) {
        matrix[i][j] = product[variables[j]];
        if (!Double.isFinite(matrix[i][j])) {
          throw new NoDerivativeException(variables[j]);
        }
      }
      scales[i] = matrix[i][i] > Double.MIN_NORMAL ? 1 / Math.sqrt(matrix[i][i]) : 0;
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = matrix[j][i] = (matrix[i][j] + matrix[j][i]) / 2 * scales[i] * scales[j];
      }
    }
    sweeps.gradient(point, product);
    return Covariance.ofSymmetric(matrix, scales, noise(point, product, variables, scales));
  }

  /**
   * The least scaled eigenvalue that can be told from zero. Along a curved ridge, such as a·b =
   * constant, the Hessian is singular only where the gradient vanishes exactly. Nearby, that
   * eigenvalue is about the relative length of the Newton step.
   */
  private static double noise(double[] point, double[] gradient, int[] variables, double[] scales) {
    double step = 0;
    for (int i = 0; i < variables.length; i++) {
      if (scales[i] > 0) {
        double size = Math.max(Math.abs(point[variables[i]]), scales[i]);
        step = Math.max(step, Math.abs(gradient[variables[i]]) * scales[i] * scales[i] / size);
      }
    }
    return ROUNDING * variables.length + Math.min(MOST_NOISE, 10 * step);
  }
}
