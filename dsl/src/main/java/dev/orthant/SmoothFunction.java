package dev.orthant;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A Java function of one or two numbers with its first and second derivatives, for use in models.
 *
 * <pre>{@code
 * SmoothFunction cube = SmoothFunction.of(x -> x * x * x, x -> 3 * x * x, x -> 6 * x).checkAt(0.7);
 * Model.parse(text, ModelOptions.defaults().withFunction("cube", cube));
 * }</pre>
 *
 * <p>Each part must depend on its arguments alone, since results are reused and several threads may
 * call it at once. Where the function is undefined it should return NaN, and the solver then takes
 * a shorter step. An exception ends the solve and reaches its caller.
 */
public final class SmoothFunction {
  private final int arity;

  /** By total order, then by order in y: f, fx, fy, fxx, fxy, fyy. */
  private final List<DoubleBinaryOperator> parts;

  private SmoothFunction(int arity, DoubleBinaryOperator... parts) {
    this.arity = arity;
    this.parts = List.of(parts);
  }

  /**
   * Makes a function of one argument.
   *
   * @param value f(x)
   * @param first f′(x)
   * @param second f″(x)
   * @return the function
   */
  public static SmoothFunction of(
      DoubleUnaryOperator value, DoubleUnaryOperator first, DoubleUnaryOperator second) {
    DoubleBinaryOperator zero = (x, y) -> 0;
    return new SmoothFunction(1, ofX(value), ofX(first), zero, ofX(second), zero, zero);
  }

  /**
   * Makes a function of two arguments.
   *
   * @param value f(x, y)
   * @param dx ∂f/∂x
   * @param dy ∂f/∂y
   * @param dxx ∂²f/∂x²
   * @param dxy ∂²f/∂x∂y
   * @param dyy ∂²f/∂y²
   * @return the function
   */
  public static SmoothFunction of(
      DoubleBinaryOperator value,
      DoubleBinaryOperator dx,
      DoubleBinaryOperator dy,
      DoubleBinaryOperator dxx,
      DoubleBinaryOperator dxy,
      DoubleBinaryOperator dyy) {
    return new SmoothFunction(2, value, dx, dy, dxx, dxy, dyy);
  }

  private static DoubleBinaryOperator ofX(DoubleUnaryOperator part) {
    Objects.requireNonNull(part);
    return (x, y) -> part.applyAsDouble(x);
  }

  /**
   * Returns the number of arguments.
   *
   * @return 1 or 2
   */
  public int arity() {
    return arity;
  }

  /**
   * Returns the function or one of its derivatives. A function of one argument ignores the second.
   *
   * @param orderInX how often it is differentiated by the first argument
   * @param orderInY how often by the second
   * @return the part that was given for it
   * @throws IllegalArgumentException if an order is negative or they add up to more than 2
   */
  public DoubleBinaryOperator derivative(int orderInX, int orderInY) {
    if (orderInX < 0 || orderInY < 0 || orderInX > 2 - orderInY) {
      throw new IllegalArgumentException(
          "there is no derivative of orders " + orderInX + " and " + orderInY);
    }
    int order = orderInX + orderInY;
    return parts.get(order * (order + 1) / 2 + orderInY);
  }

  /**
   * Compares each derivative with finite differences. Choose points of no special kind, since a
   * wrong formula is often right at 0 or 1.
   *
   * @param point a value for each argument
   * @return this function, so that checks can be chained
   * @throws IllegalArgumentException naming the first part that is wrong or not finite there, with
   *     the value that it gave and the one expected
   */
  public SmoothFunction checkAt(double... point) {
    DerivativeCheck.run(this, point);
    return this;
  }
}
