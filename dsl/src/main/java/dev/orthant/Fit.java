package dev.orthant;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The observed and fitted values at a solution, one for each observation. It is immutable.
 *
 * <p>A term w·(y − f)², where y is data and f depends on the variables, has the observed value y,
 * the fitted value f and the weight w. In a likelihood the fitted value is the mean, and the weight
 * is 1.
 */
public interface Fit {
  /** A column of the table, with one entry for each term. */
  interface Predictor {
    /**
     * Returns the column's name.
     *
     * @return the name in the table's header
     */
    String name();

    /**
     * Returns the column.
     *
     * @return a new array
     */
    double[] values();
  }

  /** A column of the table that sorts the terms into groups. */
  interface Grouping {
    /**
     * Returns the column's name.
     *
     * @return the name in the table's header
     */
    String name();

    /**
     * Returns the groups.
     *
     * @return an unmodifiable list, in order of first appearance
     */
    List<String> labels();

    /**
     * Returns the group of each term.
     *
     * @return a new array of positions in {@link #labels()}
     */
    int[] groups();
  }

  /**
   * Returns the observed values.
   *
   * @return a new array, with NaN for a term that is not a difference from data
   */
  double[] observed();

  /**
   * Returns the fitted values.
   *
   * @return a new array, with NaN where nothing was observed
   */
  double[] fitted();

  /**
   * Returns the residuals, without their weights.
   *
   * @return a new array of observed less fitted values
   */
  double[] residuals();

  /**
   * Returns the weights.
   *
   * @return a new array
   */
  double[] weights();

  /**
   * Returns the name of what was observed.
   *
   * @return the header of the column that holds the observed values, or nothing if none does
   */
  Optional<String> response();

  /**
   * Returns what the fitted values are a function of, if that is one numeric column.
   *
   * @return the column, or nothing unless there is just one and each term can be traced to its row
   */
  Optional<Predictor> predictor();

  /**
   * Returns the groups, if the model uses one text column, or a column with few values that tells
   * the curves apart.
   *
   * @return the column, or nothing unless there is just one and each term can be traced to its row
   */
  Optional<Grouping> grouping();

  /**
   * Returns the row of each observation in its table.
   *
   * @return a new array of numbers from 1, which is empty unless all come from one table
   */
  default int[] rows() {
    return new int[0];
  }

  /**
   * Returns the standard deviation of each observation, if the fit comes from {@link
   * Statistics#regression()} and the model gives unequal or known uncertainties.
   *
   * @return a new array, with NaN otherwise
   */
  default double[] errorBars() {
    double[] unknown = new double[weights().length];
    Arrays.fill(unknown, Double.NaN);
    return unknown;
  }

  /**
   * Returns the fit at each observation. It has bands if this comes from {@link
   * Statistics#regression()}.
   *
   * @return the fitted values, in the order of {@link #observed()}
   */
  default Curve atData() {
    throw new UnsupportedOperationException("this fit has no bands");
  }

  /**
   * Evaluates the fit on an even grid across the range that the predictor has in each group.
   *
   * @param points the size of the grid, at least 2
   * @return a curve for each group in the order of the labels, one if there are no groups, or none
   *     if the fit is not a function of the predictor alone
   */
  default List<Curve> curves(int points) {
    return List.of();
  }

  /**
   * Evaluates the fit at given values of the predictor.
   *
   * @param grid the values, which may lie beyond the data
   * @return the curves, as for {@link #curves(int)}
   */
  default List<Curve> curves(double[] grid) {
    return List.of();
  }
}
