package dev.orthant.dsl.fit;

/** Whether a variable has a standard error. The API's {@code Estimate.Standing} describes each. */
public enum Determination {
  ESTIMATED,
  FIXED,
  AT_LOWER_BOUND,
  AT_UPPER_BOUND,
  UNIDENTIFIED,
  NO_DEGREES_OF_FREEDOM,
  DIVERGENT,
  CONSTRAINED
}
