package dev.orthant.cli.repl;

import static java.util.Objects.requireNonNull;

import dev.orthant.ModelException;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.Crashes;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Statement;
import dev.orthant.tooling.Published;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;

/** Executes statements and directives. It reports each failure, and none of them ends the run. */
final class EntryRunner {
  private final Session session;
  private final Console console;
  private final Directives directives;
  private boolean failed;
  private boolean quit;
  private volatile boolean stopped;

  EntryRunner(Session session, Console console) {
    this.session = session;
    this.console = console;
    directives = new Directives(session, console);
  }

  boolean hasFailed() {
    return failed;
  }

  boolean hasQuit() {
    return quit;
  }

  void quit() {
    quit = true;
  }

  /** Skips everything until {@link #resume}. Any thread may call this. */
  void stop() {
    stopped = true;
  }

  void resume() {
    stopped = false;
  }

  void execute(Statement statement) {
    attempt(() -> executeOrExplain(statement));
  }

  private void executeOrExplain(Statement statement) throws IOException {
    try {
      follow(session.execute(List.of(statement)));
    } catch (ModelException fault) {
      dev.orthant.Diagnostic first = fault.diagnostics().get(0);
      Source source = statement.span().source();
      boolean here =
          first.source().equals(source.name()) && first.line() == statement.span().line();
      if (!here
          || !first.message().startsWith("unknown")
          || !answerHabit(source, first.line(), first.column())) {
        throw fault;
      }
      return;
    }
    Diagnostic warning = Habits.idleAssignment(statement);
    if (warning != null) {
      console.report(Published.diagnostic(warning));
    }
  }

  /** Obeys or explains a line that has failed, if it is a habit from another language. */
  private boolean answerHabit(Source source, int number, int column) throws IOException {
    Span line = Habits.line(source, number);
    String meant = Habits.directiveMeantBy(line);
    if (meant != null) {
      follow(directives.obey(requireNonNull(Directive.in(meant)), source.withText(meant, number)));
      return true;
    }
    Diagnostic better = Habits.explain(line, column);
    if (better != null) {
      throw better.toException();
    }
    return false;
  }

  /** Executes statements that print nothing as one; or, if that fails, each on its own. */
  void executeTogether(List<Statement> statements) {
    if (statements.size() < 2) {
      statements.forEach(this::execute);
    } else {
      attempt(() -> executeOrSplit(statements));
    }
  }

  private void executeOrSplit(List<Statement> statements) {
    try {
      session.execute(statements);
    } catch (ModelException | OutOfMemoryError fault) {
      if (stopped) {
        throw fault;
      }
      statements.forEach(this::execute);
    }
  }

  void refuse(Diagnostic syntaxError) {
    attempt(
        () -> {
          Span at = syntaxError.span();
          if (at == null || !answerHabit(at.source(), at.line(), at.column())) {
            throw Directives.reworded(syntaxError).toException();
          }
        });
  }

  /** Obeys the directive that is the whole of a source. */
  void obey(Directive directive, Source line) {
    attempt(() -> follow(directives.obey(directive, line)));
  }

  void error(String message) {
    failed = true;
    console.error(message);
  }

  private interface Action {
    void run() throws IOException;
  }

  private void attempt(Action action) {
    if (quit || stopped) {
      return;
    }
    try {
      action.run();
    } catch (DiagnosticException fault) {
      failed = true;
      console.report(Published.exception(fault));
    } catch (ModelException fault) {
      failed = true;
      console.report(fault);
    } catch (Screen.Closed nobodyReads) {
      quit();
    } catch (IOException | InvalidPathException e) {
      error(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      error(Crashes.describe(e));
    }
  }

  private void follow(Session.Ending ending) {
    quit |= ending == Session.Ending.QUIT;
    if (ending == Session.Ending.STOPPED) {
      stop();
    }
  }
}
