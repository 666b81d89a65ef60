package dev.orthant.dsl.fit;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of an information matrix A, held as a factor F with A⁺ = DFF′D, where the diagonal D
 * gave A a unit diagonal. So nothing here depends on the parameters' units.
 *
 * <p>Where A is singular, a parameter that has a part in its null space is unidentified. For all
 * others every generalised inverse gives the same variance, so theirs remain right.
 */
final class Covariance {
  private final double[][] factor;
  private final double[] scales;
  private final boolean[] identified;
  private final int rank;

  private Covariance(double[][] factor, double[] scales, boolean[] identified, int rank) {
    this.factor = factor;
    this.scales = scales;
    this.identified = identified;
    this.rank = rank;
  }

  /**
   * Inverts R′R.
   *
   * @param triangle R, whose columns have unit length or are zero
   * @param scales what each column was multiplied by
   * @param noise singular values up to this are rounding error
   */
  static Covariance ofTriangle(double[][] triangle, double[] scales, double noise) {
    Covariance regular = regular(triangle, scales, noise);
    if (regular != null) {
      return regular;
    }
    var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(triangle, false));
    return ofSpectrum(svd.getV(), svd.getSingularValues(), scales, noise, noise);
  }

  /**
   * Inverts a symmetric matrix.
   *
   * @param matrix A, with ones on its diagonal wherever that was positive
   * @param scales what each row and each column was multiplied by
   * @param noise eigenvalues up to this count as zero, negative ones too
   */
  static Covariance ofSymmetric(double[][] matrix, double[] scales, double noise) {
    if (matrix.length == 0) {
      return ofTriangle(matrix, scales, noise);
    }
    RealMatrix symmetric = new Array2DRowRealMatrix(matrix, false);
    Covariance regular = definite(symmetric, scales, noise);
    if (regular != null) {
      return regular;
    }
    EigenDecomposition eigen = new EigenDecomposition(symmetric);
    double[] roots = eigen.getRealEigenvalues();
    for (int k = 0; k < roots.length; k++) {
      roots[k] = Math.sqrt(Math.max(0, roots[k]));
    }
    return ofSpectrum(eigen.getV(), roots, scales, Math.sqrt(noise), noise);
  }

  private static @Nullable Covariance definite(RealMatrix matrix, double[] scales, double noise) {
    try {
      double[][] triangle = new CholeskyDecomposition(matrix, 0, noise).getLT().getData();
      return regular(triangle, scales, Math.sqrt(noise));
    } catch (NonPositiveDefiniteMatrixException e) {
      return null;
    }
  }

  /** Takes F = R⁻¹, if 1/‖F‖, a lower bound on R's singular values, is clear of the noise. */
  private static @Nullable Covariance regular(double[][] triangle, double[] scales, double noise) {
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
    boolean[] all = new boolean[size];
    Arrays.fill(all, true);
    return squaredNorm * noise * noise < 1 ? new Covariance(inverse, scales, all, size) : null;
  }

  /**
   * Takes F = VΣ⁺ from A = VΣ²V′.
   *
   * @param cutoff the largest σ that counts as zero
   * @param error the size of the errors in what was decomposed
   */
  private static Covariance ofSpectrum(
      RealMatrix vectors, double[] sigma, double[] scales, double cutoff, double error) {
    int rank = 0;
    double gap = 1;
    for (double value : sigma) {
      if (value > cutoff) {
        rank++;
        gap = Math.min(gap, value);
      }
    }
    // A computed null vector leans into the other directions by about the error over the gap.
    double leaning = Math.min(1e-3, Math.max(1e-7, error / gap));
    double[][] factor = vectors.getData();
    boolean[] identified = new boolean[sigma.length];
    for (int i = 0; i < sigma.length; i++) {
      double inNullSpace = 0;
      for (int k = 0; k < sigma.length; k++) {
        inNullSpace += sigma[k] > cutoff ? 0 : factor[i][k] * factor[i][k];
        factor[i][k] = sigma[k] > cutoff ? factor[i][k] / sigma[k] : 0;
      }
      identified[i] = inNullSpace < leaning * leaning;
    }
    return new Covariance(factor, scales, identified, rank);
  }

  /** Undoes a reordering in which parameter {@code order[k]} came k-th. */
  Covariance unsorted(int[] order) {
    int size = order.length;
    Covariance result =
        new Covariance(new double[size][], new double[size], new boolean[size], rank);
    for (int k = 0; k < size; k++) {
      result.factor[order[k]] = factor[k];
      result.scales[order[k]] = scales[k];
      result.identified[order[k]] = identified[k];
    }
    return result;
  }

  /** The number of independent combinations of the parameters that the data determine. */
  int rank() {
    return rank;
  }

  boolean identifies(int parameter) {
    return identified[parameter];
  }

  /** Whether the parameter's own diagonal entry of A is zero, or less. */
  boolean ignores(int parameter) {
    return scales[parameter] == 0;
  }

  /** The square root of a diagonal entry of the inverse. */
  double deviation(int parameter) {
    return scales[parameter] * Math.sqrt(dot(parameter, parameter));
  }

  double correlation(int first, int second) {
    double cosine = dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second));
    return Math.max(-1, Math.min(1, cosine));
  }

  private double dot(int first, int second) {
    double sum = 0;
    for (int k = 0; k < factor.length; k++) {
      sum += factor[first][k] * factor[second][k];
    }
    return sum;
  }
}
