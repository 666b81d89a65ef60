package dev.orthant.dsl.nl;

import static dev.orthant.dsl.nl.NlText.EVERYTHING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.orthant.Evaluator;
import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.Problem;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a file, reading it gives a problem or a diagnostic, in little memory. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedNlTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 3000);
  private static final long MOST_BYTES = 8 << 20;
  private static final byte[] BINARY = NlText.binary(EVERYTHING, ByteOrder.LITTLE_ENDIAN);
  private static final List<String> ODD =
      List.of(
          "0", "1", "2", "3", "4", "-1", "1000000000", "2147483647", "1e308", "inf", "-inf", "");

  @TempDir Path folder;
  private final Random random = new Random(Long.getLong("seed", 1));
  private int problems;

  private Model load(byte[] bytes) throws IOException {
    return Model.load(Files.write(folder.resolve("m.nl"), bytes));
  }

  @Test
  void noShorterFileIsTakenForWhole() {
    for (byte[] whole : List.of(EVERYTHING.getBytes(UTF_8), BINARY)) {
      for (int length = 0; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        String message = assertThrows(ModelException.class, () -> load(cut)).getMessage();
        assertTrue(message.contains("cut short"), length + ": " + message);
      }
    }
  }

  @Test
  void everyMutantGivesAProblemOrADiagnostic() throws IOException {
    attempt(BINARY, Long.MAX_VALUE); // Loading classes allocates too.
    for (int k = 0; k < MUTANTS; k++) {
      attempt(textMutant(), MOST_BYTES);
      attempt(binaryMutant(), MOST_BYTES);
    }
    assertTrue(problems > MUTANTS / 10 && problems < MUTANTS, problems + " compiled");
  }

  private void attempt(byte[] file, long mostBytes) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    try {
      Problem problem = load(file).compile();
      problems++;
      Evaluator evaluator = problem.newEvaluator(1);
      evaluator.requireDefined(problem.start());
      evaluator.hessianTimes(problem.start(), problem.start(), problem.start());
    } catch (ModelException refusal) {
      assertTrue(refusal.getMessage().contains("error: "), refusal.getMessage());
    } catch (RuntimeException e) {
      throw new AssertionError(new String(file, UTF_8), e);
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(allocated < mostBytes, () -> allocated + " bytes for " + new String(file, UTF_8));
  }

  private byte[] textMutant() {
    List<String> lines = new ArrayList<>(EVERYTHING.lines().toList());
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(lines.size());
      String[] items = lines.get(at).split("(?<=[ a-zA-Z])|(?= )", -1);
      items[random.nextInt(items.length)] =
          random.nextBoolean() ? ODD.get(random.nextInt(ODD.size())) : "" + random.nextInt(84);
      switch (random.nextInt(8)) {
        case 0 -> lines.remove(at);
        case 1 -> lines.add(at, lines.get(random.nextInt(lines.size())));
        default -> lines.set(at, String.join("", items));
      }
    }
    return (String.join("\n", lines) + "\n").getBytes(UTF_8);
  }

  private byte[] binaryMutant() {
    byte[] bytes = BINARY.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 256 : 5);
    }
    return bytes;
  }
}
