package dev.orthant.dsl.fit;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.fit.covariance.Covariance;
import dev.orthant.dsl.fit.covariance.Subspace;
import dev.orthant.dsl.fit.covariance.TallMatrix;
import dev.orthant.dsl.fit.form.Criterion;
import org.jspecify.annotations.Nullable;

/** A multiple of a negative log-likelihood, whose information is the Hessian. */
final class LikelihoodLoss implements Loss {
  private final Neighbourhood around;
  private final double scale;
  private final double least;
  private final Covariance inverseHessian;
  private final @Nullable Criterion form;
  private final long observations;

  /**
   * Inverts the Hessian.
   *
   * @param scale what turns the function minimised into a negative log-likelihood
   * @param form null if the problem has no text
   */
  LikelihoodLoss(Neighbourhood around, double scale, @Nullable Criterion form, Subspace space) {
    this.around = around;
    this.scale = scale;
    this.form = form;
    observations = form == null ? 0 : form.observationCount();
    least = around.objective(around.point);
    inverseHessian = Covariance.ofHessian(around, around.point, space);
  }

  @Override
  public Covariance covariance() {
    return inverseHessian.times(1 / Math.sqrt(scale));
  }

  @Override
  public Covariance sandwich() {
    if (observations == 0) {
      throw Interpretation.refusal("the sandwich needs an objective that sums over observations");
    }
    TallMatrix scores = scores();
    return inverseHessian.sandwich(scores.rows(), scores.times());
  }

  /** The variance of the scores over the one that a true likelihood gives them. */
  double dispersion() {
    return observations == 0 ? Double.NaN : scale * inverseHessian.dispersion(scores().times());
  }

  private TallMatrix scores() {
    return requireNonNull(form).centredScores();
  }

  @Override
  public double deviance(double[] x) {
    return 2 * scale * (around.objective(x) - least);
  }

  @Override
  public long observations() {
    return observations;
  }

  @Override
  public double misfit() {
    return 2 * scale * least;
  }
}
