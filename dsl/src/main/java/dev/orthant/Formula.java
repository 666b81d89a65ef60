package dev.orthant;

import java.util.List;

/**
 * One expression of the language, with exact derivatives. It is immutable, and threads may share
 * it.
 *
 * <pre>{@code
 * double[] gradient = Formula.parse("sin(x)*y^2").gradient(0.5, 2);
 * }</pre>
 *
 * <p>A point has one value for each of {@link #variables()}. Where the formula is undefined the
 * results are NaN.
 */
public interface Formula {
  /**
   * Reads a formula. Unless they are listed, its variables are the names in it, but {@code pi}, in
   * alphabetical order with {@code x2} before {@code x10}.
   *
   * @param text the formula
   * @param variables the variables in the order that points have them, or none
   * @return the formula
   * @throws ModelException if the text has errors or uses a name that is not listed
   */
  static Formula parse(String text, String... variables) {
    return parse(text, ModelOptions.defaults(), variables);
  }

  /**
   * Reads a formula that may call Java functions, or must keep within limits.
   *
   * @param text the formula
   * @param options the functions and limits that it is given
   * @param variables the variables in the order that points have them, or none
   * @return the formula
   * @throws ModelException if the text has errors or uses a name that is not listed
   */
  static Formula parse(String text, ModelOptions options, String... variables) {
    return CompiledFormula.parse(text, options, List.of(variables));
  }

  /**
   * Returns the variables.
   *
   * @return an unmodifiable list, in the order that points have them
   */
  List<String> variables();

  /**
   * Evaluates the formula.
   *
   * @param point a value for each variable
   * @return its value
   * @throws IllegalArgumentException if the point's length is wrong
   */
  double value(double... point);

  /**
   * Differentiates the formula.
   *
   * @param point a value for each variable
   * @return the gradient, in a new array
   * @throws IllegalArgumentException if the point's length is wrong
   */
  double[] gradient(double... point);

  /**
   * Multiplies the Hessian by a vector.
   *
   * @param point a value for each variable
   * @param direction the vector
   * @return the product, in a new array
   * @throws IllegalArgumentException if a length is wrong
   */
  double[] hessianTimes(double[] point, double[] direction);

  /**
   * Returns the problem of minimising the formula, from 0 and with no bounds. It also makes
   * evaluators that allocate nothing.
   *
   * @return the problem
   */
  Problem problem();
}
