package dev.orthant.cli;

import static dev.orthant.cli.Outcome.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.command.ExitCode;
import dev.orthant.cli.display.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
  private static final String VALLEY = "../samples/rosenbrock.opt";

  @TempDir Path folder;
  private Path bounded;

  @BeforeEach
  void writeModel() throws IOException {
    bounded =
        write(
            "bounded.opt",
            """
            param goal default 3;
            var x {s in {'a,b', '=1+1'}} <= 1;
            var y;
            var z;
            var twice = 2*y;
            maximize 10 - sum {s in {'a,b', '=1+1'}} (x[s] - goal)^2 - (twice - z)^2;
            fix z := 5;
            solve;
            let goal := 0;
            """);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void jsonHasTheDocumentedKeys() throws IOException {
    Outcome solved = Outcome.of("solve", bounded, "--json");
    assertEquals(ExitCode.DONE, solved.code());
    assertEquals(
        "status message objective variables multipliers violation certificate iterations evaluations seconds",
        String.join(" ", solved.keys("")));
    assertEquals(List.of("x['a,b']", "x['=1+1']", "y", "z"), solved.keys("variables"));
    assertEquals(List.of("x['a,b']", "x['=1+1']", "z"), solved.keys("multipliers"));
    assertEquals(List.of("compile", "solve"), solved.keys("seconds"));
    assertEquals(2, solved.number("objective"), 1e-9);
    assertEquals(4, solved.number("multipliers/x['a,b']"), 1e-9);
    assertEquals(2, solved.number("certificate/activeBounds"));
  }

  @Test
  void theSummaryShowsActiveBoundsAndTheirMultipliers() {
    assertMentions(
        Outcome.of("solve", bounded).out(),
        "optimal: objective = 2\n",
        "at its upper bound, multiplier 4\n",
        "fixed\n",
        "2 active bounds");
  }

  @Test
  void theSummaryOfManyVariablesFitsAScreen() throws IOException {
    Path wide = write("wide.opt", "var x {1..20000}; minimize sum {i in 1..20000} (x[i] - i)^2;");
    String out = Outcome.of("solve", wide).out();
    assertTrue(out.lines().count() < 24, out);
    assertMentions(out, "x[1] ", "19,994 more, from 5 to 19998", "x[20000] ");
  }

  @Test
  void flagsChangeDataAndSettings() throws IOException {
    Path data = write("goal.dat", "param goal := -1;");
    assertEquals(
        -1, Outcome.of("solve", bounded, data, "--json").number("variables/x['a,b']"), 1e-6);
    Outcome set =
        Outcome.of("solve", "--json", bounded, data, "--set", "goal=-2", "--tolerance=1e-9");
    assertEquals(-2, set.number("variables/x['a,b']"), 1e-6);
    assertEquals(1e-9, set.number("certificate/tolerance"));
  }

  @Test
  void aFlagBeatsAnOptionInTheModel() throws IOException {
    Path model = write("o.opt", "option solver minos; option tolerance 1e-9; var x; minimize x^2;");
    assertEquals(1e-9, Outcome.of("solve", model, "--json").number("certificate/tolerance"));
    assertEquals(
        1e-3,
        Outcome.of("solve", model, "--json", "--tolerance", 1e-3).number("certificate/tolerance"));
    Path wrong = write("w.opt", "option tolerance 5; var x; minimize x^2;");
    assertMentions(Outcome.of("check", wrong).err(), "w.opt:1:", "tolerance");
  }

  @Test
  void anotherEndingIsExitCodeOneWithTheBestPoint() throws IOException {
    Outcome limited = Outcome.of("solve", VALLEY, "--max-iterations", 2, "--json");
    assertEquals(ExitCode.NOT_OPTIMAL, limited.code());
    assertEquals("iteration_limit", limited.json().get("status"));
    assertTrue(limited.number("objective") < 24.2);
    assertMentions(limited.err(), "warning: ", "2 iterations");
    assertMentions(Outcome.of("solve", VALLEY, "--time-limit", 0).out(), "time limit: ");
  }

  @Test
  void aResultIsAWarmStart() throws IOException {
    Path result = folder.resolve("result.json");
    Outcome cold = Outcome.of("solve", VALLEY, "--set", "n=10", "--output", result, "--json");
    assertEquals(cold.out(), Files.readString(result));
    Outcome warm = Outcome.of("solve", VALLEY, "--set", "n=10", "--start", result, "--json");
    assertTrue(5 * warm.number("iterations") < cold.number("iterations"), warm.out());
    assertEquals("", warm.err());
    assertMentions(
        Outcome.of("solve", VALLEY, "--set", "n=12", "--start", result).err(),
        "no value for x[11] and 1 other variable");
    Outcome.of("solve", bounded, "--start", result).assertRefusedWith("none of the model's");
  }

  @Test
  void manyStartsListEachMinimumWithItsCount() throws IOException {
    Path wells = write("wells.opt", "var x in [-2, 2], := 1; minimize (x^2 - 1)^2 + x/4;");
    Outcome solved = Outcome.of("solve", wells, "--starts", 10, "--json");
    assertEquals(10, solved.number("optima/0/count") + solved.number("optima/1/count"));
    assertEquals(solved.number("objective"), solved.number("optima/0/objective"));
    assertTrue(
        solved.number("optima/0/variables/x") < 0 && solved.number("optima/1/variables/x") > 0);
    assertMentions(Outcome.of("solve", wells, "--starts", 10).out(), "2 distinct minima");
  }

  @Test
  void csvKeepsNamesAsText() throws IOException {
    Path csv = folder.resolve("result.CSV");
    Outcome.of("solve", bounded, "--output", csv);
    assertEquals(
        List.of(
            "name,value,lower,upper,multiplier",
            "\"x['a,b']\",1.0,,1.0,4.0",
            "\"x['=1+1']\",1.0,,1.0,4.0"),
        Files.readAllLines(csv).subList(0, 3));
  }

  @Test
  void aTableCanBeReplacedButNotOverwritten() throws IOException {
    Path model = write("m.opt", "table t from 'a.csv'; var m; minimize sum {r in t} (r.y - m)^2;");
    Path own = write("a.csv", "y\n1\n3\n");
    Path other = write("b.csv", "y\n1\n2\n6\n");
    Outcome fitted = Outcome.of("solve", model, "--table", "t=" + other, "--stats", "--json");
    assertEquals(3, fitted.number("variables/m"), 1e-9);
    assertEquals(Math.sqrt(7.0 / 3), fitted.number("standardErrors/m"), 1e-9);
    Outcome.of("solve", model, "--output", own).assertRefusedWith("the model reads it");
    assertEquals("y\n1\n3\n", Files.readString(own));
  }

  @Test
  void twoResultsMayNotShareAFile() throws IOException {
    Path model = write("m.opt", "var m; minimize sum {i in 1..3} (i - m)^2;");
    Path both = model.resolveSibling("both.csv");
    Outcome.of("solve", model, "--output", both, "--fitted", model.resolveSibling("./both.csv"))
        .assertRefusedWith("need different files");
  }

  @Test
  void noInputIsOverwrittenWhateverItsName() throws IOException {
    Path table = write("t.html", "y\n1\n3\n");
    Path included = write("i.html", "param p;");
    Path data = write("d.html", "param p := 1;");
    String text =
        "include i.html; table t from 't.html'; var m; minimize sum {r in t} (r.y - p*m)^2;";
    Path model = write("m.html", text);
    for (Path input : List.of(table, included, data, model)) {
      Outcome.of("solve", model, data, "--report", input).assertRefusedWith("reads it");
    }
    Path point = write("point.json", "{\"m\": 1}");
    Outcome.of("solve", model, data, "--start", point, "--output", point)
        .assertRefusedWith("reads it");
  }

  @Test
  void aResultMayBeRenewedInPlace() throws IOException {
    Path result = folder.resolve("result.json");
    assertEquals(1, Outcome.of("solve", VALLEY, "--max-iterations", 2, "--output", result).code());
    assertEquals(0, Outcome.of("solve", VALLEY, "--start", result, "--output", result).code());
    assertMentions(Files.readString(result), "\"optimal\"");
  }

  @Test
  void filesAreWrittenThoughStandardOutputIsClosed() throws IOException {
    Path result = folder.resolve("result.json");
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Console console = Console.plain(closed, OutputStream.nullOutputStream());
    assertEquals(
        ExitCode.BAD_INPUT,
        Main.run(console, "solve", VALLEY, "--json", "--output", result.toString()));
    assertMentions(Files.readString(result), "\"optimal\"");
  }

  @Test
  void verbosePrintsEachIterationToStandardError() throws IOException {
    Outcome solved = Outcome.of("solve", VALLEY, "--verbose", "--json", "--max-iterations", 3);
    List<String> firstCells =
        solved.err().lines().map(line -> line.strip().replaceFirst(" .*", "")).toList();
    assertEquals(List.of("iteration", "0", "1", "2", "3", "warning:"), firstCells);
    assertEquals(3, solved.number("iterations"));
  }

  @Test
  void colourIsForTerminalsAlone() {
    String escape = "\u001B[";
    assertMentions(Outcome.onTerminals("1", Map.of(), "solve", VALLEY).out(), escape);
    assertMentions(Outcome.onTerminals("2", Map.of(), "solve", "absent").err(), escape);
    for (Outcome plain :
        List.of(
            Outcome.onTerminals("2", Map.of(), "solve", VALLEY),
            Outcome.onTerminals("12", Map.of(), "solve", VALLEY, "--json"),
            Outcome.onTerminals("12", Map.of("NO_COLOR", "1"), "solve", VALLEY),
            Outcome.onTerminals("12", Map.of("TERM", "dumb"), "solve", VALLEY))) {
      assertFalse(plain.out().contains(escape), plain.out());
    }
  }

  @Test
  void outputDoesNotDependOnTheLocale() {
    Object[] words = {
      "solve", VALLEY, "--max-iterations", 4, "--set", "n=2000", "--method", "PRACTICAL"
    };
    String usual = withoutTime(Outcome.of(words).out());
    Locale original = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(usual, withoutTime(Outcome.of(words).out()), tag);
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  private static String withoutTime(String summary) {
    return summary.replaceFirst("[0-9.e-]+ s\n$", "");
  }

  @Test
  void theRehearsalRunsWhatItMeansTo() throws IOException {
    assertEquals(
        List.of(0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0), Rehearsal.perform(folder));
  }

  @Test
  void setChangesOneElementUnderSolveAndRun() throws IOException {
    Path model =
        write(
            "w.opt",
            """
            param w {{'a', 'b', 'c'}};
            var x;
            minimize (x - w['a'] - w['b'] - w['c'])^2;
            data; param w := a 1 b 2 c 4;
            solve;
            printf "sum %.3f", x;
            """);
    Outcome solved = Outcome.of("solve", model, "--set", "w[a]=10", "--set", "w['b']=20", "--json");
    assertEquals(34, solved.number("variables/x"), 1e-6);
    assertMentions(
        Outcome.of("run", model, "--set", "w[a]=10", "--set", "w['b']=20").out(), "sum 34.000");
  }

  @Test
  void aTimeLimitBoundsCompilingToo() throws IOException {
    Path endless =
        write("endless.opt", "param k default 0; minimize k; repeat { let k := k + 1; }");
    Outcome stopped = Outcome.of("solve", endless, "--time-limit", "0");
    assertMentions(stopped.err(), "compiling took longer than the time limit of 3 s");
    assertFalse(Thread.currentThread().isInterrupted());
  }

  @Test
  void aVariableShortOfItsBoundIsNotSaidToBeAtIt() throws IOException {
    Path model = write("near.opt", "var x in [0, 1], := 1e-4; minimize x;");
    assertMentions(Outcome.of("solve", model, "--max-iterations", 0).out(), "near its lower bound");
    assertMentions(Outcome.of("solve", model).out(), "at its lower bound");
  }
}
