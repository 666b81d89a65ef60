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

  /** A step must change f by this many ulps, or it is lengthened by this factor. */
  private static final double VISIBLE_ULPS = 0x1p14;

  private static final double GROWTH = 0x1p4;

  private final double sign;
  private final MultivariateFunction function;
  private final @Nullable MultivariateVectorFunction exactGradient;
  private final Bounds bounds;
  private final Scales scales;

  /** The distance over which each variable changes f, as judged at the base. */
  private final double[] sizes;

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
    sizes = new double[start.length];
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
    moveBase(x);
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
      moveBase(x);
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
    double[] ahead = Arrays.equals(forward, x) ? baseGradient : slopes(forward, false);
    double[] behind = Arrays.equals(backward, x) ? baseGradient : slopes(backward, false);
    Arrays.setAll(product, i -> (ahead[i] - behind[i]) / length);
  }

  private double stepAlong(double[] x, double[] direction) {
    double step = exactGradient != null ? STEP_IN_EXACT_GRADIENTS : STEP_IN_DIFFERENCED_GRADIENTS;
    double length = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      if (direction[i] != 0) {
        double move = Math.min(step * sizes[i], Math.abs(widerRoom(i, x[i])) / 2);
        length = Math.min(length, move / Math.abs(direction[i]));
      }
    }
    return length;
  }

  private void moveBase(double[] x) {
    base = x.clone();
    Arrays.setAll(sizes, i -> scales.size(i, x[i]));
    baseGradient = slopes(x, true);
  }

  private double[] slopes(double[] x, boolean resizing) {
    double[] slopes = new double[x.length];
    if (exactGradient == null) {
      double value = value(x);
      Arrays.setAll(slopes, i -> slope(x, i, value, resizing));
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

  /**
   * Returns ∂f/∂xᵢ. A start may be far smaller than the distance over which f changes, so with
   * {@code resizing}, a step that rounding would hide is lengthened, and the variable's size too.
   */
  private double slope(double[] x, int i, double value, boolean resizing) {
    double longest = Math.min(Math.max(1, Math.abs(x[i])), Math.abs(widerRoom(i, x[i])));
    Difference difference = difference(x, i, value, STEP_IN_VALUES * sizes[i]);
    while (resizing
        && difference.change() < VISIBLE_ULPS * Math.ulp(value)
        && GROWTH * STEP_IN_VALUES * sizes[i] < longest) {
      Difference wider = difference(x, i, value, GROWTH * STEP_IN_VALUES * sizes[i]);
      if (!Double.isFinite(wider.slope())) {
        break;
      }
      difference = wider;
      sizes[i] *= GROWTH;
    }
    return difference.slope();
  }

  /** A slope, and the largest change in f that it was taken from. */
  private record Difference(double slope, double change) {}

  /** Returns a second-order difference: central if there is room, and one-sided if not. */
  private Difference difference(double[] x, int i, double value, double step) {
    boolean central = x[i] - step > bounds.lower[i] && x[i] + step < bounds.upper[i];
    double room = widerRoom(i, x[i]);
    double side = central ? step : Math.copySign(Math.min(step, Math.abs(room) / 4), room);
    if (side == 0) {
      return new Difference(0, 0);
    }
    double first = shifted(x, i, side) - value;
    double second = shifted(x, i, central ? -side : 2 * side) - value;
    return new Difference(
        ((central ? first : 4 * first) - second) / (2 * side),
        Math.max(Math.abs(first), Math.abs(second)));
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
