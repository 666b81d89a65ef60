package dev.orthant.solver.linear;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Where a sparse rectangular matrix has entries, by rows. Columns ascend within a row. */
public final class SparseRows {
  /** Where each row starts in {@link #columns}, and then the count of entries. */
  public final int[] starts;

  /** The column of each entry. */
  public final int[] columns;

  /** Shares the arrays. */
  public SparseRows(int[] starts, int[] columns) {
    this.starts = starts;
    this.columns = columns;
  }

  /** Returns the number of rows. */
  public int count() {
    return starts.length - 1;
  }

  /** Returns the number of entries. */
  public int size() {
    return starts[count()];
  }

  /**
   * Returns the pattern without the columns whose new number is negative.
   *
   * @param sources is told where each entry that is kept lay before
   */
  public SparseRows keepColumns(int[] renumbering, IntConsumer sources) {
    int[] keptStarts = new int[starts.length];
    int[] kept = new int[size()];
    int size = 0;
    for (int i = 0; i < count(); i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        if (renumbering[columns[k]] >= 0) {
          sources.accept(k);
          kept[size++] = renumbering[columns[k]];
        }
      }
      keptStarts[i + 1] = size;
    }
    return new SparseRows(keptStarts, kept);
  }

  /** Writes Av, from the first entries of {@code vector}. */
  public void multiply(double[] entries, double[] vector, double[] product) {
    for (int i = 0; i < count(); i++) {
      double sum = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        sum += entries[k] * vector[columns[k]];
      }
      product[i] = sum;
    }
  }

  /** Writes A′w, with zeros in any further entries of {@code product}. */
  public void multiplyTransposed(double[] entries, double[] weights, double[] product) {
    Arrays.fill(product, 0);
    for (int i = 0; i < count(); i++) {
      double weight = weights[i];
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        product[columns[k]] += entries[k] * weight;
      }
    }
  }
}
