package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.SolveOptions;
import dev.orthant.cli.Main;
import dev.orthant.cli.display.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pipes and scripts. */
class ReplTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @TempDir Path folder;

  @Test
  void aPipeGetsAnswersAndNothingElse() throws IOException {
    assertEquals(Repl.Outcome.DONE, pipe("\uFEFF:list\r\nvar x := 3\r\nx^2\r\n:quit\r\nx", out));
    assertEquals("nothing is declared\n9\n", out.toString(UTF_8));
    assertEquals("", err.toString(UTF_8));
  }

  @Test
  void aPipeGoesOnAfterAnErrorAndSaysSoAtTheEnd() throws IOException {
    assertEquals(Repl.Outcome.ERROR, pipe("1\n2x\nnothing\n2\n3 +", out));
    assertEquals("1\n2\n", out.toString(UTF_8));
    assertEquals(
        "<stdin>:2:1 <stdin>:3:1 <stdin>:5:4 ",
        err.toString(UTF_8).replaceAll("(?m)^ .*\n", "").replaceAll(": error.*\n", " "));
  }

  @Test
  void howLinesArriveDoesNotChangeWhatTheyMean() throws IOException {
    String model = "param a := b\n- 1\n- 2;\nparam b := 10;\nvar x\n  := a\nlet x := x\n  + 1\n";
    Conversation slow = new Conversation(folder);
    for (String line : model.lines().toList()) {
      slow.lines.add(line);
      slow.lines.pause();
    }
    assertEquals("8\n", slow.say("x"));
  }

  @Test
  void aStatementMayBeLongerThanWhatIsReadAtOnce() throws IOException {
    StringBuilder text = new StringBuilder("param p {1..30000}; data;\nparam p :=\n");
    for (int i = 1; i <= 30_000; i++) {
      text.append(i).append(" 2\n");
    }
    text.append(";\nmodel; param q := sum {i in 1..30000} p[i];");
    pipe(text + "\n" + "let q := q + 1;\n".repeat(5000) + "q\noops", out);
    assertEquals("65000\n", out.toString(UTF_8));
    assertTrue(err.toString(UTF_8).startsWith("<stdin>:35006:1: error"), err.toString(UTF_8));
  }

  @Test
  void anEndlessPipeIsAnsweredAsItGoes() throws IOException {
    Conversation conversation = new Conversation(folder);
    conversation.say("param k := 0");
    for (int i = 0; i < 10_000; i++) {
      conversation.lines.add("param seen := k");
      conversation.lines.add("k");
    }
    assertTrue(conversation.session.workspace.names().contains("seen"));
  }

  @Test
  void anEndlessLoopEndsWhenNobodyReads() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertEquals(Repl.Outcome.DONE, pipe("repeat { print 1; }", closed));
  }

  @Test
  void aScriptTakesFlagsAndFindsItsFiles() throws IOException {
    Files.writeString(folder.resolve("m.opt"), "param a := 1; var x; minimize f: (x - a)^2;");
    String script =
        "include m.opt\noption solver_msg 0\nsolve\nprintf '%.3f\\n', x > out.txt\nend;\nnotes";
    assertEquals(0, run(script, "--set", "a=4"));
    assertEquals("4.000\n", Files.readString(folder.resolve("out.txt")));
    assertEquals("", out.toString(UTF_8) + err.toString(UTF_8));
  }

  @Test
  void theExitCodeTellsTheWorstThatHappened() throws IOException {
    assertEquals(1, run("var x; minimize x; solve;"));
    assertEquals(2, run("nothing; var x; minimize x; solve;"));
    assertEquals(2, run("param a := 1;", "--set", "b=2"));
    assertEquals(2, Main.run(Console.plain(out, err), "run", folder.toString()));
    assertTrue(err.toString(UTF_8).endsWith(": it is a directory\n"));
  }

  private Repl.Outcome pipe(String text, OutputStream to) throws IOException {
    Repl repl = new Repl(Console.plain(to, err), SolveOptions.defaults());
    return repl.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private int run(String script, String... flags) throws IOException {
    String[] words = new String[2 + flags.length];
    words[0] = "run";
    words[1] = Files.writeString(folder.resolve("script.opt"), script).toString();
    System.arraycopy(flags, 0, words, 2, flags.length);
    return Main.run(Console.plain(out, err), words);
  }
}
