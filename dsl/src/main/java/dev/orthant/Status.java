package dev.orthant;

/**
 * How a solve ended. {@link Solution#message()} gives the measurements behind it. Later versions
 * may add statuses.
 */
public enum Status {
  /** The point passed the first- and second-order tests of a local optimum. */
  OPTIMAL,
  /** The objective improves without limit. */
  UNBOUNDED,
  /** No step improves the objective, yet the tests do not pass. */
  STALLED,
  /** The iterations allowed were used up. */
  ITERATION_LIMIT,
  /** The time allowed was used up. */
  TIME_LIMIT,
  /** The thread was interrupted, or the listener asked to stop. */
  INTERRUPTED,
  /**
   * The constraints conflict: their violation is above the tolerance at a point where no small move
   * lessens it. {@link Solution#message()} names the rows, and says whether that is proof.
   */
  INFEASIBLE
}
