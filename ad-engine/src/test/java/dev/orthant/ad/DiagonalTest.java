package dev.orthant.ad;

import static dev.orthant.ad.Checks.product;
import static dev.orthant.ad.Checks.unit;
import static dev.orthant.ad.Checks.vector;
import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.FLOOR;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.SIN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The diagonal is found by one sweep where that is exact, and from the pattern elsewhere. */
class DiagonalTest {
  private static final int SIZE = 120;
  private static final int DEPTH = 20;

  private final Random random = new Random(1);
  private final Graph graph = new Graph(SIZE);

  private Node pick(Node source, int count, IntUnaryOperator position) {
    return graph.gather(source, Index.of(IntStream.range(0, count).map(position).toArray()));
  }

  private Node sums(Node body, int depth) {
    return graph.sum(
        body, IntStream.rangeClosed(0, body.length() / depth).map(s -> s * depth).toArray());
  }

  private Node sineOfDots(Node a, Node b, int depth) {
    return graph.apply(SIN, sums(graph.apply(MULTIPLY, a, b, null), depth), null);
  }

  /** Returns sin(XW′) for three rows of weights, whose places are given by row and column. */
  private Node layer(int rows, int rowStep, int columnStep) {
    return layer(graph.data(vector(random, rows * DEPTH)), rowStep, columnStep);
  }

  private Node layer(Node data, int rowStep, int columnStep) {
    int count = 3 * data.length();
    return sineOfDots(
        pick(data, count, t -> t / (3 * DEPTH) * DEPTH + t % DEPTH),
        pick(graph.variables(), count, t -> t / DEPTH % 3 * rowStep + t % DEPTH * columnStep),
        DEPTH);
  }

  private Node scatteredDots(int rowsOfA, int firstOfB) {
    int count = 400 * DEPTH;
    int[] a = random.ints(400, 0, rowsOfA).toArray();
    int[] b = random.ints(400, firstOfB, SIZE / DEPTH).toArray();
    return sineOfDots(
        pick(graph.variables(), count, t -> a[t / DEPTH] * DEPTH + t % DEPTH),
        pick(graph.variables(), count, t -> b[t / DEPTH] * DEPTH + t % DEPTH),
        DEPTH);
  }

  private void check(Node terms, boolean bySweep) {
    Program program = Program.compile(graph, sums(terms, terms.length()));
    assertEquals(bySweep, program.roughEntriesCost().isPresent());
    Sweeps sweeps = program.newSweeps(2);
    for (int point = 0; point < 2; point++) {
      double[] x = vector(random, SIZE);
      double[] diagonal = diagonal(sweeps, x);
      double[] expected = new double[SIZE];
      Arrays.setAll(expected, j -> product(sweeps, x, unit(SIZE, j))[j]);
      Checks.close(expected, diagonal, "diagonal");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 1030, 2600, 5700})
  void aDenseProductOfAnyNumberOfBlocksTakesOneSweep(int rows) {
    check(layer(rows, DEPTH, 1), true);
  }

  @Test
  void evaluatorsShareAPackedMatrixOnlyIfTheirDataAreTheSame() {
    double[] other = vector(random, 600 * DEPTH);
    Node data = graph.data(vector(random, other.length));
    Program first = Program.compile(graph, sums(layer(data, DEPTH, 1), 1800));
    Program second = Program.compile(graph, sums(layer(graph.data(other), DEPTH, 1), 1800));
    double[] x = vector(random, SIZE);
    Sweeps early = first.newSweeps(1);
    double[] expected = diagonal(early, x);
    assertArrayEquals(expected, diagonal(first.newSweeps(1), x));
    assertArrayEquals(
        diagonal(second.newSweeps(1), x),
        diagonal(first.with(Map.of(data, other)).newSweeps(1), x));
    assertArrayEquals(expected, diagonal(early, x));
    assertArrayEquals(expected, diagonal(first.newSweeps(1), x));
  }

  private static double[] diagonal(Sweeps sweeps, double[] x) {
    double[] diagonal = new double[SIZE];
    sweeps.hessianDiagonal(x, false, diagonal);
    return diagonal;
  }

  @Test
  void weightsThatLieByColumnsTakeOneSweep() {
    check(layer(600, 1, 3), true);
  }

  @Test
  void aSecondLayerWithOneOutputTakesOneSweep() {
    Node weights = pick(graph.variables(), 1800, t -> 100 + t % 3);
    check(sineOfDots(layer(600, DEPTH, 1), weights, 3), true);
  }

  @Test
  void biasesAndAWideSoftmaxTakeOneSweepWhicheverWayTheWeightsLie() {
    for (boolean byRows : new boolean[] {true, false}) {
      int classes = 20;
      int count = 300 * classes * 5;
      Node data = pick(graph.data(vector(random, 1500)), count, t -> t / 100 * 5 + t % 5);
      Node weights =
          pick(graph.variables(), count, t -> byRows ? t % 100 : t % 5 * classes + t / 5 % classes);
      Node biases = pick(graph.variables(), count / 5, t -> 100 + t % classes);
      Node scores =
          graph.apply(ADD, sums(graph.apply(MULTIPLY, data, weights, null), 5), biases, null);
      check(
          graph.logSumExp(scores, IntStream.rangeClosed(0, 300).map(s -> s * classes).toArray()),
          true);
    }
  }

  @Test
  void aProductThatOnlyChoosesABranchHasNoDerivatives() {
    Node choice = graph.apply(FLOOR, layer(600, 1, 1), null);
    Node chosen = pick(graph.variables(), choice.length(), t -> t % SIZE);
    check(graph.select(choice, graph.apply(SIN, chosen, null), chosen), false);
  }

  @Test
  void unitsThatShareWeightsNeedThePattern() {
    Node weights = pick(graph.variables(), 1800, t -> 100 + t % 3);
    check(sineOfDots(layer(600, 1, 1), weights, 3), false);
  }

  @Test
  void dotProductsOfTwoFactorsTakeOneSweep() {
    check(scatteredDots(3, 3), true);
  }

  @Test
  void aRowTimesItselfNeedsThePattern() {
    check(scatteredDots(6, 0), false);
  }
}
