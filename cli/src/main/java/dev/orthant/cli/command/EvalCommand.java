package dev.orthant.cli.command;

import dev.orthant.Diagnostic;
import dev.orthant.Evaluator;
import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.Problem;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.Grid;
import dev.orthant.cli.display.Listing;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.io.EvaluationJson;
import dev.orthant.cli.io.PointFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code orthant eval}. */
final class EvalCommand {
  private static final int DIGITS = 12;

  private final Arguments arguments;
  private final Console console;

  EvalCommand(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
  }

  int run(Function<Path, Model> reader) throws IOException {
    int threads = FlagValues.solveOptions(arguments).threads();
    Problem problem = CompiledModel.of(arguments, reader, console).problem();
    BitSet free = freeVariables(problem);
    double[] x = point(problem);
    double[] direction = direction(problem, free);

    Evaluator evaluator = problem.newEvaluator(threads);
    double[] gradient = new double[x.length];
    double objective = evaluator.gradient(x, gradient);
    double[] bodies = new double[problem.constraintNames().size()];
    double violation = evaluator.constraints(x, bodies);
    if (!Double.isFinite(objective) || !Double.isFinite(violation)) {
      evaluator.requireDefined(x);
    } else if (!isFinite(gradient, free)) {
      warnWhyUndefined(evaluator, x);
    }
    double[] product = null;
    if (direction != null) {
      product = new double[x.length];
      evaluator.hessianTimes(x, direction, product);
    }

    if (arguments.has(Flag.JSON)) {
      new EvaluationJson(problem.names(), free, objective, violation, gradient, product)
          .print(console);
    } else {
      console.out().print("objective = " + Numbers.brief(objective, DIGITS) + "\n");
      if (bodies.length > 0) {
        console.out().print("violation = " + Numbers.brief(violation, DIGITS) + "\n");
      }
      console.out().print("\n" + table(problem, free, x, gradient, product));
    }
    return ExitCode.DONE;
  }

  private static BitSet freeVariables(Problem problem) {
    double[] lower = problem.lowerBounds();
    double[] upper = problem.upperBounds();
    BitSet free = new BitSet(lower.length);
    for (int i = 0; i < lower.length; i++) {
      free.set(i, lower[i] != upper[i]);
    }
    return free;
  }

  private double[] point(Problem problem) throws IOException {
    double[] x = problem.start();
    Path file = arguments.file(Flag.AT);
    if (file != null) {
      read(file, x, problem).missing().ifPresent(console::warning);
    }
    return x;
  }

  private double @Nullable [] direction(Problem problem, BitSet free) throws IOException {
    Path file = arguments.file(Flag.DIRECTION);
    if (file == null) {
      return null;
    }
    double[] direction = new double[problem.dimension()];
    if ("ones".equals(arguments.text(Flag.DIRECTION))) {
      for (int i = 0; i < direction.length; i++) {
        direction[i] = free.get(i) ? 1 : 0;
      }
    } else {
      read(file, direction, problem);
    }
    return direction;
  }

  /** A value that has no variable would make the result answer another question: refuse it. */
  private static PointFile.Match read(Path file, double[] vector, Problem problem)
      throws IOException {
    PointFile.Match match = PointFile.read(file).copyInto(vector, problem);
    Optional<String> unknown = match.unknown();
    if (unknown.isPresent()) {
      throw new UsageException(unknown.get());
    }
    return match;
  }

  private static boolean isFinite(double[] gradient, BitSet free) {
    for (int i = 0; i < gradient.length; i++) {
      if (!Double.isFinite(gradient[i]) && free.get(i)) {
        return false;
      }
    }
    return true;
  }

  private void warnWhyUndefined(Evaluator evaluator, double[] x) {
    try {
      evaluator.requireDefined(x);
    } catch (ModelException e) {
      for (Diagnostic why : e.diagnostics()) {
        console.report(
            new Diagnostic(
                Diagnostic.Severity.WARNING,
                why.source(),
                why.line(),
                why.column(),
                why.message(),
                why.detail()));
      }
    }
  }

  private static Grid table(
      Problem problem, BitSet free, double[] x, double[] gradient, double @Nullable [] product) {
    Grid grid = new Grid(4);
    grid.add("variable", "value", "gradient", product == null ? "" : "Hessian times direction");
    new Listing(problem.variables(), x) {
      @Override
      protected String[] row(int i) {
        return new String[] {
          problem.names().get(i),
          Numbers.brief(x[i], DIGITS),
          free.get(i) ? Numbers.brief(gradient[i], DIGITS) : "fixed",
          free.get(i) && product != null ? Numbers.brief(product[i], DIGITS) : ""
        };
      }
    }.addTo(grid);
    return grid;
  }
}
