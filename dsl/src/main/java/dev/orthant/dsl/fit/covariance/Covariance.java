package dev.orthant.dsl.fit.covariance;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/** The covariance ZFF′Z′ of the estimates, where Z spans a {@link Subspace}. It is immutable. */
public final class Covariance {
  private final Subspace space;

  /** The inverse of the information, which alone says what is identified. */
  private final PseudoInverse inverse;

  private final double[][] factor;

  /** The rows of ZF that have been asked for. */
  private final Map<Integer, double[]> rows = new ConcurrentHashMap<>();

  private Covariance(Subspace space, PseudoInverse inverse, double[][] factor) {
    this.space = space;
    this.inverse = inverse;
    this.factor = factor;
  }

  /**
   * Inverts J′J, without forming it.
   *
   * @param jacobian gives J times a direction
   */
  public static Covariance ofJacobian(int count, UnaryOperator<double[]> jacobian, Subspace space) {
    PseudoInverse inverse =
        new JacobianFactor(count, space.size(), k -> jacobian.apply(space.axis(k))).invert();
    return new Covariance(space, inverse, inverse.factor());
  }

  /** Inverts a Hessian. */
  public static Covariance ofHessian(TwiceDifferentiable function, double[] point, Subspace space) {
    PseudoInverse inverse = new ObservedInformation(function, point, space).invert();
    return new Covariance(space, inverse, inverse.factor());
  }

  /** This covariance with every standard error multiplied by a number. */
  public Covariance times(double multiple) {
    double[][] scaled = new double[factor.length][];
    Arrays.setAll(scaled, i -> MathArrays.scale(multiple, factor[i]));
    return new Covariance(space, inverse, scaled);
  }

  /**
   * Returns C(Σ gᵢgᵢ′)C, where C is this covariance and gᵢ is an observation's score. That is
   * F(GF)′(GF)F′, and GF is well conditioned even where G is not.
   *
   * @param scores gives each observation's score times a direction
   */
  public Covariance sandwich(int count, UnaryOperator<double[]> scores) {
    int rank = rank();
    JacobianFactor.Triangle meat =
        new JacobianFactor(count, rank, k -> scores.apply(column(factor, k))).factor();
    double[][] product = new double[factor.length][rank];
    for (int i = 0; i < product.length; i++) {
      for (int k = 0; k < rank; k++) {
        double entry = meat.scales()[k] > 0 ? factor[i][meat.order()[k]] / meat.scales()[k] : 0;
        for (int j = 0; j <= k; j++) {
          product[i][j] += entry * meat.upper()[j][k];
        }
      }
    }
    return new Covariance(space, inverse, product);
  }

  /** The mean eigenvalue of C Σ gᵢgᵢ′. It is near 1 for a true log-likelihood. */
  public double dispersion(UnaryOperator<double[]> scores) {
    double trace = 0;
    for (int k = 0; k < rank(); k++) {
      double[] along = scores.apply(column(factor, k));
      trace += dot(along, along);
    }
    return trace / rank();
  }

  /** The number of independent combinations of the variables that the data determine. */
  public int rank() {
    return factor.length == 0 ? 0 : factor[0].length;
  }

  public boolean identifies(int variable) {
    return MathArrays.safeNorm(space.row(variable, inverse.nulls()))
        <= MathArrays.safeNorm(space.row(variable, inverse.factor()));
  }

  /** Whether the data say nothing of a variable, even with the others held. */
  public boolean ignores(int variable) {
    return MathArrays.safeNorm(space.row(variable, inverse.factor())) == 0;
  }

  public double standardError(int variable) {
    return MathArrays.safeNorm(row(variable));
  }

  public double correlation(int first, int second) {
    // An exact fit has no variance, and the correlations of its design.
    boolean exact = standardError(first) == 0 || standardError(second) == 0;
    double[] a = exact ? space.row(first, inverse.factor()) : row(first);
    double[] b = exact ? space.row(second, inverse.factor()) : row(second);
    double cosine = dot(a, b) / Math.sqrt(dot(a, a)) / Math.sqrt(dot(b, b));
    return first == second ? 1 : Math.max(-1, Math.min(1, cosine));
  }

  private double[] row(int variable) {
    return rows.computeIfAbsent(variable, key -> space.row(key, factor));
  }

  /** How the best values of all variables change, to first order, as one is raised by 1. */
  public double[] regressionOn(int variable) {
    double[] own = space.row(variable, inverse.factor());
    double variance = dot(own, own);
    double[] coordinates = new double[factor.length];
    Arrays.setAll(coordinates, k -> variance > 0 ? dot(inverse.factor()[k], own) / variance : 0);
    double[] direction = space.direction(coordinates);
    direction[variable] = 1;
    return direction;
  }

  /**
   * The standard errors of some functions of the variables, by the delta method.
   *
   * @param slopes gives their derivatives along a direction
   * @return NaN for each that the data do not identify
   */
  public double[] standardErrors(int count, UnaryOperator<double[]> slopes) {
    double[] errors = norms(count, slopes, factor);
    if (rank() < space.size()) {
      double[] open = norms(count, slopes, inverse.nulls());
      double[] allowed = norms(count, slopes, inverse.factor());
      Arrays.setAll(errors, i -> open[i] <= allowed[i] ? errors[i] : Double.NaN);
    }
    return errors;
  }

  private double[] norms(int count, UnaryOperator<double[]> slopes, double[][] matrix) {
    double[] norms = new double[count];
    for (int k = 0; matrix.length > 0 && k < matrix[0].length; k++) {
      double[] along = slopes.apply(column(matrix, k));
      Arrays.setAll(norms, i -> norms[i] + along[i] * along[i]);
    }
    Arrays.setAll(norms, i -> Math.sqrt(norms[i]));
    return norms;
  }

  private double[] column(double[][] matrix, int k) {
    return space.direction(Arrays.stream(matrix).mapToDouble(row -> row[k]).toArray());
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
