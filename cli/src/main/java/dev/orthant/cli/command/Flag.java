package dev.orthant.cli.command;

/** Every flag, for the parser, the help and the completion script alike. */
enum Flag {
  SET(
      "--set",
      "NAME=VALUE",
      "Give a param, or an element such as w[3], this value. May be repeated."),
  TABLE("--table", "NAME=FILE", "Read a table from this file. May be repeated."),
  OBJECTIVE("--objective", "NAME", "Use this objective (default: the first)."),
  JSON("--json", "", "Print one JSON object."),
  THREADS("--threads", "N", "Use at most N threads (default: all cores)."),
  METHOD("--method", "METHOD", "practical (the default) or paper."),
  TOLERANCE("--tolerance", "EPSILON", "Tolerance of the optimality tests (default: 1e-6)."),
  TIME_LIMIT("--time-limit", "SECONDS", "Stop after this long, with the best point."),
  MAX_ITERATIONS("--max-iterations", "N", "Stop after N iterations (default: 100000)."),
  SEED("--seed", "N", "Seed of the random choices (default: 0)."),
  START("--start", "FILE", "Start from an earlier JSON result."),
  STARTS("--starts", "N", "Solve from N spread points and list the optima."),
  STATS("--stats", "", "Add standard errors, intervals and correlations."),
  ERRORS("--errors", "KIND", "scatter, known, likelihood, deviance or sandwich."),
  DERIVE("--derive", "NAME=EXPR", "Estimate an expression, with its error. May be repeated."),
  PROFILE("--profile", "", "Add profile intervals."),
  FITTED("--fitted", "FILE", "Write fitted values, residuals and bands to FILE.csv."),
  GRID("--grid", "[FROM:TO:]N", "Write --fitted at N values of the predictor instead."),
  REPORT("--report", "FILE", "Write a self-contained page to FILE.html."),
  OUTPUT("--output", "FILE", "Write the result to FILE.json or FILE.csv."),
  VERBOSE("--verbose", "", "Print a line for each iteration."),
  AT("--at", "FILE", "Evaluate at the point in this JSON file."),
  DIRECTION("--direction", "ones|FILE", "Add the Hessian times this vector."),
  HELP("--help", "", "Show this help."),
  VERSION("--version", "", "Show the version.");

  final String spelling;

  /** What the help calls the flag's value, or empty if it takes none. */
  final String label;

  final String description;

  Flag(String spelling, String label, String description) {
    this.spelling = spelling;
    this.label = label;
    this.description = description;
  }

  boolean takesValue() {
    return !label.isEmpty();
  }

  boolean repeats() {
    return this == SET || this == TABLE || this == DERIVE;
  }

  @Override
  public String toString() {
    return spelling;
  }
}
