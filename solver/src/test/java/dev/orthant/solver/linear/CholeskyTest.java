package dev.orthant.solver.linear;

import static dev.orthant.solver.linear.Matrices.filled;
import static dev.orthant.solver.linear.Matrices.grid;
import static dev.orthant.solver.linear.Matrices.pattern;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CholeskyTest {
  private static void carryOn() {}

  @Property(tries = 150, seed = "8")
  void succeedsJustWhenTheMatrixIsDefinite(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int n) {
    Random random = new Random(seed);
    double density = Math.pow(random.nextDouble(), 3);
    int denseRow = random.nextInt(2 * n);
    Pattern pattern =
        pattern(
            n,
            j ->
                IntStream.range(j, n)
                    .filter(i -> i == denseRow || j == denseRow || random.nextDouble() < density));
    double[] entries = Matrices.gaussian(pattern.size(), random);
    double least = Matrices.leastEigenvalue(Matrices.dense(pattern, entries));
    for (Cholesky cholesky :
        List.of(
            Cholesky.ifBanded(pattern, CholeskyTest::carryOn),
            Cholesky.ordered(pattern, 10_000, CholeskyTest::carryOn))) {
      assertFalse(cholesky.factor(entries, filled(n, -least - 1e-6)));
      assertTrue(cholesky.factor(entries, filled(n, -least + 1e-6)));
      assertInverts(cholesky, pattern, entries, 1 - least);
    }
  }

  @Test
  void ordersAGridWithLittleFill() {
    Pattern grid = grid(100);
    assertNull(Cholesky.ifBanded(grid, CholeskyTest::carryOn));
    Cholesky cholesky =
        Cholesky.ordered(grid, 220_000, CholeskyTest::carryOn); // The band has a million.
    assertNotNull(cholesky);
    assertInverts(cholesky, grid, filled(grid.size(), -1), 6);
  }

  @Test
  void ordersADenseRowLast() {
    int n = 50_000;
    Pattern arrow = pattern(n, j -> j == 0 ? IntStream.range(0, n) : IntStream.empty());
    Cholesky cholesky = Cholesky.ordered(arrow, 2L * n, CholeskyTest::carryOn);
    assertNotNull(cholesky);
    assertInverts(cholesky, arrow, filled(arrow.size(), 1e-3), 1);
  }

  @Test
  void refusesAFactorThatIsTooLarge() {
    assertNull(Cholesky.ordered(grid(100), 100_000, CholeskyTest::carryOn));
  }

  @Test
  void stopsAtACheckpoint() {
    Pattern grid = grid(60);
    AtomicBoolean cancelled = new AtomicBoolean();
    Runnable checkpoint =
        () -> {
          if (cancelled.get()) {
            throw new CancellationException();
          }
        };
    Cholesky cholesky = Cholesky.ordered(grid, 1_000_000, checkpoint);
    cancelled.set(true);
    assertThrows(CancellationException.class, () -> Cholesky.ordered(grid, 1_000_000, checkpoint));
    assertThrows(
        CancellationException.class,
        () -> cholesky.factor(filled(grid.size(), -1), filled(grid.dimension(), 6)));
  }

  private static void assertInverts(
      Cholesky cholesky, Pattern pattern, double[] entries, double shift) {
    int n = pattern.dimension();
    double[] x = Matrices.gaussian(n, new Random(9));
    double[] right = new double[n];
    double[] found = new double[n];
    pattern.multiply(entries, x, right);
    Vectors.addScaled(shift, x, right);
    assertTrue(cholesky.factor(entries, filled(n, shift)));
    cholesky.apply(right, found);
    assertArrayEquals(x, found, 1e-10);
  }
}
