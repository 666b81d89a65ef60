package dev.orthant.dsl.fit;

import dev.orthant.Statistics;

/** The figures of a least-squares fit. */
record Squares(
    int observations, int degreesOfFreedom, double residualStandardDeviation, boolean weighted)
    implements Statistics.LeastSquares {

  /** Divides out a weight that all terms share, such as ½ or 1/n, and returns the weights. */
  static double[] withoutCommonFactor(double[] weights) {
    double common = 0;
    for (double weight : weights) {
      if (weight != 0 && common != 0 && weight != common) {
        return weights;
      }
      common = Math.max(common, weight);
    }
    if (common == 0 || common == 1) {
      return weights;
    }
    double[] ones = new double[weights.length];
    for (int i = 0; i < ones.length; i++) {
      ones[i] = weights[i] / common;
    }
    return ones;
  }

  /** Sums up the residuals of a fit with {@code rank} independent parameters. */
  static Squares of(double[] residuals, double[] weights, int rank) {
    int observations = 0;
    boolean weighted = false;
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      if (weights[i] != 0) {
        observations++;
        weighted |= weights[i] != 1;
        sum += weights[i] * residuals[i] * residuals[i];
      }
    }
    int freedom = observations - rank;
    return new Squares(
        observations, freedom, freedom > 0 ? Math.sqrt(sum / freedom) : Double.NaN, weighted);
  }
}
