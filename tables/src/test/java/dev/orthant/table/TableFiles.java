package dev.orthant.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.table.column.Labels;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Reads tables from text by way of a file. */
abstract class TableFiles {
  @TempDir Path folder;

  /** Reads a text, with options given as word, value, word, value. */
  Table read(String text, String... options) {
    return read(text.getBytes(UTF_8), options);
  }

  Table read(byte[] bytes, String... options) {
    TableOptions format = TableOptions.DETECT;
    for (int i = 0; i < options.length; i += 2) {
      format = format.with(options[i], options[i + 1]);
    }
    try {
      return TableReader.read(Files.write(folder.resolve("t.csv"), bytes), "t.csv", format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void assertNumbers(Table table, String column, double... expected) {
    assertArrayEquals(expected, table.column(column).numbers());
  }

  static List<String> texts(Table table, String column) {
    Labels labels = table.column(column).labels();
    return Arrays.stream(labels.codes())
        .mapToObj(c -> c < 0 ? "" : labels.values().get(c))
        .toList();
  }

  /** Asserts a refusal whose message or hint holds each of the phrases. */
  static void assertRefused(Executable action, String... phrases) {
    TableException e = assertThrows(TableException.class, action);
    assertMentions(e.getMessage() + "\n" + e.hint(), phrases);
  }

  static void assertMentions(Object text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.toString().contains(phrase), () -> "no '" + phrase + "' in: " + text);
    }
  }
}
