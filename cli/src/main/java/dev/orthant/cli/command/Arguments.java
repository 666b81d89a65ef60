package dev.orthant.cli.command;

import dev.orthant.grammar.source.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A command line, sorted into its command, flags and operands.
 *
 * <p>Starting picocli's parser takes longer than solving a small model, so it is loaded only for
 * {@link Help}.
 */
final class Arguments {
  private final Map<Flag, List<String>> flags = new EnumMap<>(Flag.class);
  private final List<String> operands = new ArrayList<>();
  private @Nullable Subcommand command;

  Arguments(String... words) {
    boolean flagsEnded = false;
    for (int at = 0; at < words.length; at++) {
      String word = words[at];
      if (!flagsEnded && word.equals("--")) {
        flagsEnded = true;
      } else if (!flagsEnded && word.startsWith("-") && word.length() > 1) {
        at += readFlag(word, at + 1 < words.length ? words[at + 1] : null);
      } else if (command != null) {
        operands.add(word);
      } else if (word.equals("help")) {
        flags.put(Flag.HELP, List.of(""));
      } else {
        command = commandNamed(word);
      }
    }
    if (!has(Flag.HELP) && !has(Flag.VERSION)) {
      checkAgainst(command == null ? Subcommand.REPL : command);
    }
  }

  /** The command, or null if none was named. */
  @Nullable Subcommand command() {
    return command;
  }

  List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (String operand : operands) {
      files.add(path(operand));
    }
    return files;
  }

  boolean has(Flag flag) {
    return flags.containsKey(flag);
  }

  @Nullable String text(Flag flag) {
    List<String> values = flags.get(flag);
    return values == null ? null : values.get(0);
  }

  @Nullable Path file(Flag flag) {
    String text = text(flag);
    return text == null ? null : path(text);
  }

  /** The NAME=VALUE pairs of a repeated flag, in order. For one name the last wins. */
  Map<String, String> pairs(Flag flag) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : flags.getOrDefault(flag, List.of())) {
      int equals = pair.indexOf('=');
      if (equals <= 0 || equals == pair.length() - 1) {
        throw new UsageException(flag + " takes " + flag.label + ", not '" + pair + "'");
      }
      pairs.put(pair.substring(0, equals).strip(), pair.substring(equals + 1));
    }
    return pairs;
  }

  Map<String, Path> tables() {
    Map<String, Path> tables = new LinkedHashMap<>();
    for (Map.Entry<String, String> pair : pairs(Flag.TABLE).entrySet()) {
      tables.put(pair.getKey(), path(pair.getValue()));
    }
    return tables;
  }

  /** Reads one flag, and returns 1 if it used the next word as its value and 0 otherwise. */
  private int readFlag(String word, @Nullable String next) {
    int equals = word.indexOf('=');
    Flag flag = flagNamed(equals < 0 ? word : word.substring(0, equals));
    if (!flag.takesValue()) {
      if (equals >= 0) {
        throw new UsageException(flag + " takes no value");
      }
      flags.put(flag, List.of(""));
      return 0;
    }
    String value = equals >= 0 ? word.substring(equals + 1) : next;
    if (value == null || value.isEmpty() || (equals < 0 && value.startsWith("--"))) {
      throw new UsageException(flag + " needs a value: " + flag + " " + flag.label);
    }
    // The last value wins, so that a script's defaults can be overridden by appending to them.
    List<String> values = new ArrayList<>(flag.repeats() ? valuesOf(flag) : List.of());
    values.add(value);
    flags.put(flag, values);
    return equals < 0 ? 1 : 0;
  }

  private List<String> valuesOf(Flag flag) {
    return flags.getOrDefault(flag, List.of());
  }

  private void checkAgainst(Subcommand chosen) {
    for (Flag flag : flags.keySet()) {
      if (!chosen.takes(flag)) {
        throw new UsageException(flag + " is for " + commandsTaking(flag) + ", not for " + chosen);
      }
    }
    if (chosen.operands != Subcommand.Operands.NONE && operands.isEmpty()) {
      throw new UsageException(chosen + " needs a file, as in: " + chosen.examples().get(0));
    }
    int most =
        switch (chosen.operands) {
          case NONE -> 0;
          case SCRIPT -> 1;
          case MODEL_AND_DATA -> Integer.MAX_VALUE;
        };
    if (operands.size() > most) {
      throw new UsageException(
          "unexpected '" + operands.get(most) + "'; see 'orthant " + chosen + " --help'");
    }
  }

  private static String commandsTaking(Flag flag) {
    StringJoiner names = new StringJoiner(", ");
    for (Subcommand candidate : Subcommand.values()) {
      if (candidate.takes(flag)) {
        names.add(candidate.toString());
      }
    }
    return names.toString();
  }

  private static Subcommand commandNamed(String word) {
    for (Subcommand candidate : Subcommand.values()) {
      if (candidate.toString().equals(word)) {
        return candidate;
      }
    }
    String advice =
        word.contains(".") || word.contains("/")
            ? "did you mean 'orthant solve " + word + "'?"
            : advice(word, Subcommand.values());
    throw new UsageException("unknown command '" + word + "'; " + advice);
  }

  private static Flag flagNamed(String word) {
    for (Flag candidate : Flag.values()) {
      if (candidate.spelling.equals(word)) {
        return candidate;
      }
    }
    if (word.equals("-h")) {
      return Flag.HELP;
    }
    throw new UsageException("unknown flag '" + word + "'; " + advice(word, Flag.values()));
  }

  private static String advice(String word, Object[] candidates) {
    List<String> names = new ArrayList<>();
    for (Object candidate : candidates) {
      names.add(candidate.toString());
    }
    String nearest = Spelling.nearest(word, names);
    return nearest == null ? "see 'orthant --help'" : "did you mean '" + nearest + "'?";
  }

  private static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new UsageException("'" + text + "' is not a valid file name: " + e.getReason());
    }
  }
}
