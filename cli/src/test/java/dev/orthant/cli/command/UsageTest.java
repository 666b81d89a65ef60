package dev.orthant.cli.command;

import static dev.orthant.cli.Outcome.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          slove M                      | did you mean 'solve'?
          model.opt                    | did you mean 'orthant solve model.opt'?
          solve                        | solve needs a file
          solve M --tolerence 1        | did you mean '--tolerance'?
          solve M --tolerance          | --tolerance needs a value
          solve M --tolerance --json   | --tolerance needs a value
          solve M --tolerance 0,001    | such as 1e-8, not '0,001'
          solve M --tolerance NaN      | not 'NaN'
          solve M --time-limit -1      | a number of seconds
          solve M --max-iterations 1.5 | a whole number, at least 0
          solve M --threads 0          | at least 1
          solve M --seed x             | a whole number
          solve M --method newton      | practical or paper
          solve M --json=yes           | takes no value
          solve M --set n              | NAME=VALUE
          solve M --set p[1+1]=2       | such as x[3]
          solve M obs.csv              | --table NAME=obs.csv
          solve M r.json               | --start
          solve M --output r.txt       | .json or .csv
          solve M --report r.pdf       | .html
          solve M --output none/r.json | there is no folder
          solve M --start none.json    | none.json: no such file
          eval M --starts 2            | --starts is for solve, not for eval
          run a.opt b.opt              | unexpected 'b.opt'
          """)
  void aBadCommandLineGetsOneClearLine(String line, String advice) {
    Object[] words = line.replace("M", "../samples/rosenbrock.opt").split(" ");
    Outcome.of(words).assertRefusedWith("error: ", advice);
  }

  @Test
  void aBadFileGetsOneClearLine(@TempDir Path folder) throws IOException {
    Path binary = Files.write(folder.resolve("a.zip"), new byte[] {'P', 'K', 3, 4, 0, 0, 1, 2, -1});
    Outcome.of("solve", folder.resolve("absent.opt"))
        .assertRefusedWith("absent.opt", "no such file");
    Outcome.of("solve", folder).assertRefusedWith("directory");
    Outcome.of("check", binary).assertRefusedWith("a.zip", "text");
  }

  @ParameterizedTest
  @EnumSource
  void helpListsEachFlagOfACommandAndItsExamples(Subcommand command) {
    Outcome help = Outcome.of(command, "--help");
    assertEquals(ExitCode.DONE, help.code());
    assertEquals(help, Outcome.of("help", command));
    for (Flag flag : Flag.values()) {
      if (flag != Flag.VERSION) {
        assertEquals(
            command.takes(flag), help.out().contains("      " + flag + " "), flag.spelling);
      }
    }
    assertMentions(help.out(), command.examples().toArray(String[]::new));
  }

  @Test
  void theCompletionScriptKnowsEveryCommandAndFlag() {
    String script = Outcome.of("completion").out();
    for (Subcommand command : Subcommand.values()) {
      assertMentions(script, "_orthant_" + command);
    }
    for (Flag flag : Flag.values()) {
      assertMentions(script, flag.spelling);
    }
  }
}
