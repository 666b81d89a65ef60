package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Console;
import dev.orthant.grammar.source.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Feeds one session from a terminal, a pipe or a script. */
public final class Repl {
  /** The worst that happened. */
  public enum Outcome {
    DONE,
    NOT_OPTIMAL,
    ERROR
  }

  /** How long a pipe must be silent before its writer is taken to be waiting for an answer. */
  private static final long SILENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(30);

  private final Console console;
  private final Screen screen;
  private final Session session;
  private final EntryRunner interpreter;

  public Repl(Console console, SolveOptions options) {
    this.console = console;
    screen = new Screen(console);
    session = new Session(screen, options);
    interpreter = new EntryRunner(session, console);
  }

  /**
   * Gives a param or an element a {@code Double} or a {@code String}, whatever its declaration
   * says.
   */
  public void set(String name, Object value) {
    session.workspace.set(name, value);
  }

  /** Reads a table from this file, whatever its declaration says. */
  public void table(String name, Path file) {
    session.workspace.setTable(name, file);
  }

  /** Executes a script, whose paths are relative to it. */
  public Outcome run(Path script) throws IOException {
    Source source;
    try {
      source = Source.read(script);
    } catch (IOException e) {
      throw new IOException("cannot read " + script + ": " + e.getMessage(), e);
    }
    session.inputs.addScript(script);
    new LineBuffer(source, interpreter).enterFile();
    if (session.hasOnlyDeclared() && !interpreter.hasFailed()) {
      console.warning(
          script
              + " has no 'solve;' statement, so nothing was solved; add one, or use 'orthant solve "
              + script
              + "'");
    } else if (session.endsInData()) {
      console.warning(
          "the data at the end of " + script + " comes after 'solve', too late to be used");
    }
    return outcome();
  }

  /** Opens the prompt if a person is there, and otherwise reads standard input as a pipe. */
  public Outcome readStandardInput() throws IOException {
    if (!isTerminal()) {
      session.inputs.addScript(Path.of("/dev/stdin")); // The shell may have opened a file there.
      return read(System.in);
    }
    screen.leaveCtrlCToCaller();
    Prompt.converse(session, interpreter, console);
    return Outcome.DONE;
  }

  /** Executes UTF-8 text as it arrives, with no prompts. */
  public Outcome read(InputStream pipe) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(pipe, UTF_8));
    LineBuffer lines = new LineBuffer(Source.of("<stdin>", ""), interpreter);
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      lines.add(line);
      if (isSilent(reader)) {
        lines.pause();
      }
      if (interpreter.hasQuit()) {
        break;
      }
    }
    lines.finish();
    return outcome();
  }

  private static boolean isSilent(BufferedReader reader) throws IOException {
    if (!reader.ready()) {
      LockSupport.parkNanos(SILENCE_NANOS);
    }
    return !reader.ready();
  }

  private Outcome outcome() {
    for (String name : session.workspace.unusedBindings()) {
      interpreter.error("'" + name + "' was given on the command line but never declared");
    }
    return interpreter.hasFailed()
        ? Outcome.ERROR
        : screen.allOptimal() ? Outcome.DONE : Outcome.NOT_OPTIMAL;
  }

  /** Java 22 to 24 give a console even for a pipe, and only a method of theirs tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    java.io.Console system = System.console();
    try {
      return system != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(system);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
