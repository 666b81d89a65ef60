package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.covariance.Covariance;
import dev.orthant.dsl.fit.covariance.Subspace;
import dev.orthant.dsl.fit.form.Squares;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** A sum of squares, whose information is J′WJ over the variance of an observation of weight 1. */
final class SquaresLoss implements Loss {
  final Squares squares;
  final double least;
  private final double[] point;
  private final Covariance unit;
  private final double variance;
  private final int observations;

  /** Takes the variance as 1 if it is {@code known}, and else measures it. */
  SquaresLoss(Squares squares, boolean known, double[] point, Subspace space) {
    this.squares = squares;
    this.point = point;
    observations = squares.observations();
    least = squares.sumAt(point);
    unit = Covariance.ofJacobian(squares.weights().length, this::weightedSlopes, space);
    variance = known ? 1 : freedom() > 0 ? least / freedom() : Double.NaN;
  }

  private double[] weightedSlopes(double[] direction) {
    return weighted(squares.residuals().slopes(point, direction));
  }

  private double[] weighted(double[] values) {
    double[] weights = squares.weights();
    Arrays.setAll(values, i -> weights[i] == 0 ? 0 : values[i] * Math.sqrt(weights[i]));
    return values;
  }

  int freedom() {
    return observations - unit.rank();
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
    double[] residuals = weighted(squares.residuals().values(point));
    return unit.sandwich(
        residuals.length,
        direction -> MathArrays.ebeMultiply(residuals, weightedSlopes(direction)));
  }

  @Override
  public double deviance(double[] x) {
    return (squares.sumAt(x) - least) / variance;
  }

  @Override
  public int observations() {
    return observations;
  }

  @Override
  public double misfit() {
    return observations * Math.log(least / squares.outerFactor() / observations);
  }
}
