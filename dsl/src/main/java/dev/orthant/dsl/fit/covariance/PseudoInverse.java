package dev.orthant.dsl.fit.covariance;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * A generalised inverse FF′ of an information matrix A, and a basis N of A's null space.
 *
 * <p>A combination a′θ is identified if N′a = 0, and then every generalised inverse gives it the
 * same variance. A computed null vector leans into the other directions by about the error in A
 * over their singular values, so the test is ‖N′a‖ ≤ ‖F′a‖, with N divided by that error.
 *
 * @param factor F, with a row for each parameter
 * @param nulls N, likewise
 */
@SuppressWarnings("ArrayRecordComponent")
record PseudoInverse(double[][] factor, double[][] nulls) {
  /**
   * Inverts R′R.
   *
   * @param triangle R, whose columns have unit length or are zero
   * @param noise singular values up to this are rounding error
   */
  static PseudoInverse ofTriangle(double[][] triangle, double noise) {
    PseudoInverse regular = regular(triangle, noise);
    if (regular != null) {
      return regular;
    }
    var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(triangle, false));
    double[] sigma = Arrays.stream(svd.getSingularValues()).map(s -> s > noise ? s : 0).toArray();
    return ofSpectrum(svd.getVT().getData(), sigma, noise);
  }

  /** Takes F = R⁻¹, if 1/‖F‖, a lower bound on R's singular values, is clear of the noise. */
  static @Nullable PseudoInverse regular(double[][] triangle, double noise) {
    int size = triangle.length;
    double[][] inverse = new double[size][size];
    double squaredNorm = 0;
    for (int i = 0; i < size; i++) {
      double[] row = inverse[i];
      row[i] = 1;
      for (int k = i; k < size; k++) {
        row[k] /= triangle[k][k];
        squaredNorm += row[k] * row[k];
        for (int j = k + 1; j < size; j++) {
          row[j] -= row[k] * triangle[k][j];
        }
      }
    }
    return squaredNorm * noise * noise < 1 ? new PseudoInverse(inverse, new double[size][0]) : null;
  }

  /**
   * Takes F = VΣ⁺ from A = VΣ²V′.
   *
   * @param vectors the columns of V
   * @param sigma the diagonal of Σ, with 0 for each null vector
   * @param error the size of the errors in what was decomposed
   */
  static PseudoInverse ofSpectrum(double[][] vectors, double[] sigma, double error) {
    int size = sigma.length;
    int rank = (int) Arrays.stream(sigma).filter(value -> value > 0).count();
    double gap = Arrays.stream(sigma).filter(value -> value > 0).reduce(1, Math::min);
    double leaning = Math.min(1e-3 * gap, Math.max(1e-7 * gap, error));
    PseudoInverse inverse =
        new PseudoInverse(new double[size][rank], new double[size][size - rank]);
    for (int k = 0, kept = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        if (sigma[k] > 0) {
          inverse.factor[i][kept] = vectors[k][i] / sigma[k];
        } else {
          inverse.nulls[i][k - kept] = vectors[k][i] / leaning;
        }
      }
      kept += sigma[k] > 0 ? 1 : 0;
    }
    return inverse;
  }

  /** Returns to the parameters' units and order, where {@code order[k]} came k-th. */
  PseudoInverse scaled(double[] scales, int[] order) {
    PseudoInverse result = new PseudoInverse(factor.clone(), nulls.clone());
    for (int k = 0; k < order.length; k++) {
      double scale = scales[k];
      result.factor[order[k]] = Arrays.stream(factor[k]).map(entry -> entry * scale).toArray();
      result.nulls[order[k]] =
          Arrays.stream(nulls[k]).map(e -> scale > 0 ? e * scale : e).toArray();
    }
    return result;
  }
}
