package dev.orthant.dsl.script;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.Checks;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.DataReader;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.Catalog;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Executes statements on a state. */
final class StatementExecutor {
  /** How a statement ends. */
  private enum Flow {
    NEXT,
    BREAK,
    CONTINUE,
    STOP
  }

  final Includes includes;
  final List<Diagnostic> warnings = new ArrayList<>();
  final SuffixCache suffixes = new SuffixCache();

  /** The file of every table that was declared or bound. */
  final Set<Path> tableFiles = new LinkedHashSet<>();

  private final ScriptOptions settings;
  private final TableImports imports;

  /** Whether this runs a {@link Script}, whose bindings no {@code let} overrides. */
  private final boolean scripted;

  /** The bindings of each name, and the names that wait to be declared. */
  private final Map<String, List<Binding>> bindings = new LinkedHashMap<>();

  private final Set<String> waiting = new LinkedHashSet<>();
  private State state;

  /** The loops that the break or continue under way must still leave, to reach its own. */
  private int loopsToLeave;

  StatementExecutor(State state, ScriptOptions settings, boolean scripted) {
    this.state = state;
    this.settings = settings;
    this.scripted = scripted;
    this.includes = new Includes(settings.files());
    this.imports = new TableImports(settings.files(), includes.files());
  }

  State state() {
    return state;
  }

  Set<String> waiting() {
    return waiting;
  }

  void restore(State earlier, Set<String> waited) {
    state = earlier;
    waiting.clear();
    waiting.addAll(waited);
    suffixes.clear();
  }

  /** A context for commands. */
  Context context(WorkLimits budget) {
    return new Context(
        state,
        budget,
        (name, suffix, positions) ->
            suffixes.read(name, suffix, positions, new Context(state, budget, null)));
  }

  void bind(String name, Binding binding) {
    if (binding instanceof Binding.TableFile table) {
      tableFiles.add(table.file());
    }
    if (state.catalog().declaration(name) == null) {
      waiting.add(name);
    } else {
      Bindings.apply(name, binding, state, settings.files());
      suffixes.clear();
    }
    bindings.computeIfAbsent(name, unbound -> new ArrayList<>()).add(binding);
  }

  /** Returns false if the host ended the run. */
  boolean execute(List<Statement> statements, Host host, WorkLimits budget) {
    return block(statements, Locals.NONE, host, budget) != Flow.STOP;
  }

  private Flow block(List<Statement> statements, Locals locals, Host host, WorkLimits budget) {
    List<Declaration> declarations = new ArrayList<>();
    for (Statement statement : statements) {
      budget.tick(budget.visit(1, statement.span()), statement.span());
      if (statement instanceof Declaration declaration
          && !AfterSolve.isReport(declaration, declarations, context(budget))) {
        declarations.add(declaration);
        continue;
      }
      declare(declarations, budget);
      declarations.clear();
      if (statement instanceof Data data) {
        DataReader.apply(data, state, budget);
        suffixes.clear();
      } else if (statement instanceof Declaration.Check check) {
        AfterSolve.check(check, locals, context(budget));
      } else if (statement instanceof Declaration report) {
        block(AfterSolve.split(report), locals, host, budget);
      } else {
        Flow flow = command((Command) statement, locals, host, budget);
        if (flow != Flow.NEXT) {
          return flow;
        }
      }
    }
    declare(declarations, budget);
    return Flow.NEXT;
  }

  /** Takes all of the declarations, or none. */
  void declare(List<Declaration> declarations, WorkLimits budget) {
    if (declarations.isEmpty()) {
      return;
    }
    for (Declaration declaration : declarations) {
      if (!scripted && declaration instanceof Declaration.Table table && table.file() != null) {
        tableFiles.add(settings.files().locate(table.file()));
      }
    }
    Catalog catalog = state.catalog().plus(declarations, !scripted, budget);
    State next = state.copy(state.symbols());
    next.declare(catalog);
    List<String> names = new ArrayList<>();
    for (Declaration declaration : declarations) {
      String name = declaration.name() == null ? "" : declaration.name().text();
      if (waiting.contains(name)) {
        for (Binding binding : requireNonNull(bindings.get(name))) {
          Bindings.apply(name, binding, next, settings.files());
        }
        names.add(name);
      } else if (declaration instanceof Declaration.Table table) {
        open(table, next);
      }
    }
    warnings.addAll(catalog.suspendedSince(state.catalog()));
    state = next;
    names.forEach(waiting::remove);
    suffixes.clear();
  }

  /** At a prompt, a file is read at once, so that its faults are reported where it is named. */
  private void open(Declaration.Table table, State next) {
    TableFile file = new TableFile(table, settings.files(), null);
    if (!scripted && table.file() != null) {
      file.read();
    }
    if (next.catalog().find(table.name().text()) instanceof Entity.DataTable) {
      next.give(table.name().text(), AssignedData.of(file));
    }
  }

  private Flow command(Command command, Locals locals, Host host, WorkLimits budget) {
    Command.Setting seed = Seeding.in(command);
    if (seed != null) {
      Seeding.apply(seed, context(budget), locals);
      suffixes.clear();
    }
    if (command instanceof Command.Let let) {
      assignments(locals, budget).let(let);
      noteChange(let.target() instanceof Expr.Reference target ? target.name().text() : "");
    } else if (command instanceof Command.Fix fix) {
      assignments(locals, budget).fix(fix);
      suffixes.moved();
    } else if (command instanceof Command.Drop drop) {
      assignments(locals, budget).drop(drop);
      suffixes.clear();
    } else if (command instanceof Command.ChooseObjective choice) {
      choose(choice.objective(), true, false, locals, budget);
    } else if (command instanceof Command.ChooseProblem choice) {
      choose(choice.problem(), false, true, locals, budget);
    } else if (command instanceof Command.TableIn table) {
      warnings.addAll(imports.declare(table, locals, context(budget)));
      suffixes.clear();
    } else if (command instanceof Command.ReadTable table) {
      warnings.addAll(imports.read(table.name(), locals, context(budget)));
      suffixes.clear();
    } else if (command instanceof Command.Verify) {
      Checks.all(context(budget));
    } else if (command instanceof Command.Reset reset) {
      reset(reset);
    } else if (command instanceof Command.Solve solve && solve.objective() != null) {
      choose(solve.objective(), true, true, locals, budget);
      return host.perform(command, locals) ? Flow.NEXT : Flow.STOP;
    } else {
      return control(command, locals, host, budget);
    }
    return Flow.NEXT;
  }

  private Assignments assignments(Locals locals, WorkLimits budget) {
    return new Assignments(context(budget), locals, scripted);
  }

  private void choose(
      Expr.Reference name, boolean objective, boolean problem, Locals locals, WorkLimits budget) {
    assignments(locals, budget).choose(name, objective, problem);
    suffixes.clear();
  }

  private void noteChange(String name) {
    Entity changed = state.catalog().find(name);
    if (changed instanceof Entity.Variable || changed instanceof Entity.Constraint) {
      suffixes.moved();
    } else {
      suffixes.clear();
    }
  }

  private Flow control(Command command, Locals locals, Host host, WorkLimits budget) {
    if (command instanceof Command.For loop) {
      return each(loop, locals, host, budget);
    } else if (command instanceof Command.Repeat loop) {
      return repeat(loop, locals, host, budget);
    } else if (command instanceof Command.If choice) {
      return block(
          holds(choice.condition(), locals, budget) ? choice.then() : choice.otherwise(),
          locals,
          host,
          budget);
    } else if (command instanceof Command.Jump jump) {
      loopsToLeave = jump.innerLoops();
      return jump.breaks() ? Flow.BREAK : Flow.CONTINUE;
    } else if (command instanceof Command.Include include) {
      List<Statement> statements = includes.enter(include, budget);
      try {
        return block(statements, locals, host, budget);
      } finally {
        includes.leave();
      }
    }
    return host.perform(command, locals) ? Flow.NEXT : Flow.STOP;
  }

  private boolean holds(@Nullable Expr condition, Locals locals, WorkLimits budget) {
    return condition == null || locals.holds(condition, context(budget));
  }

  private Flow each(Command.For loop, Locals outer, Host host, WorkLimits budget) {
    for (Locals locals : outer.each(loop.indexing(), context(budget))) {
      budget.tick(0, loop.span());
      Flow flow = block(loop.body(), locals, host, budget);
      if (passesOn(flow)) {
        return flow;
      } else if (flow == Flow.BREAK) {
        break;
      }
    }
    return Flow.NEXT;
  }

  private Flow repeat(Command.Repeat loop, Locals locals, Host host, WorkLimits budget) {
    while (holds(loop.before(), locals, budget)) {
      budget.tick(budget.visit(1, loop.span()), loop.span());
      Flow flow = block(loop.body(), locals, host, budget);
      if (passesOn(flow)) {
        return flow;
      }
      if (flow == Flow.BREAK || !holds(loop.after(), locals, budget)) {
        break;
      }
    }
    return Flow.NEXT;
  }

  /** Whether the way in which a loop's body has ended is meant for something further out. */
  private boolean passesOn(Flow flow) {
    return flow == Flow.STOP || (flow != Flow.NEXT && loopsToLeave-- > 0);
  }

  private void reset(Command.Reset reset) {
    suffixes.clear();
    if (!reset.dataOnly()) {
      state = new State(new Catalog(settings.functions()), state.symbols());
      waiting.addAll(bindings.keySet());
      return;
    }
    List<String> names = reset.names().isEmpty() ? state.catalog().names() : new ArrayList<>();
    for (Identifier name : reset.names()) {
      names.add(state.catalog().lookUp(name.text(), name.span()).name());
    }
    for (String name : names) {
      AssignedData given = state.given(name);
      if (given.table() == null && !(scripted && given.bound())) {
        if (state.catalog().isRandom(name)) {
          state.redraw(name);
        }
        state.give(
            name, scripted ? AssignedData.NOTHING.withPins(given.pins()) : AssignedData.NOTHING);
      }
    }
  }
}
