package dev.orthant.solver.linear;

import static dev.orthant.solver.linear.Matrices.filled;
import static dev.orthant.solver.linear.Matrices.pattern;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  @Property(tries = 200, seed = "21")
  void findsTheInertiaAndTheInverseThoughDiagonalEntriesAreZero(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 90) int n) {
    Random random = new Random(seed);
    double density = Math.pow(random.nextDouble(), 4);
    Pattern pattern =
        pattern(
            n, j -> IntStream.range(j, n).filter(i -> i == j + 1 || random.nextDouble() < density));
    double[] entries = Matrices.gaussian(pattern.size(), random);
    for (int j = 0; j < n; j++) {
      entries[pattern.starts[j]] *= random.nextInt(3) == 0 ? 1 : 0;
    }
    double[] eigenvalues =
        new EigenDecomposition(Matrices.dense(pattern, entries)).getRealEigenvalues();
    Assume.that(Arrays.stream(eigenvalues).allMatch(value -> Math.abs(value) > 1e-4));
    SparseLdl ldl = ordered(pattern, 10_000);
    long negatives = Arrays.stream(eigenvalues).filter(value -> value < 0).count();
    assertEquals(negatives, ldl.factor(entries, new double[n]));
    assertInverts(ldl, pattern, entries, new double[n], 1e-7);
  }

  @Test
  void reportsASingularMatrixAndOneThatIsNotFinite() {
    SparseLdl ldl = ordered(pattern(2, j -> IntStream.of(1)), 10);
    assertEquals(SparseLdl.SINGULAR, ldl.factor(new double[] {1, 2, 4}, new double[2]));
    assertEquals(SparseLdl.SINGULAR, ldl.factor(new double[] {1, Double.NaN, 4}, new double[2]));
  }

  @Test
  void keepsTheFactorLinearInSizeUnderDenseColumns() {
    int dense = 20;
    int n = dense + 20_000;
    Pattern pattern = pattern(n, j -> j < dense ? IntStream.range(dense, n) : IntStream.empty());
    double[] entries = Matrices.gaussian(pattern.size(), new Random(3));
    double[] shift = filled(n, -10);
    Arrays.fill(shift, 0, dense, 10);
    SparseLdl ldl = ordered(pattern, (dense + 1L) * n);
    assertEquals(n - dense, ldl.factor(entries, shift));
    assertInverts(ldl, pattern, entries, shift, 1e-9);
  }

  @Test
  void doesNotGatherEveryTinyPivotIntoTheFrontOfADenseRow() {
    int n = 100_000;
    Pattern arrow = pattern(n, j -> IntStream.of(n - 1));
    double[] entries = filled(arrow.size(), 1);
    for (int j = 0; j < n; j++) {
      entries[arrow.starts[j]] = 0;
    }
    assertEquals(1, ordered(arrow, 2L * n).factor(entries, filled(n, 1e-9)));
  }

  @Test
  void stopsAtACheckpoint() {
    Pattern grid = Matrices.grid(30);
    AtomicBoolean cancelled = new AtomicBoolean();
    SparseLdl ldl =
        SparseLdl.ordered(
            grid,
            100_000,
            () -> {
              if (cancelled.get()) {
                throw new CancellationException();
              }
            });
    cancelled.set(true);
    assertThrows(
        CancellationException.class,
        () -> ldl.factor(filled(grid.size(), -1), filled(grid.dimension(), 6)));
  }

  private static SparseLdl ordered(Pattern pattern, long maxSize) {
    SparseLdl ldl = SparseLdl.ordered(pattern, maxSize, () -> {});
    assertNotNull(ldl);
    return ldl;
  }

  private static void assertInverts(
      SparseLdl ldl, Pattern pattern, double[] entries, double[] shift, double tolerance) {
    double[] x = Matrices.gaussian(shift.length, new Random(9));
    double[] right = new double[x.length];
    double[] found = new double[x.length];
    pattern.multiply(entries, x, right);
    Vectors.addProduct(shift, x, right);
    ldl.apply(right, found);
    assertArrayEquals(x, found, tolerance);
  }
}
