package dev.orthant;

/**
 * What an objective is, statistically. That decides its standard errors. Later versions may add
 * kinds.
 */
public enum Errors {
  /** A sum of squares of unknown scale: the covariance is s²(J′WJ)⁻¹, with t intervals. */
  SCATTER,
  /** A χ² whose weights are true inverse variances: (J′WJ)⁻¹, with normal intervals. */
  KNOWN,
  /** A log-likelihood that is maximised, or its negative: the inverse Hessian. */
  LIKELIHOOD,
  /** Minus twice a log-likelihood: twice the inverse Hessian. */
  DEVIANCE,
  /** Any sum over independent observations: H⁻¹(Σ gᵢgᵢ′)H⁻¹, which for squares is White's HC0. */
  SANDWICH
}
