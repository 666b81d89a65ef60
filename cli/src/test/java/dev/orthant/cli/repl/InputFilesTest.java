package dev.orthant.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command of a script writes a file that the script reads. */
class InputFilesTest {
  private static final String READS =
      """
      table obs from "obs.csv";
      table broken from "broken.csv" separator "none of them";
      include part.opt;
      data part.dat;
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "print 1 > 'obs.csv';",
        "print 1 >> 'obs.csv';",
        "print 1 >> ('below/../obs' & '.csv');",
        "print 1 > 'soft.csv';",
        "print 1 > 'hard.csv';",
        "print 1 > 'broken.csv';",
        "print 1 > 'other.csv';",
        "print 1 > 'part.opt';",
        "print 1 > 'part.dat';",
        "print 1 > 'script.opt';",
        "reset; close; print 1 > 'obs.csv';",
        ":save! obs.csv",
        ":save! part.opt",
        ":save! script.opt"
      })
  void isRefused(String command) throws IOException {
    Map<String, String> files =
        Map.of(
            "obs.csv", "y\n1\n",
            "broken.csv", "y\n2\n",
            "other.csv", "y\n3\n",
            "part.opt", "param p;",
            "part.dat", "param p := 1;",
            "script.opt", READS + command + "\ntable later;");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Files.createDirectory(folder.resolve("below"));
    Files.createSymbolicLink(folder.resolve("soft.csv"), folder.resolve("obs.csv"));
    Files.createLink(folder.resolve("hard.csv"), folder.resolve("obs.csv"));

    Outcome outcome =
        Outcome.of(
            "run", folder.resolve("script.opt"), "--table", "later=" + folder.resolve("other.csv"));

    assertTrue(outcome.err().contains("this session reads it"), outcome.err());
    for (Map.Entry<String, String> file : files.entrySet()) {
      assertEquals(file.getValue(), Files.readString(folder.resolve(file.getKey())));
    }
  }

  @Test
  void aScriptMayRewriteWhatItWroteItself() throws IOException {
    String loop =
        "for {k in 1..2} { printf 'param p := %d;', k > 'p.dat'; close; data p.dat; print p; }";
    assertEquals("1\n2\n", new Conversation(folder).say("param p;\n" + loop));
  }

  @Test
  void aStateMayBeSavedWhereItWasLoadedFrom() throws IOException {
    String session =
        "param a := 1\n:save s.opt\n:load s.opt\nlet a := 2\n:save s.opt\n:load s.opt\na";
    assertEquals("2\n", new Conversation(folder).say(session));
  }
}
