package dev.orthant.solver.linear;

import java.util.Arrays;

/**
 * The dense lower triangle in which one supernode is factored. Each column is an array of its own,
 * because the JIT vectorises a loop only when all its arrays are read at the same index.
 */
final class Front {
  /** Columns that stay in cache while they update all later ones. */
  private static final int PANEL = 32;

  final double[][] columns;
  private final Runnable checkpoint;
  private int size;

  Front(int capacity, Runnable checkpoint) {
    columns = new double[capacity][capacity];
    this.checkpoint = checkpoint;
  }

  /** Becomes the zero matrix of this size. */
  void clear(int size) {
    this.size = size;
    for (int j = 0; j < size; j++) {
      Arrays.fill(columns[j], j, size, 0);
    }
  }

  /**
   * Turns the first columns into those of the factor, and the rest into their Schur complement.
   * Returns false at a pivot that is not positive.
   */
  boolean eliminate(int pivots) {
    for (int from = 0; from < pivots; from += PANEL) {
      int to = Math.min(from + PANEL, pivots);
      for (int j = from; j < to; j++) {
        update(j, from, j);
        if (!normalise(columns[j], j)) {
          return false;
        }
      }
      for (int j = to; j < size; j++) {
        update(j, from, to);
      }
      if (size > PANEL) {
        checkpoint.run();
      }
    }
    return true;
  }

  private boolean normalise(double[] column, int j) {
    boolean positive = column[j] >= Double.MIN_NORMAL;
    double inverse = 1 / Math.sqrt(column[j]);
    for (int i = j + 1; i < size; i++) {
      column[i] *= inverse;
    }
    column[j] = inverse; // The solves multiply by 1/Lⱼⱼ.
    return positive;
  }

  /** Subtracts from column j its products with the factor's columns in [from, to). */
  private void update(int j, int from, int to) {
    double[][] c = columns;
    int k = from;
    for (; k + 4 <= to; k += 4) {
      subtractFour(c[j], c[k], c[k + 1], c[k + 2], c[k + 3], j, size);
    }
    for (; k < to; k++) {
      subtractOne(c[j], c[k], j, size);
    }
  }

  private static void subtractFour(
      double[] target, double[] a, double[] b, double[] c, double[] d, int j, int end) {
    double aj = a[j];
    double bj = b[j];
    double cj = c[j];
    double dj = d[j];
    for (int i = j; i < end; i++) {
      target[i] -= (aj * a[i] + bj * b[i]) + (cj * c[i] + dj * d[i]);
    }
  }

  private static void subtractOne(double[] target, double[] a, int j, int end) {
    double aj = a[j];
    for (int i = j; i < end; i++) {
      target[i] -= aj * a[i];
    }
  }

  /** Packs the first columns into {@code packed}. */
  void pack(int count, double[] packed, int offset) {
    int end = offset;
    for (int j = 0; j < count; j++) {
      System.arraycopy(columns[j], j, packed, end, size - j);
      end += size - j;
    }
  }
}
