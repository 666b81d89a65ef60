package dev.orthant.solver.constraints;

/** How an {@link Attempt} begins. They are tried in this order. */
public enum Strategy {
  /** The fast phases from the caller's start, with the penalty phase to fall back on. */
  FAST(1e-4, 1000),
  /** The penalty phase throughout, from the same start and with a looser δ. */
  CAUTIOUS(1e-2, 2000),
  /** Restoration first, from a start moved at random, which breaks any symmetry. */
  FEASIBLE_FIRST(1e-4, 4000),
  /** The fast phases from another such start. */
  FAST_ELSEWHERE(1e-4, Integer.MAX_VALUE);

  /** The δ with which the penalty phase first begins. */
  final double delta;

  /** The most steps on one subproblem, before the next strategy has its turn. */
  final int patience;

  Strategy(double delta, int patience) {
    this.delta = delta;
    this.patience = patience;
  }

  boolean movesTheStart() {
    return this == FEASIBLE_FIRST || this == FAST_ELSEWHERE;
  }
}
