package dev.orthant.dsl.script;

import dev.orthant.dsl.fault.CommandErrors;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The statements of a text up to its first {@code solve}, with its includes written out, sorted
 * into those that can be settled at once and those that must run when it is compiled.
 */
final class Outline {
  /** The declarations, which are checked together. */
  final List<Declaration> declarations = new ArrayList<>();

  /** The data that comes before any command. */
  final List<Data> data = new ArrayList<>();

  /** The rest, in order, less the commands that only print. */
  final List<Statement> commands = new ArrayList<>();

  /** What the {@code option} commands outside any loop or test set. */
  final List<Command.Setting> options = new ArrayList<>();

  final Includes includes;
  private final WorkLimits budget;

  /** Whether a command may end the run or declare names, so that what follows must wait for it. */
  private boolean uncertain;

  /** What follows the end of the reading, and whether that end is a {@code solve}. */
  private final List<Statement> unread = new ArrayList<>();

  private boolean solves;

  Outline(List<Statement> statements, ScriptOptions settings, WorkLimits budget) {
    this.includes = new Includes(settings.files());
    this.budget = budget;
    addAll(statements);
    requireNoLateData();
  }

  /** Data after the solve is in order only if another solve may use it. */
  private void requireNoLateData() {
    Statement late = null;
    for (Statement statement : unread) {
      if (statement instanceof Data
          || (statement instanceof Command.Include include && include.data())) {
        late = late == null ? statement : late;
      } else if (maySolve(statement)) {
        late = null;
      }
    }
    if (late != null && solves) {
      throw CommandErrors.lateData(late.span()).toException();
    }
  }

  private static boolean maySolve(Statement statement) {
    return statement instanceof Command.Solve
        || statement instanceof Command.Include
        || nested(statement).stream().anyMatch(Outline::maySolve);
  }

  /** The names that a data statement opens with and that are declared neither here nor earlier. */
  List<Identifier> onlyInData(List<String> earlier) {
    Set<String> declared = new HashSet<>(earlier);
    for (Declaration declaration : declarations) {
      Identifier name = declaration.name();
      if (name != null) {
        declared.add(name.text());
      }
    }
    List<Identifier> names = new ArrayList<>();
    for (Data statement : data) {
      if (statement instanceof Data.Values values) {
        names.add(values.name());
      } else if (statement instanceof Data.Members members) {
        names.add(members.name());
      }
    }
    names.removeIf(name -> declared.contains(name.text()));
    return names;
  }

  /** Returns false at the end of what is to be read. */
  private boolean addAll(List<Statement> statements) {
    for (int k = 0; k < statements.size(); k++) {
      if (!add(statements.get(k))) {
        unread.addAll(statements.subList(k + 1, statements.size()));
        return false;
      }
    }
    return true;
  }

  private boolean add(Statement statement) {
    if (statement instanceof Declaration declaration && !uncertain) {
      declarations.add(declaration);
    } else if (statement instanceof Data block && commands.isEmpty()) {
      data.add(block);
    } else if (statement instanceof Command.Include include && !uncertain) {
      boolean goesOn = addAll(includes.enter(include, budget));
      includes.leave();
      return goesOn;
    } else if (statement instanceof Command.Reset reset && !reset.dataOnly() && !uncertain) {
      declarations.clear();
      data.clear();
      commands.clear();
    } else if (statement instanceof Command.Solve solve) {
      solves = true;
      if (solve.objective() != null) {
        commands.add(solve);
      }
      return false;
    } else if (statement instanceof Command.Evaluate bare
        && bare.expression() instanceof Expr.Comparison) {
      throw DeclarationErrors.bareComparison(bare.expression().span()).toException();
    } else if (statement instanceof Command.Option option) {
      options.addAll(option.settings());
      if (Seeding.in(option) != null) {
        commands.add(option);
      }
    } else if (statement instanceof Command.Quit) {
      return false;
    } else if (!onlyPrints(statement)) {
      commands.add(statement);
      uncertain |= isUncertain(statement);
    }
    return true;
  }

  private static List<Statement> nested(Statement statement) {
    if (statement instanceof Command.If choice) {
      List<Statement> both = new ArrayList<>(choice.then());
      both.addAll(choice.otherwise());
      return both;
    }
    if (statement instanceof Command.For loop) {
      return loop.body();
    }
    return statement instanceof Command.Repeat loop ? loop.body() : List.of();
  }

  private static boolean onlyPrints(Statement statement) {
    boolean prints =
        statement instanceof Command.Output
            || (statement instanceof Command.Option && Seeding.in(statement) == null)
            || statement instanceof Command.TableOut
            || statement instanceof Command.Evaluate
            || statement instanceof Command.Foreign
            || statement instanceof Command.For
            || statement instanceof Command.If;
    for (Statement inner : nested(statement)) {
      prints &= onlyPrints(inner);
    }
    return prints;
  }

  private static boolean isUncertain(Statement statement) {
    boolean uncertain =
        statement instanceof Command.Solve
            || statement instanceof Command.Quit
            || statement instanceof Command.Include
            || statement instanceof Declaration
            || (statement instanceof Command.Reset reset && !reset.dataOnly());
    for (Statement inner : nested(statement)) {
      uncertain |= isUncertain(inner);
    }
    return uncertain;
  }
}
