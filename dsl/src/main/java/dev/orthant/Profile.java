package dev.orthant;

import java.util.Optional;

/**
 * How the fit worsens as one variable is held at other values and the rest are fitted again. It is
 * immutable.
 *
 * <p>The <em>deviance</em> is twice the fall in log-likelihood, or the rise in a sum of squares
 * over the variance. The interval holds the values at which it is below {@link #threshold()}.
 */
public interface Profile {
  /**
   * Returns the variable's name.
   *
   * @return an entry of {@link Problem#names()}
   */
  String name();

  /**
   * Returns the estimate.
   *
   * @return the variable's value at the solution
   */
  double estimate();

  /**
   * Returns the lower end of the 95% interval.
   *
   * @return the end; the lower bound, which may be infinite, if the data rule out nothing above
   *     that; or NaN if a solve on the way did not finish
   */
  double lower95();

  /**
   * Returns the upper end of the 95% interval.
   *
   * @return the end, the upper bound or NaN, as for {@link #lower95()}
   */
  double upper95();

  /**
   * Returns the values at which the variable was held.
   *
   * @return a new array, ascending, which includes the estimate
   */
  double[] values();

  /**
   * Returns the deviance at each of those values.
   *
   * @return a new array
   */
  double[] deviances();

  /**
   * Returns the deviance that marks the ends.
   *
   * @return the 95th percentile of F(1, ν) for {@link Errors#SCATTER}, and else of χ²(1)
   */
  double threshold();

  /**
   * Warns if the symmetric interval disagrees, an end is missing, or a better fit was found.
   *
   * @return a sentence or two, whose wording may change
   */
  Optional<String> caution();
}
