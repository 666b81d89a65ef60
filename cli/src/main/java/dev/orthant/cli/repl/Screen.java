package dev.orthant.cli.repl;

import dev.orthant.Diagnostic;
import dev.orthant.IterationListener;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.Status;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.CtrlC;
import dev.orthant.cli.display.IterationTable;
import dev.orthant.cli.display.ProgressLine;
import dev.orthant.cli.display.Summary;
import dev.orthant.cli.report.Convergence;
import dev.orthant.cli.statistics.Findings;
import dev.orthant.cli.statistics.StatisticsText;
import dev.orthant.grammar.tree.Declaration;
import java.util.List;

/** Shows a session's results on the console. */
final class Screen {
  /** Thrown when the reader of standard output has gone, as {@code head} does. */
  static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** The exit code of a solve that is not optimal. */
  private static final int INTERRUPTED = 1;

  private final Console console;
  private boolean guardsSolves = true;
  private boolean allOptimal = true;

  Screen(Console console) {
    this.console = console;
  }

  /** At the prompt Ctrl-C interrupts a statement. Elsewhere it ends the process. */
  void leaveCtrlCToCaller() {
    guardsSolves = false;
  }

  boolean allOptimal() {
    return allOptimal;
  }

  void write(String text) {
    console.out().print(text);
    if (console.out().checkError()) {
      throw new Closed();
    }
  }

  void warn(Diagnostic warning) {
    console.report(warning);
  }

  /**
   * Solves, showing progress and then the result.
   *
   * @param inLoop whether this is one solve of many, whose results should take little room
   */
  SolveRecord solve(Problem problem, List<Declaration> model, Options options, boolean inLoop) {
    if (!guardsSolves) {
      return solveAndReport(problem, model, options, inLoop);
    }
    try (CtrlC ctrlC = CtrlC.guard()) {
      ctrlC.exitWith(INTERRUPTED);
      return solveAndReport(problem, model, options, inLoop);
    }
  }

  private SolveRecord solveAndReport(
      Problem problem, List<Declaration> model, Options options, boolean inLoop) {
    Solution solution;
    Convergence convergence = new Convergence();
    try (ProgressLine progress = new ProgressLine(console)) {
      IterationListener shown = options.verbose() ? new IterationTable(console, problem) : progress;
      IterationListener recorded =
          iteration -> {
            convergence.add(iteration);
            return shown.proceed(iteration);
          };
      solution = problem.solve(options.solve().withListener(recorded));
    }
    boolean optimal = solution.status() == Status.OPTIMAL;
    allOptimal &= optimal;
    if (!optimal || options.reportsSolves()) {
      write(report(solution, options.solve().starts(), inLoop && optimal));
    }
    Findings findings =
        solution.status() == Status.INTERRUPTED
            ? null
            : options.statistics().answer(solution, options.solve(), console);
    if (findings != null) {
      write("\n" + StatisticsText.of(findings, solution, "'option errors'", console.outStyle()));
    }
    return new SolveRecord(model, solution, convergence, findings);
  }

  private String report(Solution solution, int starts, boolean briefly) {
    String summary = Summary.of(solution, console.outStyle());
    if (briefly) {
      return summary.substring(0, summary.indexOf('\n') + 1);
    }
    return starts > 1 ? summary + "\n" + Summary.optima(solution, starts) : summary;
  }
}
