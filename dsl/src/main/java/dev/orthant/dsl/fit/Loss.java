package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.covariance.Covariance;

/** The objective as a statistical criterion. It is for one thread. */
sealed interface Loss permits SquaresLoss, LikelihoodLoss, QuantileLoss {
  /** The covariance if the model of the errors is right. */
  Covariance covariance();

  /** The covariance that does not rely on that. */
  Covariance sandwich();

  /** Twice the fall in log-likelihood from the solution to a point, or its like for squares. */
  double deviance(double[] x);

  /** The number of observations, or 0 if the objective does not show them. */
  long observations();

  /** The −2 log L of the information criteria. */
  double misfit();
}
