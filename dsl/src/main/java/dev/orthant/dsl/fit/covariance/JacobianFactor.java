package dev.orthant.dsl.fit.covariance;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Factors a tall matrix J that is known by its columns, such as the Jacobian of some residuals.
 *
 * <p>A product yields a column, while the factorisation consumes rows. So the rows are taken in
 * sparse slabs that fit a fixed share of the heap, and the columns are computed again for each.
 */
final class JacobianFactor {
  private static final int SHARE_OF_HEAP = 12;
  private static final int MOST_ENTRIES = 1 << 28;

  /**
   * The R in QR = JPD, where P puts column {@code order[k]} k-th and D gives each unit length.
   *
   * @param scales the diagonal of D, with 0 for a column of zeros
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Triangle(double[][] upper, double[] scales, int[] order) {}

  private final int rows;
  private final int size;
  private final IntFunction<double[]> columns;
  private double[] column = {};

  JacobianFactor(int rows, int size, IntFunction<double[]> columns) {
    this.rows = rows;
    this.size = size;
    this.columns = columns;
  }

  /** Returns the inverse of J′J. */
  PseudoInverse invert() {
    return invert(factor());
  }

  PseudoInverse invert(Triangle triangle) {
    // Rounding errors in the rotations add up like a random walk over the rows.
    double noise = Math.max(1e-12, 100 * Math.ulp(1.0) * Math.sqrt(rows));
    return PseudoInverse.ofTriangle(triangle.upper, noise).scaled(triangle.scales, triangle.order);
  }

  Triangle factor() {
    long bytes = Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP;
    return factor((int) Math.min(MOST_ENTRIES, bytes / (Double.BYTES + Integer.BYTES)));
  }

  /** Factors J, and holds about so many of its nonzeros at a time. */
  Triangle factor(int entries) {
    double[] scales = new double[size];
    int[] inRow = new int[rows];
    long[] byDensity = new long[size];
    for (int j = 0; j < size; j++) {
      compute(j);
      scales[j] = unitScale(column);
      byDensity[j] = countNonzeros(inRow) << 32 | j;
    }
    Arrays.sort(byDensity);
    int[] order = new int[size];
    double[] sortedScales = new double[size];
    for (int k = 0; k < size; k++) {
      order[k] = (int) byDensity[k];
      sortedScales[k] = scales[order[k]];
    }

    RowwiseQr qr = new RowwiseQr(size);
    for (int from = 0, to = 0; from < rows; from = to) {
      // The count of each row in the slab gives way to the position where the row starts.
      int held = 0;
      for (; to < rows && held < entries; to++) {
        int count = inRow[to];
        inRow[to] = held;
        held += count;
      }
      addSlab(from, to, held, inRow, order, sortedScales, qr);
    }
    return new Triangle(qr.triangle(), sortedScales, order);
  }

  /** Gathers a range of rows in compressed form, and feeds them to the factorisation. */
  private void addSlab(
      int from, int to, int held, int[] next, int[] order, double[] scales, RowwiseQr qr) {
    int[] positions = new int[held];
    double[] values = new double[held];
    for (int k = 0; k < order.length; k++) {
      compute(order[k]);
      for (int i = from; i < to; i++) {
        if (column[i] != 0) {
          positions[next[i]] = k;
          values[next[i]++] = column[i] * scales[k];
        }
      }
    }
    double[] row = new double[order.length];
    for (int i = from, at = 0; i < to; i++) {
      for (; at < next[i]; at++) {
        row[positions[at]] = values[at];
      }
      qr.add(row);
    }
  }

  private void compute(int j) {
    column = columns.apply(j);
    for (double entry : column) {
      if (!Double.isFinite(entry)) {
        throw new NoDerivativeException(j);
      }
    }
  }

  /** One over the length of a vector, without overflow; 0 if the vector is as good as zero. */
  private static double unitScale(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    if (largest < Double.MIN_NORMAL) {
      return 0;
    }
    double sum = 0;
    for (double entry : vector) {
      sum += (entry / largest) * (entry / largest);
    }
    return 1 / largest / Math.sqrt(sum);
  }

  /** Counts the nonzeros of the current column, and adds each to the count of its row. */
  private long countNonzeros(int[] inRow) {
    long count = 0;
    for (int i = 0; i < column.length; i++) {
      if (column[i] != 0) {
        inRow[i]++;
        count++;
      }
    }
    return count;
  }
}
