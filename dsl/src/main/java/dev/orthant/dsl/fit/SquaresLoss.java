package dev.orthant.dsl.fit;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.fit.covariance.Covariance;
import dev.orthant.dsl.fit.covariance.Subspace;
import dev.orthant.dsl.fit.covariance.TallMatrix;
import dev.orthant.dsl.fit.form.Criterion;
import dev.orthant.dsl.fit.form.FormFacts;

/** A sum of squares, whose information is J′WJ over the variance of an observation of weight 1. */
final class SquaresLoss implements Loss {
  final FormFacts.Weights squares;
  final double least;
  private final Criterion form;
  private final Covariance unit;
  private final double variance;

  /** Takes the variance as 1 if it is {@code known}, and else measures it. */
  SquaresLoss(Criterion form, boolean known, double[] point, Subspace space) {
    this.form = form;
    squares = requireNonNull(form.facts().squares());
    least = form.sumOfSquares(point);
    TallMatrix jacobian = form.weightedJacobian();
    unit = Covariance.ofJacobian(jacobian.rows(), jacobian.times(), space);
    variance = known ? 1 : freedom() > 0 ? least / freedom() : Double.NaN;
  }

  long freedom() {
    return observations() - unit.rank();
  }

  /** The variance of an observation of weight 1. */
  double variance() {
    return variance;
  }

  @Override
  public Covariance covariance() {
    return unit.times(Math.sqrt(variance));
  }

  /** White's HC0: the score of an observation is w·r·∇r. */
  @Override
  public Covariance sandwich() {
    TallMatrix scores = form.scoresOfSquares();
    return unit.sandwich(scores.rows(), scores.times());
  }

  @Override
  public double deviance(double[] x) {
    return (form.sumOfSquares(x) - least) / variance;
  }

  @Override
  public long observations() {
    return squares.count();
  }

  @Override
  public double misfit() {
    return observations() * Math.log(least / squares.outerFactor() / observations());
  }
}
