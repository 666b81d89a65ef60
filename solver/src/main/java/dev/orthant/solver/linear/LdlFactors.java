package dev.orthant.solver.linear;

import java.util.Arrays;

/** The factors L and D⁻¹, in the order of elimination. */
final class LdlFactors {
  final LowerPanels lower;

  /** How many eigenvalues of D are negative. */
  int negatives;

  private final int[] pivotRows;
  private final double[] inverseDiagonal;

  /** The entry of D⁻¹ that joins a pivot to the next; 0 unless the two make a 2×2 block. */
  private final double[] inverseCoupling;

  private int count;

  LdlFactors(int n, long expectedSize) {
    lower = new LowerPanels(n, expectedSize);
    pivotRows = new int[n];
    inverseDiagonal = new double[n];
    inverseCoupling = new double[n];
  }

  void clear() {
    count = 0;
    negatives = 0;
    lower.clear();
  }

  /** Adds a 1×1 block to D⁻¹. */
  void addPivot(int row, double inverse) {
    append(row, inverse, 0);
    negatives += inverse < 0 ? 1 : 0;
  }

  /** Adds the block [a b; b c] to D⁻¹, of which so many eigenvalues are negative. */
  void addPair(int row, int partner, double a, double b, double c, int negative) {
    append(row, a, b);
    append(partner, c, 0);
    negatives += negative;
  }

  private void append(int row, double diagonal, double coupling) {
    pivotRows[count] = row;
    inverseDiagonal[count] = diagonal;
    inverseCoupling[count++] = coupling;
  }

  /** Sets x ← D⁻¹L⁻¹x. */
  void forward(double[] x) {
    lower.solve(x);
    divide(x);
  }

  /**
   * Does the same to the rows of these pivots, and leaves what later rows gain in {@code gains}.
   */
  void forwardApart(double[] x, double[] gains) {
    Arrays.fill(gains, 0);
    addAtPivots(x, gains);
    forward(gains);
    for (int k = 0; k < count; k++) {
      x[pivotRows[k]] = gains[pivotRows[k]];
    }
  }

  void addAtPivots(double[] terms, double[] sums) {
    for (int k = 0; k < count; k++) {
      sums[pivotRows[k]] += terms[pivotRows[k]];
    }
  }

  /** Sets x ← L⁻ᵀx. */
  void backward(double[] x) {
    lower.solveTransposed(x);
  }

  private void divide(double[] x) {
    for (int k = 0; k < count; k++) {
      double first = x[pivotRows[k]];
      x[pivotRows[k]] = inverseDiagonal[k] * first;
      double coupling = inverseCoupling[k];
      if (coupling != 0) {
        double second = x[pivotRows[k + 1]];
        x[pivotRows[k]] += coupling * second;
        k++;
        x[pivotRows[k]] = coupling * first + inverseDiagonal[k] * second;
      }
    }
  }
}
