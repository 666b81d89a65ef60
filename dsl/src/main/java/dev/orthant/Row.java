package dev.orthant;

/**
 * One scalar constraint, lower ≤ body ≤ upper, at the point of a {@link Solution}. The body is the
 * side that holds variables. If both sides do, it is the left less the right, and the limit is 0.
 */
public interface Row {
  /**
   * Returns the row's name.
   *
   * @return a name such as {@code volume} or {@code balance['north']}
   */
  String name();

  /**
   * Returns the value of the row's body.
   *
   * @return the body at the point
   */
  double value();

  /**
   * Returns the least that the body may be.
   *
   * @return the limit, or negative infinity
   */
  double lower();

  /**
   * Returns the most that the body may be.
   *
   * @return the limit, or positive infinity
   */
  double upper();

  /**
   * Returns the rate at which the optimum changes when the limit that holds the row is raised.
   *
   * @return the dual value, which is 0 if neither limit holds the row
   */
  double dual();

  /**
   * Returns the distance from the body to the nearer limit.
   *
   * @return the slack, which is negative if the row is violated
   */
  default double slack() {
    return Math.min(value() - lower(), upper() - value());
  }
}
