package dev.orthant.dsl.fit.form;

import dev.orthant.dsl.fit.covariance.TallMatrix;
import dev.orthant.grammar.source.Source;
import org.jspecify.annotations.Nullable;

/** What statistics need of an objective at its solution, wherever its observations are. */
public interface Criterion {
  FormFacts facts();

  /** The weighted sum of squares at a point, if the facts show squares. */
  double sumOfSquares(double[] x);

  /**
   * The Jacobian of the residuals, each times the root of its weight, if the facts show squares.
   */
  TallMatrix weightedJacobian();

  /** The scores w·r·∇r of those squares. */
  TallMatrix scoresOfSquares();

  /** The number of observations that the objective sums over, or 0 if it is no iterated sum. */
  long observationCount();

  /**
   * The gradient of each observation's share of the function minimised, less their mean. Taking out
   * the mean shares a term outside the sum, such as n log σ, among the observations.
   */
  TallMatrix centredScores();

  /**
   * How many times the negative log-likelihood of a known family the function minimised is, or NaN
   * if it is of no such family.
   */
  double multipleOfLikelihood();

  /** The loss of quantile regression, if the kinks are those alone. */
  @Nullable CheckFunction checkFunction();

  /** Compiles an expression in the model's names, or throws its errors. */
  ArrayFunction expression(Source text);

  /** An instance that supplies its own criterion, since its observations are not all here. */
  interface Supplier {
    Criterion criterionAt(double[] solution);
  }
}
