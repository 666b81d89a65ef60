package dev.orthant.solver;

import java.util.Optional;

/**
 * General constraints, lower ≤ c(x) ≤ upper, each of which is called a row. One solve calls them
 * from one thread, and only inside the variables' bounds. Where a row is undefined its value is
 * NaN. No method keeps or changes its inputs.
 */
public interface Constraints {
  /** Returns the limits of the rows, and so their number. Equal limits make an equation. */
  Bounds limits();

  /** Writes c(x). */
  void values(double[] x, double[] values);

  /** Writes Av, where A is the Jacobian of c at {@code x}. */
  void jacobianTimes(double[] x, double[] direction, double[] product);

  /** Writes A′w, where A is the Jacobian of c at {@code x}. */
  void jacobianTransposeTimes(double[] x, double[] weights, double[] product);

  /**
   * Returns the Lagrangian σf + y′c, where f is the objective. The solver uses it only until the
   * next call, so one object whose σ and y change in place may serve every call. The pattern of its
   * {@link Objective#curvature() curvature} must not depend on σ or y.
   */
  Objective lagrangian(double sigma, double[] y);

  /**
   * Returns the Jacobian's entries, if they can be supplied. Without them a solve is far slower.
   */
  default Optional<Jacobian> jacobian() {
    return Optional.empty();
  }

  /** Returns whether a row is known to be linear. A conflict among linear rows is a proof. */
  default boolean isLinear(int row) {
    return false;
  }
}
