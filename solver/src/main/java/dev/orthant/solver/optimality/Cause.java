package dev.orthant.solver.optimality;

/** Why a solve ends. */
public enum Cause {
  /** The point passed the first- and second-order tests. */
  CERTIFIED,
  /** f falls without limit along a ray. */
  RAY,
  /** f falls to −∞ at a point that the iterates approach. */
  POLE,
  /** No step helps, though the first-order test fails. */
  NO_DESCENT,
  /** As {@link #NO_DESCENT}, at a point so far out that f may be unbounded. */
  FAR_OUT,
  /** No step helps, though there is negative curvature. */
  SADDLE,
  /** The oracle could not decide. */
  UNKNOWN_CURVATURE,
  /** The rows are violated, at a local minimum of their violation. */
  INFEASIBLE,
  ITERATIONS,
  TIME,
  INTERRUPT,
  LISTENER
}
