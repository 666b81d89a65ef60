package dev.orthant.solver.problem;

import dev.orthant.solver.linear.SparseRows;
import org.jspecify.annotations.Nullable;

/** The functions c of general constraints, with Jacobian A. They are NaN where undefined. */
public interface RowFunctions {
  /** Writes c(x). */
  void values(double[] x, double[] values);

  /** Writes Av. */
  void jacobianTimes(double[] x, double[] direction, double[] product);

  /** Writes A′w. */
  void jacobianTransposeTimes(double[] x, double[] weights, double[] product);

  /** Returns where A has entries, or null if only its products are known. */
  @Nullable SparseRows jacobianPattern();

  /** Writes the entries of A, in the order of the pattern. */
  void jacobianEntries(double[] x, double[] entries);

  /** Returns σf + y′c, which holds until the next call. */
  SmoothFunction lagrangian(double sigma, double[] y);

  /** Returns whether a row is known to be linear. */
  boolean isLinear(int row);
}
