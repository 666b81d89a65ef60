package dev.orthant.dsl.nl;

import static dev.orthant.dsl.nl.NlText.EVERYTHING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Evaluator;
import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.ModelOptions;
import dev.orthant.Problem;
import dev.orthant.Sense;
import dev.orthant.Solution;
import dev.orthant.Variable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the segments, the operations and the name files mean, and how faults in them are told. */
class NlFileTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  private Model load(String text) throws IOException {
    return Model.load(Files.writeString(folder.resolve("m.nl"), text));
  }

  private String fault(String text) {
    String message = assertThrows(ModelException.class, () -> load(text).compile()).getMessage();
    return message.replace(folder.resolve("m.nl").toString(), "m.nl");
  }

  @Test
  void everySegmentIsReadInEveryEncoding() throws IOException {
    for (byte[] file :
        List.of(
            EVERYTHING.getBytes(UTF_8),
            ("\uFEFF" + EVERYTHING.replace("\n", " \r\n") + "\r\n").getBytes(UTF_8),
            NlText.binary(EVERYTHING, ByteOrder.LITTLE_ENDIAN),
            NlText.binary(EVERYTHING, ByteOrder.BIG_ENDIAN))) {
      Problem problem = Model.load(Files.write(folder.resolve("m.NL"), file)).compile();
      assertArrayEquals(new double[] {0.25, 0.5, 0}, problem.start());
      assertArrayEquals(new double[] {-INFINITY, -3, 0}, problem.lowerBounds());
      assertArrayEquals(new double[] {INFINITY, INFINITY, 3}, problem.upperBounds(), "2z <= 6");
      assertEquals(List.of("_scon[1]", "_scon[2]"), problem.constraintNames());
      assertArrayEquals(new double[] {-1, 2}, problem.constraintLowerLimits());
      assertArrayEquals(new double[] {4, 2}, problem.constraintUpperLimits());

      double[] x = {0.25, 0.5, 2};
      double defined = 2 * 0.5 + Math.sin(0.25);
      double[] rows = new double[2];
      Evaluator evaluator = problem.newEvaluator();
      evaluator.constraints(x, rows);
      assertEquals(0.75 * 0.75 + Math.exp(defined) + 0.125 + 6, evaluator.value(x), 1e-14);
      assertArrayEquals(new double[] {defined * defined, 0.25 - 2}, rows, 1e-14);
    }
  }

  @Test
  void anObjectiveIsChosenByName() throws IOException {
    Files.writeString(folder.resolve("m.row"), "c\nd\ne\ncost\ngain\n");
    for (String name : List.of("gain", "_sobj[2]")) {
      Problem problem = load(EVERYTHING).withObjective(name).compile();
      assertEquals(Sense.MAXIMIZE, problem.sense());
      assertEquals(7.5, problem.newEvaluator().value(problem.start()));
    }
    Model model = load(EVERYTHING);
    assertThrows(ModelException.class, () -> model.withObjective("loss"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          o4,n7.5,v0                 | 1.5
          o55,n7.5,v0                | 3
          o6,n7.5,v0                 | 5.5
          o6,v0,n7.5                 | 0
          o76,v0,n3                  | 8
          o77,v0                     | 4
          o78,n3,v0                  | 9
          o57,o3,v0,n3,n2            | 0.67
          o58,o3,v0,n3,n2            | 0.66
          o13,o3,v0,n-3              | -1
          o14,o3,v0,n3               | 1
          o59,3,o22,v0,n3,o24,v0,n2,o30,v0,n2 | 2
          o70,2,o28,v0,n2,o29,v0,n2  | 0
          o71,2,o28,v0,n2,o29,v0,n2  | 1
          o20,o34,n1,o21,n1,o23,v0,n2 | 1
          o72,o22,v0,n1,n0,n1        | 1
          o73,o22,v0,n1,o22,v0,n0    | 1
          o35,o22,v0,n0,o43,o16,v0,n5 | 5
          o64,3,n-1,n-1,n2,n1,n5,v0  | 7
          o64,2,n3,n4,n9,v0          | 6
          o11,2,v0,ninf              | 2
          """)
  void theRarerOperationsHaveTheirValuesAtTwo(String body, double value) throws IOException {
    Problem problem = load(NlText.unconstrained(1, 0, "O0 0," + body)).compile();
    assertEquals(value, problem.newEvaluator().value(new double[] {2}), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          O0 0,v2            | 12 | there is no variable 2; the header declares 2
          O0 0,v1            | 12 | variable 1 is used before its definition
          V1 0 0,v1          | 12 | variable 1 is used before its definition
          V0 0 0,n1          | 11 | variable 0 cannot be defined here
          O1 0,n1            | 11 | there is no objective 1
          O0 2,n1            | 11 | expected 0 to minimise or 1 to maximise
          O0 0,n1,O0 0,n2    | 13 | objective 0 is given twice
          O0 0,o9,v0         | 12 | there is no operation with the number 9
          O0 0,n1.5x         | 12 | expected a number, but found '1.5x'
          O0 0,n1f           | 12 | expected a number, but found '1f'
          O0 0,nNaN          | 12 | expected a number, but found 'NaN'
          O0 0,n1 2          | 12 | expected the end of the line, but found '2'
          O0 0,v0.5          | 12 | expected a whole number
          O0 0,o0,v0         | 14 | expected an expression, but found 'b'
          O0 0,v0,v0         | 13 | expected a segment, but found 'v'
          O0 0,o54,-2        | 13 | expected a count, but found -2
          O0 0,o54,2000000000,v0 | 15 | expected an expression
          O0 0,v0,x1,0 inf   | 14 | expected a finite number
          x1,0 1             | 15 | the file ends without objective 0
          O0 0,o74,2,v0,v0   | 12 | does not solve problems with the operation 'alldiff'
          O0 0,f0 1,v0       | 12 | does not solve problems with imported functions
          S0 1 sosno,0 1     | 12 | does not solve problems with special ordered sets
          """)
  void aFaultNamesItsLine(String body, int line, String words) {
    String message = fault(NlText.unconstrained(1, 1, body));
    assertTrue(message.startsWith("m.nl:" + line + ":1: error: "), message);
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @CsvSource({
    "7, 0 1 0 0 0, integer or binary variables",
    "3, 1 1 1 0, complementarity",
    "2, 3 3 2 1 1 1, logical constraints",
    "6, 0 1 0 1, imported functions"
  })
  void whatTheHeaderAnnouncesIsRefused(int line, String text, String words) {
    String[] lines = EVERYTHING.split("\n", -1);
    lines[line - 1] = text;
    String message = fault(String.join("\n", lines));
    assertTrue(message.startsWith("m.nl:" + line + ":") && message.contains(words), message);
  }

  @Test
  void crossedBoundsAreNamed() {
    assertEquals(
        "m.nl: error: _svar[3] cannot be at least 11 and at most 10",
        fault(EVERYTHING.replace("0 0 10", "0 11 10")));
  }

  @Test
  void aSizeLimitHolds() throws IOException {
    Path file = Files.writeString(folder.resolve("m.nl"), EVERYTHING);
    ModelOptions small = ModelOptions.defaults().withMaxSize(10);
    String message = assertThrows(ModelException.class, () -> Model.load(file, small)).getMessage();
    assertTrue(message.contains("size limit of 10"), message);
  }

  @Test
  void anInterruptStopsReadingAndCompiling() throws IOException {
    Model model = load(EVERYTHING);
    Thread.currentThread().interrupt();
    try {
      String reading =
          assertThrows(ModelException.class, () -> Model.load(folder.resolve("m.nl"))).getMessage();
      assertEquals("error: interrupted", reading);
      assertEquals(reading, assertThrows(ModelException.class, model::compile).getMessage());
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void anUndefinedStartIsTracedToItsLine() throws IOException {
    StringBuilder body = new StringBuilder("x1,7 -3,O0 0,o54,12");
    for (int i = 0; i < 12; i++) {
      body.append(",o43,o0,v").append(i).append(",n1");
    }
    Problem problem = load(NlText.unconstrained(12, 0, body.toString())).compile();
    String message = assertThrows(ModelException.class, problem::solve).getMessage();
    assertTrue(message.contains("log of -2 at the starting point"), message);
    assertTrue(message.contains("(line 44 of m.nl)") && message.contains("_svar[8] = -3"), message);
  }

  @Test
  void namesComeFromTheFileBeside() throws IOException {
    StringBuilder body = new StringBuilder("O0 0,o54,5");
    for (int i = 0; i < 5; i++) {
      body.append(",o77,o1,v").append(i).append(",n").append(i);
    }
    String text = NlText.unconstrained(5, 0, body.toString());
    Files.writeString(
        folder.resolve("m.col"), "y[1]\r\nx['a,b',2]\r\nx[c,3]\r\nb[1].z\r\ny[2]\r\n");
    Problem problem = load(text).compile();
    assertEquals(
        List.of("y[1]", "x", "b[1].z", "y[2]"),
        problem.variables().stream().map(Variable::name).toList());
    Solution solution = problem.solve();
    assertArrayEquals(new double[] {1, 2}, solution.values("x"), 1e-9);
    assertEquals(1, solution.value("x", "a,b", 2), 1e-9);
    assertEquals(4, solution.value("y", 2), 1e-9);
    assertArrayEquals(solution.point(), load(text).compile().withStart(solution).start());

    Files.writeString(folder.resolve("m.col"), "stale\n");
    Problem unnamed = load(text).compile();
    assertEquals("_svar[5]", unnamed.names().get(4));
    assertTrue(unnamed.warnings().get(0).message().contains("m.col is not used"));
  }
}
