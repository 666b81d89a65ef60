package dev.orthant.solver;

/** The first derivatives of {@link Constraints}, as a sparse matrix stored by rows. */
public interface Jacobian {
  /**
   * Returns where each row starts in {@link #columns()}, with the count of entries last. The caller
   * does not change it.
   */
  int[] rowStarts();

  /** Returns the variable of each entry, ascending within a row. The caller does not change it. */
  int[] columns();

  /** Writes the entries at {@code x}, in the order of {@link #columns()}. */
  void entries(double[] x, double[] entries);
}
