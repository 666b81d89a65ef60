package dev.orthant.cli.repl;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Statement;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What people type who come from Python, Julia or R, and what it is called here. A line is compared
 * with these only after it has failed, so none of them takes anything away from the language.
 */
final class Habits {
  /** A message and a hint, in which $1, $2 and $3 stand for the groups of a pattern. */
  private record Habit(Pattern pattern, String message, String hint) {
    Habit(String pattern, String message, String hint) {
      this(Pattern.compile(pattern.replace("NAME", "[\\p{L}_][\\p{L}\\d_]*+")), message, hint);
    }
  }

  /** A habit is typed by hand, and a long line must not be searched again and again. */
  private static final int LONGEST_LINE = 300;

  private static final String REST = "\\s*([^;#]*[^;#\\s])";

  private static final List<Habit> KNOWN =
      List.of(
          new Habit(
              "^\\s*(import|using|from|library)\\b[ (]+\\w",
              "there is nothing to import",
              "functions such as exp, log and sqrt are built in; ':help topics' lists them"),
          new Habit(
              "\\b(np|numpy|jnp|math|torch|Base)\\.(?:(a)rc(?=sin|cos|tan))?(NAME)\\(?",
              "functions and constants need no '$1.'",
              "write '$2$3' alone; ':help topics' lists what there is"),
          new Habit(
              "^\\s*(?:def\\s+)?(NAME\\([\\w, ]*\\))\\s*(?:=(?!=)|:\\s*return\\b)" + REST,
              "a function is declared with 'def' and '='",
              "write 'def $1 = $2'"),
          new Habit(
              "^\\s*(NAME(?:\\[[^]]*])?)\\s*([-+*/])=" + REST,
              "there is no operator '$2='",
              "write 'let $1 := $1 $2 ($3)'"),
          new Habit(
              "^\\s*(NAME)(?=\\s*(?:=(?!=)|<-)" + REST + ")",
              "unknown name '$1'",
              "write 'param $1 := $2' to declare a constant, or 'var $1 := $2' for a variable"),
          new Habit(
              "^\\s*for\\s+(NAME)\\s*(?:in\\b|=)",
              "a loop takes its index in braces",
              "as in 'for {$1 in 1..3} print $1'"),
          new Habit(
              "\\b(sum|prod|min|max)\\(\\[?(.+?)\\s+for\\s+(NAME)\\s+in\\b",
              "the index of '$1' comes first, in braces",
              "as in '$1 {$3 in 1..n} $2'"),
          new Habit("\\b(\\d+):(\\w+)\\b", "':' does not make a range", "write '$1..$2'"),
          new Habit("^\\s*solve\\s*\\(", "'solve' takes no parentheses", "write 'solve' alone"),
          new Habit(
              "\\b(?:len|length|size)\\(", "there is no such function", "card(S) counts a set"),
          new Habit(
              "\\b(?:range|arange|linspace)\\(",
              "there is no such function",
              "write a range as 1..n, or as 0..1 by 0.1"),
          new Habit("\\bprintln\\(", "there is no such function", "write 'print' or 'display'"),
          new Habit(
              "\\b([Tt]rue|[Ff]alse)\\b", "unknown name '$1'", "write 1 for true and 0 for false"),
          new Habit(
              "(?<![\\w.])(ans|_)\\b",
              "the last value is not kept",
              "give it a name, as in 'param a := 2^10'"));

  private static final Pattern ASSIGNMENT =
      Pattern.compile("([\\p{L}_][\\p{L}\\d_]*(?:\\[[^]]*])?)\\s*(=(?!=)|<-)" + REST + "[\\s;]*");

  private static final Pattern QUIT = Pattern.compile("\\s*(quit|exit|q)\\(\\d?\\)[\\s;]*");

  private static final Pattern HELP =
      Pattern.compile("\\s*(?:help\\b|\\?)[\\s('\"]*(\\w*)['\")\\s;]*|\\s*(\\w+)\\?\\s*");

  private Habits() {}

  /** The directive that a line was meant as, such as {@code :quit} for {@code quit()}, or null. */
  static @Nullable String directiveMeantBy(Span line) {
    String text = typed(line);
    Matcher help = HELP.matcher(text);
    if (help.matches()) {
      return ":help " + help.group(help.group(1) != null ? 1 : 2);
    }
    return QUIT.matcher(text).matches() ? ":quit" : null;
  }

  /** A better error for a line that has failed at a column, counted from 1, or null. */
  static @Nullable Diagnostic explain(Span line, int column) {
    for (Habit habit : KNOWN) {
      for (Matcher match = habit.pattern.matcher(typed(line)); match.find(); ) {
        if (match.start() < column && column <= match.end()) {
          Span at =
              new Span(line.source(), line.start() + match.start(), line.start() + match.end());
          return Diagnostic.error(at, filled(habit.message, match))
              .withHint(filled(habit.hint, match));
        }
      }
    }
    return null;
  }

  private static String filled(String template, Matcher match) {
    String text = template;
    for (int group = match.groupCount(); group > 0; group--) {
      text = text.replace("$" + group, Objects.toString(match.group(group), ""));
    }
    return text;
  }

  /** A warning if a statement such as {@code x = 4} has only compared, and else null. */
  static @Nullable Diagnostic idleAssignment(Statement statement) {
    if (!(statement instanceof Command.Evaluate)) {
      return null;
    }
    Matcher match = ASSIGNMENT.matcher(typed(statement.span()));
    return match.matches()
        ? Diagnostic.warning(
                statement.span(), filled("this compares, and does not change $1", match))
            .withHint(filled("write 'let $1 := $3' to assign, or '==' to test for equality", match))
        : null;
  }

  /** The line of a source that has a number. */
  static Span line(Source source, int number) {
    String text = source.text();
    int start = 0;
    for (int at = source.lineAt(0); at < number && text.indexOf('\n', start) >= 0; at++) {
      start = text.indexOf('\n', start) + 1;
    }
    int end = text.indexOf('\n', start);
    return new Span(source, start, end < 0 ? text.length() : end);
  }

  private static String typed(Span span) {
    return span.end() - span.start() > LONGEST_LINE ? "" : span.text();
  }
}
