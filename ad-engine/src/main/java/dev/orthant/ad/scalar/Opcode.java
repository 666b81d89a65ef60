package dev.orthant.ad.scalar;

/** The operators that have a loop of their own, since a call for each element would cost more. */
public enum Opcode {
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  SCALE(2),
  DIVIDE(6),
  SQRT(8),
  SELECT(6),
  ABS(2),
  MIN(3),
  MAX(3),
  FLOOR(2),
  SHIFT(5),
  EXP(20),
  LOG(35),
  LOG1P(55),
  TANH(50),
  SIGMOID(30),
  SOFTPLUS(75),
  OTHER(60);

  /** The rough time for one element, in tenths of a nanosecond. */
  public final int cost;

  Opcode(int cost) {
    this.cost = cost;
  }
}
