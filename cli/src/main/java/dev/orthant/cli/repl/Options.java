package dev.orthant.cli.repl;

import dev.orthant.SolveOptions;
import dev.orthant.cli.statistics.Request;

/**
 * What {@code option} commands have set.
 *
 * @param verbose whether a solve prints a line for each iteration
 * @param statistics the statistics that a solve prints
 * @param reportsSolves whether a solve that ends optimal says so
 * @param precision the significant digits to display: 0 for all, or {@link #AUTOMATIC}
 * @param rows the most rows or members to display of one value, or 0 for all
 */
record Options(
    SolveOptions solve,
    boolean verbose,
    Request statistics,
    boolean reportsSolves,
    int precision,
    int rows) {
  /** The precision that leaves the choice to the layout. */
  static final int AUTOMATIC = -1;

  static Options of(SolveOptions solve) {
    return new Options(solve, false, Request.NONE, true, AUTOMATIC, 24);
  }

  Options withSolve(SolveOptions solve) {
    return new Options(solve, verbose, statistics, reportsSolves, precision, rows);
  }

  Options withVerbose(boolean verbose) {
    return new Options(solve, verbose, statistics, reportsSolves, precision, rows);
  }

  Options withStatistics(Request statistics) {
    return new Options(solve, verbose, statistics, reportsSolves, precision, rows);
  }

  Options withReportsSolves(boolean reportsSolves) {
    return new Options(solve, verbose, statistics, reportsSolves, precision, rows);
  }

  Options withPrecision(int precision) {
    return new Options(solve, verbose, statistics, reportsSolves, precision, rows);
  }

  Options withRows(int rows) {
    return new Options(solve, verbose, statistics, reportsSolves, precision, rows);
  }
}
