package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.io.OutputFile;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.tooling.ModelWorkspace;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Does what each {@link Directive} asks. */
final class Directives {
  /** A directive's word, and its argument without quotes or a final {@code ;}. */
  private static final Pattern ARGUMENT =
      Pattern.compile(
          "\\s*[^\\s;]+\\s*(?:\"(.*)\"|'(.*)'|(.*?))[\\s;]*(?:\\s#.*)?", Pattern.DOTALL);

  private static final Pattern UNKNOWN = Pattern.compile(":\\p{Alpha}+");

  private final Session session;
  private final Console console;

  Directives(Session session, Console console) {
    this.session = session;
    this.console = console;
  }

  Session.Ending obey(Directive directive, Source line) throws IOException {
    Expr.Text argument = argumentOf(line);
    switch (directive) {
      case HELP -> help(argument);
      case LIST -> list(argument);
      case SAVE -> save(argument, Directive.wordOf(line.text()).endsWith("!"));
      case REPORT -> report(argument);
      case LOAD -> {
        return load(argument);
      }
      case QUIT -> {
        return Session.Ending.QUIT;
      }
    }
    return Session.Ending.DONE;
  }

  /** A syntax error at a colon that begins a line is a directive that does not exist. */
  static Diagnostic reworded(Diagnostic syntaxError) {
    Span colon = syntaxError.span();
    if (colon == null || colon.column() > 1) {
      return syntaxError;
    }
    String text = colon.source().text();
    Matcher word = UNKNOWN.matcher(text).region(colon.start(), text.length());
    if (!word.lookingAt()) {
      return syntaxError;
    }
    Expr.Text typed =
        new Expr.Text(word.group(), new Span(colon.source(), word.start(), word.end()));
    List<String> known = Directive.spellings();
    return unknown("unknown command", typed, known, "the commands are " + String.join(", ", known));
  }

  /** A path with a leading {@code ~} read as the shell would read it. */
  static String expandHome(String path) {
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    return path.startsWith("~/") ? home + path.substring(1) : path;
  }

  private static Expr.Text argumentOf(Source line) {
    Matcher parts = ARGUMENT.matcher(line.text());
    int group = !parts.matches() ? 0 : parts.group(1) != null ? 1 : parts.group(2) != null ? 2 : 3;
    return new Expr.Text(parts.group(group), new Span(line, parts.start(group), parts.end(group)));
  }

  private void help(Expr.Text topic) {
    String page = topic.value().isEmpty() ? Manual.overview() : Manual.page(topic.value());
    if (page != null) {
      print(page);
    } else if (session.workspace.names().contains(topic.value())) {
      list(topic);
    } else {
      throw unknown("no help on", topic, Manual.topics(), "':help topics' lists what there is")
          .toException();
    }
  }

  private void list(Expr.Text wanted) {
    boolean all = wanted.value().isEmpty();
    if (!all && !session.workspace.names().contains(wanted.value())) {
      throw unknown(
              "unknown name", wanted, session.workspace.names(), "':list' shows every declaration")
          .toException();
    } else if (session.workspace.declarations().isEmpty()) {
      print("nothing is declared\n");
    }
    for (Declaration declaration : session.workspace.declarations()) {
      Identifier name = declaration.name();
      if (all || (name != null && name.text().equals(wanted.value()))) {
        declaration
            .text()
            .lines()
            .forEach(line -> print(Text.printable(line.replace('\t', ' ')) + "\n"));
      }
    }
  }

  private Session.Ending load(Expr.Text name) {
    Expr.Text file = fileIn(name, ":load model.opt");
    return session.load(pathOf(file), file);
  }

  private void save(Expr.Text name, boolean overwrites) throws IOException {
    Path path = pathOf(fileIn(name, ":save work.opt"));
    OutputFile file = new OutputFile(path);
    file.requireWritable();
    // A state that was loaded is all in the new one.
    if (session.inputs.isScript(path)
        || (session.inputs.contains(path) && !ModelWorkspace.isSavedState(path))) {
      throw SessionErrors.overwritesInput(name.span(), name.value()).toException();
    }
    if (!overwrites
        && Files.exists(path)
        && Files.size(path) > 0
        && !ModelWorkspace.isSavedState(path)) {
      throw Diagnostic.error(name.span(), name.value() + " exists and is not a saved state")
          .withHint("choose another name, or replace it with ':save! " + name.value() + "'")
          .toException();
    }
    file.write(
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          session.save(Objects.requireNonNull(path.toAbsolutePath().getParent()), out);
          out.flush();
        });
  }

  private void report(Expr.Text name) throws IOException {
    Path path = pathOf(fileIn(name, ":report fit.html"));
    OutputFile file = new OutputFile(path);
    SolveRecord last = session.lastSolve();
    if (last == null) {
      throw Diagnostic.error(name.span(), "there is no solve to report")
          .withHint("type 'solve' first")
          .toException();
    } else if (!file.is("html") && !file.is("htm")) {
      throw Diagnostic.error(name.span(), "the name of a report ends in .html").toException();
    } else if (session.inputs.contains(path)) {
      throw SessionErrors.overwritesInput(name.span(), name.value()).toException();
    }
    file.requireWritable();
    file.write(
        last.report(String.valueOf(path.getFileName()).replaceFirst("\\.\\w+$", ""))::writeTo);
  }

  private static Expr.Text fileIn(Expr.Text argument, String example) {
    String name = argument.value();
    if (name.isEmpty()) {
      throw Diagnostic.error(argument.span(), "expected a file name")
          .withHint("as in '" + example + "'")
          .toException();
    }
    return new Expr.Text(expandHome(name), argument.span());
  }

  private static Path pathOf(Expr.Text name) {
    Path script = name.span().source().file();
    return script == null ? Path.of(name.value()) : script.resolveSibling(name.value());
  }

  private static Diagnostic unknown(
      String what, Expr.Text word, Iterable<String> known, String advice) {
    String nearest = Spelling.nearest(word.value(), known);
    return Diagnostic.error(word.span(), what + " '" + word.value() + "'")
        .withHint(nearest == null ? advice : "did you mean '" + nearest + "'?");
  }

  private void print(String text) {
    console.out().print(text);
    console.out().flush();
  }
}
