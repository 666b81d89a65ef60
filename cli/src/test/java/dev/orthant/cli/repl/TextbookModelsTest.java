package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Model;
import dev.orthant.Problem;
import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole models in the styles of AMPL and of MathProg, with optima that can be found by hand. */
class TextbookModelsTest {
  @TempDir Path folder;

  private static final String NETWORK =
      """
      set CITY; set LINK within CITY cross CITY;
      param need {CITY} default 0; param cost {LINK}; param cap {LINK};
      check: sum {k in CITY} need[k] = 0;
      minimize Total;
      node Balance {k in CITY}: net_in = need[k];
      arc Ship {(i, j) in LINK} >= 0, <= cap[i, j], from Balance[i], to Balance[j], obj Total cost[i, j];
      data;
      set CITY := mill a b east west;
      param need := mill -100 east 60 west 40;
      param: LINK: cost cap := mill a 1 50  mill b 2 70  a east 1 99  a west 3 99  b east 4 99  b west 1 99;
      """;

  private static final String MATHPROG =
      """
      set P; param price {P}; param hours {P}; param limit;
      table products IN "CSV" "products.csv": P <- [name], price, hours ~ "hours each";
      var make {P}, >= 0, <= 4;
      maximize income: sum {p in P} price[p]*make[p];
      s.t. time: sum {p in P} hours[p]*make[p], <= limit;
      option solver_msg 0;
      solve;
      param share {p in P} := price[p]*make[p]/income;
      set MADE := {p in P: make[p] > 0.5};
      check sum {p in P} make[p] > 1;
      for {p in MADE}: printf "%s %.2f\\n", p, share[p];
      table plan {p in P} OUT "CSV" "plan.csv": p ~ name, round(make[p], 3) ~ amount;
      data;
      param limit := 10;
      end;
      """;

  @Test
  void aNetworkSolvesAndSurvivesBeingSaved() throws IOException {
    assertEquals(280, Model.parse(NETWORK).compile().solve().objective(), 1e-5);
    assertEquals("", new Conversation(folder).say(NETWORK + ":save state.opt"));
    assertEquals(280, Model.load(folder.resolve("state.opt")).compile().solve().objective(), 1e-5);
  }

  @Test
  void aFileInMathProgsOrderSolvesAndReports() throws IOException {
    Files.writeString(
        folder.resolve("products.csv"), "name,price,hours each\nchair,3,1\n=desk,4,2\nbed,1,5\n");
    Path file = Files.writeString(folder.resolve("plan.mod"), MATHPROG);
    assertEquals(24, Model.load(file).compile().solve().objective(), 1e-5);

    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Repl.Outcome outcome =
        new Repl(Console.plain(screen, screen), SolveOptions.defaults()).run(file);
    assertEquals("chair 0.50\n=desk 0.50\n", screen.toString(UTF_8));
    assertEquals(Repl.Outcome.DONE, outcome);
    assertEquals(
        "name,amount\nchair,4\n'=desk,3\nbed,0\n", Files.readString(folder.resolve("plan.csv")));
  }

  @Test
  void aConvexPiecewiseCostIsSolvedExactlyAtItsKinks() {
    String model =
        "var x >= 0; var y >= 0; s.t. need: x + y >= 15; minimize c: <<10, 20; 1, 2, 4>> x + <<5; 1.5, %s>> y;";
    Problem convex = Model.parse(model.formatted("9")).compile();
    assertEquals(List.of(), convex.warnings());
    assertArrayEquals(new double[] {10, 5}, convex.solve().point(), 1e-9);
    assertTrue(
        Model.parse(model.formatted("1")).compile().warnings().toString().contains("not convex"));
  }

  @Test
  void aTableThatWasReadIsNotOverwritten() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "k,v\n1,2\n");
    String said =
        new Conversation(folder)
            .say(
                "set K; table a IN 'CSV' 't.csv': K <- [k]; table b {k in K} OUT 'CSV' 't.csv': k;");
    assertTrue(said.contains("error"), said);
    assertEquals("k,v\n1,2\n", Files.readString(file));
  }

  @Test
  void whatIsComputedFromASolutionStaysAsItWas() throws IOException {
    Conversation conversation = new Conversation(folder);
    conversation.say("var x; minimize (x - 2)^2; solve; param twice := round(2*x); let x := 0;");
    assertEquals("", conversation.say(":save state.opt"));
    assertEquals("4\n", new Conversation(folder).say(":load state.opt\ntwice"));
    assertTrue(conversation.say("check x > 1;").contains("error"));
  }

  @Test
  void aSavedStateDrawsTheSameNumbers() throws IOException {
    Conversation first = new Conversation(folder);
    first.say("param u {1..3} := Uniform01(); option randseed 9; reset data u;\n:save state.opt");
    assertEquals(first.say("print u"), new Conversation(folder).say(":load state.opt\nprint u"));
  }

  @Test
  void anItemOfOutputMayHaveItsOwnIndexing() throws IOException {
    Conversation conversation = new Conversation(folder);
    assertEquals("x 1 4 y\n", conversation.say("print 'x', {i in 1..2} i^2, 'y';"));
    assertEquals("1 1\n2 2 4\n", conversation.say("print {i in 1..2}: i, {j in 1..i} i*j;"));
    assertEquals(
        conversation.say("display {i in 1..2, j in 1..2: j >= i} i*j;"),
        conversation.say("display {i in 1..2} {j in 1..2: j >= i} i*j;"));
  }
}
