package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.covariance.Covariance;
import dev.orthant.dsl.fit.covariance.Subspace;
import dev.orthant.dsl.fit.form.CheckFunction;
import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.MathArrays;

/**
 * The loss of quantile regression, which has no curvature of its own. Its expectation has the
 * Hessian H = Σ fᵢ∇rᵢ∇rᵢ′, where fᵢ is the density of a residual at zero. Powell's sandwich
 * estimates that with a kernel, and the covariance is τ(1 − τ)·H⁻¹J′JH⁻¹.
 */
final class QuantileLoss implements Loss {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  private final CheckFunction check;
  private final Neighbourhood around;
  private final double least;
  private final Covariance inverseHessian;

  QuantileLoss(CheckFunction check, Neighbourhood around, Subspace space) {
    this.check = check;
    this.around = around;
    least = around.objective(around.point);
    double[] residuals = check.residuals().values(around.point);
    // The bandwidth is half the width of a box. A normal kernel of equal variance is smoother.
    double width = bandwidth(residuals, check.tau()) / Math.sqrt(3);
    if (!(width > 0)) {
      throw Interpretation.refusal("most residuals are equal, so their density is unknown");
    }
    double[] roots =
        Arrays.stream(residuals).map(r -> Math.sqrt(NORMAL.density(r / width) / width)).toArray();
    inverseHessian =
        Covariance.ofJacobian(roots.length, v -> MathArrays.ebeMultiply(roots, slopes(v)), space);
  }

  /** Hall and Sheather's bandwidth in probability, turned into the units of the residuals. */
  private static double bandwidth(double[] residuals, double tau) {
    double z = NORMAL.inverseCumulativeProbability(tau);
    double shape =
        1.5 * Math.pow(Inference.NORMAL_QUANTILE * NORMAL.density(z), 2) / (2 * z * z + 1);
    double h = Math.cbrt(shape / residuals.length);
    while (h >= Math.min(tau, 1 - tau)) {
      h /= 2;
    }
    DescriptiveStatistics sample = new DescriptiveStatistics(residuals);
    double quartiles = sample.getPercentile(75) - sample.getPercentile(25);
    double spread = Math.min(sample.getStandardDeviation(), quartiles / 1.34);
    return spread
        * (NORMAL.inverseCumulativeProbability(tau + h)
            - NORMAL.inverseCumulativeProbability(tau - h));
  }

  private double[] slopes(double[] direction) {
    return check.residuals().slopes(around.point, direction);
  }

  @Override
  public Covariance covariance() {
    return inverseHessian;
  }

  @Override
  public Covariance sandwich() {
    double deviation = Math.sqrt(check.tau() * (1 - check.tau()));
    return inverseHessian.sandwich((int) observations(), this::slopes).times(deviation);
  }

  @Override
  public double deviance(double[] x) {
    return 2 * (around.objective(x) - least) / check.scale();
  }

  @Override
  public long observations() {
    return check.residuals().size();
  }

  @Override
  public double misfit() {
    return Double.NaN;
  }
}
