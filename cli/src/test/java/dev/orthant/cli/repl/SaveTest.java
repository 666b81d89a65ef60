package dev.orthant.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SaveTest {
  private static final String MODEL =
      """
      table obs from "obs.csv" separator ";" skip missing
      set Sites
      set Pairs dimen 2
      set Near {Sites}
      param n := 2
      param label symbolic
      param w {Sites}
      param gap {Pairs}
      param unset
      var x {1..n} >= -1, := 0.1
      var y {Sites}
      var total = sum {i in 1..n} x[i]
      def bend(t) = exp(t) - t   # smooth
      minimize other: total^2
      minimize f: sum {i in 1..n} bend(x[i] - i/3) + sum {s in Sites, r in obs} (y[s] - w[s]*r.v)^2
      subject to cap {i in 1..n}: x[i] <= 0.5
      data
      set Sites := north 'it''s; here' '3' 3 -0.5;
      set Pairs := (north, 1) (3, 2);
      set Near[north] := 3 'a b';
      param w default 0.1 := north 1e-300 3 -2;
      param gap := north 1 Infinity 3 2 -0;
      let n := 3
      let label := 'a "b"'
      fix y[3] := 1/3
      drop cap[2]
      objective f
      option tolerance 1e-9, display_precision 0
      solve
      """;

  private static final String QUESTIONS =
      "display Sites, Pairs, Near['north'], n, label, w, gap, x, x.ub, y, y.lb, total, f; option;";

  @TempDir Path folder;

  private Conversation started() throws IOException {
    Files.writeString(folder.resolve("obs.csv"), "k;v\na;1,5\nb;\nc;2,5\n");
    Conversation conversation = new Conversation(folder);
    String answer = conversation.say(MODEL);
    assertFalse(answer.contains("error"), answer);
    return conversation;
  }

  private static String answers(Conversation conversation) {
    String answers = conversation.say(QUESTIONS).replaceAll("(?m)^.*warning:.*\n(  .*\n)*", "");
    assertFalse(answers.contains("error:"), answers);
    return answers;
  }

  @Test
  void loadingRestoresEveryBitAndSavesTheSameAgain() throws IOException {
    Conversation first = started();
    assertEquals("", first.say(":save a.opt"));
    Conversation second = new Conversation(folder);
    second.say("var stale; option seed 5;\n:load a.opt\n:save b.opt");
    assertEquals(answers(first), answers(second));
    assertEquals(
        Files.readString(folder.resolve("a.opt")), Files.readString(folder.resolve("b.opt")));
  }

  @Test
  void aSavedStateIsAnOrdinaryModelWhereverItIsPut() throws IOException {
    Conversation conversation = started();
    Files.createDirectory(folder.resolve("other place"));
    conversation.say(":save other place/a.opt");
    double[] start = Model.load(folder.resolve("other place/a.opt")).compile().start();
    assertEquals(Double.parseDouble(conversation.say("x[2]")), start[1]);
  }

  @Test
  void valuesFromTheCommandLineAreSavedToo() throws IOException {
    Conversation first = new Conversation(folder);
    first.session.workspace.set("a", 5.0);
    first.session.workspace.set("b", 7.0);
    first.say("param a := 1; param b;\n:save a.opt");
    assertEquals("35\n", new Conversation(folder).say(":load a.opt\na*b"));
  }

  @Test
  void aModelWhoseDataIsIncompleteOrOutgrownCanBeSaved() throws IOException {
    String history =
        "param n; param p {1..n}; param m default 3; var x {1..m}; let {i in 1..m} x[i] := i; fix x[3]; let m := 2;";
    assertEquals("", new Conversation(folder).say(history + "data; param p := 1 5;\n:save a.opt"));
    assertEquals("7\n", new Conversation(folder).say(":load a.opt\nlet n := 1\np[1] + x[2]"));
  }

  /** This file is what the first release wrote. It must never be edited. */
  @Test
  void formatOneOpensForGood() throws IOException {
    Conversation expected = started();
    Files.copy(
        Path.of("src/test/resources/dev/orthant/cli/repl/format-1.opt"), folder.resolve("old.opt"));
    Conversation loaded = new Conversation(folder);
    String rounded = "option display_precision 6\n";
    expected.say(rounded);
    loaded.say(":load old.opt\n" + rounded);
    assertEquals(answers(expected), answers(loaded));
  }

  @Test
  void aStateWhoseDeclarationsNoLongerFitIsSavedWithAWarning() throws IOException {
    Conversation conversation = new Conversation(folder);
    conversation.say("var x {1..2}; minimize f: x[1];");
    conversation.say("var x");
    assertTrue(conversation.say(":save a.opt").contains("the saved state will not load"));
    assertTrue(Files.exists(folder.resolve("a.opt")));
  }

  @Test
  void aLaterFormatIsRefused() throws IOException {
    Files.writeString(folder.resolve("new.opt"), "# Orthant saved state, format 2\nvar x;\n");
    assertTrue(new Conversation(folder).say(":load new.opt").contains("by a later release"));
  }

  @Test
  void aFileOfTheUsersIsReplacedOnlyOnDemand() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.opt"), "# my notes\n");
    Conversation conversation = new Conversation(folder);
    assertTrue(conversation.say(":save mine.opt").contains("is not a saved state"));
    assertEquals("# my notes\n", Files.readString(file));
    assertEquals("", conversation.say(":save! mine.opt\nvar x\n:save mine.opt"));
    assertTrue(Files.readString(file).contains("var x;"));
  }
}
