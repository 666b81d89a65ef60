package dev.orthant.solver.problem;

import dev.orthant.solver.linear.Pattern;

/** The entries of a Hessian, or of a model of one. Costs are counts of operations. */
public interface SecondDerivatives {
  /** Writes the diagonal at {@code x}. */
  void diagonal(double[] x, double[] diagonal);

  /** Returns the cost of {@link #entries}, or infinity if the matrix is too large to form. */
  double entriesCost();

  /** Returns an estimate of {@link #entriesCost} that takes less to find. */
  default double roughEntriesCost() {
    return entriesCost();
  }

  /** Returns the cost of one Hessian-vector product of the function. */
  double productCost();

  /** Returns where the lower triangle has entries. */
  Pattern pattern();

  /** Writes the entries at {@code x}, in the order of the pattern. */
  void entries(double[] x, double[] entries);
}
