package dev.orthant.cli.ampl;

import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.CtrlC;
import dev.orthant.cli.display.Grid;
import dev.orthant.cli.display.IterationTable;
import dev.orthant.cli.io.OutputFile;
import dev.orthant.tooling.NlStub;
import dev.orthant.tooling.TimeLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One call by a client: {@code orthant STUB -AMPL [name=value …]}, {@code -v} or {@code -=}. */
public final class AmplSolver {
  /** Ipopt's level at which it begins to print each iteration. */
  private static final int PRINT_ITERATIONS = 5;

  private final Console console;
  private final String solver;

  public AmplSolver(Console console, String version) {
    this.console = console;
    this.solver = "Orthant " + version;
  }

  /** Whether a command line is a client's, and not one of Orthant's own commands. */
  public static boolean isCalled(String... words) {
    for (String word : words) {
      if (word.startsWith("-AMPL")) {
        return true;
      }
    }
    return words.length > 0 && List.of("-v", "-=", "-s").contains(words[0]);
  }

  /** Obeys a command line, whose options come after those of the variable orthant_options. */
  public void run(List<String> words, @Nullable String environment) throws IOException {
    switch (words.get(0)) {
      case "-v" -> console.out().print(solver + "\n");
      case "-=" -> listOptions();
      default -> {
        List<String> rest = new ArrayList<>(words);
        rest.removeIf(word -> word.equals("-s") || word.startsWith("-AMPL"));
        if (rest.isEmpty()) {
          throw new OptionException("a file is needed, as in: orthant model.nl -AMPL");
        }
        String stub = rest.set(0, Objects.requireNonNullElse(environment, ""));
        answer(stub.replaceFirst("\\.nl$", ""), String.join(" ", rest));
      }
    }
  }

  private void listOptions() {
    Grid grid = new Grid(2);
    for (AmplOption option : AmplOption.values()) {
      grid.add(option.toString(), option.description);
    }
    console.out().print(grid);
  }

  private void answer(String name, String options) throws IOException {
    Path nl = Path.of(name + ".nl");
    Path sol = Path.of(name + ".sol");
    OutputFile output = new OutputFile(sol);
    output.requireNotAmong(List.of(nl));
    if (Files.isRegularFile(nl)) {
      output.requireWritable();
      Files.deleteIfExists(sol); // If this call fails, an old answer must not pass for its own.
    }
    NlStub stub = NlStub.read(nl);
    AmplSettings settings = new AmplSettings(options);
    if (settings.objective > Math.max(1, stub.objectives())) {
      throw new OptionException(
          "objno is " + settings.objective + ", but " + nl + " has only " + stub.objectives());
    }
    try (CtrlC ctrlC = CtrlC.guard()) {
      Reply reply = reply(nl, stub, settings);
      output.write(new SolFile(stub, settings.objective, reply));
      if (settings.printLevel > 0) {
        console.out().print(reply.message() + "\n");
        console.out().flush();
      }
      ctrlC.exitWith(0);
    }
  }

  private Reply reply(Path nl, NlStub stub, AmplSettings settings) {
    long began = System.nanoTime();
    Duration limit = settings.solve.timeLimit().orElse(null);
    Duration toCompile = limit == null ? null : TimeLimit.toCompile(limit);
    try {
      Problem problem =
          toCompile == null
              ? compile(nl, settings)
              : TimeLimit.within(toCompile, () -> compile(nl, settings));
      SolveOptions options = settings.solve;
      if (limit != null) {
        Duration left = limit.minusNanos(System.nanoTime() - began);
        options = options.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
      }
      if (settings.printLevel >= PRINT_ITERATIONS) {
        options = options.withListener(new IterationTable(console, problem));
      }
      Solution solution = problem.solve(options);
      Thread.interrupted(); // The solve has answered it.
      return Reply.of(solver, stub, solution, options.tolerance());
    } catch (ModelException fault) {
      if (NlStub.isDamage(fault)) {
        throw fault;
      }
      console.report(fault);
      return Reply.of(
          solver, fault, toCompile != null && System.nanoTime() - began >= toCompile.toNanos());
    }
  }

  private Problem compile(Path nl, AmplSettings settings) {
    Model model = Model.load(nl);
    if (settings.objective > 1) {
      model = model.withObjective("_sobj[" + settings.objective + "]");
    }
    Problem problem = model.compile();
    if (settings.printLevel > 0) {
      problem.warnings().forEach(console::report);
    }
    return problem;
  }
}
