package dev.orthant.cli;

import static dev.orthant.cli.Outcome.assertMentions;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a make-believe checkout, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class LauncherTest {
  @TempDir Path root;
  private Path checkout;
  private Path launcher;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = root.toRealPath().resolve("a checkout");
    launcher = script(checkout.resolve("orthant"), Files.readString(Path.of("../orthant")));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createFile(Files.createDirectories(checkout.resolve("dsl/src/main")).resolve("A.java"));
    script(root.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"; exit 7");
    maven("echo built | tee -a builds; sleep 0.3; : >cli/target/orthant-new.jar");
  }

  private void maven(String commands) throws IOException {
    script(root.resolve("bin/mvn"), "#!/bin/sh\n" + commands);
  }

  private static Path script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
    return file;
  }

  private Process start(Path program, String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(List.of(words));
    ProcessBuilder builder = new ProcessBuilder(command).directory(root.toFile());
    builder.environment().put("PATH", root.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", root.toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g -Dglob=*");
    builder.environment().remove("ORTHANT_JAVA_OPTS");
    return builder.start();
  }

  private static Outcome finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  private void backdateEverything() throws IOException {
    try (Stream<Path> files = Files.walk(checkout)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.EPOCH));
      }
    }
  }

  @Test
  void passesOnArgumentsOptionsAndTheExitCodeThroughLinks() throws Exception {
    Files.createSymbolicLink(root.resolve("near"), Path.of("a checkout/orthant"));
    Path link = Files.createSymbolicLink(root.resolve("bin/far"), Path.of("../near"));
    Outcome ran = finish(start(link, "solve", "my model.opt", "*", ""));
    assertEquals(7, ran.code());
    String jar = checkout + "/cli/target/orthant.jar";
    assertTrue(ran.out().startsWith("-X"), ran.out());
    String program = "-cp\n" + jar + "\n" + Main.class.getName();
    assertMentions(ran.out(), "\n-Xmx1g\n-Dglob=*\n" + program + "\nsolve\nmy model.opt\n*\n\n");
    assertMentions(ran.err(), "built");
  }

  @Test
  void buildsOnlyAfterAChange() throws Exception {
    finish(start(launcher));
    assertEquals("", finish(start(launcher)).err());
    assertEquals(1, builds());
    backdateEverything();
    Files.delete(checkout.resolve("dsl/src/main/A.java"));
    finish(start(launcher));
    assertEquals(2, builds());
  }

  @Test
  void aJavaThatCanMakeAnAheadOfTimeCacheIsGivenIt() throws Exception {
    script(
        root.resolve("bin/java"),
        """
        #!/bin/sh
        for word; do
          case $word in -XX:AOTCacheOutput=*) echo cache >"${word#*=}" ;; esac
        done
        printf '%s\\n' "$@"
        """);
    assertMentions(finish(start(launcher)).out(), ".aot\n");
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    Process first = start(launcher);
    Process second = start(launcher);
    assertEquals(List.of(7, 7), List.of(finish(first).code(), finish(second).code()));
    assertEquals(1, builds());
  }

  @Test
  void aKilledBuildDoesNotBlockTheNext() throws Exception {
    Process ended = start(root.resolve("bin/java"));
    finish(ended);
    Path target = Files.createDirectories(checkout.resolve("cli/target"));
    Files.createSymbolicLink(target.resolve("orthant.lock"), Path.of(Long.toString(ended.pid())));
    assertEquals(7, finish(start(launcher)).code());
  }

  @Test
  void aLockIsStaleWhenItsNumberBelongsToAnotherProcess() throws Exception {
    Path target = Files.createDirectories(checkout.resolve("cli/target"));
    Path holder = Path.of(ProcessHandle.current().pid() + " 1");
    Files.createSymbolicLink(target.resolve("orthant.lock"), holder);
    assertEquals(7, finish(start(launcher)).code());
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    maven("exit 1");
    Outcome ran = finish(start(launcher));
    assertEquals(new Outcome(2, "", "Building Orthant...\nerror: the build failed\n"), ran);
  }
}
