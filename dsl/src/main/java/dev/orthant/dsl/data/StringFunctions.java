package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.FunctionErrors;
import dev.orthant.dsl.fault.LimitErrors;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Span;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Computes the functions on strings. Positions count characters (code points) from 1. */
final class StringFunctions {
  private static final Pattern NUMERAL =
      Pattern.compile(
          "\\s*+([-+]?(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?|Infinity))\\s*+");

  private final ScalarTerm.StringCall call;
  private final Frame frame;
  private final Context context;
  private final Vector[] arguments;
  private int row;

  /** The last pattern, since most calls use the same one in every row. */
  private @Nullable Pattern pattern;

  private StringFunctions(ScalarTerm.StringCall call, Frame frame, TermEvaluator evaluator) {
    this.call = call;
    this.frame = frame;
    context = evaluator.context;
    arguments = evaluator.values(call.arguments(), frame);
  }

  static Vector evaluate(ScalarTerm.StringCall call, Frame frame, TermEvaluator evaluator) {
    return new StringFunctions(call, frame, evaluator).allRows();
  }

  private Vector allRows() {
    double[] values = new double[frame.size()];
    for (row = 0; row < values.length; row++) {
      Object value;
      try {
        value = compute();
      } catch (StackOverflowError e) { // Java's patterns recurse once for each repeat of a group.
        throw FunctionErrors.badPattern(
                call.span(), text(1), "it repeats a group too often", where())
            .toException();
      }
      int length = value instanceof String text ? requireShort(text).length() : 1;
      context.budget().tick(context.budget().visit(length, call.span()), call.span());
      values[row] = context.symbols().encode(value);
    }
    return Vector.ofMixed(values);
  }

  private Object compute() {
    return switch (call.function()) {
      case LENGTH -> text(0).codePointCount(0, text(0).length());
      case SUBSTR ->
          substring(text(0), whole(1), arguments.length > 2 ? whole(2) : Double.MAX_VALUE);
      case MATCH -> position(matcher());
      case SUB -> replaced(false);
      case GSUB -> replaced(true);
      case NUM -> numeral(text(0));
      case NUM0 -> leadingNumeral(text(0));
      case ICHAR -> text(0).isEmpty() ? 0 : text(0).codePointAt(0);
      case CHAR -> Printf.character(whole(0), call.span());
      case SPRINTF -> formatted();
    };
  }

  /** An argument as a string; a number is spelled out, as by {@code &}. */
  private String text(int argument) {
    double value = arguments[argument].at(row);
    return Symbols.isText(value) ? context.symbols().text(value) : Phrases.number(value);
  }

  private double whole(int argument) {
    double value = arguments[argument].at(row);
    if (Symbols.isText(value) || value != Math.rint(value)) {
      Span span = call.arguments().get(argument).span();
      throw FunctionErrors.wholeNumberNeeded(span, context.symbols().decode(value), where())
          .toException();
    }
    return value;
  }

  /** The characters at those of the positions first, …, first + count − 1 that exist. */
  private static String substring(String text, double first, double count) {
    int length = text.codePointCount(0, text.length());
    int from = (int) Math.min(Math.max(first - 1, 0), length);
    int to = (int) Math.min(Math.max(first - 1 + count, from), length);
    return to <= from
        ? ""
        : text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
  }

  private int position(Matcher matcher) {
    return matcher.find() ? text(0).codePointCount(0, matcher.start()) + 1 : 0;
  }

  private String replaced(boolean everywhere) {
    Matcher matcher = matcher();
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (boolean more = true; more && matcher.find(); more = everywhere) {
      out.append(text(0), done, matcher.start());
      appendReplacement(text(2), matcher, out);
      done = matcher.end();
    }
    return out.append(text(0).substring(done)).toString();
  }

  /** {@code &} and {@code \0} stand for the match, {@code \1} to {@code \9} for its groups. */
  private void appendReplacement(String template, Matcher match, StringBuilder out) {
    int at = 0;
    while (at < template.length()) {
      boolean escaped = template.charAt(at) == '\\' && at + 1 < template.length();
      at += escaped ? 1 : 0;
      char c = template.charAt(at++);
      int group = escaped ? "0123456789".indexOf(c) : c == '&' ? 0 : -1;
      if (group > match.groupCount()) {
        throw FunctionErrors.badPattern(call.span(), text(1), "it has no group " + group, where())
            .toException();
      }
      requireShort(
          out.append(group < 0 ? String.valueOf(c) : Objects.toString(match.group(group), "")));
    }
  }

  private Matcher matcher() {
    try {
      if (pattern == null || !pattern.pattern().equals(text(1))) {
        pattern = Pattern.compile(text(1));
      }
    } catch (PatternSyntaxException e) {
      String reason = e.getDescription().toLowerCase(Locale.ROOT);
      throw FunctionErrors.badPattern(call.arguments().get(1).span(), text(1), reason, where())
          .toException();
    }
    return pattern.matcher(new MeteredText(text(0), context.budget(), call.span()));
  }

  private double numeral(String text) {
    Matcher numeral = NUMERAL.matcher(text);
    if (!numeral.matches()) {
      throw FunctionErrors.notANumeral(call.span(), text, where()).toException();
    }
    return Literals.number(numeral.group(1));
  }

  private static double leadingNumeral(String text) {
    Matcher numeral = NUMERAL.matcher(text);
    return numeral.lookingAt() ? Literals.number(numeral.group(1)) : 0;
  }

  private String formatted() {
    StringBuilder out = new StringBuilder();
    new Printf(call.arguments().get(0).span(), out)
        .format(context.symbols().decode(arguments, row));
    return out.toString();
  }

  private CharSequence requireShort(CharSequence text) {
    if (text.length() > WorkLimits.MAX_TEXT) {
      throw LimitErrors.textTooLong(call.span()).toException();
    }
    return text;
  }

  private Map<String, String> where() {
    return context.where(frame, row);
  }

  /** Text that counts each look at it as work, so that a pattern that backtracks can be stopped. */
  private record MeteredText(String text, WorkLimits budget, Span span) implements CharSequence {
    @Override
    public char charAt(int index) {
      budget.tick(0, span);
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
