package dev.orthant.cli.command;

import dev.orthant.Method;
import dev.orthant.Model;
import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Text;
import dev.orthant.tooling.TimeLimit;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** From the text of flags to what they mean. */
final class FlagValues {
  private FlagValues() {}

  /** The time that reading and compiling may take together, or null for no limit. */
  static @Nullable Duration timeToCompile(Arguments arguments) {
    String text = arguments.text(Flag.TIME_LIMIT);
    return text == null ? null : TimeLimit.toCompile(timeLimit(text));
  }

  static SolveOptions solveOptions(Arguments arguments) {
    return solveOptions(arguments, SolveOptions.defaults());
  }

  /** Some options, with those that the flags give in their place. */
  static SolveOptions solveOptions(Arguments arguments, SolveOptions others) {
    SolveOptions options = others;
    for (Flag flag : Flag.values()) {
      String text = arguments.text(flag);
      if (text != null) {
        options = apply(flag, text, options);
      }
    }
    return options;
  }

  /** The model with one {@code --set}. A value that is not a number is text. */
  static Model set(Model model, String name, String value) {
    Double number = number(value);
    return number == null ? model.with(name, unquoted(value)) : model.with(name, number);
  }

  /** The value of one {@code --set}, as a {@code Double} or a {@code String}. */
  static Object scalar(String value) {
    Double number = number(value);
    return number == null ? unquoted(value) : number;
  }

  private static SolveOptions apply(Flag flag, String text, SolveOptions options) {
    return switch (flag) {
      case METHOD -> options.withMethod(method(text));
      case TOLERANCE -> options.withTolerance(tolerance(text));
      case TIME_LIMIT -> options.withTimeLimit(timeLimit(text));
      case MAX_ITERATIONS -> options.withMaxIterations(count(flag, text, 0));
      case SEED -> options.withSeed(seed(text));
      case THREADS -> options.withThreads(count(flag, text, 1));
      case STARTS -> options.withStarts(count(flag, text, 1));
      case START -> options.withWarmStart(true);
      default -> options;
    };
  }

  private static Method method(String text) {
    for (Method method : Method.values()) {
      if (Text.word(method).equalsIgnoreCase(text)) {
        return method;
      }
    }
    throw bad(Flag.METHOD, "practical or paper", text);
  }

  private static double tolerance(String text) {
    Double value = number(text);
    if (value == null || !(value > 0 && value < 1)) {
      throw bad(Flag.TOLERANCE, "a number above 0 and below 1, such as 1e-8", text);
    }
    return value;
  }

  private static Duration timeLimit(String text) {
    Double seconds = number(text);
    if (seconds == null || seconds < 0) {
      throw bad(Flag.TIME_LIMIT, "a number of seconds, such as 2.5", text);
    }
    return Duration.ofNanos((long) (seconds * 1e9)); // The cast saturates, at 292 years.
  }

  private static int count(Flag flag, String text, int least) {
    Double value = number(text);
    if (value == null || value < least || value != Math.rint(value)) {
      throw bad(flag, "a whole number, at least " + least, text);
    }
    return value.intValue();
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw bad(Flag.SEED, "a whole number", text);
    }
  }

  /** A number as the language writes it, or null. Double.parseDouble would take "1f" and "NaN". */
  static @Nullable Double number(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    return switch (plain) {
      case "infinity", "+infinity", "inf" -> Double.POSITIVE_INFINITY;
      case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
      default -> {
        try {
          yield new BigDecimal(plain.replace('d', 'e')).doubleValue();
        } catch (NumberFormatException e) {
          yield null;
        }
      }
    };
  }

  private static String unquoted(String text) {
    int last = text.length() - 1;
    char first = text.charAt(0);
    boolean quoted = last > 0 && (first == '\'' || first == '"') && text.charAt(last) == first;
    return quoted ? text.substring(1, last) : text;
  }

  static UsageException bad(Flag flag, String expected, String text) {
    return new UsageException(flag + " takes " + expected + ", not '" + text + "'");
  }
}
