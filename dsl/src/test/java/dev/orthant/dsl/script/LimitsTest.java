package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final String ENDLESS = "param k default 0; minimize k; repeat { let k := k + 1; }";

  private static ScriptOptions limited(long size, Duration time) {
    return new ScriptOptions(FileAccess.NONE, Map.of(), size, time);
  }

  @Test
  void aSmallHeapHoldsWhatIsWithinTheLimitsAndRefusesTheRest() throws Exception {
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put("range", "this set is too large: it has 1,000,000,000,000 members");
    expected.put("heap", "this is too large: 100,000,000 members do not fit in .* MB of memory");
    expected.put("solve", "the model is too large to solve: it has 3,000,000 variables, and .*");
    expected.put("pairs", "this set is too large: it has 5,000,050,000 members");
    expected.put("brackets", ".*nested.*");
    expected.put("nested", "61");
    expected.put("typed", "400000");
    expected.put("params", "200000");
    expected.put("steps", "100000");
    expected.put("endless", "this is too large: .* do not fit in .* MB of memory");
    expected.put("names", "20000");
    expected.put("sets", "3");
    expected.put("branches", "1999000");
    expected.put("doubling", "writing out each def takes more than 500,000 operations");
    expected.put("sharing", "1");
    expected.put("tall", "390");
    expected.put("taller", "this expression is nested more than 400 operations deep");
    expected.put("backwards", ".* more than 400 operations deep");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), SmallHeap.class.getName()));
    command.addAll(expected.keySet());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      assertLinesMatch(List.copyOf(expected.values()), process.inputReader().lines().toList());
      assertEquals(0, process.waitFor());
    } finally {
      process.destroy();
    }
  }

  @Test
  void theCapOnSizeCountsEverythingTogether() {
    String model = "var x {1..400}; minimize sum {i in 1..400} x[i] + sum {i in 1..400} x[i]^2;";
    assertEquals(
        400, Models.script(model, limited(2000, null)).compile().formulation().variables().size());
    assertEquals(
        "the model is too large: here it passes the size limit of 1,000 members, values and terms",
        Models.error(() -> Models.script(model, limited(1000, null)).compile()));
  }

  @Test
  void theTimeLimitEndsAnEndlessLoop() {
    ScriptOptions settings = limited(ScriptOptions.MAX_SIZE, Duration.ofMillis(50));
    assertEquals(
        "compiling took longer than the time limit of 0.05 s",
        Models.error(() -> Models.script(ENDLESS, settings).compile()));
  }

  @Test
  void anInterruptEndsAnEndlessLoopAndStaysSet() {
    Script script = Models.script(ENDLESS);
    Thread.currentThread().interrupt();
    try {
      assertEquals("interrupted", Models.error(script::compile));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void aReductionThatGoesInBlocksMissesNoTerm() {
    assertEquals(
        "2205000 4410000 2100 5000000",
        Models.run(
            """
            set N := 1..2100;
            sum {i in N, j in N} (i + j) mod 2;
            max {i in N} max {j in N} i*j;
            card({i in N: sum {j in 1..2100 + i} 1 = 2100 + i});
            sum {i in 1..1e7: i mod 2 = 0} 1;
            """));
  }

  @Test
  void aStringCannotDoubleForEver() {
    assertEquals(
        "this string is longer than 10,000 characters",
        Models.error(() -> Models.run("param s symbolic default 'a'; repeat { let s := s & s; }")));
  }
}
