package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The line editor, on a terminal that exists only in memory. */
@Timeout(120)
class PromptTest {
  private static final String UP = "\u001BOA";

  @TempDir Path folder;

  /** A prompt on its own thread, and the keys and the screen of its user. */
  private final class User implements AutoCloseable {
    private final ByteArrayOutputStream echo = new ByteArrayOutputStream();
    private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
    private final LineDisciplineTerminal terminal =
        new LineDisciplineTerminal("test", "xterm", echo, UTF_8);
    private final Thread prompt;

    User() throws Exception {
      terminal.setSize(new Size(100, 40));
      Console console = new Console(answers, answers, "", Map.of());
      Screen screen = new Screen(console);
      screen.leaveCtrlCToCaller();
      Session session = new Session(screen, SolveOptions.defaults());
      EntryRunner interpreter = new EntryRunner(session, console);
      prompt =
          new Thread(
              new Prompt(session, interpreter, console, terminal, folder.resolve("history"))::run);
      prompt.setDaemon(true);
      prompt.start();
      await(echo, "orthant> ");
    }

    /** Sends keys, and waits until the terminal shows a text. */
    void type(String keys, String shown) throws Exception {
      echo.reset();
      answers.reset();
      terminal.processInputBytes(keys.getBytes(UTF_8));
      await(echo, shown);
    }

    /** Sends keys, and returns what is answered before the next prompt. */
    String enter(String keys) throws Exception {
      type(keys, "\u001B[?2004h");
      await(echo, "orthant> ");
      return answers.toString(UTF_8);
    }

    void await(ByteArrayOutputStream screen, String text) throws InterruptedException {
      while (!screen.toString(UTF_8).contains(text)) {
        Thread.sleep(5);
      }
    }

    @Override
    public void close() throws IOException {
      try (terminal) {
        terminal.processInputByte(4);
        prompt.join();
      } catch (InterruptedException e) {
        throw new IOException(e);
      }
    }
  }

  @Test
  void anUnfinishedStatementContinuesOnTheNextLine() throws Exception {
    try (User user = new User()) {
      user.type("2 *\r", "... ");
      assertEquals("6\n", user.enter("3\r"));
    }
  }

  @Test
  void aPasteMeansWhatItMeansInAFileWhetherOrNotTheTerminalMarksIt() throws Exception {
    String model = "param a := 10\r\t- 1\r- 2;\rprint a;";
    try (User user = new User()) {
      assertEquals("7\n", user.enter("\u001B[200~" + model + "\u001B[201~\r"));
      assertEquals("7\n", user.enter(model + "\r"));
    }
  }

  @Test
  void historyOutlivesThePrompt() throws Exception {
    try (User user = new User()) {
      assertEquals("true\n", user.enter("!(1 != 1)\r"));
    }
    try (User user = new User()) {
      assertEquals("true\n", user.enter(UP + "\r"));
    }
  }

  @Test
  void tabCompletesADeclaredName() throws Exception {
    try (User user = new User()) {
      user.enter("param amplitude := 4\r");
      user.type("2*amp\t", "litude");
      assertEquals("8\n", user.enter("\r"));
    }
  }

  @Test
  void tabCompletesAColumnHoweverItIsBegun() throws Exception {
    Path table = Files.writeString(folder.resolve("obs.csv"), "time (s),count\n3,4\n");
    try (User user = new User()) {
      user.enter("table obs from '" + table + "'\r");
      for (String begun : List.of("r.ti", "r.\"time (", "r.'t", "tim", "obs[r].t")) {
        user.type("sum {r in obs} " + begun + "\t", "s)");
        assertEquals("3\n", user.enter("\r"), begun);
      }
    }
  }

  @Test
  void aDamagedHistoryIsUsedAndKept() throws Exception {
    String damaged = "caf\u00e9\n1700000000000:2 *\\n21\n: 17:0;ls\n6 + 1";
    Path history = Files.writeString(folder.resolve("history"), damaged, ISO_8859_1);
    try (User user = new User()) {
      assertEquals("7\n", user.enter(UP + "\r"));
      assertEquals("42\n", user.enter(UP + UP + UP + "\r"));
    }
    String after = Files.readString(history, ISO_8859_1);
    assertTrue(after.startsWith(damaged + "\n") && after.endsWith(":2 *\\n21\n"), after);
  }

  @Test
  void ctrlCStopsASolveAndKeepsItsBestPoint() throws Exception {
    try (User user = new User()) {
      user.enter("var x {1..20000} := -1.2; option verbose 1, method paper;\r");
      user.enter("minimize f: sum {i in 2..20000} (100*(x[i] - x[i-1]^2)^2 + (1 - x[i-1])^2)\r");
      double before = Double.parseDouble(user.enter("f\r"));
      user.type("solve; print 'after';\r", "after");
      user.await(user.answers, "\n        1 ");
      String answer = user.enter("\u0003");
      assertTrue(answer.contains("interrupted"), answer);
      assertFalse(answer.contains("after"), answer);
      assertTrue(Double.parseDouble(user.enter("f\r")) < before);
    }
  }

  @Test
  void ctrlCUndoesAnEndlessLoop() throws Exception {
    try (User user = new User()) {
      user.type("param k := 0; repeat { let k := k + 1; if k = 5 then print 'going'; }\r", "}");
      user.await(user.answers, "going");
      assertTrue(user.enter("\u0003").contains("interrupted"));
      assertEquals("0\n", user.enter("k\r"));
    }
  }

  @Test
  void completionKnowsWhatMayStandWhere() throws IOException {
    Files.createDirectory(folder.resolve("my models"));
    Files.writeString(folder.resolve("my.csv"), "time (s),count\n1,2\n");
    Conversation conversation = new Conversation(folder);
    conversation.say("var minimum; table obs from 'my.csv';");
    Map<String, List<String>> expected =
        Map.of(
            "mini",
            List.of("minimize", "minimum"),
            "1 + mini",
            List.of("minimum"),
            "let minimum := sof",
            List.of("softplus"),
            ":l",
            List.of(":list", ":load"),
            ":help hes",
            List.of("hessian"),
            "option seed 1, to",
            List.of("tolerance"),
            "sum {r in obs} r.",
            List.of("\"time (s)\"", "count"),
            ":load " + folder + "/my",
            List.of(folder + "/my models/", folder + "/my.csv"),
            "table t from \"" + folder + "/my.",
            List.of(folder + "/my.csv"),
            "include /no/such/folder/",
            List.of());
    Completions completions = new Completions(conversation.session);
    expected.forEach(
        (typed, words) ->
            assertEquals(words, List.copyOf(completions.at(typed, typed.length())), typed));
  }

  @Test
  void aWordIsColouredAsAKeywordOnlyWhereItIsOne() {
    assertEquals(
        "<34;1m>param<0m> diff := <36m>1<0m> <34;1m>less<0m> <32m>'a'<0m>",
        Colours.of("param diff := 1 less 'a'", false)
            .toAnsi()
            .replaceAll("\u001B\\[([\\d;]*m)", "<$1>"));
  }
}
