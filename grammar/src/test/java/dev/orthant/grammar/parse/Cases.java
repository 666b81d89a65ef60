package dev.orthant.grammar.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A file of cases between blank lines, each an input, a line {@code ---}, and what comes of it. Run
 * with {@code -Dgolden.update} to write the results afresh, and then read the diff.
 */
record Cases(Path file) {
  private static final String DIVIDER = "\n---\n";

  static Cases in(String name) {
    return new Cases(Path.of("src/test/resources/dev/orthant/grammar/parse", name));
  }

  List<String> inputs() {
    return List.of(text().split("\n\n", -1)).stream()
        .map(one -> one.split(DIVIDER, -1)[0])
        .toList();
  }

  void verify(UnaryOperator<String> result) throws IOException {
    String actual =
        inputs().stream()
            .map(input -> input + DIVIDER + result.apply(input))
            .collect(Collectors.joining("\n\n", "", "\n"));
    if (System.getProperty("golden.update") != null) {
      Files.writeString(file, actual);
    }
    List<String> expected = List.of(text().split("\n\n", -1));
    List<String> found = List.of(actual.split("\n\n", -1));
    for (int i = 0; i < expected.size(); i++) {
      assertEquals(expected.get(i), found.get(i));
    }
  }

  private String text() {
    try {
      return Files.readString(file).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
