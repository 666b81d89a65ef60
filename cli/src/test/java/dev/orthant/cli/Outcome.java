package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.orthant.cli.command.ExitCode;
import dev.orthant.cli.display.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one command line did. */
public record Outcome(int code, String out, String err) {
  public static Outcome of(Object... words) {
    return onTerminals("", Map.of(), words);
  }

  public static Outcome onTerminals(
      String terminals, Map<String, String> environment, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            new Console(out, err, terminals, environment),
            Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /**
   * Standard output as one JSON object, flattened: {@code seconds/solve}, {@code optima/0/count}.
   */
  Map<String, Object> json() throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(out)) {
      assertEquals(JsonToken.START_OBJECT, parser.nextToken(), err);
      while (!parser.getParsingContext().inRoot()) {
        JsonToken token = parser.nextToken();
        if (token.isScalarValue()) {
          String path = parser.getParsingContext().pathAsPointer().toString().substring(1);
          values.put(path, token.isNumeric() ? (Object) parser.getDoubleValue() : parser.getText());
        }
      }
      assertNull(parser.nextToken());
    }
    return values;
  }

  public double number(String path) throws IOException {
    return (Double) json().get(path);
  }

  /** The keys of one object of the JSON, in order; of the outermost if the name is empty. */
  List<String> keys(String object) throws IOException {
    String prefix = object.isEmpty() ? "" : object + "/";
    return json().keySet().stream()
        .filter(path -> path.startsWith(prefix))
        .map(path -> path.substring(prefix.length()).replaceFirst("/.*", ""))
        .distinct()
        .toList();
  }

  /** Asserts a refusal in one line, which has each of the words. */
  public void assertRefusedWith(String... words) {
    assertEquals(ExitCode.BAD_INPUT, code, err);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    assertMentions(err, words);
  }

  public static void assertMentions(String text, String... words) {
    for (String word : words) {
      assertTrue(text.contains(word), "no '" + word + "' in:\n" + text);
    }
  }
}
