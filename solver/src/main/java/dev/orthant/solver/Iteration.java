package dev.orthant.solver;

/**
 * The state after one step.
 *
 * @param number the steps taken so far
 * @param objective f at the new point
 * @param projectedGradient ‖x − P(x − g)‖∞ at the new point
 * @param step the kind of step that led here
 * @param stepLength the multiple of the direction that the line search took
 * @param evaluations the work done so far
 * @param seconds the time since the solve began
 * @param violation the most by which a row of the {@link Constraints} misses its limits; 0 if there
 *     are none
 */
public record Iteration(
    long number,
    double objective,
    double projectedGradient,
    Step step,
    double stepLength,
    Evaluations evaluations,
    double seconds,
    double violation) {

  /** Makes the state of a problem that has only bounds. */
  public Iteration(
      long number,
      double objective,
      double projectedGradient,
      Step step,
      double stepLength,
      Evaluations evaluations,
      double seconds) {
    this(number, objective, projectedGradient, step, stepLength, evaluations, seconds, 0);
  }

  /** The kinds of step. */
  public enum Step {
    /** No step: the starting point. */
    START,
    /** An approximate solution of the damped Newton system. */
    NEWTON,
    /** A direction of negative curvature. */
    NEGATIVE_CURVATURE
  }
}
