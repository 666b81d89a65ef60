package dev.orthant.ad.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.ad.derive.Port;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Index;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final int COUNT = 32 * Block.LONGEST;
  private static final int COST_PER_TERM = 10_000;

  private static Port store(IntUnaryOperator position) {
    int[] positions = IntStream.range(0, COUNT).map(position).toArray();
    return new Port(Space.ADJOINT, Buffers.VARIABLES, Index.of(positions));
  }

  @Test
  void chunksWhosePlacesInterleaveRunAtOnce() {
    Port transposed = store(t -> t % Block.LONGEST * 32 + t / Block.LONGEST);
    Schedule schedule = new Schedule(COUNT, COST_PER_TERM, List.of(transposed));
    assertTrue(schedule.chunks > 2);
    assertEquals(1, schedule.phases.length);
  }

  @Property(seed = "1", tries = 40)
  void noTwoChunksOfAPhaseWriteToOnePlace(@ForAll long seed) {
    Random random = new Random(seed);
    int shift = random.nextInt(COUNT);
    int rarity = 1 << random.nextInt(8, 15);
    List<Port> stores =
        List.of(
            store(t -> (t + shift) % COUNT),
            store(t -> random.nextInt(rarity) == 0 ? random.nextInt(COUNT) : (t + shift) % COUNT));
    Schedule schedule = new Schedule(COUNT, COST_PER_TERM, stores);
    assertArrayEquals(
        IntStream.range(0, schedule.chunks).toArray(),
        Arrays.stream(schedule.phases).flatMapToInt(Arrays::stream).sorted().toArray());
    for (int[] phase : schedule.phases) {
      BitSet written = new BitSet();
      for (int chunk : phase) {
        BitSet own = new BitSet();
        int end = schedule.firstBlock(chunk + 1) * Block.LONGEST;
        for (int t = schedule.firstBlock(chunk) * Block.LONGEST; t < end; t++) {
          own.set(stores.get(0).index().at(t));
          own.set(stores.get(1).index().at(t));
        }
        assertFalse(written.intersects(own), "chunk " + chunk);
        written.or(own);
      }
    }
  }
}
