package dev.orthant.cli;

import static dev.orthant.cli.Outcome.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.cli.command.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalAndCheckTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = write("m.opt", "var x >= 2; var y := 3; var c in [5, 5]; maximize c*x*y^2;");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void evalIsAtTheClippedStartAndLeavesOutFixedVariables() throws IOException {
    assertEquals(
        Map.of(
            "objective",
            90.0,
            "violation",
            0.0,
            "gradient/x",
            45.0,
            "gradient/y",
            60.0,
            "hvp/x",
            30.0,
            "hvp/y",
            50.0),
        Outcome.of("eval", model, "--direction", "ones", "--json").json());
  }

  @Test
  void evalTakesAPointAndADirectionFromFiles() throws IOException {
    Path at = write("at.json", "\uFEFF{\"y\": 1, \"x\": 0.1}");
    Path direction = write("v.json", "{\"x\": 2}");
    Outcome evaluated = Outcome.of("eval", model, "--at", at, "--direction", direction, "--json");
    assertEquals(0.5, evaluated.number("objective"));
    assertEquals(0, evaluated.number("hvp/x"));
    assertEquals(20, evaluated.number("hvp/y"));
  }

  @Test
  void aBadPointFileGetsOneLine() throws IOException {
    Map<String, String> faults =
        Map.of(
            "", "expected a result",
            "[1, 2]", "expected a result",
            "{\"x\": 1,\n", "not valid JSON at line 2",
            "{\"x\": \"NaN\"}", "'x' is not a finite number",
            "{\"x\": 1, \"x\": 2}", "x twice",
            "{\"x\": 1, \"w\": 2}", "w, which the model lacks",
            "{\"x\": 1} {}", "more than one");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      Outcome.of("eval", model, "--at", write("at.json", fault.getKey()))
          .assertRefusedWith("at.json", fault.getValue());
    }
  }

  @Test
  void numbersRoundTripAndNonFiniteOnesAreStrings() throws IOException {
    Path steep = write("steep.opt", "var x; var y := 1; minimize sqrt(x) + (0.1 + 0.2)*y;");
    Outcome evaluated = Outcome.of("eval", steep, "--json");
    assertEquals("Infinity", evaluated.json().get("gradient/x"));
    assertEquals(0.1 + 0.2, evaluated.number("objective"));
    assertMentions(evaluated.err(), "warning: ", "sqrt");
  }

  @Test
  void checkGivesSizesAndWarnings() throws IOException {
    assertMentions(
        Outcome.of("check", model).out(), "no errors\n", "3 (1 free, 1 bounded, 1 fixed)");
    Outcome kinked = Outcome.of("check", write("k.opt", "var x; minimize x^2 - abs(x);"), "--json");
    assertEquals(ExitCode.DONE, kinked.code());
    assertEquals("true", kinked.json().get("valid"));
    assertEquals("warning", kinked.json().get("diagnostics/0/severity"));
  }

  @Test
  void checkListsErrorsAsJsonToo() throws IOException {
    Outcome checked = Outcome.of("check", write("e.opt", "var x;\nminimize a + b;"), "--json");
    assertEquals(ExitCode.BAD_INPUT, checked.code());
    assertEquals("false", checked.json().get("valid"));
    assertEquals(14, checked.number("diagnostics/1/column"));
    assertMentions(checked.err(), "e.opt:2:10: error: ");
  }

  @Test
  void everyCommandRefusesAnUndefinedStart() throws IOException {
    Path undefined = write("u.opt", "var x := -1; minimize log(x);");
    for (String command : new String[] {"solve", "eval", "check"}) {
      Outcome refused = Outcome.of(command, undefined);
      assertEquals(ExitCode.BAD_INPUT, refused.code());
      assertMentions(refused.err(), "u.opt:1:23: error: log of -1 at the starting point");
    }
  }

  @Test
  void checkTakesAStartOnABoundAsSolveDoes() throws IOException {
    Path edge = write("edge.opt", "var x >= 0; minimize x - log(x);");
    assertEquals(ExitCode.DONE, Outcome.of("check", edge).code());
    assertEquals(ExitCode.DONE, Outcome.of("solve", edge).code());
  }
}
