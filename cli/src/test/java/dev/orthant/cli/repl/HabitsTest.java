package dev.orthant.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What someone types who comes from Python or Julia is done, or is named. */
class HabitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x = 4                    | let x := 4
          x <- 4                   | let x := 4
          y = 2*3                  | param y := 2*3
          x += 1                   | let x := x + (1)
          f(t) = t^2               | def f(t) = t^2
          def g(t): return t^2     | def g(t) = t^2
          import numpy as np       | nothing to import
          using JuMP               | nothing to import
          np.exp(1)                | write 'exp' alone
          param a := 2*math.pi     | write 'pi' alone
          np.arcsin(1)             | write 'asin' alone
          len(1..3)                | card(S)
          sum(i^2 for i in 1..3)   | sum {i in 1..n} i^2
          for i in range(3): i     | for {i in 1..3}
          1:3                      | 1..3
          solve()                  | write 'solve' alone
          option reset_initial_guesses 1 | reset data x
          help                     | :help NAME
          help()                   | :help NAME
          help(sigmoid)            | 1/(1 + exp(-x))
          help sigmoid             | 1/(1 + exp(-x))
          ?sigmoid                 | 1/(1 + exp(-x))
          y = 1 + nothing; nothing | unknown name 'nothing'
          """)
  void isAnswered(String typed, String mentioned) throws IOException {
    Conversation conversation = new Conversation(folder);
    conversation.say("var x := 1");
    String answer = conversation.say(typed);
    assertTrue(answer.contains(mentioned), answer);
  }

  @Test
  void aCallToQuitQuits() throws IOException {
    assertEquals("1\n", new Conversation(folder).say("1\nquit()\n2"));
    assertEquals("", new Conversation(folder).say("exit()\n2"));
  }

  @Test
  void aModelMayUseTheSameNames() throws IOException {
    Conversation conversation = new Conversation(folder);
    conversation.say("def help(k) = k + 1; def len(S) = card(S); param ans := 5;");
    assertEquals("3\n4\ntrue\n", conversation.say("help(2)\nlen(1..4)\nans == 5"));
  }

  @Test
  void theLastSolveCanBeReported() throws IOException {
    Conversation conversation = new Conversation(folder);
    assertTrue(conversation.say(":report r.html").contains("there is no solve to report"));
    conversation.say("var height; minimize (height - 12.5)^2; solve; reset;");
    assertTrue(conversation.say(":report r.csv").contains("ends in .html"));
    assertEquals("", conversation.say(":report r.html"));
    String page = Files.readString(folder.resolve("r.html"));
    assertTrue(page.contains("height") && page.contains("12.5"));
  }

  @Test
  void runningAModelThatNeverSolvesSaysSo() throws IOException {
    Path model = Files.writeString(folder.resolve("m.opt"), "var x; minimize (x - 1)^2;");
    Outcome outcome = Outcome.of("run", model);
    assertEquals(0, outcome.code());
    assertTrue(outcome.err().contains("has no 'solve;' statement"), outcome.err());
  }
}
