package dev.orthant.solver.linear;

import java.util.Arrays;

/** The nonzero entries of L, by columns in the order of elimination, and the inverse of D. */
final class LdlFactors {
  /** How many eigenvalues of D are negative. */
  int negatives;

  private final int[] pivotRows;
  private final double[] inverseDiagonal;

  /** The entry of D⁻¹ that joins a pivot to the next; 0 unless the two make a 2×2 block. */
  private final double[] inverseCoupling;

  private final int[] starts;
  private int[] rows = new int[0];
  private double[] values = new double[0];
  private int count;

  LdlFactors(int n) {
    pivotRows = new int[n];
    inverseDiagonal = new double[n];
    inverseCoupling = new double[n];
    starts = new int[n + 1];
  }

  void clear(int expectedSize) {
    count = 0;
    negatives = 0;
    reserve(expectedSize);
  }

  private void reserve(int size) {
    if (size > rows.length) {
      int capacity = size + rows.length / 4;
      rows = Arrays.copyOf(rows, capacity);
      values = Arrays.copyOf(values, capacity);
    }
  }

  /** Adds the next column of L, whose entries are those of {@code column} in [from, to). */
  void append(
      int row, double diagonal, double coupling, double[] column, int[] names, int from, int to) {
    int end = starts[count];
    reserve(end + to - from);
    for (int i = from; i < to; i++) {
      if (column[i] != 0) {
        rows[end] = names[i];
        values[end++] = column[i];
      }
    }
    pivotRows[count] = row;
    inverseDiagonal[count] = diagonal;
    inverseCoupling[count] = coupling;
    starts[++count] = end;
  }

  /** Sets x ← (LDL′)⁻¹x. */
  void solve(double[] x) {
    forward(x);
    divide(x);
    backward(x);
  }

  private void forward(double[] x) {
    for (int k = 0; k < count; k++) {
      double known = x[pivotRows[k]];
      for (int e = starts[k]; e < starts[k + 1]; e++) {
        x[rows[e]] -= known * values[e];
      }
    }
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

  private void backward(double[] x) {
    for (int k = count - 1; k >= 0; k--) {
      double sum = x[pivotRows[k]];
      for (int e = starts[k]; e < starts[k + 1]; e++) {
        sum -= values[e] * x[rows[e]];
      }
      x[pivotRows[k]] = sum;
    }
  }
}
