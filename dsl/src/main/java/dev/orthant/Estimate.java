package dev.orthant;

/** One scalar variable of a solution, seen as the estimate of a parameter. It is immutable. */
public interface Estimate {
  /** Whether an estimate has a standard error, and if not, why. Later versions may add reasons. */
  enum Standing {
    /** It has a standard error and an interval. */
    ESTIMATED,
    /** The model fixes it. */
    FIXED,
    /** Its lower bound holds it. The others' errors are those with it fixed there. */
    AT_LOWER_BOUND,
    /** Its upper bound holds it. The others' errors are those with it fixed there. */
    AT_UPPER_BOUND,
    /** It can change, alone or with others, and leave the fit as good. Its value is arbitrary. */
    UNIDENTIFIED,
    /** There are no more observations than parameters, so the noise cannot be measured. */
    NO_DEGREES_OF_FREEDOM,
    /**
     * It runs to infinity: the fit is as good or better further out than where the solver stopped.
     */
    DIVERGENT,
    /** The active constraints alone determine it. */
    CONSTRAINED
  }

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
  double value();

  /**
   * Tells whether there is a standard error.
   *
   * @return the standing
   */
  Standing standing();

  /**
   * Returns the standard error.
   *
   * @return the error, or NaN unless the standing is {@link Standing#ESTIMATED}
   */
  double standardError();

  /**
   * Returns the lower end of the 95% interval, which is symmetric and ignores the bounds.
   *
   * @return the end, or NaN if there is no standard error
   */
  double lower95();

  /**
   * Returns the upper end of the 95% interval.
   *
   * @return the end, or NaN if there is no standard error
   */
  double upper95();
}
