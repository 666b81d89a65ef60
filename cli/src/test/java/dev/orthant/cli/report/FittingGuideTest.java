package dev.orthant.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.Main;
import dev.orthant.cli.display.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples and the promises of docs/fitting.md, through the command. */
class FittingGuideTest {
  private static final String DECAY = "../samples/decay.opt";

  @TempDir Path folder;

  private static List<String> blocks(String kind) throws IOException {
    String guide = Files.readString(Path.of("../docs/fitting.md")).replace("\r\n", "\n");
    List<String> blocks =
        Pattern.compile("```" + kind + "\n(.*?)```", Pattern.DOTALL)
            .matcher(guide)
            .results()
            .map(block -> block.group(1))
            .toList();
    assertFalse(blocks.isEmpty(), kind);
    return blocks;
  }

  /** Standard error and then standard output, of a command that must succeed. */
  private static String run(String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertEquals(0, Main.run(Console.plain(out, err), words), () -> err.toString(UTF_8));
    return err.toString(UTF_8) + out.toString(UTF_8);
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static void assertHolds(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.contains(phrase), () -> "no '" + phrase + "' in:\n" + text);
    }
  }

  @Test
  void everyModelSolvesWithNoCaution() throws IOException {
    for (String table : List.of("decay.csv", "kinetics.xlsx", "failures.csv")) {
      Files.copy(Path.of("../samples", table), folder.resolve(table));
    }
    for (String model : blocks("opt")) {
      assertHolds(run("solve", write("m.opt", model), "--stats", "--json"), "\"cautions\": []");
    }
  }

  @Test
  void theTranscriptsAreWhatTheCommandPrints() throws IOException {
    for (String block : blocks("console")) {
      List<String> lines = block.lines().toList();
      String command = lines.get(0).replace("$ ./orthant ", "").replace("samples", "../samples");
      String[] words =
          Pattern.compile("\"([^\"]*)\"|\\S+")
              .matcher(command)
              .results()
              .map(word -> word.group(1) != null ? word.group(1) : word.group())
              .toArray(String[]::new);
      String output = run(words);
      lines.stream()
          .skip(1)
          .filter(line -> !line.strip().equals("..."))
          .forEach(line -> assertHolds(output, line + "\n"));
    }
  }

  @Test
  void optionsTakeThePlaceOfFlags() throws IOException {
    Files.copy(Path.of("../samples/decay.csv"), folder.resolve("decay.csv"));
    String model = Files.readString(Path.of(DECAY));
    String script = write("m.opt", model + blocks("commands").get(0));
    assertHolds(run("run", script), "is 'sandwich'", "by profile", "half  ", "after 12 s 12.7");
    assertHolds(run("solve", script, "--stats"), "is 'sandwich'");
    assertHolds(run("solve", script, "--errors", "scatter"), "is 'scatter'");
  }

  @Test
  void fittedValuesAreWrittenAtTheDataOrOnAGrid() throws IOException {
    Path csv = folder.resolve("fitted.csv");
    run("solve", DECAY, "--fitted", csv.toString());
    assertHolds(
        Files.readString(csv), "row,time (s),observed,fitted,residual,", "\n1,0.0,250.7,251.90");
    write("g.csv", "g,x,y\n=a,1,2\n=a,2,4.2\nb;c,1,3\nb;c,3,9\n");
    String grouped =
        write(
            "g.opt",
            "table t from 'g.csv'; var a {setof {r in t} r.g};"
                + " minimize sum {r in t} (r.y - a[r.g]*r.x)^2;");
    run("solve", grouped, "--fitted", csv.toString(), "--grid", "0:10:3");
    assertEquals(7, Files.readAllLines(csv).size());
    assertHolds(Files.readString(csv), "g,x,fitted,", "\n'=a,5.0,10.", "\n\"b;c\",10.0,");
  }

  @Test
  void aMistakeInARequestLosesNothingElse() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = {"solve", DECAY, "--json", "--derive", "bad=1/rat", "--derive", "life=1/rate"};
    assertEquals(2, Main.run(Console.plain(out, err), words));
    assertHolds(err.toString(UTF_8), "did you mean 'rate'");
    assertHolds(out.toString(UTF_8), "\"life\"", "\"standardErrors\"");
  }

  @Test
  void resultsAreSavedWithTheirStatistics() throws IOException {
    Path csv = folder.resolve("fit.csv");
    Path page = folder.resolve("fit.html");
    String json =
        run("solve", DECAY, "--profile", "--json", "--output", csv + "", "--report", page + "");
    assertHolds(json, "\"standardErrors\"", "\"least_squares\"", "\"degreesOfFreedom\": 38");
    assertHolds(
        Files.readString(csv), "standard_error,lower95,upper95,standing,profile_", ",estimated,");
    assertHolds(Files.readString(page), "<title>decay.opt</title>", "Standard error");
  }

  @Test
  void aReasonStandsInPlaceOfAMisleadingError() throws IOException {
    String model =
        write("m.opt", "var a >= 9; var b; var c; minimize sum {i in 1..5} (i - a - (b + c)*i)^2;");
    assertHolds(run("solve", model, "--stats"), "at its lower bound", "not identified by the data");
    assertHolds(
        run("solve", model, "--stats", "--json"),
        "\"standardErrors\": {}",
        "\"a\": \"at_lower_bound\"",
        "\"c\": \"unidentified\"");
    assertHolds(run("solve", "../samples/failures.opt", "--stats"), "log-likelihood");
  }

  @Test
  void aSampleTableSavedByAnotherSpreadsheetFitsAlike() throws IOException {
    String clean = Files.readString(Path.of("../samples/decay.csv"));
    String saved =
        "\ufeffRun 2;;\r\n\r\n" + clean.replace(',', ';').replace('.', ',').replace("\n", ";\r\n");
    String other = run("solve", DECAY, "--stats", "--table", "obs=" + write("t.csv", saved));
    assertHolds(other, run("solve", DECAY, "--stats").split("statistics:", 2)[1]);
  }
}
