package dev.orthant.cli.repl;

import java.util.List;

/** What may follow a name and a dot: a suffix, or a column of a table. */
public final class Fields {
  public static final List<String> VARIABLE_SUFFIXES = List.of("lb", "ub", "rc", "val");
  public static final List<String> ROW_SUFFIXES = List.of("body", "dual", "lb", "slack", "ub");

  private Fields() {}

  /** A column as a model would write it, in quotes if it needs them. */
  public static String spelled(String column, String quote) {
    return column.matches("[\\p{L}_][\\p{L}\\d_]*") ? column : quoted(column, quote);
  }

  public static String quoted(String text, String quote) {
    return quote + text.replace(quote, quote + quote) + quote;
  }
}
