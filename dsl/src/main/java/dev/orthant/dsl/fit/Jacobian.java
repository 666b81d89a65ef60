package dev.orthant.dsl.fit;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Factors the weighted Jacobian √W·J of a sum of squares, which is known through its products.
 *
 * <p>A product yields a column, while the factorisation consumes rows. So the rows are taken in
 * sparse slabs that fit a fixed share of the heap, and the columns are computed again for each.
 */
final class Jacobian {
  private static final int SHARE_OF_HEAP = 12;
  private static final int MOST_ENTRIES = 1 << 28;

  private final BiConsumer<double[], double[]> product;
  private final double[] weights;
  private final int[] variables;
  private final double[] direction;
  private final double[] column;

  /**
   * Prepares to factor some of J's columns.
   *
   * @param product given a direction, writes J times it into the second array
   * @param dimension the length of a direction
   * @param variables the columns wanted
   */
  Jacobian(
      BiConsumer<double[], double[]> product, int dimension, double[] weights, int[] variables) {
    this.product = product;
    this.weights = weights;
    this.variables = variables;
    direction = new double[dimension];
    column = new double[weights.length];
  }

  /** Returns (J′WJ)⁻¹. */
  Covariance invert() {
    long bytes = Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP;
    return invert((int) Math.min(MOST_ENTRIES, bytes / (Double.BYTES + Integer.BYTES)));
  }

  /** Returns (J′WJ)⁻¹, and holds about so many nonzeros of J at a time. */
  Covariance invert(int entries) {
    int size = variables.length;
    double[] scales = new double[size];
    int[] inRow = new int[column.length];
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
    for (int from = 0, to = 0; from < column.length; from = to) {
      // The count of each row in the slab gives way to the position where the row starts.
      int held = 0;
      for (; to < column.length && held < entries; to++) {
        int count = inRow[to];
        inRow[to] = held;
        held += count;
      }
      addSlab(from, to, held, inRow, order, sortedScales, qr);
    }
    // Rounding errors in the rotations add up like a random walk over the rows.
    double noise = Math.max(1e-12, 100 * Math.ulp(1.0) * Math.sqrt(column.length));
    return Covariance.ofTriangle(qr.triangle(), sortedScales, noise).unsorted(order);
  }

  /** Gathers a range of rows in compressed form, and feeds them to the factorisation. */
  private void addSlab(
      int from, int to, int held, int[] next, int[] order, double[] scales, RowwiseQr qr) {
    int[] columns = new int[held];
    double[] values = new double[held];
    for (int k = 0; k < order.length; k++) {
      compute(order[k]);
      for (int i = from; i < to; i++) {
        if (column[i] != 0) {
          columns[next[i]] = k;
          values[next[i]++] = column[i] * scales[k];
        }
      }
    }
    double[] row = new double[order.length];
    for (int i = from, at = 0; i < to; i++) {
      for (; at < next[i]; at++) {
        row[columns[at]] = values[at];
      }
      qr.add(row);
    }
  }

  private void compute(int parameter) {
    direction[variables[parameter]] = 1;
    product.accept(direction, column);
    direction[variables[parameter]] = 0;
    for (int i = 0; i < column.length; i++) {
      column[i] = weights[i] == 0 ? 0 : column[i] * Math.sqrt(weights[i]);
      if (!Double.isFinite(column[i])) {
        throw new NoDerivativeException(variables[parameter]);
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
