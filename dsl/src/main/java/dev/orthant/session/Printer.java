package dev.orthant.session;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import dev.orthant.dsl.script.Environment;
import dev.orthant.dsl.script.Locals;
import dev.orthant.dsl.script.Value;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.table.column.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Carries out {@code display}, {@code print}, {@code printf} and a bare expression. */
final class Printer {
  private final Environment environment;
  private final Frontend frontend;
  private final DerivativeCommands derivatives;

  /** As in AMPL, {@code >} empties a file only the first time, so that a loop can fill it. */
  private final Set<Path> openFiles = new HashSet<>();

  Printer(Environment environment, Frontend frontend) {
    this.environment = environment;
    this.frontend = frontend;
    derivatives = new DerivativeCommands(environment);
  }

  void show(Expr expression, Locals locals, Options options) {
    frontend.write(frontend.layOut(displayed("", expression, locals), options));
  }

  void print(Command.Output command, Locals locals, Options options) {
    Command.Redirect to = command.to();
    String text =
        command.style() == Command.Style.DISPLAY
            ? frontend.layOut(items(command, locals), to == null ? options : options.withRows(0))
            : lines(command, locals);
    if (to == null) {
      frontend.write(text);
    } else {
      write(text, to, locals);
    }
  }

  void closeFiles() {
    openFiles.clear();
  }

  private List<Item> items(Command.Output command, Locals locals) {
    List<Item> items = new ArrayList<>();
    Expr.Indexing indexing = command.indexing();
    for (Expr expression : command.items()) {
      String label = expression.span().text().replaceAll("\\s+", " ");
      if (indexing == null) {
        items.addAll(displayed(label, expression, locals));
      } else {
        items.add(new Item(label, environment.evaluate(indexing, expression, locals), ""));
      }
    }
    return items;
  }

  /** The name of a table stands for its rows in an expression, but is displayed as its columns. */
  private List<Item> displayed(String label, Expr expression, Locals locals) {
    Item item = item(label, expression, locals, true);
    Table table =
        item.value() instanceof Value.Members && expression instanceof Expr.Reference name
            ? environment.tableContents(name.name().text())
            : null;
    return table == null ? List.of(item) : TableView.columnsOf(table, expression.span());
  }

  private Item item(String label, Expr expression, Locals locals, boolean sparse) {
    return expression instanceof Expr.Call call && derivatives.isCalledBy(call)
        ? derivatives.evaluate(label, call, locals, sparse)
        : new Item(label, environment.evaluate(expression, locals), "");
  }

  /** What {@code print} or {@code printf} writes: once, or once for each member of its indexing. */
  private String lines(Command.Output command, Locals locals) {
    Expr.Indexing indexing = command.indexing();
    StringBuilder text = new StringBuilder();
    for (Locals member :
        indexing == null ? List.of(locals) : environment.enumerate(indexing, locals)) {
      List<Object> arguments = new ArrayList<>();
      for (Expr expression : command.items()) {
        if (expression instanceof Expr.Text literal) {
          arguments.add(literal.value());
        } else {
          Atoms.flatten(item("", expression, member, false).value(), arguments);
        }
      }
      if (command.style() == Command.Style.PRINTF) {
        new Printf(command.items().get(0).span(), text).format(arguments);
      } else {
        StringJoiner line = new StringJoiner(" ", "", "\n");
        arguments.forEach(argument -> line.add(Atoms.plain(argument)));
        text.append(line);
      }
    }
    return text.toString();
  }

  private void write(String text, Command.Redirect to, Locals locals) {
    Expr target = to.file();
    if (!(environment.evaluate(target, locals) instanceof Value.Text name)) {
      throw SessionErrors.fileNameNeeded(target.span()).toException();
    }
    try {
      Path script = target.span().source().file();
      Path file = script == null ? Path.of(name.value()) : script.resolveSibling(name.value());
      boolean opening = openFiles.add(file.toAbsolutePath().normalize());
      Files.writeString(file, text, CREATE, opening && !to.append() ? TRUNCATE_EXISTING : APPEND);
    } catch (IOException | InvalidPathException e) {
      throw SessionErrors.cannotWrite(target.span(), name.value(), e).toException();
    }
  }
}
