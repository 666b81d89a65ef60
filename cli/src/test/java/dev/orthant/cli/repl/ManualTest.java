package dev.orthant.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.parse.Tokens;
import dev.orthant.tooling.ModelWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @Test
  void everyStatementFunctionAndDirectiveHasAPage() {
    List<String> topics = new ArrayList<>(Tokens.statementKeywords());
    topics.addAll(ModelWorkspace.functionNames());
    topics.addAll(Directive.spellings());
    topics.removeIf(topic -> Manual.page(topic) != null);
    assertEquals(List.of(), topics);
  }

  @Test
  void everyOptionIsDescribed() throws IOException {
    String docs = Files.readString(Path.of("../docs/repl.md"));
    for (String option : Option.words()) {
      assertTrue(Manual.page("option").contains("\n  " + option), option);
      assertTrue(docs.contains("`" + option + "`"), option);
    }
  }

  @Test
  void theExamplesRun(@TempDir Path folder) throws IOException {
    Conversation conversation = new Conversation(folder);
    for (String topic : List.of("param", "set", "def", "data", "printf", "for", "var", "subject")) {
      for (String line : Manual.page(topic).lines().filter(l -> l.startsWith("  ")).toList()) {
        assertEquals(-1, conversation.say(line).indexOf("error"), line);
      }
    }
  }
}
