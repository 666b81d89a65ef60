package dev.orthant.solver;

/** How a solve ended. */
public enum Status {
  /** The point passed the first- and second-order tests of its {@link Certificate}. */
  OPTIMAL,
  /** The objective falls without limit. */
  UNBOUNDED,
  /** No step made progress, though the point fails a test. */
  STALLED,
  /** The iteration limit was reached. */
  ITERATION_LIMIT,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** The thread was interrupted, or the {@link Listener} asked to stop. */
  INTERRUPTED,
  /**
   * The rows are violated by more than the tolerance, at a local minimum of their violation. {@link
   * Result#conflict()} lists the rows to blame.
   */
  INFEASIBLE
}
