package dev.orthant;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Compares each derivative of a function with central differences of the one below it.
 *
 * <p>The scale on which the function varies is unknown, so steps are tried from long to short, and
 * the one with the least estimated error is believed: truncation, from the changes over the last
 * three steps, plus rounding, from the size of the values.
 */
final class DerivativeCheck {
  private static final double RELATIVE_TOLERANCE = 1e-6;
  private static final double ERROR_MARGIN = 10;
  private static final double SETTLED = 1e-4;
  private static final double FIRST_STEP = 1e-2;
  private static final double STEP_RATIO = Math.E; // A whole ratio would resonate with a sine.
  private static final int STEPS = 28;

  private static final String[][] NAMES_OF_ONE = {
    {"the value"}, {"the first derivative"}, {"the second derivative"}
  };
  private static final String[][] NAMES_OF_TWO = {
    {"the value", "dy", "dyy"}, {"dx", "dxy"}, {"dxx"}
  };

  private record Slope(double value, double error) {}

  private final SmoothFunction function;
  private final double[] point;
  private final double x;
  private final double y;

  private DerivativeCheck(SmoothFunction function, double[] point) {
    this.function = function;
    this.point = point;
    this.x = point[0];
    this.y = point[point.length - 1];
  }

  static void run(SmoothFunction function, double[] point) {
    if (point.length != function.arity()) {
      throw new IllegalArgumentException(
          "the point has " + point.length + " values; expected " + function.arity());
    }
    DerivativeCheck check = new DerivativeCheck(function, point);
    check.finite(0, 0);
    for (int order = 1; order <= 2; order++) {
      for (int inY = 0; inY <= (function.arity() == 1 ? 0 : order); inY++) {
        check.compare(order - inY, inY);
      }
    }
  }

  private void compare(int inX, int inY) {
    double given = finite(inX, inY);
    Slope expected;
    if (inX > 0) {
      DoubleBinaryOperator below = function.derivative(inX - 1, inY);
      expected = slope(t -> below.applyAsDouble(t, y), x);
    } else {
      DoubleBinaryOperator below = function.derivative(inX, inY - 1);
      expected = slope(t -> below.applyAsDouble(x, t), y);
    }
    if (Double.isNaN(expected.value)) {
      throw fault(inX, inY, "cannot be checked, since the function is not finite on both sides");
    }
    double allowed = RELATIVE_TOLERANCE * Math.abs(expected.value) + ERROR_MARGIN * expected.error;
    if (Math.abs(given - expected.value) > allowed) {
      throw fault(
          inX, inY, "is " + given + ", but finite differences give " + (float) expected.value);
    }
  }

  private double finite(int inX, int inY) {
    double value = function.derivative(inX, inY).applyAsDouble(x, y);
    if (!Double.isFinite(value)) {
      throw fault(inX, inY, "is " + value);
    }
    return value;
  }

  private static Slope slope(DoubleUnaryOperator f, double at) {
    Slope best = new Slope(Double.NaN, Double.POSITIVE_INFINITY);
    double previous = Double.NaN;
    double previousChange = Double.NaN;
    double step = FIRST_STEP * (at == 0 ? 1 : Math.abs(at));
    for (int k = 0; k < STEPS; k++, step /= STEP_RATIO) {
      double right = f.applyAsDouble(at + step);
      double left = f.applyAsDouble(at - step);
      double value = (right - left) / ((at + step) - (at - step));
      double change = Math.abs(value - previous);
      double error = Math.max(change, previousChange) + (Math.ulp(right) + Math.ulp(left)) / step;
      if (error < best.error) {
        best = new Slope(value, error);
      } else if (error > ERROR_MARGIN * best.error && best.error < SETTLED * Math.abs(best.value)) {
        break; // Noise has taken over, and shorter steps could agree with each other by chance.
      }
      previous = value;
      previousChange = change;
    }
    return best;
  }

  private IllegalArgumentException fault(int inX, int inY, String what) {
    String name = (function.arity() == 1 ? NAMES_OF_ONE : NAMES_OF_TWO)[inX][inY];
    return new IllegalArgumentException("at " + Arrays.toString(point) + ", " + name + " " + what);
  }
}
