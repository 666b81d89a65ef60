package dev.orthant.dsl.fit;

/** What an objective is taken for. The API's {@code Errors} describes each. */
public enum ErrorModel {
  SCATTER,
  KNOWN,
  LIKELIHOOD,
  DEVIANCE,
  SANDWICH
}
