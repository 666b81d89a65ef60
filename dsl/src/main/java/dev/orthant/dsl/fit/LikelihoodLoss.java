package dev.orthant.dsl.fit;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.fit.covariance.Covariance;
import dev.orthant.dsl.fit.covariance.Subspace;
import dev.orthant.dsl.fit.form.ArrayFunction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A multiple of a negative log-likelihood, whose information is the Hessian. */
final class LikelihoodLoss implements Loss {
  private final Neighbourhood around;
  private final double scale;
  private final double least;
  private final Covariance inverseHessian;
  private final @Nullable ArrayFunction terms;

  /**
   * Inverts the Hessian.
   *
   * @param scale what turns the function minimised into a negative log-likelihood
   * @param terms each observation's share of that function, if it shows them
   */
  LikelihoodLoss(
      Neighbourhood around, double scale, @Nullable ArrayFunction terms, Subspace space) {
    this.around = around;
    this.scale = scale;
    this.terms = terms;
    least = around.objective(around.point);
    inverseHessian = Covariance.ofHessian(around, around.point, space);
  }

  @Override
  public Covariance covariance() {
    return inverseHessian.times(1 / Math.sqrt(scale));
  }

  @Override
  public Covariance sandwich() {
    if (terms == null) {
      throw Interpretation.refusal("the sandwich needs an objective that sums over observations");
    }
    return inverseHessian.sandwich(terms.size(), this::scores);
  }

  /** The variance of the scores over the one that a true likelihood gives them. */
  double dispersion() {
    return terms == null ? Double.NaN : scale * inverseHessian.dispersion(this::scores);
  }

  /** Taking out the mean shares a term outside the sum, such as n log σ, among the observations. */
  private double[] scores(double[] direction) {
    double[] scores = requireNonNull(terms).slopes(around.point, direction);
    double mean = Arrays.stream(scores).average().orElse(0);
    Arrays.setAll(scores, i -> scores[i] - mean);
    return scores;
  }

  @Override
  public double deviance(double[] x) {
    return 2 * scale * (around.objective(x) - least);
  }

  @Override
  public int observations() {
    return terms == null ? 0 : terms.size();
  }

  @Override
  public double misfit() {
    return 2 * scale * least;
  }
}
