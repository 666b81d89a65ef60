package dev.orthant.solver.linear;

import java.util.Arrays;

/**
 * The dense lower triangle in which one supernode of a {@link SparseLdl} is factored, with 1×1 and
 * 2×2 pivots from among its first, fully summed columns. A pivot is judged by its growth: the
 * largest entry that it would put into L.
 *
 * <p>An eliminated column holds L below the diagonal. The unused upper triangle keeps (LD)′, so
 * that each later column finds the multipliers of its update in its own array.
 */
final class PivotingFront {
  /** Columns that stay in cache while they update all later ones. */
  private static final int PANEL = 32;

  /** A 1×1 pivot with no more growth than this is taken without a look at any other. */
  private static final double HARMLESS_GROWTH = 1e4;

  double[][] columns = new double[0][];

  /** The matrix's row at each place. It follows the exchanges. */
  int[] rows = new int[0];

  int size;

  /** The count of columns eliminated so far. */
  int done;

  private final LdlFactors factors;
  private final Runnable checkpoint;

  PivotingFront(LdlFactors factors, Runnable checkpoint) {
    this.factors = factors;
    this.checkpoint = checkpoint;
  }

  /** Becomes the zero matrix of this size. */
  void clear(int size) {
    if (size > rows.length) {
      int capacity = size + Math.min(size, 200);
      columns = new double[0][]; // Lets the old ones go first.
      columns = new double[capacity][capacity];
      rows = new int[capacity];
    }
    this.size = size;
    done = 0;
    for (int j = 0; j < size; j++) {
      Arrays.fill(columns[j], j, size, 0);
    }
  }

  /** Eliminates as many of the first {@code summed} columns as keep the growth within a limit. */
  void eliminate(int summed, double maxGrowth) {
    int end = done;
    for (boolean hopeful = true; hopeful && done < summed; ) {
      int from = done;
      end = Math.min(end + PANEL, summed);
      eliminatePanel(end, maxGrowth);
      for (int j = end; j < size; j++) {
        update(j, from, done);
      }
      if (size > PANEL) {
        checkpoint.run();
      }
      hopeful = end < summed || done > from;
    }
  }

  /** Tries each column once. Updates wait until a column's turn, unless a partner is needed. */
  private void eliminatePanel(int end, double maxGrowth) {
    int applied = done;
    for (int refused = end; done < refused; ) {
      update(done, applied, done);
      double pivot = Math.abs(columns[done][done]);
      double largest = largestBeside(done);
      double growth = pivot >= Double.MIN_NORMAL ? largest / pivot : Double.NaN;
      if (growth <= Math.min(HARMLESS_GROWTH, maxGrowth)) {
        eliminateOne();
        continue;
      }
      for (int j = done + 1; j < end; j++) {
        update(j, applied, done);
      }
      applied = done;
      int partner = partner(end);
      double paired = partner < 0 ? Double.NaN : pairedGrowth(partner, largest);
      if (paired <= maxGrowth && !(growth <= paired)) {
        exchange(done + 1, partner);
        eliminatePair();
      } else if (growth <= maxGrowth) {
        eliminateOne();
      } else {
        exchange(done, --refused);
      }
    }
    for (int j = done; j < end; j++) {
      update(j, applied, done);
    }
  }

  /** Returns the growth of the pivot [a b; b c] that the next column makes with a partner. */
  private double pairedGrowth(int partner, double largest) {
    double a = columns[done][done];
    double b = Math.abs(columns[done][partner]);
    double c = columns[partner][partner];
    double other = largestBeside(partner);
    return Math.max(Math.abs(c) * largest + b * other, b * largest + Math.abs(a) * other)
        / Math.abs(a * c - b * b);
  }

  private double largestBeside(int j) {
    double largest = 0;
    for (int i = done; i < j; i++) {
      largest = Vectors.max(largest, Math.abs(columns[i][j]));
    }
    double[] column = columns[j];
    double other = 0; // Two maxima, since each must wait for the one before.
    int i = j + 1;
    for (; i + 1 < size; i += 2) {
      largest = Vectors.max(largest, Math.abs(column[i]));
      other = Vectors.max(other, Math.abs(column[i + 1]));
    }
    return Math.max(Math.max(largest, other), i < size ? Math.abs(column[i]) : 0);
  }

  /** Returns the column of the panel that is most strongly coupled to the next one, or −1. */
  private int partner(int end) {
    double[] column = columns[done];
    int partner = -1;
    double strongest = 0;
    for (int i = done + 1; i < end; i++) {
      if (Math.abs(column[i]) > strongest) {
        strongest = Math.abs(column[i]);
        partner = i;
      }
    }
    return partner;
  }

  /** Exchanges the rows and columns p ≤ q of the panel. */
  private void exchange(int p, int q) {
    if (p == q) {
      return;
    }
    int row = rows[p];
    rows[p] = rows[q];
    rows[q] = row;
    for (int j = done; j < p; j++) {
      swap(columns[j], p, columns[j], q);
    }
    swap(columns[p], p, columns[q], q);
    for (int i = p + 1; i < q; i++) {
      swap(columns[p], i, columns[i], q);
    }
    for (int i = q + 1; i < size; i++) {
      swap(columns[p], i, columns[q], i);
    }
  }

  private static void swap(double[] a, int i, double[] b, int j) {
    double kept = a[i];
    a[i] = b[j];
    b[j] = kept;
  }

  private void eliminateOne() {
    int k = done++;
    double[] column = columns[k];
    double inverse = 1 / column[k];
    for (int i = done; i < size; i++) {
      columns[i][k] = column[i];
      column[i] *= inverse;
    }
    factors.append(rows[k], inverse, 0, column, rows, done, size);
    factors.negatives += inverse < 0 ? 1 : 0;
  }

  /** The pivot is [a b; b c], and its inverse is [c −b; −b a] over the determinant. */
  private void eliminatePair() {
    int k = done;
    done += 2;
    double[] first = columns[k];
    double[] second = columns[k + 1];
    double determinant = first[k] * second[k + 1] - first[k + 1] * first[k + 1];
    double a = first[k] / determinant;
    double b = first[k + 1] / determinant;
    double c = second[k + 1] / determinant;
    for (int i = done; i < size; i++) {
      double p = first[i];
      double q = second[i];
      columns[i][k] = p;
      columns[i][k + 1] = q;
      first[i] = c * p - b * q;
      second[i] = a * q - b * p;
    }
    factors.append(rows[k], c, -b, first, rows, done, size);
    factors.append(rows[k + 1], a, 0, second, rows, done, size);
    factors.negatives += determinant < 0 ? 1 : a < 0 ? 2 : 0;
  }

  /** Subtracts from column j its products with the factor's columns in [from, to). */
  private void update(int j, int from, int to) {
    double[][] c = columns;
    double[] target = c[j];
    int k = from;
    for (; k + 4 <= to; k += 4) {
      subtractFour(target, k, c[k], c[k + 1], c[k + 2], c[k + 3], j, size);
    }
    for (; k < to; k++) {
      if (target[k] != 0) {
        subtractOne(target, target[k], c[k], j, size);
      }
    }
  }

  private static void subtractFour(
      double[] target, int k, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    double wa = target[k];
    double wb = target[k + 1];
    double wc = target[k + 2];
    double wd = target[k + 3];
    for (int i = from; i < to; i++) {
      target[i] -= (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  private static void subtractOne(double[] target, double weight, double[] a, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] -= weight * a[i];
    }
  }
}
