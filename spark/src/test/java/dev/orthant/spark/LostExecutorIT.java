package dev.orthant.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Model;
import dev.orthant.Solution;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to a cluster of two executor processes, and kills one in mid-solve. */
class LostExecutorIT {
  /** The valley on the driver draws the solve out over some tens of passes. */
  private static final String MODEL =
      SameAnswerTest.LOGISTIC
          .replace("var c;", "var c; var u := -1.2; var v := 1;")
          .replace("maximize", "maximize -100*(v - u^2)^2 - (1 - u)^2 +");

  @TempDir Path folder;

  @Test
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theAnswerIsTheSame() throws Exception {
    Files.writeString(folder.resolve("model.opt"), MODEL);
    Cluster.rows(4).write().parquet(folder.resolve("rows").toString());
    Process driver =
        submit("model.opt", "--table", "obs=rows", "--verbose", "--output", "answer.csv");
    List<String> log = new ArrayList<>();
    int steps = 0;
    try (BufferedReader progress = driver.errorReader(UTF_8)) {
      for (String line = progress.readLine(); line != null; line = progress.readLine()) {
        log.add(line);
        if (line.contains(" newton ") && ++steps == 2) {
          assertTrue(anExecutorOf(driver).destroyForcibly());
        }
      }
      assertEquals(0, driver.waitFor(), String.join("\n", log));
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }

    int lost =
        IntStream.range(0, log.size())
            .filter(k -> log.get(k).contains("Lost executor"))
            .findFirst()
            .orElseThrow();
    assertTrue(log.subList(lost, log.size()).stream().anyMatch(line -> line.contains(" newton ")));
    Solution alone = Model.parse(MODEL).withTable("obs", Cluster.columns()).compile().solve();
    List<String> answer = Files.readAllLines(folder.resolve("answer.csv"));
    for (int i = 0; i < alone.point().length; i++) {
      assertEquals(alone.point()[i], Double.parseDouble(answer.get(i + 1).split(",", -1)[1]), 1e-8);
    }
  }

  private static ProcessHandle anExecutorOf(Process driver) {
    // The command line is too long to be read whole, and the driver starts no other Java.
    return driver
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .findFirst()
        .orElseThrow();
  }

  /** Does what spark-submit does, from a Spark home made of the tests' libraries. */
  private Process submit(String... words) throws IOException {
    Path home = folder.resolve("spark");
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry);
      if (entry.endsWith(".jar") && !jar.getFileName().toString().startsWith("orthant")) {
        Files.createSymbolicLink(
            jars.resolve(Integer.toHexString(entry.hashCode()) + "-" + jar.getFileName()), jar);
      }
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-cp",
            jars + File.separator + "*",
            SparkSubmit.class.getName()));
    command.addAll(List.of("--master", "local-cluster[2,1,1024]"));
    for (String setting :
        List.of(
            "spark.ui.enabled=false",
            "spark.driver.host=127.0.0.1",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=300s",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1")) {
      command.addAll(List.of("--conf", setting));
    }
    command.add(Path.of("target", "orthant-spark.jar").toAbsolutePath().toString());
    command.addAll(List.of(words));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return builder.start();
  }
}
