package dev.orthant.dsl.fault;

import static dev.orthant.dsl.fault.Phrases.item;
import static dev.orthant.dsl.fault.Phrases.where;
import static dev.orthant.grammar.source.Diagnostic.error;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import java.util.List;
import java.util.Map;

/** Faults in formats, strings, draws and pieces. A map holds the dummies in force. */
public final class FunctionErrors {
  private FunctionErrors() {}

  // Formats

  public static Diagnostic formatNeeded(Span at) {
    return error(at, "printf begins with a format in quotes")
        .withHint("as in printf \"%g\\n\", x;");
  }

  public static Diagnostic badConversion(Span at, String rest) {
    String written = rest.replaceFirst("(?s)^(%[^\\p{Alpha}\\\\]{0,12}\\p{Alpha}?).*", "$1");
    return error(at, "'" + written + "' is not a conversion")
        .withHint(
            "use %g, %f, %e, %d or %x for a number, %s, %q or %c for text, and %% for a percent sign");
  }

  public static Diagnostic tooFewValues(Span at, String conversion) {
    return error(at, "no value is left for '" + conversion + "'");
  }

  public static Diagnostic formatTakesNoValues(Span at) {
    return error(at, "this format has no place for the values after it")
        .withHint("add a conversion such as %g");
  }

  public static Diagnostic textForNumber(Span at, String conversion, String text) {
    return error(at, "'" + conversion + "' needs a number, but is given " + text)
        .withHint("use %s for text");
  }

  public static Diagnostic noSuchCharacter(Span at, double code) {
    return error(at, "no character has the code " + Phrases.number(code));
  }

  // Strings

  public static Diagnostic wholeNumberNeeded(Span at, Object value, Map<String, String> dummies) {
    return error(at, "expected a whole number but found " + item(value) + where(dummies));
  }

  public static Diagnostic notANumeral(Span at, String text, Map<String, String> dummies) {
    return error(at, item(text) + " does not spell a number" + where(dummies))
        .withHint("num0 reads a number at the start of a string, and gives 0 if there is none");
  }

  public static Diagnostic badPattern(
      Span at, String pattern, String reason, Map<String, String> dummies) {
    return error(at, "cannot use the pattern " + item(pattern) + where(dummies) + ": " + reason)
        .withHint("it is a regular expression; put \\ before a sign that stands for itself");
  }

  // Random numbers

  public static Diagnostic badDistribution(
      Span at, String name, List<Object> parameters, String need, Map<String, String> dummies) {
    List<String> given = parameters.stream().map(Phrases::item).toList();
    return error(
        at, name + " needs " + need + ", but is given " + Phrases.and(given) + where(dummies));
  }

  public static Diagnostic badSeed(Span at, String written, String hint) {
    return error(at, "option randseed takes a whole number, not '" + written + "'").withHint(hint);
  }

  // Piecewise-linear terms

  public static Diagnostic badPieces(Span at, String fault, Map<String, String> dummies) {
    return error(at, "this piecewise-linear term has " + fault + where(dummies))
        .withHint(
            "its breakpoints must not fall, and it takes one finite slope more than it has breakpoints");
  }

  public static String countsOfPieces(int breakpoints, int slopes) {
    return Phrases.count(breakpoints, "breakpoint") + " and " + Phrases.count(slopes, "slope");
  }

  public static String infiniteSlope(double slope) {
    return "the slope " + Phrases.number(slope);
  }

  public static String fallingBreakpoints(double before, double after) {
    return "the breakpoint " + Phrases.number(after) + " after " + Phrases.number(before);
  }
}
