package dev.orthant.cli;

import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.cli.ampl.AmplSolver;
import dev.orthant.cli.ampl.OptionException;
import dev.orthant.cli.command.Dispatcher;
import dev.orthant.cli.command.ExitCode;
import dev.orthant.cli.command.UsageException;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.Crashes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The entry point. It chooses a command, and turns each way of failing into a clear message. */
public final class Main {
  private Main() {}

  public static void main(String[] words) {
    System.exit(run(Console.system(), words));
  }

  /** Obeys one command line and returns its exit code. */
  public static int run(Console console, String... words) {
    return run(console, Model::load, words);
  }

  /** Does the same, with another way to read the model of a solve, an evaluation or a check. */
  public static int run(Console console, Function<Path, Model> reader, String... words) {
    try {
      int code =
          AmplSolver.isCalled(words)
              ? answerClient(words, console)
              : Dispatcher.run(words, reader, version(), console);
      if (console.out().checkError()) {
        throw new IOException("cannot write to standard output");
      }
      return code;
    } catch (ModelException e) {
      console.report(e);
    } catch (UsageException | OptionException | IOException e) {
      String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
      if (message.endsWith("Broken pipe")) {
        return ExitCode.BROKEN_PIPE; // A reader such as head has seen all that it wants.
      }
      console.error(message);
    } catch (OutOfMemoryError e) {
      console.error(Crashes.describe(e));
    } catch (RuntimeException | StackOverflowError e) {
      console.error(Crashes.describe(e));
      return ExitCode.INTERNAL_ERROR;
    }
    return ExitCode.BAD_INPUT;
  }

  /** A client learns the outcome from the .sol file, which it reads only after exit code 0. */
  private static int answerClient(String[] words, Console console) throws IOException {
    new AmplSolver(console, version()).run(List.of(words), System.getenv("orthant_options"));
    return ExitCode.DONE;
  }

  private static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }
}
