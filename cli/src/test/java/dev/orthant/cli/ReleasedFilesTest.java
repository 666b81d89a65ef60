package dev.orthant.cli;

import static dev.orthant.cli.Outcome.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The models, states, results, flags and JSON keys of release 0.1.0 go on working. */
class ReleasedFilesTest {
  private static final Path RELEASE = Path.of("src/test/resources/dev/orthant/cli/release-0.1.0");
  private static final Pattern FILE = Pattern.compile("\\w+\\.(opt|dat|csv|json)");

  /** Keys that hold wording or measure work. They must stay, but their values may improve. */
  private static final Pattern MAY_CHANGE =
      Pattern.compile(
          "(.*/)?(message|detail|iterations|operations)"
              + "|(certificate|evaluations|seconds|statistics/cautions)/.*");

  @TempDir Path folder;

  static List<String> commands() throws IOException {
    return Files.readAllLines(RELEASE.resolve("commands.txt"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandPrintsTheKeysAndValuesThatItDid(String line) throws IOException {
    String[] parts = line.split(" ", 2);
    Map<String, Object> then =
        new Outcome(0, Files.readString(RELEASE.resolve(parts[0])), "").json();
    Map<String, Object> now = run(parts[1]).json();
    double tolerance = line.contains("paper") ? 1e-3 : 1e-6; // That solve stops at 1e-4.
    then.forEach(
        (key, old) -> {
          Object value = now.get(key);
          assertNotNull(value, key);
          assertEquals(old.getClass(), value.getClass(), key);
          if (MAY_CHANGE.matcher(key).matches()) {
            return;
          } else if (old instanceof Double number) {
            assertEquals(number, (Double) value, tolerance * (1 + Math.abs(number)), key);
          } else {
            assertEquals(old, value, key);
          }
        });
  }

  @Test
  void aSavedStateOpensAtThePrompt() throws IOException {
    for (String name : List.of("state.opt", "growth.csv")) {
      Files.copy(RELEASE.resolve(name), folder.resolve(name));
    }
    String questions = "printf \"%.6f %g %g\\n\", top['south'], lag, floor;\noption tolerance;\n";
    Path script = Files.writeString(folder.resolve("ask.opt"), ":load state.opt\n" + questions);
    Outcome answer = Outcome.of("run", script);
    assertEquals(0, answer.code(), answer.err());
    assertMentions(answer.out(), "6.530534 0.125 0.25\n", "1e-8");
  }

  @Test
  void aScriptTakesItsFlags() {
    Outcome ran = run("run script.opt --set floor=0.5 --table plants=growth.csv --threads 1");
    assertMentions(ran.out(), "\n0.1957 0.5000\n");
  }

  @Test
  void theFilesThatASolveWritesKeepTheirForm() throws IOException {
    Path csv = folder.resolve("result.csv");
    Path page = folder.resolve("page.html");
    Outcome solved =
        Outcome.of("solve", RELEASE.resolve("growth.opt"), "--output", csv, "--report", page);
    assertEquals(0, solved.code(), solved.err());
    assertEquals(rounded(RELEASE.resolve("result.csv")), rounded(csv));
    assertMentions(Files.readString(page), "<html", "growth.opt");
  }

  @Test
  void helpVersionAndCompletionAnswer() {
    assertMentions(run("--version").out(), "orthant ");
    assertMentions(run("completion").out(), "--time-limit");
    for (String words : List.of("--help", "-h", "help", "repl --help")) {
      assertMentions(run(words).out(), "orthant");
    }
  }

  private static String rounded(Path file) throws IOException {
    return Files.readString(file).replaceAll("(\\.\\d{4})\\d+", "$1");
  }

  private static Outcome run(String words) {
    String inRelease = Matcher.quoteReplacement(RELEASE + "/") + "$0";
    return Outcome.of(
        Stream.of(words.split(" "))
            .map(word -> FILE.matcher(word).replaceAll(inRelease))
            .toArray());
  }
}
