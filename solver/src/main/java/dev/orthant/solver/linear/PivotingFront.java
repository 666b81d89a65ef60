package dev.orthant.solver.linear;

/**
 * The dense lower triangle in which one supernode of a {@link SparseLdl} is factored, with 1×1 and
 * 2×2 pivots from among its first, fully summed columns. A pivot is judged by its growth: the
 * largest entry that it would put into L.
 *
 * <p>An eliminated column stays as it was, which is LD. The panel's columns of L are kept beside
 * it.
 */
final class PivotingFront {
  /** Columns that stay in cache while they update all later ones. */
  private static final int PANEL = 32;

  /** A 1×1 pivot with no more growth than this is taken without a look at any other. */
  private static final double HARMLESS_GROWTH = 1e4;

  /** The multiplications that repay waking a second thread. */
  private static final long LEAST_SHARED_WORK = 1 << 21;

  double[][] columns = new double[0][];

  /** The matrix's row at each place. It follows the exchanges. */
  int[] rows = new int[0];

  int size;

  /** The count of columns eliminated so far. */
  int done;

  /**
   * The columns of L from {@link #panelStart} on, with their entries at the places of the front.
   */
  private double[][] lower = new double[0][];

  private int panelStart;
  private double[] zeros = {};
  private final LdlFactors factors;
  private final Partner helper;
  private final boolean sharesUpdates;

  PivotingFront(LdlFactors factors, Partner helper, boolean sharesUpdates) {
    this.factors = factors;
    this.helper = helper;
    this.sharesUpdates = sharesUpdates;
  }

  /** Becomes the zero matrix of this size. */
  void clear(int size) {
    if (size > rows.length) {
      // With its header, each column then fills whole cache lines, and they all lie alike in them.
      int capacity = (size + Math.min(size, 200)) / 8 * 8 + 14;
      columns = new double[0][]; // Lets the old ones go first.
      columns = new double[capacity][capacity];
      rows = new int[capacity];
      zeros = new double[capacity];
      lower = new double[0][];
    }
    this.size = size;
    done = 0;
    for (int j = 0; j < size; j++) {
      System.arraycopy(zeros, 0, columns[j], j, size - j);
    }
  }

  /** Eliminates as many of the first {@code summed} columns as keep the growth within a limit. */
  void eliminate(int summed, double maxGrowth) {
    int end = done;
    for (boolean hopeful = true; hopeful && done < summed; ) {
      panelStart = done;
      end = Math.min(end + PANEL, summed);
      if (lower.length < end - done) {
        lower = new double[Math.min(rows.length, end - done + PANEL)][rows.length];
      }
      eliminatePanel(end, maxGrowth);
      if (done > panelStart) {
        factors.lower.add(lower, done - panelStart, rows, panelStart, size);
        updateLater(end);
      }

      if (size > PANEL) {
        helper.checkpoint();
      }
      hopeful = end < summed || done > panelStart;
    }
  }

  /** Applies the panel to the columns from one on. Each thread takes half of a large triangle. */
  private void updateLater(int first) {
    int later = size - first;
    if (sharesUpdates && (long) later * later * (done - panelStart) / 2 >= LEAST_SHARED_WORK) {
      int middle = size - (int) (later * Math.sqrt(0.5));
      helper.run(() -> updateAll(first, middle), () -> updateAll(middle, size));
    } else {
      updateAll(first, size);
    }
  }

  private void updateAll(int from, int to) {
    for (int j = from; j < to; j++) {
      update(j, panelStart);
    }
  }

  /** Tries each column once. Updates wait until a column's turn, unless a partner is needed. */
  private void eliminatePanel(int end, double maxGrowth) {
    int applied = done;
    double harmless = Math.min(HARMLESS_GROWTH, maxGrowth);
    for (int refused = end; done < refused; ) {
      update(done, applied);
      double pivot = Math.abs(columns[done][done]);
      if (pivot >= Double.MIN_NORMAL && isWithin(pivot * harmless)) {
        eliminateOne();
        continue;
      }
      double largest = largestBeside(done);
      double growth = pivot >= Double.MIN_NORMAL ? largest / pivot : Double.NaN;

      for (int j = done + 1; j < end; j++) {
        update(j, applied);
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
      update(j, applied);
    }
  }

  /** Whether no entry below the next pivot exceeds a bound, which is quicker than their maximum. */
  private boolean isWithin(double bound) {
    double[] column = columns[done];
    for (int i = done + 1; i < size; i++) {
      if (Math.abs(column[i]) > bound) {
        return false;
      }
    }
    return true;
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
    for (int k = 0; k < done - panelStart; k++) {
      swap(lower[k], p, lower[k], q);
    }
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
    double[] multipliers = lower[k - panelStart];
    double inverse = 1 / column[k];
    for (int i = done; i < size; i++) {
      multipliers[i] = inverse * column[i];
    }
    factors.addPivot(rows[k], inverse);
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
    lower[k - panelStart][k + 1] = 0;
    difference(c, first, b, second, lower[k - panelStart]);
    difference(a, second, b, first, lower[k + 1 - panelStart]);
    factors.addPair(rows[k], rows[k + 1], c, -b, a, determinant < 0 ? 1 : a < 0 ? 2 : 0);
  }

  private void difference(double p, double[] x, double q, double[] y, double[] out) {
    for (int i = done; i < size; i++) {
      out[i] = p * x[i] - q * y[i];
    }
  }

  /** Subtracts from column j its products with the eliminated columns from {@code from} on. */
  private void update(int j, int from) {
    double[][] c = columns;
    double[][] l = lower;
    for (int k = from; k < done; k += 4) {
      // Where the columns run out, the last one stands in with a weight of zero.
      int left = done - k;
      int first = k - panelStart;
      double wa = c[k][j];
      double wb = left > 1 ? c[k + 1][j] : 0;
      double wc = left > 2 ? c[k + 2][j] : 0;
      double wd = left > 3 ? c[k + 3][j] : 0;
      if (wb != 0 || wc != 0 || wd != 0) {
        double[] third = l[first + (left > 2 ? 2 : 1)];
        double[] fourth = left > 3 ? l[first + 3] : third;
        subtractFour(c[j], wa, l[first], wb, l[first + 1], wc, third, wd, fourth, j, size);
      } else if (wa != 0) {
        subtractOne(c[j], wa, l[first], j, size);
      }
    }
  }

  private static void subtractFour(
      double[] target,
      double wa,
      double[] a,
      double wb,
      double[] b,
      double wc,
      double[] c,
      double wd,
      double[] d,
      int from,
      int to) {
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
