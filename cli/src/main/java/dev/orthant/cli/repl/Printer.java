package dev.orthant.cli.repl;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import dev.orthant.cli.io.CsvText;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.tooling.Atoms;
import dev.orthant.tooling.CommandScope;
import dev.orthant.tooling.Item;
import dev.orthant.tooling.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Carries out {@code display}, {@code print}, {@code printf} and a bare expression. */
final class Printer {
  private final Screen screen;
  private final InputFiles inputs;

  /** As in AMPL, {@code >} empties a file only the first time, so that a loop can fill it. */
  private final Set<Path> openFiles = new HashSet<>();

  /** The files that hold only what was printed, which a script may read and then write again. */
  private final Set<Path> ownFiles = new HashSet<>();

  Printer(Screen screen, InputFiles inputs) {
    this.screen = screen;
    this.inputs = inputs;
  }

  void show(Expr expression, CommandScope scope, Options options) {
    screen.write(new ValueLayout(options).of(scope.displayed("", expression)));
  }

  void print(Command.Output command, CommandScope scope, Options options) {
    Command.Redirect to = command.to();
    String text =
        command.style() == Command.Style.DISPLAY
            ? new ValueLayout(to == null ? options : options.withRows(0)).of(items(command, scope))
            : lines(command, scope);
    if (to == null) {
      screen.write(text);
    } else {
      write(text, to, scope, false);
    }
  }

  /** Writes a CSV file afresh, with a row for each member of the statement's indexing. */
  void writeTable(Command.TableOut table, CommandScope scope) {
    List<String> headings = new ArrayList<>();
    List<List<Object>> columns = new ArrayList<>();
    for (Command.ColumnOut column : table.columns()) {
      Value.Indexed values = scope.values(table.indexing(), column.value());
      List<Object> cells = new ArrayList<>();
      for (Value value : values.values()) {
        if (value instanceof Value.Members || value instanceof Value.Tuple) {
          throw SessionErrors.cellNeedsOneValue(column.value().span()).toException();
        }
        Atoms.flatten(value, cells);
      }
      headings.add(column.heading());
      columns.add(cells);
    }
    write(CsvText.of(headings, columns), new Command.Redirect(table.file(), false), scope, true);
  }

  void closeFiles() {
    openFiles.clear();
  }

  private List<Item> items(Command.Output command, CommandScope scope) {
    List<Item> items = new ArrayList<>();
    Expr.Indexing indexing = command.indexing();
    for (Expr expression : command.items()) {
      String label = expression.span().text().replaceAll("\\s+", " ");
      if (expression instanceof Expr.Each each) {
        String body = each.body().span().text().replaceAll("\\s+", " ");
        items.add(new Item(body, scope.values(joined(indexing, each), each.body()), ""));
      } else if (indexing == null) {
        items.addAll(scope.displayed(label, expression));
      } else {
        items.add(new Item(label, scope.values(indexing, expression), ""));
      }
    }
    return items;
  }

  /** One indexing for an item and the statement around it, so that it is laid out as a whole. */
  private static Expr.Indexing joined(Expr.@Nullable Indexing outer, Expr.Each item) {
    List<Expr.Indexing> all = new ArrayList<>(item.indexings());
    if (outer != null) {
      all.add(0, outer);
    }
    List<Expr.Entry> entries = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>();
    for (Expr.Indexing indexing : all) {
      entries.addAll(indexing.entries());
      if (indexing.condition() != null) {
        conditions.add(indexing.condition());
      }
    }
    return new Expr.Indexing(
        entries, conditions.isEmpty() ? null : new Expr.And(conditions, item.span()), item.span());
  }

  /** What {@code print} or {@code printf} writes: once, or once for each member of its indexing. */
  private String lines(Command.Output command, CommandScope scope) {
    Expr.Indexing indexing = command.indexing();
    StringBuilder text = new StringBuilder();
    for (CommandScope member : indexing == null ? List.of(scope) : scope.each(indexing)) {
      List<Object> arguments = new ArrayList<>();
      for (Expr expression : command.items()) {
        addAtoms(expression, member, arguments);
      }
      if (command.style() == Command.Style.PRINTF) {
        Atoms.format(arguments, command.items().get(0).span(), text);
      } else {
        StringJoiner line = new StringJoiner(" ", "", "\n");
        arguments.forEach(argument -> line.add(Atoms.plain(argument)));
        text.append(line);
      }
    }
    return text.toString();
  }

  private static void addAtoms(Expr expression, CommandScope scope, List<Object> atoms) {
    if (expression instanceof Expr.Text literal) {
      atoms.add(literal.value());
    } else if (expression instanceof Expr.Each each) {
      for (CommandScope member : scope.each(each.indexings().get(0))) {
        List<Expr.Indexing> inner = each.indexings().subList(1, each.indexings().size());
        addAtoms(
            inner.isEmpty() ? each.body() : new Expr.Each(inner, each.body(), each.span()),
            member,
            atoms);
      }
    } else {
      Atoms.flatten(scope.value(expression), atoms);
    }
  }

  private void write(String text, Command.Redirect to, CommandScope scope, boolean afresh) {
    Expr target = to.file();
    if (!(scope.value(target) instanceof Value.Text name)) {
      throw SessionErrors.fileNameNeeded(target.span()).toException();
    }
    try {
      Path script = target.span().source().file();
      Path file = script == null ? Path.of(name.value()) : script.resolveSibling(name.value());
      boolean isNew = !Files.exists(file);
      Path real = identity(file);
      if (!ownFiles.contains(real) && inputs.contains(file)) {
        throw SessionErrors.overwritesInput(target.span(), name.value()).toException();
      }
      boolean empties = afresh || (!openFiles.contains(real) && !to.append());
      Files.writeString(file, text, CREATE, empties ? TRUNCATE_EXISTING : APPEND);
      openFiles.add(identity(file));
      if (isNew || empties) {
        ownFiles.add(identity(file));
      }
    } catch (IOException | InvalidPathException e) {
      throw SessionErrors.cannotWrite(target.span(), name.value(), e).toException();
    }
  }

  /** One path for a file, whatever links lead to it. A device such as a pipe may have none. */
  private static Path identity(Path file) throws IOException {
    return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
  }
}
