package dev.orthant;

import dev.orthant.dsl.fault.CommandErrors;
import dev.orthant.dsl.problem.StatedOption;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the {@code option} commands of a model or a prompt mean for a solve. */
final class OptionCommands {
  private OptionCommands() {}

  /** Some options with one setting made. One that does not concern a solve changes nothing. */
  static SolveOptions apply(SolveOptions options, StatedOption setting) {
    String name = setting.name();
    String value = setting.value();
    try {
      return value == null ? options : apply(options, name, value);
    } catch (IllegalArgumentException e) {
      throw Diagnostics.published(
          CommandErrors.badOptionValue(setting.span(), name, valuesOf(name), String.valueOf(value))
              .toException());
    }
  }

  private static SolveOptions apply(SolveOptions options, String name, String value) {
    return switch (name) {
      case "method" -> options.withMethod(Method.valueOf(value.toUpperCase(Locale.ROOT)));
      case "tolerance" -> options.withTolerance(number(value));
      case "time_limit" ->
          value.equals("none")
              ? options.withoutTimeLimit()
              : options.withTimeLimit(Duration.ofNanos(Math.round(number(value) * 1e9)));
      case "max_iterations" -> options.withMaxIterations(count(value));
      case "starts" -> options.withStarts(count(value));
      case "seed" -> options.withSeed(Long.parseLong(value));
      case "threads" -> options.withThreads(count(value));
      case "errors" -> {
        kind(value); // It is used after the solve, but a mistake should be found before.
        yield options;
      }
      default -> options;
    };
  }

  /** The kind that the last {@code option errors} states, or null. */
  static @Nullable Errors errors(List<StatedOption> settings) {
    Errors errors = null;
    for (StatedOption setting : settings) {
      String value = setting.value();
      if (value != null && setting.name().equals("errors")) {
        apply(SolveOptions.defaults(), setting);
        errors = kind(value);
      }
    }
    return errors;
  }

  private static @Nullable Errors kind(String value) {
    return value.equals("auto") ? null : Errors.valueOf(value.toUpperCase(Locale.ROOT));
  }

  private static String valuesOf(String name) {
    return switch (name) {
      case "method" -> "practical or paper";
      case "tolerance" -> "a number above 0 and below 1";
      case "time_limit" -> "a number of seconds, or none";
      case "max_iterations" -> "a whole number, 0 or more";
      case "seed" -> "a whole number";
      case "errors" -> "auto, scatter, known, likelihood, deviance or sandwich";
      default -> "a whole number, 1 or more";
    };
  }

  /** Unlike {@code Double.parseDouble}, this refuses "1f" and "NaN". */
  private static double number(String value) {
    return new BigDecimal(value).doubleValue();
  }

  private static int count(String value) {
    double count = number(value);
    if (count != Math.rint(count)) {
      throw new IllegalArgumentException(value);
    }
    return (int) count;
  }
}
