package dev.orthant.dsl.fault;

import static dev.orthant.dsl.fault.Phrases.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Why an operation has no finite value.
 *
 * @param what such as "log of -0.25"
 * @param cure what holds where it has one, such as "the argument is positive"
 */
record Failure(String what, String cure) {
  private static final Set<String> INFIX = Set.of("+", "-", "*", "/", "^", "div", "mod");

  static Failure of(String operation, List<Double> arguments, double result) {
    String spelled = spell(operation, arguments);
    for (double argument : arguments) {
      if (!Double.isFinite(argument)) {
        return new Failure(spelled + " is " + rounded(result), "every value is finite");
      }
    }
    double last = arguments.isEmpty() ? Double.NaN : arguments.get(arguments.size() - 1);
    String cure =
        switch (operation) {
          case "log", "log10" -> "the argument is positive";
          case "lgamma" -> last > 0 ? null : "the argument is positive";
          case "xlogy" -> last > 0 ? null : "the second argument is positive";
          case "huber" -> last < 0 ? "the second argument is not negative" : null;
          case "sqrt" -> "the argument is not negative";
          case "log1p" -> "the argument is above -1";
          case "acosh" -> "the argument is at least 1";
          case "asin", "acos", "atanh" -> "the argument lies between -1 and 1";
          case "/", "div", "mod" -> last == 0 ? "the divisor is not zero" : null;
          case "^" -> Double.isNaN(result) || arguments.get(0) == 0 ? "the base is positive" : null;
          default -> null;
        };
    if (cure == null) {
      return Double.isNaN(result)
          ? new Failure(spelled + " is undefined", "it is defined")
          : new Failure(spelled + " overflows", "the numbers are smaller");
    }
    if (operation.equals("^")) {
      String power = Double.isNaN(result) ? "fractional" : "negative";
      String base = Double.isNaN(result) ? "a negative number" : "zero";
      return new Failure(power + " power of " + base + " (" + spelled + ")", cure);
    }
    return new Failure(
        INFIX.contains(operation) ? "division by zero (" + spelled + ")" : spelled, cure);
  }

  /** "log of -0.25", "1 / 0" or "xlogy of 1 and 0". */
  static String spell(String operation, List<Double> arguments) {
    boolean infix = arguments.size() == 2 && INFIX.contains(operation);
    List<String> parts = new ArrayList<>();
    for (double argument : arguments) {
      parts.add(infix && argument < 0 ? "(" + rounded(argument) + ")" : rounded(argument));
    }
    if (parts.isEmpty()) {
      return "a " + operation;
    }
    return infix
        ? String.join(" " + operation + " ", parts)
        : operation + " of " + Phrases.and(parts);
  }
}
