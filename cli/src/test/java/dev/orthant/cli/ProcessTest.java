package dev.orthant.cli;

import static dev.orthant.cli.Outcome.assertMentions;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.orthant.cli.command.ExitCode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What shows only in a process of its own. */
@Timeout(120)
class ProcessTest {
  private static final String VALLEY = "../samples/rosenbrock.opt";

  private static Process start(String heap, String... words) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(heap, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(words));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  @Test
  void runningOutOfHeapSaysHowToGiveMore() throws IOException, InterruptedException {
    Process process = start("-Xmx32m", "solve", VALLEY, "--set", "n=400000");
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(ExitCode.BAD_INPUT, process.waitFor(), output);
    assertMentions(output, "error: ", "memory", "-Xmx");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalEndsTheSolveWithItsBestPoint() throws IOException, InterruptedException {
    Process process =
        start("-Xmx256m", "solve", VALLEY, "--set", "n=50000", "--method", "paper", "--verbose");
    try (BufferedReader output = process.inputReader(UTF_8)) {
      assertNotNull(output.readLine(), "the heading of the iteration table");
      process.toHandle().destroy();
      String rest = output.lines().collect(Collectors.joining("\n"));
      assertMentions(rest, "interrupted: objective = ", "x[50000]");
      assertEquals(ExitCode.NOT_OPTIMAL, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
  }
}
