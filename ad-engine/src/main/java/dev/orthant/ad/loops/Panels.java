package dev.orthant.ad.loops;

/** Dense loops over a panel: consecutive arrays of one length, the rows of a small matrix. */
public final class Panels {
  private Panels() {}

  /** Adds Σₖ weights[first + k·stride]·panel[from + k] to {@code out}, four rows to a pass. */
  public static void combine(
      double[] weights,
      int first,
      int stride,
      double[][] panel,
      int from,
      int rows,
      double[] out,
      int n) {
    int k = 0;
    for (; k + 4 <= rows; k += 4) {
      int w = first + k * stride;
      addFour(
          weights[w],
          weights[w + stride],
          weights[w + 2 * stride],
          weights[w + 3 * stride],
          panel,
          from + k,
          out,
          n);
    }
    for (; k < rows; k++) {
      Loops.linear(weights[first + k * stride], panel[from + k], 1, out, out, n);
    }
  }

  private static void addFour(
      double w0, double w1, double w2, double w3, double[][] panel, int k, double[] out, int n) {
    double[] a = panel[k];
    double[] b = panel[k + 1];
    double[] c = panel[k + 2];
    double[] d = panel[k + 3];
    for (int i = 0; i < n; i++) {
      out[i] += (w0 * a[i] + w1 * b[i]) + (w2 * c[i] + w3 * d[i]);
    }
  }

  /** Adds the dot product of {@code vector} and panel[from + k] to sums[first + k]. */
  public static void project(
      double[] vector, double[][] panel, int from, int rows, double[] sums, int first, int n) {
    int k = 0;
    for (; k + 4 <= rows; k += 4) {
      dotFour(vector, panel, from + k, sums, first + k, n);
    }
    for (; k < rows; k++) {
      sums[first + k] += dot(vector, panel[from + k], n);
    }
  }

  /**
   * Returns the dot product of two vectors that are cut into {@code count} arrays, a[i + p·di] and
   * b[j + p·dj], where count is at least 2. The products are first added up elementwise, which
   * vectorises, so that only one array is left to sum.
   */
  public static double dot(
      double[][] a, int i, int di, double[][] b, int j, int dj, int count, double[] spare, int n) {
    Loops.twoProducts(1, a[i], b[j], 1, a[i + di], b[j + dj], spare, n);
    int p = 2;
    for (; p + 2 <= count; p += 2) {
      addProducts(a[i + p * di], b[j + p * dj], a[i + p * di + di], b[j + p * dj + dj], spare, n);
    }
    if (p < count) {
      Loops.productPlus(1, a[i + p * di], b[j + p * dj], 1, spare, spare, n);
    }
    return Strides.sum(spare, 0, n);
  }

  private static void addProducts(
      double[] a, double[] b, double[] c, double[] d, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += a[i] * b[i] + c[i] * d[i];
    }
  }

  /** The JIT does not vectorise a sum, so independent chains have to keep the adders busy. */
  private static void dotFour(double[] v, double[][] panel, int k, double[] sums, int at, int n) {
    double[] a = panel[k];
    double[] b = panel[k + 1];
    double[] c = panel[k + 2];
    double[] d = panel[k + 3];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = 0; i < n; i++) {
      s0 += v[i] * a[i];
      s1 += v[i] * b[i];
      s2 += v[i] * c[i];
      s3 += v[i] * d[i];
    }
    sums[at] += s0;
    sums[at + 1] += s1;
    sums[at + 2] += s2;
    sums[at + 3] += s3;
  }

  private static double dot(double[] a, double[] b, int n) {
    double s0 = 0;
    double s1 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      s0 += a[i] * b[i] + a[i + 2] * b[i + 2];
      s1 += a[i + 1] * b[i + 1] + a[i + 3] * b[i + 3];
    }
    for (; i < n; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1;
  }
}
