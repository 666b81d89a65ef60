package dev.orthant.session;

import dev.orthant.Method;
import dev.orthant.SolveOptions;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Span;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every option that means something here, with how its value is read and written. */
public enum Option {
  METHOD("practical or paper"),
  TOLERANCE("a number above 0 and below 1"),
  TIME_LIMIT("a number of seconds, or none"),
  MAX_ITERATIONS("a whole number, 0 or more"),
  STARTS("a whole number, 1 or more"),
  SEED("a whole number"),
  THREADS("a whole number, 1 or more"),
  VERBOSE("0 or 1"),
  STATS("0 or 1"),
  SOLVER_MSG("0 or 1"),
  DISPLAY_PRECISION("a number of digits, 0 for all, or auto"),
  DISPLAY_ROWS("a whole number, or 0 for all");

  /** The values that it takes, in words. */
  final String takes;

  Option(String takes) {
    this.takes = takes;
  }

  /** The names of all options. */
  public static List<String> words() {
    return Arrays.stream(values()).map(Option::word).toList();
  }

  static @Nullable Option named(String word) {
    int index = words().indexOf(word);
    return index < 0 ? null : values()[index];
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The command that gives this option the value that it has. */
  String command(Options options) {
    return "option " + word() + " " + valueIn(options) + ";\n";
  }

  private String valueIn(Options options) {
    SolveOptions solve = options.solve();
    return switch (this) {
      case METHOD -> solve.method().name().toLowerCase(Locale.ROOT);
      case TOLERANCE -> Literals.numeral(solve.tolerance());
      case TIME_LIMIT ->
          solve.timeLimit().map(t -> Literals.numeral(t.toNanos() / 1e9)).orElse("none");
      case MAX_ITERATIONS -> Integer.toString(solve.maxIterations());
      case STARTS -> Integer.toString(solve.starts());
      case SEED -> Long.toString(solve.seed());
      case THREADS -> Integer.toString(solve.threads());
      case VERBOSE -> options.verbose() ? "1" : "0";
      case STATS -> options.statistics() ? "1" : "0";
      case SOLVER_MSG -> options.reportsSolves() ? "1" : "0";
      case DISPLAY_PRECISION ->
          options.precision() == Options.AUTOMATIC ? "auto" : Integer.toString(options.precision());
      case DISPLAY_ROWS -> Integer.toString(options.rows());
    };
  }

  /** The options with this one changed, by a setting at the given place. */
  Options set(Options options, String value, Span at) {
    try {
      return set(options, value);
    } catch (IllegalArgumentException e) {
      throw SessionErrors.badOptionValue(at, this, value).toException();
    }
  }

  private Options set(Options options, String value) {
    SolveOptions solve = options.solve();
    return switch (this) {
      case METHOD ->
          options.withSolve(solve.withMethod(Method.valueOf(value.toUpperCase(Locale.ROOT))));
      case TOLERANCE -> options.withSolve(solve.withTolerance(number(value)));
      case TIME_LIMIT -> options.withSolve(withTimeLimit(solve, value));
      case MAX_ITERATIONS -> options.withSolve(solve.withMaxIterations(count(value)));
      case STARTS -> options.withSolve(solve.withStarts(count(value)));
      case SEED -> options.withSolve(solve.withSeed(Long.parseLong(value)));
      case THREADS -> options.withSolve(solve.withThreads(count(value)));
      case VERBOSE -> options.withVerbose(count(value) > 0);
      case STATS -> options.withStatistics(count(value) > 0);
      case SOLVER_MSG -> options.withReportsSolves(count(value) > 0);
      case DISPLAY_PRECISION ->
          options.withPrecision(value.equals("auto") ? Options.AUTOMATIC : count(value));
      case DISPLAY_ROWS -> options.withRows(count(value));
    };
  }

  private static SolveOptions withTimeLimit(SolveOptions solve, String value) {
    return value.equals("none")
        ? solve.withoutTimeLimit()
        : solve.withTimeLimit(Duration.ofNanos(Math.round(number(value) * 1e9)));
  }

  /** Unlike {@code Double.parseDouble}, this refuses "1f" and "NaN". */
  private static double number(String value) {
    return new BigDecimal(value).doubleValue();
  }

  private static int count(String value) {
    double count = number(value);
    if (count < 0 || count != Math.rint(count)) {
      throw new IllegalArgumentException(value);
    }
    return (int) count;
  }
}
