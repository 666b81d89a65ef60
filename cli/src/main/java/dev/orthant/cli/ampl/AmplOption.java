package dev.orthant.cli.ampl;

import dev.orthant.cli.display.Text;

/** Every option that a client may set. Those that Ipopt has too have Ipopt's names. */
enum AmplOption {
  TOL("a number above 0 and below 1", "Tolerance of the optimality tests (default: 1e-6)."),
  MAX_ITER("a whole number, at least 0", "Stop after this many iterations (default: 100000)."),
  MAX_WALL_TIME("a number of seconds", "Stop after this many seconds, with the best point."),
  MAX_CPU_TIME("a number of seconds", "The same; this too is measured on the clock."),
  PRINT_LEVEL(
      "a whole number, at least 0", "0: nothing; 1: the result (default); 5: each iteration."),
  WARM_START_INIT_POINT("yes or no", "yes: the start is the answer to a similar problem."),
  METHOD("practical or paper", "practical (the default) or paper."),
  STARTS("a whole number, at least 1", "Solve from this many spread points, and return the best."),
  SEED("a whole number, at least 0", "Seed of the random choices (default: 0)."),
  THREADS("a whole number, at least 1", "Use at most this many threads (default: all cores)."),
  OBJNO("the number of an objective", "Use this objective, counted from 1 (default: 1)."),
  WANTSOL("a whole number, at least 0", "Has no effect, since the .sol file is always written.");

  /** What its value must be. */
  final String takes;

  final String description;

  AmplOption(String takes, String description) {
    this.takes = takes;
    this.description = description;
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
