package dev.orthant.dsl.script;

import dev.orthant.dsl.data.Checks;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.DataReader;
import dev.orthant.dsl.data.Precomputed;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.lower.Compilation;
import dev.orthant.dsl.lower.Goal;
import dev.orthant.dsl.resolve.Catalog;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model with its data, its commands up to the first {@code solve}, and what is bound to it. It is
 * immutable. Names are checked at once; commands run, and tables are read, when it is compiled.
 */
public final class Script {
  private final ScriptOptions settings;

  /** The declarations, the bindings and the data that no command precedes. Only forks are used. */
  private final State state;

  private final Text text;

  /** The objective that was chosen from outside, which beats the text's choice. */
  private final State.@Nullable Choice objective;

  /** The compilation that this descends from, whose symbols are therefore among its own. */
  private final @Nullable Compilation ancestor;

  /** What is kept of the texts, besides their declarations and data. */
  private record Text(List<Statement> commands, List<Command.Setting> options, List<Path> files) {}

  private Script(
      ScriptOptions settings,
      State state,
      Text text,
      State.@Nullable Choice objective,
      @Nullable Compilation ancestor) {
    this.settings = settings;
    this.state = state;
    this.text = text;
    this.objective = objective;
    this.ancestor = ancestor;
  }

  /** Parses a text and the files that it includes. */
  public static Script read(Source source, ScriptOptions settings) {
    return settings.call(
        budget -> empty(settings).plus(Syntax.parseToSolve(source), source.file(), budget));
  }

  /** Takes statements that are already parsed. */
  public static Script of(List<Statement> statements, ScriptOptions settings) {
    return settings.call(budget -> empty(settings).plus(statements, null, budget));
  }

  /** Takes a state that nobody will change. */
  static Script of(State state, ScriptOptions settings) {
    return new Script(settings, state, new Text(List.of(), List.of(), List.of()), null, null);
  }

  private static Script empty(ScriptOptions settings) {
    return of(new State(new Catalog(settings.functions()), new Symbols()), settings);
  }

  /** Whether a name is a built-in function or constant. */
  public static boolean isBuiltIn(String name) {
    return name.equals("pi") || Catalog.builtInFunctions().contains(name);
  }

  /** Adds a data file, whose data is in place before the model's commands run. */
  public Script withData(Source source) {
    return settings.call(budget -> plus(Syntax.parseData(source), source.file(), budget));
  }

  private Script plus(List<Statement> statements, @Nullable Path file, WorkLimits budget) {
    Outline outline = new Outline(statements, settings, budget);
    StatementExecutor interpreter = new StatementExecutor(state.fork(), settings, true);
    ErrorCollector problems = new ErrorCollector(budget);
    try {
      interpreter.declare(outline.declarations, budget);
    } catch (DiagnosticException e) {
      // A declaration that was read as data is the cause of the unknown names, so it comes first.
      for (Identifier name : outline.onlyInData(state.catalog().names())) {
        problems.add(NameErrors.undeclaredInData(name, null));
      }
      problems.add(e);
      throw new DiagnosticException(problems.errors());
    }
    for (Data data : outline.data) {
      try {
        DataReader.apply(data, interpreter.state(), budget);
      } catch (DiagnosticException e) {
        problems.add(e);
      }
    }
    problems.throwIfAny();
    List<Path> read = concat(file == null ? List.of() : List.of(file), outline.includes.files());
    Text joined =
        new Text(
            concat(text.commands, outline.commands),
            concat(text.options, outline.options),
            concat(text.files, read));
    return new Script(settings, interpreter.state(), joined, objective, null);
  }

  private static <T> List<T> concat(List<T> first, Collection<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** Binds a value, after checking the name and, where the sets are known, the shape. */
  public Script with(String name, Binding binding) {
    return settings.call(budget -> with(name, binding, budget));
  }

  private Script with(String name, Binding binding, WorkLimits budget) {
    State bound = state.fork();
    Bindings.apply(name, binding, bound, settings.files());
    Script changed = new Script(settings, bound, text, objective, ancestor);
    if (binding instanceof Binding.Dense
        || binding instanceof Binding.Sparse
        || binding instanceof Binding.Element) {
      changed.checkShape(name, budget);
    }
    return changed;
  }

  private void checkShape(String name, WorkLimits budget) {
    Context context;
    try {
      context = new Context(text.commands.isEmpty() ? state : run(budget).state(), budget, null);
      context.domain(name);
    } catch (DiagnosticException notYetKnown) {
      if (budget.isSpent()) {
        throw notYetKnown;
      }
      return;
    }
    context.values(name);
  }

  /** Takes the values of some terms from elsewhere. */
  public Script with(Precomputed values) {
    State changed = state.fork();
    changed.use(values);
    return new Script(settings, changed, text, objective, ancestor);
  }

  /** The declarations and their data, in a state of their own. */
  public Context beforeCommands() {
    return new Context(state.fork(), new WorkLimits(settings.maxSize()), null);
  }

  /** The same, once the commands have run. */
  public Context afterCommands() {
    WorkLimits budget = new WorkLimits(settings.maxSize());
    return new Context(run(budget).state(), budget, null);
  }

  /** The commands that run when this is compiled. */
  public List<Statement> commands() {
    return text.commands;
  }

  /** Chooses among several objectives. */
  public Script withObjective(String name) {
    Entity entity = state.catalog().lookUp(name, null);
    if (!entity.isObjective()) {
      throw entity.misused(null, "only an objective can be chosen");
    }
    entity.requireSubscripts(0, null);
    return new Script(settings, state, text, new State.Choice(name, List.of()), ancestor);
  }

  private StatementExecutor run(WorkLimits budget) {
    StatementExecutor interpreter = new StatementExecutor(state.fork(), settings, true);
    if (!text.commands.isEmpty()) {
      interpreter.execute(text.commands, Script::goesOn, budget);
    }
    if (objective != null) {
      interpreter.state().choose(objective);
    }
    return interpreter;
  }

  private static boolean goesOn(Command command, Locals locals) {
    return !(command instanceof Command.Solve || command instanceof Command.Quit);
  }

  public ModelInstance compile() {
    return compile(null);
  }

  /** Compiles, and keeps the program of an earlier compilation if that is possible. */
  ModelInstance compile(@Nullable Compilation earlier) {
    return settings.call(budget -> compile(earlier, budget));
  }

  @SuppressWarnings("ReferenceEquality")
  private ModelInstance compile(@Nullable Compilation earlier, WorkLimits budget) {
    StatementExecutor interpreter = run(budget);
    State done = interpreter.state();

    Context context = new Context(done, budget, null);
    Checks.all(context);
    Goal goal = Goal.chosen(context);
    boolean related = earlier != null && earlier == ancestor && done.catalog() == state.catalog();
    Compilation.Result result =
        earlier != null && related
            ? earlier.rebind(goal, context)
            : Compilation.compile(goal, context);
    // With no commands the state is still this script's, and now holds all that was computed.
    State kept = text.commands.isEmpty() ? done : state.copy(done.symbols());
    Script script = new Script(settings, kept, text, objective, result.compilation());
    result =
        new Compilation.Result(
            result.compilation(),
            result.formulation(),
            concat(interpreter.warnings, result.warnings()));
    return new ModelInstance(result, done, script, interpreter.includes.files());
  }

  /** The files that the text came from. */
  public List<Path> files() {
    return text.files;
  }

  List<Command.Setting> options() {
    return text.options;
  }
}
