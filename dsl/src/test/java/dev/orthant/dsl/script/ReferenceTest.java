package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples of docs/language.md. In a block marked {@code ampl}, a comment {@code # gives}
 * holds the values of the bare expressions before it; a block with an objective must compile; and
 * one that is followed by a block marked {@code text} must give that message. A block marked {@code
 * csv} is the file decay.csv.
 */
class ReferenceTest {
  private static final Pattern BLOCK =
      Pattern.compile("```(\\w+)\\R(.*?)```(\\s*```text\\R(.*?)```)?", Pattern.DOTALL);
  private static final Pattern GIVES = Pattern.compile("# gives (.*)");

  @TempDir Path folder;

  private static String reference() throws IOException {
    return Files.readString(Path.of("../docs/language.md"));
  }

  @Test
  void everyExampleDoesWhatItSays() throws IOException {
    List<MatchResult> blocks = BLOCK.matcher(reference()).results().toList();
    for (MatchResult block : blocks) {
      if (block.group(1).equals("csv")) {
        Files.writeString(folder.resolve("decay.csv"), block.group(2));
      }
    }
    List<MatchResult> examples =
        blocks.stream().filter(block -> block.group(1).equals("ampl")).toList();
    assertTrue(examples.size() >= 15);
    for (MatchResult example : examples) {
      check(example.group(2), example.group(4));
    }
  }

  private void check(String text, String message) {
    ScriptOptions settings =
        new ScriptOptions(FileAccess.within(folder), Map.of(), ScriptOptions.MAX_SIZE, null);
    if (message != null) {
      assertEquals(message.strip(), complaint(text, settings));
      return;
    }
    Environment environment = new Environment(settings);
    List<String> stated = GIVES.matcher(text).results().map(match -> match.group(1)).toList();
    assertEquals(String.join(" ", stated), Models.run(environment, text), text);
    if (text.contains("imize ")) {
      assertNull(Models.faultAtStart(environment.compile()), text);
    }
  }

  private static String complaint(String text, ScriptOptions settings) {
    try {
      return Models.faultAtStart(Script.read(Source.of("model.opt", text), settings).compile())
          .render();
    } catch (DiagnosticException e) {
      return e.getMessage();
    }
  }

  @Test
  void everyFunctionIsListed() throws IOException {
    String reference = reference();
    for (String function : Environment.functionNames()) {
      assertTrue(Pattern.compile("`" + function + "[`(]").matcher(reference).find(), function);
    }
  }
}
