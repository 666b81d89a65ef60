package dev.orthant;

import java.util.List;
import java.util.Optional;

/**
 * How well the data determine a solution. It is immutable.
 *
 * <p>{@link #errors()} says what the objective was taken for. Active bounds and constraints count
 * as equalities.
 */
public interface Statistics {
  /** What is known only of a sum of squares. */
  interface LeastSquares {
    /**
     * Counts the squares.
     *
     * @return the number of those whose weight is not zero
     */
    int observations();

    /**
     * Returns the degrees of freedom.
     *
     * @return the observations less the number of independent parameters that were estimated
     */
    int degreesOfFreedom();

    /**
     * Returns s, the square root of the weighted sum of squares over the degrees of freedom. A
     * weight that all squares share, such as ½, is left out.
     *
     * @return s, or NaN if there are no degrees of freedom
     */
    double residualStandardDeviation();

    /**
     * Tells whether the squares have unequal weights.
     *
     * @return whether they do
     */
    boolean weighted();
  }

  /**
   * Tells how the objective was read.
   *
   * @return the figures of the fit, or nothing if the objective was taken for a likelihood
   */
  Optional<LeastSquares> leastSquares();

  /**
   * Returns an estimate for every scalar variable.
   *
   * @return an unmodifiable list, in the order of {@link Problem#names()}
   */
  List<Estimate> estimates();

  /**
   * Returns the estimate of one scalar variable.
   *
   * @param name a variable, or a name from {@link Problem#names()} with no further subscripts
   * @param subscripts numbers or strings
   * @return its estimate
   * @throws ModelException if there is no such scalar
   */
  Estimate estimate(String name, Object... subscripts);

  /**
   * Returns the covariance of two estimates.
   *
   * @param first a position in {@link #estimates()}
   * @param second another, or the same
   * @return the covariance, or NaN unless both have standard errors
   */
  double covariance(int first, int second);

  /**
   * Returns the correlation of two estimates.
   *
   * @param first a position in {@link #estimates()}
   * @param second another, or the same
   * @return a number from −1 to 1, or NaN unless both have standard errors
   */
  double correlation(int first, int second);

  /**
   * Returns what a reader should know before trusting the numbers.
   *
   * @return an unmodifiable list of sentences, whose wording may change
   */
  List<String> cautions();

  /**
   * Returns the kind of errors.
   *
   * @return the kind that was stated, or else the one that the objective's form suggests
   */
  default Errors errors() {
    return leastSquares().isPresent() ? Errors.SCATTER : Errors.LIKELIHOOD;
  }

  /**
   * Says what the objective was taken for, why, and where the standard errors come from.
   *
   * @return a sentence or two, whose wording may change
   */
  default String method() {
    return "The kind of errors is " + errors() + ".";
  }

  /**
   * Returns R², which compares the residuals with the spread of the observed values. Weights are
   * left out of it.
   *
   * @return R², or NaN unless the objective is a sum of squared differences from data
   */
  default double rSquared() {
    return Double.NaN;
  }

  /**
   * Returns Akaike's information criterion, for k independent parameters and n observations.
   *
   * @return n log(RSS/n) + 2k for squares, 2k − 2 log L for a likelihood, and else NaN
   */
  default double aic() {
    return Double.NaN;
  }

  /**
   * Returns the Bayesian information criterion, which has k log n in place of 2k.
   *
   * @return the criterion, or NaN if there is no {@link #aic()} or the objective is no iterated sum
   */
  default double bic() {
    return Double.NaN;
  }

  /**
   * Estimates a function of the variables, such as a half-life, by the delta method with an exact
   * gradient.
   *
   * @param name what to call it
   * @param expression an expression of the language, which may use the model's names
   * @return its estimate, whose standing is {@code FIXED} if it depends on no estimated variable
   * @throws ModelException if the expression has errors
   * @throws IllegalStateException if it is not finite at the solution
   */
  default Estimate derive(String name, String expression) {
    throw new UnsupportedOperationException("these statistics have no model to derive from");
  }

  /**
   * Profiles one scalar variable. That takes about twenty warm solves.
   *
   * @param name a variable, or a name from {@link Problem#names()} with no further subscripts
   * @param subscripts numbers or strings
   * @return its profile, or nothing if it is fixed or the noise is unknown
   * @throws ModelException if there is no such scalar
   */
  default Optional<Profile> profile(String name, Object... subscripts) {
    return Optional.empty();
  }

  /**
   * Profiles every variable that can be. Interrupting the thread cuts the list short.
   *
   * @return an unmodifiable list, in the order of {@link Problem#names()}
   */
  default List<Profile> profiles() {
    return List.of();
  }

  /**
   * Returns the observed and fitted values, with the bands that follow from these statistics.
   *
   * @return what {@link Solution#regression()} does, with error bars and bands
   */
  default Optional<Fit> regression() {
    return Optional.empty();
  }
}
