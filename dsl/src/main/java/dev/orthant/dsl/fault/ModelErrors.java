package dev.orthant.dsl.fault;

import static dev.orthant.dsl.fault.Phrases.line;
import static dev.orthant.dsl.fault.Phrases.number;
import static dev.orthant.dsl.fault.Phrases.rounded;
import static dev.orthant.dsl.fault.Phrases.where;
import static dev.orthant.grammar.source.Diagnostic.error;
import static dev.orthant.grammar.source.Diagnostic.warning;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model that is well formed but cannot be solved as it stands, and the warnings. */
public final class ModelErrors {
  private ModelErrors() {}

  public static Diagnostic notAComparison(Span span, String name) {
    return error(span, "constraint '" + name + "' is not a comparison")
        .withHint(
            "write it with =, <= or >=, as in x + y <= 1; conditions joined by 'or' are not smooth");
  }

  public static Diagnostic crossedLimits(Span span, String row, double lower, double upper) {
    return error(span, "constraint '" + row + "' can never hold")
        .withHint("no number is at least " + number(lower) + " and at most " + number(upper));
  }

  public static Diagnostic inNoProblem(Span span, String name, String problem) {
    return warning(
        span,
        "constraint '" + name + "' is left out, since problem '" + problem + "' does not list it");
  }

  public static Diagnostic impossibleRow(Span span, String row) {
    return error(span, "constraint '" + row + "' can never hold")
        .withHint("it holds no variable, and its numbers do not satisfy it");
  }

  public static Diagnostic undefinedRow(Span span, String row) {
    return error(span, "constraint '" + row + "' gives a bound that is not a number")
        .withHint("look for a division by zero, or Infinity on both sides");
  }

  /** A place is null for a side that has no bound. */
  public static Diagnostic crossedBounds(
      String variable, double lower, double upper, @Nullable Span from, @Nullable Span to) {
    Span span = to != null ? to : from;
    if (from == null || to == null) {
      String bound = from == null ? "an upper bound of -Infinity" : "a lower bound of Infinity";
      return error(span, variable + " has " + bound + ", which leaves it no value");
    }
    String cause =
        "its lower bound " + number(lower) + " is above its upper bound " + number(upper);
    return error(span, "the bounds of " + variable + " cross: " + cause)
        .withHint(
            "the lower bound comes from '" + Phrases.excerpt(from) + "' on " + line(from, span));
  }

  public static Diagnostic badStart(Span span, String variable, double value) {
    return error(span, variable + " starts at " + number(value))
        .withHint("give it a finite starting value with :=");
  }

  /**
   * An operation whose value is not finite.
   *
   * @param place such as "at the starting point", or empty for an operation on data
   * @param variables the values of the variables that the arguments depend on, by name
   */
  public static Diagnostic undefined(
      @Nullable Span span,
      String operation,
      List<Double> arguments,
      double result,
      String place,
      Map<String, String> dummies,
      Map<String, Double> variables) {
    Failure failure = Failure.of(operation, arguments, result);
    String remedy = "bound " + (variables.size() == 1 ? "it" : "them") + ", or start where ";
    String hint =
        variables.isEmpty()
            ? "change the formula or its data so that " + failure.cure()
            : values(variables) + remedy + failure.cure();
    String at = place.isEmpty() ? "" : " " + place;
    return error(span, failure.what() + at + where(dummies)).withHint(hint);
  }

  /** An operation whose value is finite, and whose slope is not. */
  public static Diagnostic undefinedSlope(
      @Nullable Span span,
      String operation,
      List<Double> arguments,
      String place,
      Map<String, String> dummies,
      Map<String, Double> variables) {
    String what = Failure.spell(operation, arguments) + " has no finite derivative ";
    return error(span, what + place + where(dummies))
        .withHint(values(variables) + "start a little away from this point");
  }

  private static String values(Map<String, Double> variables) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, Double> variable : variables.entrySet()) {
      parts.add(variable.getKey() + " = " + rounded(variable.getValue()));
    }
    return parts.isEmpty() ? "" : Phrases.and(parts) + " here; ";
  }

  public static Diagnostic infiniteDatum(Span span, double value, Map<String, String> dummies) {
    return error(span, Phrases.excerpt(span) + " is " + number(value) + where(dummies))
        .withHint("a finite number is needed here");
  }

  public static Diagnostic untraced(@Nullable Span span, String what, String place) {
    return error(span, "the " + what + " is not finite " + place)
        .withHint("its terms may be too large to add up; rescale them, or start elsewhere");
  }

  public static Diagnostic constantObjective(@Nullable Span span) {
    return warning(span, "the objective depends on no variable, so any point is optimal");
  }

  public static Diagnostic constantVariable(Span span, String name) {
    return warning(span, "'=' makes '" + name + "' a constant, which the solver will not change")
        .withHint("for a starting value, write := instead of =; for a constant, declare a param");
  }

  public static Diagnostic notSmooth(@Nullable Span span, String operation) {
    boolean pieces =
        span != null
            && span.source().text().startsWith("<<", span.start())
            && operation.equals("max");
    String cause =
        pieces
            ? "this piecewise-linear term is not convex where it stands"
            : "'" + operation + "' acts on variables";
    return warning(span, cause + ", so the model may not be smooth")
        .withHint("the certificate assumes smoothness; at a kink or a jump the solver may stall");
  }

  public static Diagnostic fixedOutside(
      Span span, String variable, double value, double lower, double upper) {
    String bounds = "[" + number(lower) + ", " + number(upper) + "]";
    return warning(
        span, variable + " is fixed at " + number(value) + ", outside its bounds " + bounds);
  }

  public static Diagnostic noSuchLabel(
      Span span, String column, String text, @Nullable String nearest) {
    return warning(span, "no cell of column '" + column + "' holds " + Phrases.item(text))
        .withHint(nearest == null ? "" : "did you mean " + Phrases.item(nearest) + "?");
  }

  /** Something that the reader of tables left out or assumed. */
  public static Diagnostic tableNote(Span span, String note) {
    return warning(span, note);
  }
}
