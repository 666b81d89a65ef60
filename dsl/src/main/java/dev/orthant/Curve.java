package dev.orthant;

import java.util.Optional;

/**
 * Fitted values with their 95% bands, at the data or on a grid. It is immutable, and each method
 * returns a new array with NaN wherever a number is unknown.
 */
public interface Curve {
  /**
   * Returns the group that the curve describes.
   *
   * @return a label of {@link Fit#grouping()}, or nothing if the curve is for all observations
   */
  Optional<String> group();

  /**
   * Returns where the curve was evaluated.
   *
   * @return the values of {@link Fit#predictor()}
   */
  double[] at();

  /**
   * Returns the fitted values.
   *
   * @return the mean that the model gives an observation at each place
   */
  double[] fitted();

  /**
   * Returns the uncertainty of the fitted values.
   *
   * @return their standard errors, by the delta method
   */
  double[] standardErrors();

  /**
   * Returns the lower edge of the confidence band, which is for the true mean.
   *
   * @return the edge at each place
   */
  double[] lower95();

  /**
   * Returns the upper edge of the confidence band.
   *
   * @return the edge at each place
   */
  double[] upper95();

  /**
   * Returns the lower edge of the prediction band, which is for one new observation. Only a sum of
   * squares has one, and on a grid only where the weights are equal.
   *
   * @return the edge at each place
   */
  double[] predictionLower95();

  /**
   * Returns the upper edge of the prediction band.
   *
   * @return the edge at each place
   */
  double[] predictionUpper95();
}
