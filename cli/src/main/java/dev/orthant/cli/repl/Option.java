package dev.orthant.cli.repl;

import dev.orthant.Errors;
import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.statistics.Request;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.tooling.Published;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every option that means something here, with how its value is read and written. */
enum Option {
  METHOD,
  TOLERANCE,
  TIME_LIMIT,
  MAX_ITERATIONS,
  STARTS,
  SEED,
  THREADS,
  VERBOSE,
  STATS,
  ERRORS,
  DERIVE,
  PROFILE,
  SOLVER_MSG,
  DISPLAY_PRECISION,
  DISPLAY_ROWS;

  /** The names of all options. */
  static List<String> words() {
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
    Request statistics = options.statistics();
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
      case STATS -> statistics.plain() ? "1" : "0";
      case ERRORS -> statistics.errors() == null ? "auto" : Text.word(statistics.errors());
      case DERIVE ->
          Literals.quote(
              statistics.expressions().entrySet().stream()
                  .map(entry -> entry.getKey() + " = " + entry.getValue())
                  .collect(Collectors.joining("; ")));
      case PROFILE -> statistics.profile() ? "1" : "0";
      case SOLVER_MSG -> options.reportsSolves() ? "1" : "0";
      case DISPLAY_PRECISION ->
          options.precision() == Options.AUTOMATIC ? "auto" : Integer.toString(options.precision());
      case DISPLAY_ROWS -> Integer.toString(options.rows());
    };
  }

  /** The options with this one changed by a setting, which gives it this value. */
  Options set(Options options, Command.Setting setting, String value) {
    Span at = setting.span();
    Request statistics = options.statistics();
    return switch (this) {
      case VERBOSE -> options.withVerbose(count(value, "0 or 1", at) > 0);
      case STATS -> options.withStatistics(statistics.withPlain(count(value, "0 or 1", at) > 0));
      case ERRORS -> options.withStatistics(statistics.withErrors(kind(value, at)));
      case DERIVE -> options.withStatistics(statistics.withExpressions(expressions(value, at)));
      case PROFILE ->
          options.withStatistics(statistics.withProfile(count(value, "0 or 1", at) > 0));
      case SOLVER_MSG -> options.withReportsSolves(count(value, "0 or 1", at) > 0);
      case DISPLAY_PRECISION ->
          options.withPrecision(
              value.equals("auto")
                  ? Options.AUTOMATIC
                  : count(value, "a number of digits, 0 for all, or auto", at));
      case DISPLAY_ROWS -> options.withRows(count(value, "a whole number, or 0 for all", at));
      default -> options.withSolve(Published.options(options.solve(), setting));
    };
  }

  private @Nullable Errors kind(String value, Span at) {
    Optional<Errors> kind = Request.kindNamed(value);
    if (kind.isEmpty() && !value.equals("auto")) {
      throw SessionErrors.badOptionValue(at, word(), "auto, " + Request.KINDS, value).toException();
    }
    return kind.orElse(null);
  }

  /** Reads 'half = log(2)/k; area = a/k'. */
  private Map<String, String> expressions(String value, Span at) {
    Map<String, String> expressions = new LinkedHashMap<>();
    for (String definition : value.split(";", -1)) {
      String[] sides = definition.split("=", 2);
      if (sides.length == 2 && !sides[0].isBlank()) {
        expressions.put(sides[0].strip(), sides[1].strip());
      } else if (!definition.isBlank()) {
        String takes = "'NAME = EXPRESSION; …' in quotes";
        throw SessionErrors.badOptionValue(at, word(), takes, value).toException();
      }
    }
    return expressions;
  }

  private int count(String value, String takes, Span at) {
    try {
      double count = new BigDecimal(value).doubleValue();
      if (count >= 0 && count == Math.rint(count)) {
        return (int) count;
      }
    } catch (NumberFormatException noNumber) {
      // It is refused below, like any other bad value.
    }
    throw SessionErrors.badOptionValue(at, word(), takes, value).toException();
  }
}
