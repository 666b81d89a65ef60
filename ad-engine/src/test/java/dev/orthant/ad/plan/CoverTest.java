package dev.orthant.ad.plan;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CoverTest {
  @Property(seed = "1", tries = 2000)
  void setsThatShareAVariableAreNeverSaidToBeApart(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 8;
    int columns = random.nextInt(2, 25);
    Cover cover = new Cover(count);
    BitSet[] exact = new BitSet[count];
    for (int e = 0; e < count; e++) {
      int first = random.nextInt(60);
      int step = random.nextInt(4) == 0 ? random.nextInt(9) : columns * random.nextInt(3);
      int steps = random.nextInt(1, 6);
      cover.set(e, first, first + step * steps, step);
      exact[e] = new BitSet();
      for (int k = 0; k <= steps; k++) {
        exact[e].set(first + k * step);
      }
    }
    for (int round = 0; round < 10; round++) {
      int to = random.nextInt(count);
      int from = random.nextInt(count);
      assertTrue(cover.add(to, from) || !exact[to].intersects(exact[from]));
      exact[to].or(exact[from]);
      for (int other = 0; other < count; other++) {
        assertTrue(cover.mayMeet(to, other) || !exact[to].intersects(exact[other]));
      }
    }
  }

  @Test
  void theColumnsOfAMatrixAddUpWithoutMeeting() {
    Cover cover = new Cover(2);
    for (int column = 0; column < 12; column++) {
      cover.set(1, column, column + 48, 12);
      assertFalse(cover.add(0, 1), "column " + column);
    }
  }
}
