package dev.orthant.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.Main;
import dev.orthant.cli.display.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the flags of a solve put on its page. */
class ReportCommandTest {
  @TempDir Path folder;

  /** The page of a solve that ends with this exit code, above the listing of the model. */
  private String page(int code, String... words) throws IOException {
    Path page = folder.resolve("page.html");
    List<String> command = new ArrayList<>(List.of("solve", "--report", page.toString()));
    command.addAll(List.of(words));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    assertEquals(code, Main.run(Console.plain(said, said), command.toArray(String[]::new)));
    return Files.readString(page).split("<pre>", 2)[0];
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static void assertShows(String page, String... texts) {
    for (String text : texts) {
      assertTrue(page.contains(text), text);
    }
  }

  @Test
  void itNamesTheDataAndTheValuesThatWereUsed() throws IOException {
    String model =
        write(
            "m.opt",
            """
            table obs from "usual.csv"; param floor default 0; param unit; var a;
            minimize sum {r in obs} (r.y - floor - unit*a)^2;
            """);
    String data = write("units.dat", "param unit := 2;");
    write("usual.csv", "y\n1\n2\n4\n");
    assertShows(page(0, model, data), ">usual.csv<", ">units.dat<");

    String other = "obs=" + write("other.csv", "y\n3\n5\n9\n");
    String page = page(0, model, data, "--table", other, "--set", "floor=0.25", "--seed", "7");
    assertShows(page, "Table obs", ">other.csv<", ">floor = 0.25<", "--seed</dt><dd>7");
    assertFalse(page.contains("usual.csv") || page.contains(folder.toString()));
  }

  @Test
  void aWeightedFitHasErrorBarsProfilesAndDerivedQuantities() throws IOException {
    String page =
        page(
            0,
            "../samples/kinetics.opt",
            "--errors",
            "known",
            "--profile",
            "--derive",
            "twice=2*km['mutant']");
    assertShows(page, "<path class=\"errors", "residual / σ", "Reduced χ²</dt><dd>0.6252<");
    assertShows(page, "By profile", ">deviance<", "<td>twice</td><td>3.9029");
  }

  @Test
  void activeRowsShowTheirDuals() throws IOException {
    String model =
        write(
            "m.opt",
            """
            var x; var y; minimize x^2 + y^2;
            subject to total: x + y >= 2; subject to spread: x - y <= 5;
            """);
    String page = page(0, model);
    assertShows(page, "<td>total</td><td>active</td><td>2</td>", "<td>spread</td><td>slack 5</td>");
    assertShows(page, "Active: 1 of 2 rows", "largest miss");
  }

  @Test
  void rowsThatConflictComeFirst() throws IOException {
    String model =
        write(
            "m.opt",
            """
            var x; var y; minimize x^2 + y^2; subject to idle: x - y <= 50;
            subject to high: x + y >= 3; subject to low: x + y <= 1;
            """);
    String page = page(1, model);
    assertShows(page, "Constraints in conflict", "<td>high</td>", "<td>low</td>", "misses by");
    assertFalse(page.contains("<td>idle</td>"));
  }
}
