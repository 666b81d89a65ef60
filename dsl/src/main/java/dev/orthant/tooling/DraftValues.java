package dev.orthant.tooling;

import dev.orthant.dsl.fault.Deadline;
import dev.orthant.dsl.script.Environment;
import dev.orthant.dsl.script.FileAccess;
import dev.orthant.dsl.script.Locals;
import dev.orthant.dsl.script.ScriptOptions;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import dev.orthant.table.column.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The sizes and values that some declarations and data give, before any command. Each method throws
 * a {@link DiagnosticException} if the answer is faulty, or too costly for someone who is waiting.
 */
public final class DraftValues {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final Environment environment =
      new Environment(new ScriptOptions(FileAccess.ANY, Map.of(), DraftChecks.MAX_SIZE, PATIENCE));

  /** The shape of a table. */
  public record TableShape(int rows, List<String> columns) {}

  /** Takes the declarations, the data and the options, one of which seeds the random functions. */
  public DraftValues(List<Statement> statements) {
    List<Statement> ordered = new ArrayList<>();
    for (Class<?> kind : List.of(Command.Option.class, Declaration.class, Data.class)) {
      statements.stream().filter(kind::isInstance).forEach(ordered::add);
    }
    environment.execute(ordered, (command, locals) -> true);
  }

  /** The number of elements of an indexed name. */
  public int size(Identifier name) {
    return soon(() -> environment.context().domain(name.text()).size());
  }

  public Value value(Identifier name) {
    Expr whole = new Expr.Reference(name, List.of(), name.span());
    return soon(() -> new Queries(environment.context(), Locals.NONE).evaluate(whole));
  }

  public TableShape shape(Identifier table) {
    Table contents = soon(() -> environment.context().sheet(table.text()).table());
    return new TableShape(contents.rows(), contents.columnNames());
  }

  private static <T> T soon(Supplier<T> work) {
    return Deadline.call(PATIENCE, work);
  }
}
