package dev.orthant.solver.linear;

import static dev.orthant.solver.linear.Matrices.filled;
import static dev.orthant.solver.linear.Matrices.pattern;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** A grid this large is cut into branches, and its zeros delay pivots from them to the trunk. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aSecondThreadChangesNoBit(int grids) {
    int side = 90;
    int n = grids * side * side;
    Pattern pattern =
        pattern(
            n,
            j -> IntStream.of(j + 1, j + side).filter(i -> i / (side * side) == j / (side * side)));
    Supernodes nodes = Supernodes.of(pattern, Long.MAX_VALUE, () -> {});
    assertTrue(new TreeSplit(nodes, nodes.parents()).sides[1].length > 0);
    double[] entries = Matrices.gaussian(pattern.size(), new Random(5));
    for (int j = 0; j < n; j += 2) {
      entries[pattern.starts[j]] = 0;
    }
    double[] right = Matrices.gaussian(n, new Random(6));
    double[][] solutions = new double[2][n];
    int[] negatives = new int[2];
    for (int k = 0; k < 2; k++) {
      SparseLdl ldl = SparseLdl.ordered(pattern, Long.MAX_VALUE, 1 + k, () -> {});
      ldl.tighten();
      ldl.tighten();
      negatives[k] = ldl.factor(entries, new double[n]);
      ldl.apply(right, solutions[k]);
      assertInverts(ldl, pattern, entries, new double[n], 1e-6);
      assertEquals(n, ldl.factor(entries, filled(n, -100)));
    }
    assertEquals(negatives[0], negatives[1]);
    assertArrayEquals(solutions[0], solutions[1]);
  }

  @Test
  void twoThreadsShareALargeFront() {
    int n = 600;
    Pattern dense = pattern(n, j -> IntStream.range(j, n));
    double[] entries = Matrices.gaussian(dense.size(), new Random(7));
    SparseLdl ldl = ordered(dense, Long.MAX_VALUE);
    assertEquals(0, ldl.factor(entries, filled(n, 100)));
    assertInverts(ldl, dense, entries, filled(n, 100), 1e-10);
  }

  @Test
  void stopsAtACheckpoint() {
    Pattern grid = Matrices.grid(120);
    AtomicBoolean cancelled = new AtomicBoolean();
    SparseLdl ldl =
        SparseLdl.ordered(
            grid,
            Long.MAX_VALUE,
            2,
            () -> {
              if (cancelled.get()) {
                throw new CancellationException();
              }
            });
    cancelled.set(true);
    assertThrows(
        CancellationException.class,
        () -> ldl.factor(filled(grid.size(), -1), filled(grid.dimension(), 6)));
    cancelled.set(false);
    assertEquals(0, ldl.factor(filled(grid.size(), -1), filled(grid.dimension(), 6)));
  }

  private static SparseLdl ordered(Pattern pattern, long maxSize) {
    SparseLdl ldl = SparseLdl.ordered(pattern, maxSize, 2, () -> {});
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
