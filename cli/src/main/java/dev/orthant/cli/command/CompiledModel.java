package dev.orthant.cli.command;

import dev.orthant.Diagnostic;
import dev.orthant.Model;
import dev.orthant.Problem;
import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Console;
import dev.orthant.tooling.TimeLimit;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The model that a command line names, with its data and overrides, compiled. */
record CompiledModel(Model model, Problem problem, Duration time) {

  /** Compiles, and reports any warnings. */
  static CompiledModel of(Arguments arguments, Function<Path, Model> reader, Console console) {
    Duration limit = FlagValues.timeToCompile(arguments);
    CompiledModel compiled =
        limit == null
            ? of(arguments, reader)
            : TimeLimit.within(limit, () -> of(arguments, reader));
    for (Diagnostic warning : compiled.problem.warnings()) {
      console.report(warning);
    }
    return compiled;
  }

  private static CompiledModel of(Arguments arguments, Function<Path, Model> reader) {
    long began = System.nanoTime();
    Model model = read(arguments, reader);
    Problem problem = model.compile();
    return new CompiledModel(model, problem, Duration.ofNanos(System.nanoTime() - began));
  }

  /**
   * The options of the model and the flags. The time that compiling took counts towards a limit.
   */
  SolveOptions solveOptions(Arguments arguments) {
    SolveOptions options = FlagValues.solveOptions(arguments, problem.options());
    if (!arguments.has(Flag.TIME_LIMIT)) {
      return options;
    }
    Duration left = options.timeLimit().orElseThrow().minus(time);
    return options.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
  }

  private static Model read(Arguments arguments, Function<Path, Model> reader) {
    Map<String, String> values = arguments.pairs(Flag.SET);
    Map<String, Path> tables = arguments.tables();
    List<Path> files = arguments.files();
    for (Path file : files) {
      requireLanguage(file);
    }
    Model model = reader.apply(files.get(0));
    for (Path data : files.subList(1, files.size())) {
      model = model.withData(data);
    }
    for (Map.Entry<String, String> value : values.entrySet()) {
      model = FlagValues.set(model, value.getKey(), value.getValue());
    }
    for (Map.Entry<String, Path> table : tables.entrySet()) {
      model = model.withTable(table.getKey(), table.getValue());
    }
    String objective = arguments.text(Flag.OBJECTIVE);
    return objective == null ? model : model.withObjective(objective);
  }

  private static boolean isTable(String name) {
    for (String ending : List.of(".csv", ".tsv", ".csv.gz", ".tsv.gz", ".xlsx")) {
      if (name.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }

  /** A table or a result in place of a model would only get a baffling syntax error. */
  private static void requireLanguage(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (isTable(name)) {
      throw new UsageException(
          file + " is a table, not a model or a .dat file; give it as --table NAME=" + file);
    } else if (name.endsWith(".json")) {
      throw new UsageException(
          file + " is a result, not a model or a .dat file; give it with --start or --at");
    }
  }
}
