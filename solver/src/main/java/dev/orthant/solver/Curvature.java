package dev.orthant.solver;

/** The entries of a symmetric matrix that depends on the point: a Hessian, or a model of one. */
public interface Curvature {
  /** Writes the diagonal at {@code x}, which costs a few gradients. */
  void diagonal(double[] x, double[] diagonal);

  /**
   * Returns the estimated operations in one call of {@link #entries}, or infinity where the matrix
   * is too large to form. Only {@link #diagonal} may be used then.
   */
  double entriesCost();

  /**
   * Returns an estimate of {@link #entriesCost}, for a matrix whose structure is costly to find.
   * The solver asks for the cost itself only once this seems worth paying.
   */
  default double roughEntriesCost() {
    return entriesCost();
  }

  /** Returns the estimated operations in one Hessian-vector product of the objective. */
  double productCost();

  /**
   * Returns where each column of the lower triangle starts in {@link #rows()}, with the count of
   * entries last. The caller does not change it.
   */
  int[] columnStarts();

  /**
   * Returns the row of each entry of the lower triangle, ascending within a column. Every column
   * holds its diagonal entry, first. The caller does not change it.
   */
  int[] rows();

  /** Writes the entries at {@code x}, in the order of {@link #rows()}. */
  void entries(double[] x, double[] entries);
}
