package dev.orthant.dsl.script;

import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.Checks;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.LoadedTable;
import dev.orthant.dsl.data.RandomSeed;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.lower.Compilation;
import dev.orthant.dsl.lower.Goal;
import dev.orthant.dsl.lower.Layout;
import dev.orthant.dsl.resolve.Catalog;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.LastSolve;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import dev.orthant.table.column.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Declarations, data and the current point, changed by one statement after another. One thread uses
 * it at a time. Every method honours interruption, with a diagnostic, and leaves the flag set.
 */
public final class Environment {
  private final ScriptOptions settings;
  private final StatementExecutor interpreter;

  /** The notes on tables that have been reported. */
  private final Set<String> noted = new HashSet<>();

  public Environment(ScriptOptions settings) {
    this.settings = settings;
    State empty = new State(new Catalog(settings.functions()), new Symbols());
    interpreter = new StatementExecutor(empty, settings, false);
  }

  /** The state at one moment. Taking it copies no values. */
  public static final class Snapshot {
    private final State state;
    private final Set<String> waiting;

    private Snapshot(State state, Set<String> waiting) {
      this.state = state;
      this.waiting = waiting;
    }
  }

  public Snapshot snapshot() {
    return new Snapshot(
        state().copy(state().symbols()), new LinkedHashSet<>(interpreter.waiting()));
  }

  public void restore(Snapshot snapshot) {
    interpreter.restore(snapshot.state.copy(snapshot.state.symbols()), snapshot.waiting);
  }

  private State state() {
    return interpreter.state();
  }

  /** A context in which to evaluate one command. */
  public Context context() {
    return interpreter.context(settings.newBudget());
  }

  /**
   * Executes statements. A name that is declared again is replaced, and loses the values that it
   * was given. Declarations that stand together are checked together, so they may be in any order.
   * After an error, what came before it stays done.
   *
   * @return false if the host ended the run
   */
  public boolean execute(List<Statement> statements, Host host) {
    return settings.call(budget -> interpreter.execute(statements, host, budget));
  }

  /** Binds a value. The name need not be declared yet; a later {@code let} changes the value. */
  public void bind(String name, Binding binding) {
    interpreter.bind(name, binding);
  }

  /** The names that are bound but were never declared. */
  public List<String> unusedBindings() {
    return List.copyOf(interpreter.waiting());
  }

  /** Compiles the chosen objective, with the current point as the start. */
  public ModelInstance compile() {
    Context context = context();
    Checks.all(context);
    return instance(Compilation.compile(Goal.chosen(context), context));
  }

  /** Compiles any expression as if it were the objective. */
  public ModelInstance compile(Expr expression, Locals locals) {
    Context context = context();
    ScalarTerm term = locals.number(expression, context);
    return instance(Compilation.compile(Goal.of(term, locals.row()), context));
  }

  private ModelInstance instance(Compilation.Result result) {
    for (Diagnostic warning : result.warnings()) {
      noted.add(warning.message());
    }
    State frozen = state().fork();
    return new ModelInstance(
        result, frozen, Script.of(frozen, settings), interpreter.includes.files());
  }

  /** Lets the data given so far outlast a change of its index set, as assigned values do. */
  public void loosenData() {
    state().loosenData();
  }

  /** Lets later commands read how a solve has ended. */
  public void solved(LastSolve outcome) {
    state().solved(outcome);
  }

  /** Moves to a point of an instance compiled here, with a dual for each declared row. */
  public void moveTo(ModelInstance instance, double[] point, double[] duals) {
    instance.layout().moveTo(point, state());
    ((Layout) instance.formulation().rows().names()).moveTo(duals, state());
    interpreter.suffixes.moved();
  }

  /** The declarations in force, in order. */
  public List<Declaration> declarations() {
    return state().catalog().declarations();
  }

  /** The declared names, in order. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Declaration declaration : declarations()) {
      Identifier name = declaration.name();
      if (name != null) {
        names.add(name.text());
      }
    }
    return names;
  }

  /** Every file that a statement has named as a table, a model or data, even if it then failed. */
  public Set<Path> inputFiles() {
    Set<Path> files = new LinkedHashSet<>(interpreter.tableFiles);
    files.addAll(interpreter.includes.files());
    return files;
  }

  /** The objective that {@code objective} or {@code solve} has chosen, with any subscripts. */
  public @Nullable String chosenObjective() {
    State.Choice choice = state().objective();
    return choice == null ? null : Phrases.element(choice.name(), choice.subscripts());
  }

  /** The problem that {@code problem} or {@code solve} has chosen, with any subscripts. */
  public @Nullable String chosenProblem() {
    State.Choice choice = state().problem();
    return choice == null ? null : Phrases.element(choice.name(), choice.subscripts());
  }

  /** Whether a command has chosen an objective or dropped one, or a problem lists its own. */
  public boolean hasSettledObjective() {
    for (Entity entity : state().catalog().entities()) {
      if (entity.isObjective() && state().given(entity.name()).flags() != null) {
        return true;
      }
    }
    return state().objective() != null || state().catalog().lastProblem() != null;
  }

  public RandomSeed seed() {
    return state().seed();
  }

  /** The file that a table is read from, if any. */
  public @Nullable Path tableFile(String name) {
    AssignedData.TableSource table = state().given(name).table();
    return table == null ? null : table.file();
  }

  /** The rows of a table that the model sees, if it has any source. */
  public @Nullable Table tableContents(String name) {
    return state().given(name).table() == null ? null : context().sheet(name).table();
  }

  /** Returns, and forgets, the warnings that have arisen outside {@link #compile}. */
  public List<Diagnostic> takeWarnings() {
    List<Diagnostic> warnings = new ArrayList<>(interpreter.warnings);
    interpreter.warnings.clear();
    for (LoadedTable sheet : state().sheets()) {
      for (Diagnostic warning : sheet.warnings()) {
        if (noted.add(warning.message())) {
          warnings.add(warning);
        }
      }
    }
    return warnings;
  }

  /** The names of the built-in functions. */
  public static List<String> functionNames() {
    List<String> names = new ArrayList<>(Catalog.builtInFunctions());
    names.addAll(Catalog.dataFunctions());
    return names;
  }
}
