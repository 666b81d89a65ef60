package dev.orthant.cli.command;

import dev.orthant.IterationListener;
import dev.orthant.Model;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.Status;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.CtrlC;
import dev.orthant.cli.display.IterationTable;
import dev.orthant.cli.display.ProgressLine;
import dev.orthant.cli.display.Summary;
import dev.orthant.cli.io.Content;
import dev.orthant.cli.io.OutputFile;
import dev.orthant.cli.io.PointFile;
import dev.orthant.cli.io.SolutionCsv;
import dev.orthant.cli.io.SolutionJson;
import dev.orthant.cli.report.Convergence;
import dev.orthant.cli.report.Report;
import dev.orthant.cli.statistics.Findings;
import dev.orthant.cli.statistics.StatisticsText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code orthant solve}. */
final class SolveCommand {
  private final Arguments arguments;
  private final Console console;
  private final @Nullable OutputFile output;
  private final @Nullable OutputFile report;
  private final @Nullable OutputFile fitted;
  private final StatisticsFlags statistics;
  private final Convergence convergence = new Convergence();

  /** Checks the files to be written, so that a mistake is not found after a long solve. */
  SolveCommand(Arguments arguments, Console console) throws IOException {
    this.arguments = arguments;
    this.console = console;
    this.output = outputFile(arguments, Flag.OUTPUT, "json", "csv");
    this.report = outputFile(arguments, Flag.REPORT, "html", "htm");
    this.fitted = outputFile(arguments, Flag.FITTED, "csv");
    this.statistics = new StatisticsFlags(arguments, console);
  }

  int run(Function<Path, Model> reader) throws IOException {
    CompiledModel compiled = CompiledModel.of(arguments, reader, console);
    Problem problem = started(compiled.problem());
    SolveOptions options = compiled.solveOptions(arguments);
    protect(problem.files());
    try (CtrlC ctrlC = CtrlC.guard()) {
      Solution solution = solve(problem, options);
      Thread.interrupted(); // The solve has answered it.
      int code = deliver(solution, compiled, options);
      ctrlC.exitWith(code);
      return code;
    }
  }

  /**
   * Saves and prints, and returns the exit code. The files come first, so that a closed pipe does
   * not lose them, and one that fails does not stop the rest.
   */
  private int deliver(Solution solution, CompiledModel compiled, SolveOptions options)
      throws IOException {
    int starts = options.starts();
    Findings findings = statistics.findings(solution, options);
    SolutionJson json = new SolutionJson(solution, findings, compiled.time(), starts);
    boolean saved = !statistics.failed();
    if (output != null) {
      saved &= save(output, output.is("csv") ? new SolutionCsv(solution, findings) : json);
    }
    if (fitted != null) {
      Content values = statistics.fitted(solution, findings);
      saved &= values != null && save(fitted, values);
    }
    if (report != null) {
      saved &= save(report, page(solution, compiled, findings)::writeTo);
    }
    if (arguments.has(Flag.JSON)) {
      print(json, solution);
    } else {
      print(solution, findings, starts);
    }
    return saved ? exitCode(solution) : ExitCode.BAD_INPUT;
  }

  /** Refuses to write over any of these. */
  private void protect(List<Path> inputs) throws IOException {
    for (OutputFile file : new @Nullable OutputFile[] {output, report, fitted}) {
      if (file != null) {
        file.requireNotAmong(inputs);
      }
    }
  }

  private Problem started(Problem problem) throws IOException {
    Path file = arguments.file(Flag.START);
    if (file == null) {
      return problem;
    }
    double[] start = problem.start();
    PointFile point = PointFile.read(file);
    if (!point.isResult()) { // A result may be renewed in place, to go on with a long solve.
      protect(List.of(file));
    }
    PointFile.Match match = point.copyInto(start, problem);
    match.unknown().ifPresent(console::warning);
    match.missing().ifPresent(console::warning);
    return point.withDuals(problem.withStart(start));
  }

  private Solution solve(Problem problem, SolveOptions options) {
    if (!console.errIsTerminal() && !arguments.has(Flag.VERBOSE) && report == null) {
      return problem.solve(options); // A listener costs a pass over the variables at each step.
    }
    try (ProgressLine progress = new ProgressLine(console)) {
      IterationListener shown =
          arguments.has(Flag.VERBOSE) ? new IterationTable(console, problem) : progress;
      return problem.solve(options.withListener(report == null ? shown : recording(shown)));
    }
  }

  private IterationListener recording(IterationListener shown) {
    return iteration -> {
      convergence.add(iteration);
      return shown.proceed(iteration);
    };
  }

  private boolean save(OutputFile file, Content content) {
    try {
      file.write(content);
      return true;
    } catch (IOException e) {
      console.error(String.valueOf(e.getMessage()));
      return false;
    }
  }

  private static int exitCode(Solution solution) {
    return solution.status() == Status.OPTIMAL ? ExitCode.DONE : ExitCode.NOT_OPTIMAL;
  }

  /** A person who has sent the JSON elsewhere still learns that the solve fell short. */
  private void print(SolutionJson json, Solution solution) throws IOException {
    json.print(console);
    if (solution.status() != Status.OPTIMAL) {
      console.warning(solution.message());
    }
  }

  private void print(Solution solution, @Nullable Findings findings, int starts) {
    console.out().print(Summary.of(solution, console.outStyle()));
    if (starts > 1) {
      console.out().print("\n" + Summary.optima(solution, starts));
    }
    if (findings != null) {
      console
          .out()
          .print("\n" + StatisticsText.of(findings, solution, "--errors", console.outStyle()));
    }
    console.out().flush();
  }

  private Report page(Solution solution, CompiledModel compiled, @Nullable Findings findings) {
    return new Report(ReportInputs.of(arguments, compiled), solution, convergence, findings);
  }

  private static @Nullable OutputFile outputFile(
      Arguments arguments, Flag flag, String... extensions) throws IOException {
    Path path = arguments.file(flag);
    if (path == null) {
      return null;
    }
    OutputFile file = new OutputFile(path);
    if (Arrays.stream(extensions).noneMatch(file::is)) {
      throw new UsageException(
          flag
              + " takes a name that ends in ."
              + String.join(" or .", extensions)
              + ", not '"
              + path
              + "'");
    }
    file.requireWritable();
    return file;
  }
}
