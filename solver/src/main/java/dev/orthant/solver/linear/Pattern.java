package dev.orthant.solver.linear;

import java.util.Arrays;

/**
 * Where the lower triangle of a sparse symmetric matrix has entries, by columns. Rows ascend within
 * a column, which begins with its diagonal entry.
 */
public final class Pattern {
  final int[] starts;
  final int[] rows;

  /** Shares the arrays: column j has the rows from {@code starts[j]} to {@code starts[j + 1]}. */
  public Pattern(int[] starts, int[] rows) {
    this.starts = starts;
    this.rows = rows;
  }

  /** Returns the number of columns. */
  public int dimension() {
    return starts.length - 1;
  }

  /** Returns the number of entries. */
  public int size() {
    return starts[dimension()];
  }

  /** Copies out the diagonal. */
  public void diagonal(double[] entries, double[] diagonal) {
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] = entries[starts[j]];
    }
  }

  /** Writes the matrix times {@code vector} into {@code product}. */
  public void multiply(double[] entries, double[] vector, double[] product) {
    // Backwards, so that each entry of the product is assigned before it is added to.
    for (int j = dimension() - 1; j >= 0; j--) {
      product[j] = multiplyColumn(j, entries, vector, product);
    }
  }

  private double multiplyColumn(int j, double[] entries, double[] vector, double[] product) {
    double along = vector[j];
    int k = starts[j];
    int end = starts[j + 1];
    double sum = entries[k] * along;
    while (++k < end) {
      sum += entries[k] * vector[rows[k]];
      product[rows[k]] += entries[k] * along;
    }
    return sum;
  }

  /** Zeroes each row and column whose {@code weight} is zero, even one that holds a NaN. */
  public void mask(double[] entries, double[] weight) {
    for (int j = 0; j < weight.length; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        if (weight[j] == 0 || weight[rows[k]] == 0) {
          entries[k] = 0;
        }
      }
    }
  }

  /** Writes the radius of each row's Gershgorin disc, Σ |aᵢⱼ| over j ≠ i. */
  public void radii(double[] entries, double[] radii) {
    Arrays.fill(radii, 0);
    for (int j = 0; j < radii.length; j++) {
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        radii[j] += Math.abs(entries[k]);
        radii[rows[k]] += Math.abs(entries[k]);
      }
    }
  }

  /**
   * Returns the pattern of [G A′; A D], where this is that of G and D is diagonal.
   *
   * @param places receives where each entry of G, and then each entry of A, lies in the result
   */
  public Pattern borderedBy(SparseRows a, int[] places) {
    int n = dimension();
    int[] bordered = new int[n + a.count() + 1];
    for (int k = 0; k < a.size(); k++) {
      bordered[a.columns[k] + 1]++;
    }
    for (int j = 0; j < n + a.count(); j++) {
      bordered[j + 1] += bordered[j] + (j < n ? starts[j + 1] - starts[j] : 1);
    }
    int[] allRows = new int[bordered[n + a.count()]];
    int[] next = Arrays.copyOf(bordered, n);
    for (int j = 0; j < n; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        places[k] = next[j]++;
        allRows[places[k]] = rows[k];
      }
    }
    for (int i = 0; i < a.count(); i++) {
      allRows[bordered[n + i]] = n + i;
      for (int k = a.starts[i]; k < a.starts[i + 1]; k++) {
        places[size() + k] = next[a.columns[k]]++;
        allRows[places[size() + k]] = n + i;
      }
    }
    return new Pattern(bordered, allRows);
  }

  /** Returns each vertex's neighbours in the matrix's graph. */
  int[][] neighbours() {
    int n = dimension();
    int[] count = new int[n];
    for (int j = 0; j < n; j++) {
      count[j] += starts[j + 1] - starts[j] - 1;
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        count[rows[k]]++;
      }
    }
    int[][] neighbours = new int[n][];
    for (int j = n - 1; j >= 0; j--) {
      neighbours[j] = new int[count[j]];
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        neighbours[j][--count[j]] = rows[k];
        neighbours[rows[k]][--count[rows[k]]] = j;
      }
    }
    return neighbours;
  }
}
