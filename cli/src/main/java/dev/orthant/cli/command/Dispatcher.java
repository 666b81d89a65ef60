package dev.orthant.cli.command;

import dev.orthant.Model;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.lsp.ModelServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/** Runs the command that a command line names. */
public final class Dispatcher {
  private Dispatcher() {}

  /** Returns the exit code. */
  public static int run(
      String[] words, Function<Path, Model> reader, String version, Console console)
      throws IOException {
    Arguments arguments = new Arguments(words);
    Subcommand command = arguments.command();
    if (arguments.has(Flag.HELP)) {
      return print(Help.page(command, console.outStyle()), console);
    } else if (arguments.has(Flag.VERSION)) {
      return print("orthant " + version + "\n", console);
    }
    FlagValues.solveOptions(arguments); // A bad value is refused before any file is read.
    return switch (command == null ? Subcommand.REPL : command) {
      case SOLVE -> new SolveCommand(arguments, console).run(reader);
      case EVAL -> new EvalCommand(arguments, console).run(reader);
      case CHECK -> new CheckCommand(arguments, console).run(reader);
      case RUN, REPL -> new RunCommand(arguments, console).run();
      case LSP -> serve(version, console);
      case COMPLETION -> print(Help.completionScript(), console);
    };
  }

  /** The protocol asks for the exit code 1 if the editor left without a shutdown. */
  private static int serve(String version, Console console) {
    return ModelServer.serve(System.in, console, version) ? ExitCode.DONE : 1;
  }

  private static int print(String text, Console console) {
    console.out().print(text);
    return ExitCode.DONE;
  }
}
