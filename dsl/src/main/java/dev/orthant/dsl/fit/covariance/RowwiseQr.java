package dev.orthant.dsl.fit.covariance;

/**
 * The triangle R of a QR factorisation, updated by Givens rotations as rows arrive.
 *
 * <p>It needs no room for the matrix, and never forms J′J, whose condition number is the square of
 * J's. A zero in a row costs no rotation, so a fit with a parameter for each of many groups is
 * cheap if those columns come before the ones that all rows share.
 */
final class RowwiseQr {
  private final double[][] triangle;

  RowwiseQr(int columns) {
    triangle = new double[columns][columns];
  }

  /**
   * Adds a row, and leaves it zero. Entries should be scaled so that their squares are in range.
   */
  void add(double[] row) {
    for (int k = 0; k < row.length; k++) {
      if (row[k] != 0) {
        rotate(triangle[k], row, k);
      }
    }
  }

  /** Rotates two rows, both zero before column k, so that the lower is zero in column k too. */
  private static void rotate(double[] upper, double[] lower, int k) {
    double length = Math.sqrt(upper[k] * upper[k] + lower[k] * lower[k]);
    if (length < 1e-150) {
      length = Math.hypot(upper[k], lower[k]);
    }
    double cosine = upper[k] / length;
    double sine = lower[k] / length;
    upper[k] = length;
    lower[k] = 0;
    for (int j = k + 1; j < upper.length; j++) {
      double above = upper[j];
      upper[j] = cosine * above + sine * lower[j];
      lower[j] = cosine * lower[j] - sine * above;
    }
  }

  double[][] triangle() {
    return triangle;
  }
}
