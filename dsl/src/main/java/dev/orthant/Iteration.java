package dev.orthant;

import java.time.Duration;

/** Where a solve stands after one step. It is immutable. */
public interface Iteration {
  /**
   * Returns the number of this iteration.
   *
   * @return the steps taken so far, which is 0 at the start
   */
  int number();

  /**
   * Returns the objective at the current point.
   *
   * @return its value, in the model's own sense
   */
  double objective();

  /**
   * Returns the length of a projected gradient step, which falls to 0 at an optimum.
   *
   * @return ‖x − P(x − g)‖∞, where P clips to the bounds
   */
  double projectedGradient();

  /**
   * Returns the most by which a general constraint misses its limits at the current point.
   *
   * @return the violation, which is 0 if there are only bounds
   */
  default double violation() {
    return 0;
  }

  /**
   * Returns how far the line search went.
   *
   * @return the multiple of the search direction that led here
   */
  double stepLength();

  /**
   * Tells what kind of step led here.
   *
   * @return true for a direction of negative curvature, false for a Newton step or the start
   */
  boolean negativeCurvature();

  /**
   * Returns the work done so far.
   *
   * @return the counts
   */
  Evaluations evaluations();

  /**
   * Returns the time used.
   *
   * @return the time since the solve began
   */
  Duration elapsed();
}
