package dev.orthant.dsl.fit;

/** A derivative that the statistics need is infinite or undefined at the solution. */
final class NoDerivativeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The position in a point of the variable concerned. */
  final int variable;

  NoDerivativeException(int variable) {
    this.variable = variable;
  }
}
