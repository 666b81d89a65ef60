package dev.orthant.solver.linear;

/**
 * The preconditioner M = (E + L) E⁻¹ (E + L'), where L is the matrix's own strict lower triangle,
 * so that only the diagonal E is stored. E gives M nearly the row sums of the matrix, which on a
 * grid takes the condition number to about its square root. As a {@link LinearMap} it is M⁻¹.
 */
public final class IncompleteCholesky implements LinearMap {
  /** The share of the dropped fill that is moved to the diagonal. */
  private static final double RELAXATION = 0.98;

  /** A pivot that has lost all but this share of its diagonal entry is not to be trusted. */
  private static final double LEAST_PIVOT = 0.05;

  private final int[] starts;
  private final int[] rows;
  private final double[] inversePivots;
  private double[] entries = {};

  /** Allocates for matrices of this pattern. */
  public IncompleteCholesky(Pattern pattern) {
    starts = pattern.starts;
    rows = pattern.rows;
    inversePivots = new double[pattern.dimension()];
  }

  /**
   * Approximates the matrix with these entries off its diagonal, which it goes on reading. Returns
   * false if a pivot nearly vanishes, as happens far from diagonal dominance.
   */
  public boolean factor(double[] entries, double[] diagonal) {
    this.entries = entries;
    Vectors.copy(diagonal, inversePivots);
    for (int j = 0; j < diagonal.length; j++) {
      if (!(inversePivots[j] > LEAST_PIVOT * diagonal[j])) {
        return false;
      }
      eliminate(j);
    }
    return true;
  }

  private void eliminate(int j) {
    double inverse = 1 / inversePivots[j];
    inversePivots[j] = inverse;
    double sum = 0;
    for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
      sum += entries[k];
    }
    for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
      double entry = entries[k];
      inversePivots[rows[k]] -= entry * inverse * (entry + RELAXATION * (sum - entry));
    }
  }

  @Override
  public void apply(double[] vector, double[] product) {
    Vectors.copy(vector, product);
    forward(product);
    backward(product);
  }

  /** Sets x ← C⁻¹x, where CC' = M. */
  public void solveLowerRoot(double[] x) {
    forward(x);
    for (int j = 0; j < x.length; j++) {
      x[j] *= Math.sqrt(inversePivots[j]);
    }
  }

  /** Sets x ← C⁻ᵀx. */
  public void solveUpperRoot(double[] x) {
    for (int j = 0; j < x.length; j++) {
      x[j] /= Math.sqrt(inversePivots[j]);
    }
    backward(x);
  }

  /** Sets x ← E (E + L)⁻¹x. */
  private void forward(double[] x) {
    double owed = 0;
    for (int j = 0; j < x.length; j++) {
      owed = forward(j, x[j] - owed, x);
    }
  }

  /** Sets x ← (E + L')⁻¹x. */
  private void backward(double[] x) {
    double next = 0;
    for (int j = x.length - 1; j >= 0; j--) {
      next = backward(j, next, x);
    }
  }

  // On a grid each column waits for its neighbour. So what passes between those two stays in a
  // register, and meets only one multiplication and one subtraction on its way.

  /** Sets xⱼ, updates the rows below, and returns what is still to be taken from row j + 1. */
  private double forward(int j, double value, double[] x) {
    x[j] = value;
    double inverse = inversePivots[j];
    int k = starts[j] + 1;
    int end = starts[j + 1];
    double adjacent = k < end && rows[k] == j + 1 ? entries[k++] * inverse : 0;
    for (double known = value * inverse; k < end; k++) {
      x[rows[k]] -= entries[k] * known;
    }
    return adjacent * value;
  }

  /** Sets xⱼ and returns it, given xⱼ₊₁. */
  private double backward(int j, double next, double[] x) {
    double inverse = inversePivots[j];
    int k = starts[j] + 1;
    int end = starts[j + 1];
    double adjacent = k < end && rows[k] == j + 1 ? entries[k++] * inverse : 0;
    double sum = x[j];
    for (; k < end; k++) {
      sum -= entries[k] * x[rows[k]];
    }
    double value = sum * inverse - adjacent * next;
    x[j] = value;
    return value;
  }
}
