package dev.orthant.cli.ampl;

import dev.orthant.Method;
import dev.orthant.SolveOptions;
import dev.orthant.grammar.source.Spelling;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The options of one call. They come as {@code name=value} or {@code name value}. Pyomo gives each
 * twice, in the environment and as an argument, and JuMP leaves quotes around a string.
 */
final class AmplSettings {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|[^\\s=]+");

  SolveOptions solve = SolveOptions.defaults();
  int printLevel = 1;

  /** The objective, from 1. */
  int objective = 1;

  /** Reads options in order. For one name the last wins. */
  AmplSettings(String text) {
    Deque<String> words = new ArrayDeque<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 0));
    }
    while (!words.isEmpty()) {
      AmplOption option = named(words.remove());
      String value = words.isEmpty() ? "" : words.remove();
      try {
        set(option, value);
      } catch (IllegalArgumentException e) {
        throw new OptionException(option + " takes " + option.takes + ", not '" + value + "'");
      }
    }
  }

  private static AmplOption named(String name) {
    for (AmplOption option : AmplOption.values()) {
      if (option.toString().equalsIgnoreCase(name)) {
        return option;
      }
    }
    List<String> names = Stream.of(AmplOption.values()).map(AmplOption::toString).toList();
    String nearest = Spelling.nearest(name, names);
    String advice =
        nearest == null
            ? "the options are " + String.join(", ", names)
            : "did you mean '" + nearest + "'?";
    throw new OptionException("unknown option '" + name + "'; " + advice);
  }

  private void set(AmplOption option, String value) {
    switch (option) {
      case TOL -> solve = solve.withTolerance(number(value));
      case MAX_ITER -> solve = solve.withMaxIterations(count(value, 0));
      case MAX_WALL_TIME, MAX_CPU_TIME -> // The cast saturates, at 292 years.
          solve = solve.withTimeLimit(Duration.ofNanos((long) (number(value) * 1e9)));
      case PRINT_LEVEL -> printLevel = count(value, 0);
      case WARM_START_INIT_POINT -> solve = solve.withWarmStart(isYes(value));
      case METHOD -> solve = solve.withMethod(Method.valueOf(value.toUpperCase(Locale.ROOT)));
      case STARTS -> solve = solve.withStarts(count(value, 1));
      case SEED -> solve = solve.withSeed(count(value, 0));
      case THREADS -> solve = solve.withThreads(count(value, 1));
      case OBJNO -> objective = count(value, 1);
      case WANTSOL -> count(value, 0);
    }
  }

  private static double number(String text) {
    boolean infinite = text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity");
    return infinite ? Double.POSITIVE_INFINITY : new BigDecimal(text).doubleValue();
  }

  /** A client may write a count as 3000.0 or 1e6. */
  private static int count(String text, int least) {
    double value = number(text);
    if (value < least || value != Math.rint(value)) {
      throw new IllegalArgumentException();
    }
    return (int) value;
  }

  private static boolean isYes(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "yes", "true", "1" -> true;
      case "no", "false", "0" -> false;
      default -> throw new IllegalArgumentException();
    };
  }
}
