package dev.orthant.cli.display;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.cli.io.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class CtrlCTest {
  @TempDir Path folder;

  /** A process that stalls halfway through replacing a file. */
  static final class StalledWriter {
    private StalledWriter() {}

    public static void main(String[] words) throws IOException {
      if (Boolean.parseBoolean(words[1])) {
        CtrlC.guard(0);
      }
      new OutputFile(Path.of(words[0]))
          .write(
              out -> {
                out.write('n');
                System.out.println("writing");
                new Semaphore(0).acquireUninterruptibly();
              });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void aSignalDuringAWriteLeavesTheOldFileAndNoDraft(String guarded) throws Exception {
    Path file = Files.writeString(folder.resolve("result.json"), "old");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(
                java, "-cp", classes, StalledWriter.class.getName(), file.toString(), guarded)
            .start();
    try {
      assertEquals("writing", process.inputReader(UTF_8).readLine());
      process.toHandle().destroy();
      assertEquals(128 + 15, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
    assertEquals("old", Files.readString(file));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(file), left.toList());
    }
  }
}
