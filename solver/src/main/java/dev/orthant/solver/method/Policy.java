package dev.orthant.solver.method;

import dev.orthant.solver.optimality.Candidate;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.Point;
import org.jspecify.annotations.Nullable;

/** The choices that tell the methods apart. The {@link MainLoop} makes an algorithm of them. */
public interface Policy {
  /** Returns the iterate, or a point beside it, if that is ready for the second-order test. */
  @Nullable Candidate firstOrderPoint();

  /** Runs the minimum-eigenvalue oracle. */
  Verdict oracle(Point point);

  /** Takes the next direction from conjugate gradients on the damped Newton system. */
  Step newtonDirection();

  /** Takes the next direction from the oracle's negative curvature. */
  Step curvatureDirection();

  /** Moves the iterate along the direction and returns the step length, or 0 if it stays. */
  double lineSearch();

  /** Returns whether more iterations are pointless. */
  boolean isStuck();

  /**
   * Returns whether f alone ranks points, as it does in a box. If not, the policy keeps its own
   * best point and watches for divergence itself.
   */
  default boolean ranksByObjective() {
    return true;
  }

  /** Returns a variable that had neither slope nor curvature at the certified point, or −1. */
  default int flatVariable() {
    return -1;
  }
}
