package dev.orthant.solver.constraints;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;

/**
 * A primal-dual point of a {@link SlackForm}, with the functions there. Vectors of length n + m
 * hold the variables and then the slacks.
 */
final class Iterate {
  /** The variables and the slacks. */
  final double[] v;

  /**
   * The distances to the bounds, infinite where there is none. They are iterates of their own,
   * because v − lower cannot be smaller than the spacing of numbers near the bound.
   */
  final double[] toLower;

  final double[] toUpper;

  /** The components that have a bound. */
  final int[] bounded;

  /** The multipliers of the bounds, 0 where there is none. */
  final double[] zLower;

  final double[] zUpper;

  /** The multipliers of the rows. */
  final double[] y;

  /** The variables alone, as the caller's functions take them. */
  final double[] x;

  /** The objective, not scaled. */
  double f;

  /** The barrier B, before it is multiplied by μ. */
  double barrier;

  /** The slope in B that keeps a one-sided bound from pushing its variable out for ever. */
  double oneSidedSlope;

  /** The scaled rows. */
  final double[] c;

  /** The residuals r = c − s. */
  final double[] r;

  /** The rounding error of each residual. */
  final double[] noise;

  /** The gradient of f, not scaled. */
  final double[] objectiveGradient;

  /** The gradient of σf + y′r with respect to v. */
  final double[] gradient;

  /** The entries of the scaled rows' Jacobian, if they are known. */
  final double[] jacobian;

  Iterate(int n, int m, int[] bounded, int jacobianSize) {
    this.bounded = bounded;
    v = new double[n + m];
    toLower = new double[n + m];
    Arrays.fill(toLower, Double.POSITIVE_INFINITY);
    toUpper = toLower.clone();
    zLower = new double[n + m];
    zUpper = new double[n + m];
    y = new double[m];
    x = new double[n];
    c = new double[m];
    r = new double[m];
    noise = new double[m];
    objectiveGradient = new double[n];
    gradient = new double[n + m];
    jacobian = new double[jacobianSize];
  }

  void copyTo(Iterate other) {
    double[][] from = vectors();
    double[][] to = other.vectors();
    for (int k = 0; k < from.length; k++) {
      Vectors.copy(from[k], to[k]);
    }
    other.f = f;
    other.oneSidedSlope = oneSidedSlope;
    other.barrier = barrier;
  }

  private double[][] vectors() {
    return new double[][] {
      v, toLower, toUpper, zLower, zUpper, y, x, c, r, noise, objectiveGradient, gradient, jacobian
    };
  }

  /** Returns Σ, the curvature of the barrier in its primal-dual form. */
  double weight(int j) {
    return zLower[j] / toLower[j] + zUpper[j] / toUpper[j];
  }

  /** Returns the derivative of B = −Σ log(distance), with its slope on one-sided bounds. */
  double barrierSlope(int j) {
    return 1 / toUpper[j] - 1 / toLower[j] + side(j) * oneSidedSlope;
  }

  /** Returns 1 if there is only a lower bound, −1 if there is only an upper one, and else 0. */
  int side(int j) {
    return (toLower[j] < Double.POSITIVE_INFINITY ? 1 : 0)
        - (toUpper[j] < Double.POSITIVE_INFINITY ? 1 : 0);
  }

  /** Sets {@link #barrier}, with one logarithm for each run of distances that can be multiplied. */
  void sumBarrier() {
    double sum = 0;
    double product = 1;
    for (int j : bounded) {
      double nearer = Vectors.min(toLower[j], toUpper[j]);
      if (nearer < Double.POSITIVE_INFINITY) {
        double further = Vectors.max(toLower[j], toUpper[j]);
        boolean oneSided = further == Double.POSITIVE_INFINITY;
        sum += oneSided ? oneSidedSlope * nearer : 0;
        double next = product * nearer * (oneSided ? 1 : further);
        if (next > 1e-200 && next < 1e200) {
          product = next;
        } else {
          sum -= Math.log(product) + Math.log(nearer) + (oneSided ? 0 : Math.log(further));
          product = 1;
        }
      }
    }
    barrier = sum - Math.log(product);
  }

  /** Sets each bound's multiplier to μ over its distance, but to no more than a limit. */
  void centreBoundMultipliers(double mu, double limit) {
    for (int j : bounded) {
      zLower[j] = Math.min(limit, mu / toLower[j]);
      zUpper[j] = Math.min(limit, mu / toUpper[j]);
    }
  }
}
