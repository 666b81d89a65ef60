package dev.orthant.cli.command;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.Outcome;
import dev.orthant.cli.display.Numbers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples of docs/cli.md, in which a line of three dots stands for any lines. */
class ManualTest {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");

  /** Lines whose numbers count work or time, and so change with any tuning. */
  private static final Pattern WORK =
      Pattern.compile(
          "iteration|from \\d+ start|operations|\"(values|gradients|hessian.*|factorizations|compile|solve)\"");

  private final String manual = page("cli.md");

  @TempDir Path folder;

  ManualTest() throws IOException {}

  @ParameterizedTest
  @ValueSource(strings = {"cli.md", "solver.md", "constraints.md", "tutorial.md"})
  void eachExamplePrintsWhatItShows(String name) throws IOException {
    String page = page(name);
    for (String model : blocks(page, "ampl")) {
      Files.writeString(folder.resolve(model.substring("# ".length(), model.indexOf('\n'))), model);
    }
    for (String table : blocks(page, "csv")) {
      Files.writeString(folder.resolve("cooling.csv"), table);
    }
    assertFalse(blocks(page, "console").isEmpty());
    for (String block : blocks(page, "console")) {
      for (String example : block.substring("$ ".length()).split("\n\\$ ", -1)) {
        String command = example.lines().findFirst().orElseThrow();
        Stream<String> shown =
            example
                .lines()
                .skip(1)
                .map(ManualTest::plain)
                .map(line -> line.equals("...") ? ">>>>" : line);
        assertLinesMatch(shown, run(command).lines().map(ManualTest::plain), command);
      }
    }
  }

  @Test
  void everyCommandAndFlagIsDescribed() {
    for (Subcommand command : Subcommand.values()) {
      assertTrue(manual.contains("orthant " + command), command.toString());
    }
    for (Flag flag : Flag.values()) {
      assertTrue(manual.contains(flag.spelling), flag.spelling);
    }
  }

  private static String page(String name) throws IOException {
    return Files.readString(Path.of("../docs", name)).replace("\r\n", "\n");
  }

  private static List<String> blocks(String page, String language) {
    return Pattern.compile("```" + language + "\n(.*?)\n```", Pattern.DOTALL)
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private String run(String command) throws IOException {
    List<String> words =
        Stream.of(command.replace("'", "").split(" "))
            .map(word -> word.matches("\\w+\\.[a-z]+") ? folder.resolve(word).toString() : word)
            .toList();
    if (words.get(0).equals("cat")) {
      return Files.readString(Path.of(words.get(1)));
    }
    Outcome outcome = Outcome.of(words.subList(1, words.size()).toArray());
    return (outcome.err() + outcome.out()).replace(folder + File.separator, "");
  }

  /** A line with single spaces, and its numbers to four decimals. */
  private static String plain(String line) {
    boolean work = WORK.matcher(line).find();
    return NUMBER
        .matcher(line.strip().replaceAll(" +", " "))
        .replaceAll(
            number ->
                work
                    ? "N"
                    : Numbers.brief(Math.rint(1e4 * Double.parseDouble(number.group())) / 1e4, 15));
  }
}
