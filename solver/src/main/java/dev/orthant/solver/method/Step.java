package dev.orthant.solver.method;

/** The kinds of step. */
public enum Step {
  /** No step: the starting point. */
  START,
  /** An approximate solution of the damped Newton system. */
  NEWTON,
  /** A direction of negative curvature. */
  NEGATIVE_CURVATURE
}
