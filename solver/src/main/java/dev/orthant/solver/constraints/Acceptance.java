package dev.orthant.solver.constraints;

/** Decides which trial points of a line search are progress. */
sealed interface Acceptance permits Filter, MeritDecrease {
  /** Begins a search along a step. */
  void begin(Iterate from, PrimalDualStep step);

  /** Judges an evaluated trial point, which stands for this length of the step. */
  boolean accepts(Iterate trial, double length);

  /** Is told that the search has ended at the last point accepted. */
  void commit();

  /** Forgets the past, because the {@link Subproblem} has changed. */
  void reset();

  /** Returns how often the search may halve the step. */
  int halvings();
}
