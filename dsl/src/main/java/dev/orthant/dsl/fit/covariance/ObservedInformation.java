package dev.orthant.dsl.fit.covariance;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Inverts the Hessian of a negative log-likelihood, scaled to a unit diagonal.
 *
 * <p>A tiny eigenvalue may be real, as when a predictor has a large offset, or the trace of a ridge
 * such as a·b = constant. The matrix's entries cannot resolve it, but a Hessian product along its
 * eigenvector can, since the cancellation then comes before the squaring. On a ridge that curvature
 * is proportional to the gradient, so it is real only if it survives a tiny move of the point.
 */
final class ObservedInformation {
  /** Eigenvalues below this are measured again. */
  private static final double WEAK = 1e-6;

  /** The entries give an eigenvalue above this to about six digits. */
  private static final double RESOLVED = 1e-10;

  /** The square of the least singular value that a Jacobian is trusted to. */
  private static final double LEAST = 1e-24;

  /**
   * A relative change of each variable that is well above rounding and well below anything else.
   */
  private static final double NUDGE = 1e-12;

  private final TwiceDifferentiable function;
  private final double[] point;
  private final Subspace space;
  private final double[] scales;
  private final double[][] matrix;

  ObservedInformation(TwiceDifferentiable function, double[] point, Subspace space) {
    this.function = function;
    this.point = point;
    this.space = space;
    int size = space.size();
    scales = new double[size];
    matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = space.reduce(function.hessianTimes(point, space.axis(i)));
      if (!Arrays.stream(matrix[i]).allMatch(Double::isFinite)) {
        throw new NoDerivativeException(i);
      }
      scales[i] = matrix[i][i] > Double.MIN_NORMAL ? 1 / Math.sqrt(matrix[i][i]) : 0;
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = matrix[j][i] = (matrix[i][j] + matrix[j][i]) / 2 * scales[i] * scales[j];
      }
    }
  }

  PseudoInverse invert() {
    double[] gradient = scaled(space.reduce(function.gradient(point)));
    PseudoInverse inverse = definite(Math.max(RESOLVED, relativeSize(gradient)));
    int[] order = IntStream.range(0, scales.length).toArray();
    return (inverse != null ? inverse : bySpectrum(gradient)).scaled(scales, order);
  }

  /** The inverse by Cholesky's method, if every eigenvalue is above some noise. */
  private @Nullable PseudoInverse definite(double noise) {
    if (matrix.length == 0) {
      return new PseudoInverse(matrix, matrix);
    }
    try {
      var cholesky = new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, noise);
      return PseudoInverse.regular(cholesky.getLT().getData(), Math.sqrt(noise));
    } catch (NonPositiveDefiniteMatrixException e) {
      return null;
    }
  }

  private PseudoInverse bySpectrum(double[] gradient) {
    EigenDecomposition eigen = shifted(new Array2DRowRealMatrix(matrix, false));
    double[] values = Arrays.stream(eigen.getRealEigenvalues()).map(value -> value - 1).toArray();
    double[][] vectors = eigen.getVT().getData();
    int strong = (int) Arrays.stream(values).filter(value -> value >= WEAK).count();
    double[] newton = new double[values.length];
    for (int k = 0; k < strong; k++) {
      double length = -dot(vectors[k], gradient) / values[k];
      for (int i = 0; i < newton.length; i++) {
        newton[i] += length * vectors[k][i];
      }
    }
    if (strong < values.length) {
      separate(vectors, strong);
      measure(vectors, strong, nudged(newton), values);
    }
    double[] sigma = Arrays.stream(values).map(Math::sqrt).toArray();
    return PseudoInverse.ofSpectrum(vectors, sigma, 1e-13 * values.length + relativeSize(newton));
  }

  /** Decomposes A + I, since the library's iteration may not converge on a cluster at zero. */
  private static EigenDecomposition shifted(RealMatrix a) {
    return new EigenDecomposition(a.add(MatrixUtils.createRealIdentityMatrix(a.getRowDimension())));
  }

  /** Rotates the weak vectors so that the Hessian is diagonal among them (Rayleigh and Ritz). */
  private void separate(double[][] vectors, int first) {
    double[][] weak = Arrays.copyOfRange(vectors, first, vectors.length);
    RealMatrix projected = new Array2DRowRealMatrix(weak.length, weak.length);
    for (int i = 0; i < weak.length; i++) {
      double[] product = times(point, weak[i]);
      for (int j = 0; j <= i; j++) {
        projected.setEntry(i, j, dot(weak[j], product));
        projected.setEntry(j, i, dot(weak[j], product));
      }
    }
    double norm = projected.getNorm();
    if (norm > LEAST) {
      RealMatrix rotation = shifted(projected.scalarMultiply(1 / norm)).getVT();
      double[][] rotated = rotation.multiply(new Array2DRowRealMatrix(weak, false)).getData();
      System.arraycopy(rotated, 0, vectors, first, weak.length);
    }
  }

  /** Sets each weak eigenvalue to its curvature if both points agree on that, and else to zero. */
  private void measure(double[][] vectors, int first, double[] nearby, double[] values) {
    for (int k = first; k < values.length; k++) {
      values[k] = dot(vectors[k], times(point, vectors[k]));
    }
    for (int k = first; k < values.length; k++) {
      // Another length gives other rounding errors, even where the Hessian is constant.
      double[] longer = Arrays.stream(vectors[k]).map(entry -> 3 * entry).toArray();
      double again = dot(longer, times(nearby, longer)) / 9;
      boolean real = values[k] > LEAST && Math.abs(again - values[k]) < 0.01 * values[k];
      values[k] = real ? values[k] : 0;
    }
  }

  private double[] nudged(double[] newton) {
    SplittableRandom random = new SplittableRandom(0);
    double[] moved = space.direction(scaled(newton));
    Arrays.setAll(moved, i -> point[i] + moved[i] + NUDGE * point[i] * random.nextDouble(-1, 1));
    return moved;
  }

  /**
   * How far the point may be from the optimum, as a share of each variable, up to {@link #WEAK}.
   */
  private double relativeSize(double[] newton) {
    double largest = 0;
    for (int k = 0; k < newton.length; k++) {
      double size = Math.max(Math.abs(point[space.variable(k)]), scales[k]);
      largest = scales[k] > 0 ? Math.max(largest, Math.abs(newton[k]) * scales[k] / size) : largest;
    }
    return Math.min(WEAK, 10 * largest);
  }

  private double[] times(double[] x, double[] vector) {
    return scaled(space.reduce(function.hessianTimes(x, space.direction(scaled(vector)))));
  }

  private double[] scaled(double[] vector) {
    return MathArrays.ebeMultiply(vector, scales);
  }

  private static double dot(double[] a, double[] b) {
    return MathArrays.linearCombination(a, b);
  }
}
