package dev.orthant.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that follows a solve is used, or is said to come too late. */
class LateDataTest {
  @TempDir Path folder;

  private Path model(String ending) throws IOException {
    Files.writeString(folder.resolve("t.dat"), "param t := 7;");
    Files.writeString(folder.resolve("go.run"), "solve;");
    return Files.writeString(
        folder.resolve("m.opt"), "param t default 1; var x; minimize (x - t)^2;\n" + ending);
  }

  @Test
  void theDataThatEndsAFileIsTheModels() throws IOException {
    Path model = model("solve; printf 'x is %.2f', x; data; param t := 7; end;");
    assertEquals(7, Outcome.of("solve", model, "--json").number("variables/x"), 1e-6);
    assertTrue(Outcome.of("run", model).out().endsWith("x is 7.00"));
  }

  @Test
  void dataForASecondSolveIsLeftToIt() throws IOException {
    Path model = model("solve; data t.dat; solve; printf 'x is %.2f', x;");
    assertEquals(1, Outcome.of("solve", model, "--json").number("variables/x"), 1e-6);
    assertTrue(Outcome.of("run", model).out().endsWith("x is 7.00"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve; data t.dat;",
        "data; param t := 2; solve; data; param t := 7;",
        "include go.run; data; param t := 7;"
      })
  void dataThatNoSolveSeesIsReported(String ending) throws IOException {
    Path model = model(ending);
    for (String command : new String[] {"solve", "run"}) {
      String said = Outcome.of(command, model).err();
      assertTrue(said.contains("too late to be used"), command + ": " + said);
    }
  }
}
