package dev.orthant.cli.repl;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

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
      write(text, to, scope);
    }
  }

  void closeFiles() {
    openFiles.clear();
  }

  private List<Item> items(Command.Output command, CommandScope scope) {
    List<Item> items = new ArrayList<>();
    Expr.Indexing indexing = command.indexing();
    for (Expr expression : command.items()) {
      String label = expression.span().text().replaceAll("\\s+", " ");
      if (indexing == null) {
        items.addAll(scope.displayed(label, expression));
      } else {
        items.add(new Item(label, scope.values(indexing, expression), ""));
      }
    }
    return items;
  }

  /** What {@code print} or {@code printf} writes: once, or once for each member of its indexing. */
  private String lines(Command.Output command, CommandScope scope) {
    Expr.Indexing indexing = command.indexing();
    StringBuilder text = new StringBuilder();
    for (CommandScope member : indexing == null ? List.of(scope) : scope.each(indexing)) {
      List<Object> arguments = new ArrayList<>();
      for (Expr expression : command.items()) {
        if (expression instanceof Expr.Text literal) {
          arguments.add(literal.value());
        } else {
          Atoms.flatten(member.value(expression), arguments);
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

  private void write(String text, Command.Redirect to, CommandScope scope) {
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
      boolean empties = !openFiles.contains(real) && !to.append();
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
