package dev.orthant.cli;

import static dev.orthant.cli.Outcome.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.ampl.AmplSolver;
import dev.orthant.cli.display.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls as clients make them. In a file's text here, a comma stands for a line break. */
class AmplProtocolTest {
  /** Minimise Σ (xᵢ − 3)² with x₀ ≤ 1 and x₁ ≥ 4, a row with no limit, and the row 2x₂ ≤ 4. */
  private static final String BOX =
      "g3 1 1 0,3 2 1 0 0,0 1,0 0,0 3 0,0 0 0 1,0 0 0 0 0,3 0,0 0,0 0 0 0 0,C0,n0,C1,n0,"
          + "O0 0,o54,3,o77,o1,v0,n3,o77,o1,v1,n3,o77,o1,v2,n3,"
          + "r,3,1 4,b,1 1,2 4,0 0 9,J0 2,0 1,1 1,J1 1,2 2,";

  @TempDir Path folder;
  private Path stub;
  private Path sol;

  @BeforeEach
  void nameTheFiles() {
    stub = folder.resolve("my model.v2");
    sol = folder.resolve("my model.v2.sol");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(Path.of(stub + ".nl"), text.replace(',', '\n'));
  }

  /** The .sol file from its Options on, with its numbers to five decimals. */
  private String answer(String text, String... options) throws IOException {
    write(text);
    Outcome outcome =
        Outcome.of(Stream.concat(Stream.of(stub, "-AMPL"), Stream.of(options)).toArray());
    assertEquals(0, outcome.code(), outcome.err());
    String[] parts = Files.readString(sol).split("\n\n", -1);
    assertEquals(parts[0] + "\n", outcome.out());
    return Pattern.compile("-?\\d+\\.[\\dE-]+")
        .matcher(parts[1].replace('\n', ','))
        .replaceAll(number -> "" + Math.round(1e5 * Double.parseDouble(number.group())) / 1e5);
  }

  @Test
  void eachDualGoesToItsOwnRowOrBound() throws IOException {
    assertEquals(
        "Options,3,1,1,0,2,2,3,3,0.0,-1.0,1.0,4.0,2.0,objno 0 0,"
            + "suffix 4 3 13 0 0,ipopt_zL_out,0 0.0,1 2.0,2 0.0,"
            + "suffix 4 3 13 0 0,ipopt_zU_out,0 -4.0,1 0.0,2 0.0,",
        answer(BOX));
  }

  @Test
  void aMaximisationTurnsTheSigns() throws IOException {
    assertMentions(
        answer(BOX.replace("O0 0,", "O0 1,o16,")),
        ",0.0,1.0,1.0,4.0,2.0,objno 0 0,",
        "ipopt_zL_out,0 0.0,1 -2.0,2 0.0,",
        "ipopt_zU_out,0 4.0,1 0.0,2 0.0,");
  }

  @Test
  void theClientsOptionsAndItsToleranceAreRepeated() throws IOException {
    assertMentions(
        answer(BOX.replace("g3 1 1 0", "g3 0 3 0 0.25")), "Options,5,0,3,0,2,2,3,3,0.25,0.0,");
  }

  @Test
  void aLaterObjectiveCanBeChosen() throws IOException {
    String two = BOX.replace("3 2 1 0 0", "3 2 2 0 0") + "O1 0,o0,o77,v0,o0,v1,v2,";
    assertMentions(answer(two, "objno=2"), ",0.0,4.0,0.0,objno 1 0,");
    Outcome.of(stub, "-AMPL", "objno=3").assertRefusedWith("objno is 3");
  }

  @Test
  void everyOtherEndingHasItsCode() throws IOException {
    assertMentions(answer(BOX, "max_iter=0"), "objno 0 403,");
    assertMentions(answer(BOX, "max_wall_time=0"), "objno 0 402,");
    assertMentions(Files.readString(sol), "time limit, feasible solution");
    assertMentions(answer(BOX.replace("O0 0", "O0 1")), "objno 0 300,");
    assertMentions(answer(BOX.replace("0 0 9", "0 10 9")), ",2,0,3,0,objno 0 200,");
    assertMentions(answer(BOX.replace("o54,3,o77", "o54,3,o43")), ",2,0,3,0,objno 0 510,");
    assertMentions(Files.readString(sol), "log of -3 at the starting point");
    assertMentions(answer(BOX.replace("1,0 0 0 0 0,3", "1,0 2 0 0 0,3")), "objno 0 510,");
    assertMentions(Files.readString(sol), "integer or binary variables");
  }

  @Test
  void aFailedCallLeavesNoOldAnswer() throws IOException {
    answer(BOX);
    Outcome.of(stub + ".nl", "-AMPL", "toll=1").assertRefusedWith("did you mean 'tol'?");
    assertFalse(Files.exists(sol));
    answer(BOX);
    write(BOX.substring(0, BOX.length() - 3));
    Outcome.of(stub, "-AMPL").assertRefusedWith("my model.v2.nl:41:", "cut short");
    assertFalse(Files.exists(sol));
    Outcome.of(folder.resolve("absent"), "-AMPL").assertRefusedWith("absent.nl", "no such file");
  }

  @Test
  void argumentsWinOverTheEnvironment() throws IOException {
    write(BOX);
    OutputStream nowhere = OutputStream.nullOutputStream();
    AmplSolver solver = new AmplSolver(Console.plain(nowhere, nowhere), "1.0");
    solver.run(List.of(stub.toString(), "-AMPL"), "max_iter=0");
    assertMentions(Files.readString(sol), "objno 0 403\n");
    solver.run(List.of("-s", stub.toString(), "max_iter=99"), "max_iter=0");
    assertMentions(Files.readString(sol), "objno 0 0\n");
  }

  @Test
  void thePrintLevelChoosesWhatIsShown() throws IOException {
    write(BOX);
    assertEquals(new Outcome(0, "", ""), Outcome.of(stub, "-AMPL", "print_level=0"));
    assertMentions(Outcome.of(stub, "-AMPL", "print_level=5").err(), "iteration");
    assertTrue(Outcome.of("-v").out().startsWith("Orthant "));
    assertMentions(Outcome.of("-=").out(), "max_wall_time");
  }

  @Test
  void theCommandsTakeAFileToo() throws IOException {
    Path file = write(BOX);
    Files.writeString(Path.of(stub + ".col"), "x\n=1+1\ny;z\n");
    assertEquals(4, Outcome.of("solve", file, "--json").number("variables/=1+1"), 1e-9);
    assertEquals(-6, Outcome.of("eval", file, "--json").number("gradient/x"));
    assertEquals(3, Outcome.of("check", file, "--json").number("variables"));
    Outcome.of("run", file).assertRefusedWith("not a script");
    Outcome.of("solve", file, "--set", "n=3").assertRefusedWith("holds no named data");

    Path csv = folder.resolve("result.csv");
    Path page = folder.resolve("result.html");
    assertEquals(0, Outcome.of("solve", file, "--output", csv, "--report", page).code());
    assertMentions(Files.readString(csv), "\nx,", "\n\"'=1+1\",", "\n\"y;z\",");
  }
}
