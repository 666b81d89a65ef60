package dev.orthant.cli.repl;

import dev.orthant.Diagnostic;
import dev.orthant.ModelException;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.Status;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Statement;
import dev.orthant.tooling.CommandScope;
import dev.orthant.tooling.ModelWorkspace;
import dev.orthant.tooling.Published;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A workspace with its options, which carries out the commands that print and solve. */
final class Session {
  /** How a run of statements ended. */
  enum Ending {
    DONE,
    /** A solve was interrupted. Its best point is kept, and nothing after it was executed. */
    STOPPED,
    QUIT
  }

  final ModelWorkspace workspace = new ModelWorkspace();
  final InputFiles inputs = new InputFiles(workspace);

  private final Screen screen;
  private final Printer printer;
  private final Options defaults;
  private final Set<Diagnostic> warned = new HashSet<>();
  private Options options;
  private Ending ending = Ending.DONE;
  private boolean hasAnswered;
  private @Nullable SolveRecord lastSolve;

  /** Whether data has come after a solve, with no statement since. */
  private boolean endsInData;

  Session(Screen screen, SolveOptions solveOptions) {
    this.screen = screen;
    printer = new Printer(screen, inputs);
    defaults = Options.of(solveOptions);
    options = defaults;
  }

  /**
   * Executes statements as a whole: if anything is thrown, the model, its data, the point and the
   * options are as they were before.
   *
   * @throws ModelException for any fault in the statements
   */
  Ending execute(List<Statement> statements) {
    Statement last = statements.get(statements.size() - 1);
    endsInData =
        lastSolve != null
            && (last instanceof Data || (last instanceof Command.Include file && file.data()));
    return asAWhole(() -> workspace.execute(statements, this::perform));
  }

  /** Executes a file as a whole, given its name as it was asked for. */
  Ending load(Path file, Expr.Text name) {
    return asAWhole(() -> workspace.load(file, name, this::perform));
  }

  private Ending asAWhole(Runnable work) {
    Options before = options;
    ending = Ending.DONE;
    boolean succeeded = false;
    try {
      work.run();
      succeeded = true;
      return ending;
    } finally {
      options = succeeded ? options : before;
      reportWarnings();
    }
  }

  /** Writes the whole state and the changed options as a model, for a file in the given folder. */
  void save(Path folder, Appendable out) throws IOException {
    hasAnswered = true;
    endsInData = false;
    workspace.save(folder, out);
    for (Option option : Option.values()) {
      if (!option.command(options).equals(option.command(defaults))) {
        out.append(option.command(options));
      }
    }
    reportWarnings();
  }

  @Nullable SolveRecord lastSolve() {
    return lastSolve;
  }

  boolean endsInData() {
    return endsInData;
  }

  /** Whether the statements have declared a variable, but neither solved nor printed. */
  boolean hasOnlyDeclared() {
    return !hasAnswered
        && workspace.declarations().stream().anyMatch(Declaration.Var.class::isInstance);
  }

  private boolean perform(Command command, CommandScope scope) {
    hasAnswered |= !(command instanceof Command.Option);
    reportWarnings();
    if (command instanceof Command.Solve) {
      workspace.solve((problem, warm) -> solve(problem, warm, scope.isInLoop()));
    } else if (command instanceof Command.Output output) {
      printer.print(output, scope, options);
    } else if (command instanceof Command.TableOut table) {
      printer.writeTable(table, scope);
    } else if (command instanceof Command.Evaluate bare) {
      printer.show(bare.expression(), scope, options);
    } else if (command instanceof Command.Option option) {
      setOrShow(option);
    } else if (command instanceof Command.Foreign foreign) {
      skip(foreign);
    } else {
      ending = Ending.QUIT;
    }
    return ending == Ending.DONE;
  }

  private Solution solve(Problem problem, boolean warm, boolean inLoop) {
    reportWarnings();
    Options started = options.withSolve(options.solve().withWarmStart(warm));
    lastSolve = screen.solve(problem, workspace.declarations(), started, inLoop);
    Solution solution = lastSolve.solution();
    if (solution.status() == Status.INTERRUPTED) {
      Thread.interrupted(); // The solve has answered it.
      ending = Ending.STOPPED;
    }
    return solution;
  }

  private void setOrShow(Command.Option command) {
    List<Command.Setting> settings = command.settings();
    if (command.resets()) {
      options = defaults;
    } else if (settings.isEmpty()) {
      for (Option option : Option.values()) {
        screen.write(option.command(options));
      }
    }
    for (Command.Setting setting : settings) {
      Option option = Option.named(setting.name().text());
      String value = setting.value();
      if (option == null) {
        skip(setting);
      } else if (value == null) {
        screen.write(option.command(options));
      } else {
        options = option.set(options, setting, value);
      }
    }
  }

  /** An option of another system passes in silence, unless it looks like a slip for one of ours. */
  private void skip(Command.Setting setting) {
    String word = setting.name().text();
    String nearest = Spelling.nearest(word, Option.words());
    boolean slip = nearest != null && Math.abs(nearest.length() - word.length()) <= 1;
    boolean ampls = word.equals("display_1col") || word.equals("display_eps");
    if (word.equals("reset_initial_guesses") && "1".equals(setting.value())) {
      warn(Published.diagnostic(SessionErrors.startsAreKept(setting.name())));
    } else if ((slip && !ampls) || setting.value() == null) {
      warn(Published.diagnostic(SessionErrors.unknownOption(setting.name(), nearest)));
    }
  }

  private void skip(Command.Foreign command) {
    if (command.keyword().text().equals("close")) {
      printer.closeFiles();
    } else {
      warn(Published.diagnostic(SessionErrors.skippedCommand(command.keyword())));
    }
  }

  private void reportWarnings() {
    workspace.takeWarnings().forEach(this::warn);
  }

  /** Each warning is given once, however often a loop or another solve meets its cause. */
  private void warn(Diagnostic warning) {
    if (warned.add(warning)) {
      screen.warn(warning);
    }
  }
}
