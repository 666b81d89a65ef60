package dev.orthant.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

class MultistartTest {
  private static final Bounds BOX = Bounds.uniform(2, -2, 2);

  /** Four tilted wells, of which the lowest is near (−1, −1). */
  private static DerivativeStructure wells(DerivativeStructure[] x) {
    return x[0].pow(2)
        .subtract(1)
        .pow(2)
        .add(x[1].pow(2).subtract(1).pow(2))
        .add(x[0].multiply(0.1))
        .add(x[1].multiply(0.2));
  }

  private static Minima search(Formula.Body body, Settings settings, int threads) {
    return Lbncg.multistart(
        () -> new Formula(BOX, body), BOX, new double[] {1, 1}, settings, 30, threads);
  }

  @Test
  void listsEachMinimumWithItsCount() {
    Minima minima = search(MultistartTest::wells, Settings.DEFAULTS, 2);
    List<Double> values = minima.distinct().stream().map(m -> m.result().objective()).toList();
    assertEquals(4, values.size());
    assertEquals(values.stream().sorted().toList(), values);
    assertEquals(30, minima.distinct().stream().mapToInt(Minima.Minimum::count).sum());
    assertArrayEquals(new double[] {-1, -1}, minima.best().point(), 0.05);
  }

  @Test
  void doesNotDependOnTheThreads() {
    List<Minima.Minimum> alone = search(MultistartTest::wells, Settings.DEFAULTS, 1).distinct();
    List<Minima.Minimum> shared = search(MultistartTest::wells, Settings.DEFAULTS, 5).distinct();
    for (int m = 0; m < alone.size(); m++) {
      assertEquals(alone.get(m).count(), shared.get(m).count());
      assertArrayEquals(alone.get(m).result().point(), shared.get(m).result().point());
    }
  }

  @Test
  void skipsStartsWhereTheObjectiveIsUndefined() {
    Formula.Body halfDefined = x -> x[0].negate().log().pow(2).add(x[1].pow(2));
    assertArrayEquals(
        new double[] {-1, 0}, search(halfDefined, Settings.DEFAULTS, 2).best().point(), 1e-6);
    assertThrows(
        UndefinedStartException.class,
        () -> search(x -> x[0].subtract(3).log(), Settings.DEFAULTS, 2));
  }

  @Test
  void aListenerStopsEveryRun() {
    Minima minima =
        search(MultistartTest::wells, Settings.DEFAULTS.withListener(iteration -> false), 3);
    assertEquals(Status.INTERRUPTED, minima.best().status());
    assertTrue(minima.distinct().isEmpty());
  }

  @Test
  void passesOnAFailureOfTheObjective() {
    Formula.Body broken =
        x -> {
          throw new ArithmeticException();
        };
    assertThrows(ArithmeticException.class, () -> search(broken, Settings.DEFAULTS, 3));
  }

  @Property(tries = 50, seed = "11")
  void startsUseEverySliceOfEveryVariable(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int count) {
    LatinHypercube starts =
        new LatinHypercube(Bounds.uniform(3, 0, count), new double[3], count, seed);
    for (int variable : new int[] {0, 1, 2}) {
      assertArrayEquals(
          IntStream.range(0, count).toArray(),
          IntStream.range(0, count).map(k -> (int) starts.point(k)[variable]).sorted().toArray());
    }
  }
}
