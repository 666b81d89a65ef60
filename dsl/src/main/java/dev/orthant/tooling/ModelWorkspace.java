package dev.orthant.tooling;

import dev.orthant.Diagnostic;
import dev.orthant.ModelException;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.dsl.fault.CommandErrors;
import dev.orthant.dsl.problem.Names;
import dev.orthant.dsl.resolve.LastSolve;
import dev.orthant.dsl.script.Binding;
import dev.orthant.dsl.script.Environment;
import dev.orthant.dsl.script.ModelInstance;
import dev.orthant.dsl.script.ScriptOptions;
import dev.orthant.dsl.script.Subscripts;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Statement;
import dev.orthant.table.column.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A model that statements change one after another: its declarations, its data and the current
 * point. It prints nothing. One thread uses it at a time.
 */
public final class ModelWorkspace {
  /** Carries out the commands that print, solve, set an option or quit. */
  public interface Commands {
    /** Returns whether to go on with the next statement. */
    boolean perform(Command command, CommandScope scope);
  }

  /** Solves a problem, whose start is near the last answer if {@code warm}. */
  public interface Solver {
    Solution solve(Problem problem, boolean warm);
  }

  private final Environment environment = new Environment(ScriptOptions.DEFAULTS);
  private final List<Diagnostic> warnings = new ArrayList<>();
  private double[] lastAnswer = {};

  /** Gives a param or an element a {@code Double} or a {@code String}, which beats the text. */
  public void set(String name, Object value) {
    try {
      Subscripts scalar = Subscripts.named(name);
      environment.bind(scalar.name(), scalar.binding(value));
    } catch (DiagnosticException fault) {
      throw Published.exception(fault);
    }
  }

  /** Reads a table from this file, whatever its declaration says. */
  public void setTable(String name, Path file) {
    environment.bind(name, new Binding.TableFile(file));
  }

  /** The names that were given values and have not been declared. */
  public List<String> unusedBindings() {
    return environment.unusedBindings();
  }

  /**
   * Executes statements as a whole: if anything is thrown, the model, its data and the point are as
   * they were before.
   *
   * @throws ModelException for any fault in the statements, and if the thread is interrupted
   */
  public void execute(List<Statement> statements, Commands commands) {
    Environment.Snapshot before = environment.snapshot();
    boolean succeeded = false;
    try {
      environment.execute(
          statements,
          (command, locals) -> commands.perform(command, new CommandScope(environment, locals)));
      succeeded = true;
    } catch (DiagnosticException fault) {
      throw Published.exception(DerivativeCommands.reworded(fault, names()));
    } finally {
      if (!succeeded) {
        environment.restore(before);
      }
    }
  }

  /**
   * Executes a file as a whole. A saved state replaces everything; a {@code .dat} file is read as
   * data; any other file adds to the model.
   *
   * @param name the file as it was asked for
   */
  public void load(Path file, Expr.Text name, Commands commands) {
    List<Statement> statements = new ArrayList<>();
    int format = SavedState.formatOf(file);
    if (format > SavedState.FORMAT) {
      throw Published.exception(
          CommandErrors.newerFormat(name.span(), format, SavedState.FORMAT).toException());
    } else if (format > 0) {
      statements.add(new Command.Reset(false, List.of(), name.span()));
      statements.add(new Command.Option(List.of(), true, name.span()));
    }
    statements.add(new Command.Include(name, name.value().endsWith(".dat"), name.span()));
    execute(statements, commands);
    if (format > 0) {
      // Its data stands for solves and assignments, under which a set may shrink.
      environment.loosenData();
    }
  }

  /** Writes the whole state as a model, for a file in the given folder. */
  public void save(Path folder, Appendable out) throws IOException {
    try {
      new SavedState(environment, folder, out).write();
    } catch (DiagnosticException fault) {
      throw Published.exception(fault);
    }
    // Declaring a name again can spoil an earlier declaration, and a file must have none such.
    try {
      new Environment(ScriptOptions.DEFAULTS)
          .execute(List.copyOf(declarations()), (command, locals) -> true);
    } catch (DiagnosticException fault) {
      warnings.add(Published.diagnostic(CommandErrors.savedWithFault(fault.diagnostics().get(0))));
    }
  }

  /** Whether a file was written by {@link #save}. */
  public static boolean isSavedState(Path file) {
    return SavedState.formatOf(file) > 0;
  }

  /** Compiles the model, has it solved and moves to the answer. */
  public Solution solve(Solver solver) {
    ModelInstance instance = environment.compile();
    Problem problem = Published.problem(instance);
    warnings.addAll(problem.warnings());
    warnOfIdleObjective();
    Solution solution =
        solver.solve(problem, isNearLastAnswer(instance.formulation().variables().start()));
    lastAnswer = solution.point();
    Names rows = instance.formulation().rows().names();
    double[] duals = new double[rows.size()];
    for (Names.Block block : rows.blocks()) {
      System.arraycopy(solution.duals(block.name()), 0, duals, block.offset(), block.size());
    }
    environment.moveTo(instance, lastAnswer, duals);
    environment.solved(outcome(solution));
    return solution;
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
    List<Declaration> objectives = new ArrayList<>(declarations());
    objectives.removeIf(declaration -> !(declaration instanceof Declaration.Objective));
    if (objectives.size() > 1 && !environment.hasSettledObjective()) {
      Declaration last = objectives.get(objectives.size() - 1);
      warnings.add(Published.diagnostic(CommandErrors.idleObjective(last, objectives.get(0))));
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

  /** Returns, and forgets, the warnings that have arisen. */
  public List<Diagnostic> takeWarnings() {
    List<Diagnostic> taken = new ArrayList<>(warnings);
    warnings.clear();
    for (dev.orthant.grammar.source.Diagnostic warning : environment.takeWarnings()) {
      taken.add(Published.diagnostic(warning));
    }
    return taken;
  }

  /** Every file that a statement has named as a table, a model or data, even if it then failed. */
  public Set<Path> inputFiles() {
    return environment.inputFiles();
  }

  /** The declarations in force, in order. */
  public List<Declaration> declarations() {
    return environment.declarations();
  }

  /** The declared names, in order. */
  public List<String> names() {
    return environment.names();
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
}
