package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Holds each model in the folder {@code bad} to the messages in the {@code .txt} file beside it.
 * With {@code -Dgolden=write} it writes those files instead, to be read in a diff.
 */
class BadModelsTest {
  private static final Path FOLDER = Models.resource("bad");

  @TestFactory
  Stream<DynamicTest> messages() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      List<Path> models = files.filter(file -> file.toString().endsWith(".opt")).sorted().toList();
      assertTrue(models.size() >= 50);
      return models.stream()
          .map(
              model -> DynamicTest.dynamicTest(model.getFileName().toString(), () -> check(model)));
    }
  }

  private static void check(Path model) throws IOException {
    String said =
        String.join("\n", diagnostics(model).stream().map(Diagnostic::render).toList())
            .replace(FOLDER.toAbsolutePath() + File.separator, "")
            .replace(FOLDER + File.separator, "");
    assertFalse(said.isEmpty(), "nothing was said of " + model);
    Path golden = Path.of(model.toString().replace(".opt", ".txt"));
    if ("write".equals(System.getProperty("golden"))) {
      Files.writeString(golden, said + "\n");
    }
    assertEquals(Files.readAllLines(golden), said.lines().toList());
  }

  private static List<Diagnostic> diagnostics(Path model) throws IOException {
    try {
      ModelInstance instance = Script.read(Source.read(model), ScriptOptions.DEFAULTS).compile();
      Diagnostic fault = Models.faultAtStart(instance);
      return fault == null ? instance.warnings() : List.of(fault);
    } catch (DiagnosticException e) {
      return e.diagnostics();
    }
  }
}
