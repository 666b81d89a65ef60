package dev.orthant.ad.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The short cuts through runs must give just what the listed positions give. */
class IndexTest {
  @Property(tries = 500, seed = "1")
  void runsEqualTheirPositions(@ForAll long seed, @ForAll @IntRange(min = -1, max = 2) int stride) {
    Random random = new Random(seed);
    int[] firsts = new int[random.nextInt(6)];
    int[] starts = new int[firsts.length + 1];
    IntStream.Builder positions = IntStream.builder();
    for (int r = 0, next = 200; r < firsts.length; r++) {
      int length = random.nextInt(8) == 0 ? random.nextInt(12) : random.nextInt(12, 30);
      starts[r + 1] = starts[r] + length;
      firsts[r] = random.nextBoolean() ? next : random.nextInt(200, 203);
      next = firsts[r];
      for (int k = 0; k < length; k++, next += stride) {
        positions.add(next);
      }
    }
    int[] listed = positions.build().toArray();
    int[] table = random.ints(600, 0, 3).toArray();
    Index runs = Index.ofRuns(starts, firsts, stride);

    assertEquals(Index.of(listed), runs);
    assertArrayEquals(
        Arrays.stream(listed).map(p -> table[p]).toArray(), Index.of(table).pick(runs).positions());
  }

  @Property(tries = 500, seed = "2")
  void segmentsBeginWhereATableSaysSo(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int length) {
    Random random = new Random(seed);
    int[] positions = new int[length * random.nextInt(1, 6)];
    for (int t = 1; t < positions.length; t++) {
      boolean jumps = random.nextInt(t % length == 0 ? 2 : 100) == 0;
      positions[t] = jumps ? random.nextInt(50) : positions[t - 1] + 2;
    }

    assertArrayEquals(
        new TableIndex(positions).firstsOfSegments(length),
        Index.of(positions).firstsOfSegments(length));
  }
}
