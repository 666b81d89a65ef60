package dev.orthant.solver.direction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.orthant.solver.linear.CappedCg;
import dev.orthant.solver.linear.LinearMap;
import org.junit.jupiter.api.Test;

class LimitedMemoryTest {
  private static final double[] ONES = {1, 1, 1};
  private static final double[] NO_SHIFT = new double[3];
  private static final double COSTLY = 1e9;

  /** The second-difference matrix. */
  private static final LinearMap MATRIX =
      (v, product) -> {
        product[0] = 2 * v[0] - v[1];
        product[1] = 2 * v[1] - v[0] - v[2];
        product[2] = 2 * v[2] - v[1];
      };

  private static double[] apply(LinearMap map, double... vector) {
    double[] product = new double[3];
    map.apply(vector, product);
    return product;
  }

  @Test
  void theDirectionsOfAWholeSolveGiveTheInverse() {
    LimitedMemory memory = new LimitedMemory(3, COSTLY);
    LinearMap recording =
        (v, product) -> {
          MATRIX.apply(v, product);
          memory.record(v, product, NO_SHIFT);
        };
    new CappedCg(new double[3])
        .solve(
            recording,
            LinearMap.IDENTITY,
            new double[] {1, 0, 0},
            new CappedCg.Truncation(0, 0, 3));
    memory.prepare(ONES, NO_SHIFT);
    assertArrayEquals(new double[] {3, -1, 7}, apply(memory, apply(MATRIX, 3, -1, 7)), 1e-12);
  }

  @Test
  void aPairFollowsTheShiftAndIsLeftOutWhileItsCurvatureIsNegative() {
    LimitedMemory memory = new LimitedMemory(3, COSTLY);
    memory.record(new double[] {1, 0, 0}, new double[] {-1, 0, 0}, ONES); // H₁₁ = −2
    memory.prepare(ONES, NO_SHIFT);
    assertArrayEquals(ONES, apply(memory, ONES));
    memory.prepare(ONES, new double[] {6, 6, 6});
    assertArrayEquals(new double[] {0.25, 1, 1}, apply(memory, ONES));
  }

  @Test
  void isTheDiagonalAloneWhereProductsAreCheap() {
    LimitedMemory memory = new LimitedMemory(3, 30);
    memory.record(ONES, apply(MATRIX, ONES), NO_SHIFT);
    memory.prepare(new double[] {2, 4, 8}, NO_SHIFT);
    assertArrayEquals(new double[] {0.5, 0.25, 0.125}, apply(memory, ONES));
  }
}
