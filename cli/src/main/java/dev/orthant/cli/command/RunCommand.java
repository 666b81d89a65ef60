package dev.orthant.cli.command;

import dev.orthant.cli.display.Console;
import dev.orthant.cli.repl.Repl;
import java.io.IOException;
import java.nio.file.Path;

/** {@code orthant run} and {@code orthant repl}, which differ in where the statements come from. */
final class RunCommand {
  private final Arguments arguments;
  private final Repl repl;

  RunCommand(Arguments arguments, Console console) {
    this.arguments = arguments;
    repl = new Repl(console, FlagValues.solveOptions(arguments));
    arguments.pairs(Flag.SET).forEach((name, value) -> repl.set(name, FlagValues.scalar(value)));
    arguments.tables().forEach(repl::table);
  }

  int run() throws IOException {
    for (Path file : arguments.files()) {
      if (file.toString().endsWith(".nl")) {
        throw new UsageException(
            file + " is not a script; did you mean 'orthant solve " + file + "'?");
      }
    }
    Repl.Outcome outcome =
        arguments.command() == Subcommand.RUN
            ? repl.run(arguments.files().get(0))
            : repl.readStandardInput();
    return switch (outcome) {
      case DONE -> ExitCode.DONE;
      case NOT_OPTIMAL -> ExitCode.NOT_OPTIMAL;
      case ERROR -> ExitCode.BAD_INPUT;
    };
  }
}
