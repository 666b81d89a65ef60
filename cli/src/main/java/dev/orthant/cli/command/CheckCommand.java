package dev.orthant.cli.command;

import dev.orthant.Method;
import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.Problem;
import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.Grid;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.io.CheckJson;
import dev.orthant.cli.io.Sizes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/** {@code orthant check}. It refuses exactly the models that {@code solve} would. */
final class CheckCommand {
  private final Arguments arguments;
  private final Console console;

  CheckCommand(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
  }

  int run(Function<Path, Model> reader) throws IOException {
    Problem problem;
    try {
      problem = CompiledModel.of(arguments, reader, console).problem();
      requireStartable(problem, FlagValues.solveOptions(arguments, problem.options()));
    } catch (ModelException e) {
      if (arguments.has(Flag.JSON)) {
        new CheckJson(null, e.diagnostics()).print(console);
      }
      throw e;
    }
    if (arguments.has(Flag.JSON)) {
      new CheckJson(Sizes.of(problem), problem.warnings()).print(console);
    } else {
      print(problem);
    }
    return ExitCode.DONE;
  }

  /** The solver moves a start off its bounds, so it has the last word on one that is undefined. */
  private static void requireStartable(Problem problem, SolveOptions options) {
    if (options.method() == Method.PAPER && !problem.constraintNames().isEmpty()) {
      problem.solve(options); // It refuses them, and says why.
    }
    try {
      problem.newEvaluator(options.threads()).requireDefined(problem.start());
    } catch (ModelException undefined) {
      problem.solve(options.withMaxIterations(0).withStarts(1));
    }
  }

  private void print(Problem problem) {
    int warnings = problem.warnings().size();
    Sizes sizes = Sizes.of(problem);
    Grid grid = new Grid(2);
    grid.add("objective", Text.word(sizes.sense()));
    grid.add(
        "variables",
        Numbers.grouped(sizes.variables())
            + " ("
            + Numbers.grouped(sizes.free())
            + " free, "
            + Numbers.grouped(sizes.bounded())
            + " bounded, "
            + Numbers.grouped(sizes.fixed())
            + " fixed)");
    if (sizes.constraints() > 0) {
      grid.add(
          "constraints",
          Numbers.grouped(sizes.constraints())
              + " ("
              + Numbers.count(sizes.equations(), "equation")
              + ", "
              + Numbers.grouped(sizes.inequalities())
              + (sizes.inequalities() == 1 ? " inequality)" : " inequalities)"));
    }
    grid.add(
        "operations",
        "about " + Numbers.grouped(sizes.operations()) + " in a Hessian-vector product");
    console
        .out()
        .print(
            Text.printable(arguments.files().get(0).toString())
                + ": "
                + console.outStyle().good("no errors")
                + (warnings == 0 ? "" : ", " + Numbers.count(warnings, "warning"))
                + "\n"
                + grid);
  }
}
