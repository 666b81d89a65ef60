package dev.orthant.session;

import dev.orthant.ModelException;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.Status;
import dev.orthant.dsl.problem.Names;
import dev.orthant.dsl.resolve.LastSolve;
import dev.orthant.dsl.script.Binding;
import dev.orthant.dsl.script.Environment;
import dev.orthant.dsl.script.Locals;
import dev.orthant.dsl.script.ModelInstance;
import dev.orthant.dsl.script.ScriptOptions;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import dev.orthant.table.column.Table;
import dev.orthant.tooling.Published;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A model that statements change, solve and print. One thread uses it at a time. */
public final class Session {
  /** How a run of statements ended. */
  public enum Ending {
    DONE,
    /** A solve was interrupted. Its best point is kept, and nothing after it was executed. */
    STOPPED,
    QUIT
  }

  private final Environment environment = new Environment(ScriptOptions.DEFAULTS);
  private final Frontend frontend;
  private final Printer printer;
  private final Options defaults;
  private final Set<Diagnostic> warned = new HashSet<>();
  private Options options;
  private Ending ending = Ending.DONE;
  private double[] lastAnswer = {};

  public Session(Frontend frontend, SolveOptions solveOptions) {
    this.frontend = frontend;
    printer = new Printer(environment, frontend);
    defaults = Options.of(solveOptions);
    options = defaults;
  }

  /** Gives a name a value from outside, which beats what its declaration will say. */
  public void bind(String name, Binding binding) {
    environment.bind(name, binding);
  }

  /** The names that were bound and have not been declared. */
  public List<String> unusedBindings() {
    return environment.unusedBindings();
  }

  /**
   * Executes statements as a whole: if anything is thrown, the model, its data, the point and the
   * options are as they were before.
   *
   * @throws ModelException for any fault in the statements
   */
  public Ending execute(List<Statement> statements) {
    Environment.Snapshot before = environment.snapshot();
    Options optionsBefore = options;
    ending = Ending.DONE;
    boolean succeeded = false;
    try {
      environment.execute(statements, this::perform);
      succeeded = true;
      return ending;
    } catch (DiagnosticException fault) {
      throw Published.exception(DerivativeCommands.reworded(fault, names()));
    } finally {
      if (!succeeded) {
        environment.restore(before);
        options = optionsBefore;
      }
      warn(environment.takeWarnings());
    }
  }

  /**
   * Executes a file as a whole. A saved state replaces everything; a {@code .dat} file is read as
   * data; any other file adds to the model.
   *
   * @param name the file as it was asked for, for messages
   */
  public Ending load(Path file, Expr.Text name) {
    List<Statement> statements = new ArrayList<>();
    int format = SavedState.formatOf(file);
    if (format > SavedState.FORMAT) {
      throw Published.exception(SessionErrors.newerFormat(name.span(), format).toException());
    } else if (format > 0) {
      statements.add(new Command.Reset(false, List.of(), name.span()));
      statements.add(new Command.Option(List.of(), true, name.span()));
    }
    statements.add(new Command.Include(name, name.value().endsWith(".dat"), name.span()));
    Ending loaded = execute(statements);
    if (format > 0) {
      environment
          .loosenData(); // It stands for solves and assignments, under which a set may shrink.
    }
    return loaded;
  }

  /** Writes the whole state as a model, for a file in the given folder. */
  public void save(Path folder, Appendable out) throws IOException {
    try {
      new SavedState(environment, folder, out).write(options, defaults);
    } catch (DiagnosticException fault) {
      throw Published.exception(fault);
    }
    warnIfInconsistent();
  }

  /** Declaring a name again can spoil an earlier declaration, and a file must have none such. */
  private void warnIfInconsistent() {
    try {
      new Environment(ScriptOptions.DEFAULTS)
          .execute(List.copyOf(declarations()), (command, locals) -> true);
    } catch (DiagnosticException fault) {
      frontend.warn(Published.diagnostic(SessionErrors.savedWithFault(fault.diagnostics().get(0))));
    }
  }

  /** Whether a file was written by {@link #save}. */
  public static boolean isSavedState(Path file) {
    return SavedState.formatOf(file) > 0;
  }

  /** The declarations in force, in order. */
  public List<Declaration> declarations() {
    return environment.declarations();
  }

  /** The declared names, in order. */
  public List<String> names() {
    return namesIn(environment);
  }

  static List<String> namesIn(Environment environment) {
    List<String> names = new ArrayList<>();
    for (Declaration declaration : environment.declarations()) {
      Identifier name = declaration.name();
      if (name != null) {
        names.add(name.text());
      }
    }
    return names;
  }

  /** The column names of a table, or none if it cannot be read. */
  public List<String> columnsOf(String table) {
    try {
      Table contents = environment.tableContents(table);
      return contents == null ? List.of() : contents.columnNames();
    } catch (DiagnosticException unreadable) {
      return List.of();
    }
  }

  /** The functions that need no declaration. */
  public static List<String> functionNames() {
    List<String> names = new ArrayList<>(Environment.functionNames());
    names.addAll(DerivativeCommands.NAMES);
    return names;
  }

  private boolean perform(Command command, Locals locals) {
    warn(environment.takeWarnings());
    if (command instanceof Command.Solve) {
      solve(!locals.equals(Locals.NONE));
    } else if (command instanceof Command.Output output) {
      printer.print(output, locals, options);
    } else if (command instanceof Command.Evaluate bare) {
      printer.show(bare.expression(), locals, options);
    } else if (command instanceof Command.Option option) {
      setOrShow(option);
    } else if (command instanceof Command.Foreign foreign) {
      skip(foreign);
    } else {
      ending = Ending.QUIT;
    }
    return ending == Ending.DONE;
  }

  private void solve(boolean inLoop) {
    ModelInstance instance = environment.compile();
    warn(instance.warnings());
    warnOfIdleObjective();
    SolveOptions solveOptions =
        options.solve().withWarmStart(isNearLastAnswer(instance.formulation().variables().start()));
    Solution solution =
        frontend.solve(Published.problem(instance), options.withSolve(solveOptions), inLoop);
    if (solution.status() == Status.INTERRUPTED) {
      Thread.interrupted(); // The solve has answered it.
      ending = Ending.STOPPED;
    }
    lastAnswer = solution.point();
    environment.moveTo(
        instance, lastAnswer, duals(solution, instance.formulation().rows().names()));
    environment.solved(outcome(solution));
  }

  private static double[] duals(Solution solution, Names rows) {
    double[] duals = new double[rows.size()];
    for (Names.Block block : rows.blocks()) {
      System.arraycopy(solution.duals(block.name()), 0, duals, block.offset(), block.size());
    }
    return duals;
  }

  /** The status in AMPL's words, with a code from the range that AMPL gives each word. */
  private static LastSolve outcome(Solution solution) {
    String message = solution.message();
    double seconds = solution.time().toNanos() / 1e9;
    return switch (solution.status()) {
      case OPTIMAL -> new LastSolve("solved", 0, message, seconds);
      case INFEASIBLE -> new LastSolve("infeasible", 200, message, seconds);
      case UNBOUNDED -> new LastSolve("unbounded", 300, message, seconds);
      case ITERATION_LIMIT, TIME_LIMIT, INTERRUPTED ->
          new LastSolve("limit", 400, message, seconds);
      case STALLED -> new LastSolve("failure", 500, message, seconds);
    };
  }

  /** Whoever has just typed another objective expects that one to be solved. */
  private void warnOfIdleObjective() {
    List<Declaration> objectives = new ArrayList<>();
    for (Declaration declaration : declarations()) {
      if (declaration instanceof Declaration.Objective) {
        objectives.add(declaration);
      }
    }
    if (objectives.size() > 1 && !environment.hasSettledObjective()) {
      warn(
          List.of(
              SessionErrors.idleObjective(
                  objectives.get(objectives.size() - 1), objectives.get(0))));
    }
  }

  /** Whether at least half of the variables are where the last solve left them. */
  private boolean isNearLastAnswer(double[] start) {
    int unmoved = 0;
    for (int i = 0; i < Math.min(start.length, lastAnswer.length); i++) {
      unmoved += start[i] == lastAnswer[i] ? 1 : 0;
    }
    return 2L * unmoved >= start.length;
  }

  private void setOrShow(Command.Option command) {
    List<Command.Setting> settings = command.settings();
    if (command.resets()) {
      options = defaults;
    } else if (settings.isEmpty()) {
      for (Option option : Option.values()) {
        frontend.write(option.command(options));
      }
    }
    for (Command.Setting setting : settings) {
      Option option = Option.named(setting.name().text());
      String value = setting.value();
      if (option == null) {
        skip(setting);
      } else if (value == null) {
        frontend.write(option.command(options));
      } else {
        options = option.set(options, value, setting.span());
      }
    }
  }

  /** An option of another system passes in silence, unless it looks like a slip for one of ours. */
  private void skip(Command.Setting setting) {
    String word = setting.name().text();
    String nearest = Spelling.nearest(word, Option.words());
    boolean slip = nearest != null && Math.abs(nearest.length() - word.length()) <= 1;
    if (slip || setting.value() == null) {
      warn(List.of(SessionErrors.unknownOption(setting.name(), nearest)));
    }
  }

  private void skip(Command.Foreign command) {
    if (command.keyword().text().equals("close")) {
      printer.closeFiles();
    } else {
      warn(List.of(SessionErrors.skippedCommand(command.keyword())));
    }
  }

  /** Each warning is given once, however often a loop or another solve meets its cause. */
  private void warn(List<Diagnostic> warnings) {
    for (Diagnostic warning : warnings) {
      if (warned.add(warning)) {
        frontend.warn(Published.diagnostic(warning));
      }
    }
  }
}
