package dev.orthant.solver;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.Scales;
import java.util.Arrays;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.analysis.MultivariateVectorFunction;
import org.jspecify.annotations.Nullable;

/** A Commons Math function times a sign, with its missing derivatives differenced inside a box. */
final class DifferencedObjective implements Objective {
  /**
   * Relative steps, each of which balances truncation against the rounding in what it differences.
   */
  private static final double STEP_IN_VALUES = 0x1p-17;

  private static final double STEP_IN_EXACT_GRADIENTS = 0x1p-26;
  private static final double STEP_IN_DIFFERENCED_GRADIENTS = 0x1p-15;

  private final double sign;
  private final MultivariateFunction function;
  private final @Nullable MultivariateVectorFunction exactGradient;
  private final Bounds bounds;
  private final Scales scales;
  private double[] base = {};
  private double[] baseGradient = {};

  DifferencedObjective(
      double sign,
      MultivariateFunction function,
      @Nullable MultivariateVectorFunction exactGradient,
      Bounds bounds,
      double[] start) {
    this.sign = sign;
    this.function = function;
    this.exactGradient = exactGradient;
    this.bounds = bounds;
    scales = new Scales(start, bounds.lower, bounds.upper);
  }

  @Override
  public int dimension() {
    return bounds.dimension();
  }

  @Override
  public double value(double[] x) {
    return sign * function.value(x.clone());
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    base = x.clone();
    baseGradient = slopes(x);
    Vectors.copy(baseGradient, gradient);
    return value(x);
  }

  /**
   * Differences the gradient along the direction. The components that have no room for that step
   * take a step of their own, backwards.
   */
  @Override
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    if (!Arrays.equals(x, base)) {
      base = x.clone();
      baseGradient = slopes(x);
    }
    double length = stepAlong(x, direction);
    double[] forward = x.clone();
    double[] backward = x.clone();
    for (int i = 0; i < x.length && Double.isFinite(length); i++) {
      double moved = x[i] + length * direction[i];
      if (moved > bounds.lower[i] && moved < bounds.upper[i]) {
        forward[i] = moved;
      } else {
        backward[i] = x[i] - length * direction[i];
      }
    }
    double[] ahead = Arrays.equals(forward, x) ? baseGradient : slopes(forward);
    double[] behind = Arrays.equals(backward, x) ? baseGradient : slopes(backward);
    Arrays.setAll(product, i -> (ahead[i] - behind[i]) / length);
  }

  private double stepAlong(double[] x, double[] direction) {
    double step = exactGradient != null ? STEP_IN_EXACT_GRADIENTS : STEP_IN_DIFFERENCED_GRADIENTS;
    double length = step / scales.relativeLength(x, direction);
    for (int i = 0; i < x.length; i++) {
      if (direction[i] != 0) {
        length = Math.min(length, Math.abs(widerRoom(i, x[i]) / direction[i]) / 2);
      }
    }
    return length;
  }

  private double[] slopes(double[] x) {
    double[] slopes = new double[x.length];
    if (exactGradient == null) {
      double value = value(x);
      Arrays.setAll(slopes, i -> slope(x, i, value));
      return slopes;
    }
    double[] given = exactGradient.value(x.clone());
    if (given.length != x.length) {
      throw new IllegalArgumentException(
          "the gradient has " + given.length + " components for " + x.length + " variables");
    }
    Vectors.scale(sign, given, slopes);
    return slopes;
  }

  /** Returns a second-order difference: central if there is room, and one-sided if not. */
  private double slope(double[] x, int i, double value) {
    double step = STEP_IN_VALUES * scales.size(i, x[i]);
    if (x[i] - step > bounds.lower[i] && x[i] + step < bounds.upper[i]) {
      return (shifted(x, i, step) - shifted(x, i, -step)) / (2 * step);
    }
    double room = widerRoom(i, x[i]);
    double side = Math.copySign(Math.min(step, Math.abs(room) / 4), room);
    return side == 0
        ? 0
        : (4 * shifted(x, i, side) - shifted(x, i, 2 * side) - 3 * value) / (2 * side);
  }

  /** Returns the signed distance to the further bound. */
  private double widerRoom(int i, double x) {
    return (x - bounds.lower[i] > bounds.upper[i] - x ? bounds.lower[i] : bounds.upper[i]) - x;
  }

  private double shifted(double[] x, int i, double step) {
    double[] moved = x.clone();
    moved[i] += step;
    return sign * function.value(moved);
  }
}
