package dev.orthant.dsl.fit.covariance;

/** A derivative that the statistics need is infinite or undefined at the solution. */
public final class NoDerivativeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The coordinate of the subspace along which it is. */
  public final int coordinate;

  NoDerivativeException(int coordinate) {
    this.coordinate = coordinate;
  }
}
