package dev.orthant.tooling;

import dev.orthant.dsl.script.Environment;
import dev.orthant.dsl.script.Locals;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.table.column.Table;
import java.util.List;

/** Evaluates the expressions of a command at the current point, inside the loops around it. */
public final class CommandScope {
  private final Environment environment;
  private final Locals locals;

  CommandScope(Environment environment, Locals locals) {
    this.environment = environment;
    this.locals = locals;
  }

  public boolean isInLoop() {
    return !locals.equals(Locals.NONE);
  }

  /** The scope of each member of an indexing. */
  public List<CommandScope> each(Expr.Indexing indexing) {
    List<Locals> members = locals.each(indexing, environment.context());
    return new LazyList<>(members.size(), k -> new CommandScope(environment, members.get(k)));
  }

  /** An indexed name with no subscripts, with or without a suffix, gives all its values. */
  public Value value(Expr expression) {
    return item("", expression, false).value();
  }

  /** The values for every member of an indexing at once. */
  public Value.Indexed values(Expr.Indexing indexing, Expr expression) {
    return new Queries(environment.context(), locals).evaluate(indexing, expression);
  }

  /**
   * An expression as it is displayed. The name of a table gives its columns rather than its row
   * numbers, and a derivative by many variables leaves out its zeros.
   */
  public List<Item> displayed(String label, Expr expression) {
    Item item = item(label, expression, true);
    Table table =
        item.value() instanceof Value.Members && expression instanceof Expr.Reference name
            ? environment.tableContents(name.name().text())
            : null;
    return table == null ? List.of(item) : TableView.columnsOf(table, expression.span());
  }

  private Item item(String label, Expr expression, boolean sparse) {
    DerivativeCommands derivatives = new DerivativeCommands(environment);
    return expression instanceof Expr.Call call && derivatives.isCalledBy(call)
        ? derivatives.evaluate(label, call, locals, sparse)
        : new Item(label, new Queries(environment.context(), locals).evaluate(expression), "");
  }
}
