package dev.orthant.ad;

import static dev.orthant.ad.Checks.agreesWithReference;
import static dev.orthant.ad.Checks.dot;
import static dev.orthant.ad.Checks.product;
import static dev.orthant.ad.Checks.vector;
import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SIN;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.orthant.ad.Twins.Twin;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class DerivativesTest {
  private static final int[] DIMENSIONS = {1, 2, 4, 8, 9, 40, 700};

  private static Twins twins(Random random) {
    return Checks.twins(random, DIMENSIONS[random.nextInt(DIMENSIONS.length)]);
  }

  @Property(seed = "1", tries = 3)
  void everyOperatorAgreesWithTheReferenceOnTheTapeAndInBlocks(@ForAll long seed) {
    Random random = new Random(seed);
    for (Operator operator : RandomExpressions.OPERATORS) {
      for (int length : new int[] {1, 5, 9, 520}) {
        Twins twins = Checks.twins(random, 3);
        Twin terms = new RandomExpressions(random, twins).operation(operator, length, 0);
        agreesWithReference(twins, twins.sum(terms));
      }
    }
  }

  @Property(seed = "2", tries = 400)
  void randomExpressionsAgreeWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    Twins twins = twins(random);
    agreesWithReference(twins, new RandomExpressions(random, twins).objective());
  }

  @Property(seed = "3", tries = 100)
  void productsAreSymmetric(@ForAll long seed) {
    Random random = new Random(seed);
    Twins twins = twins(random);
    Node root = new RandomExpressions(random, twins).objective().node();
    Sweeps sweeps = Program.compile(twins.graph, root).newSweeps(1);
    double[] u = vector(random, twins.x.length);
    double[] v = vector(random, twins.x.length);
    Checks.close(dot(u, product(sweeps, twins.x, v)), product(sweeps, twins.x, u), v, "u′Hv");
  }

  @Property(seed = "4", tries = 100)
  void aProductDoesNotDependOnWhatWasAskedBefore(@ForAll long seed) {
    Random random = new Random(seed);
    Twins twins = twins(random);
    Node root = new RandomExpressions(random, twins).objective().node();
    Program program = Program.compile(twins.graph, root);
    double[] x = twins.x;
    double[] v = vector(random, x.length);
    double[] expected = product(program.newSweeps(1), x, v);

    Sweeps used = program.newSweeps(1);
    double[] moving = x.clone();
    for (int step = 0; step < 8; step++) {
      System.arraycopy(random.nextBoolean() ? x : vector(random, x.length), 0, moving, 0, x.length);
      switch (random.nextInt(4)) {
        case 0 -> used.value(moving);
        case 1 -> used.gradient(moving, new double[x.length]);
        case 2 -> used.hessianDiagonal(moving, false, new double[x.length]);
        default -> product(used, moving, vector(random, x.length));
      }
      assertArrayEquals(expected, product(used, x, v));
    }
  }

  @Property(seed = "9", tries = 100)
  void productsAtOnePointAfterAnotherHaveTheSameBits(@ForAll long seed) {
    Random random = new Random(seed);
    Twins twins = twins(random);
    Program program =
        Program.compile(twins.graph, new RandomExpressions(random, twins).objective().node());
    Sweeps used = program.newSweeps(1);
    double[] x = twins.x.clone();
    double[] v = vector(random, x.length);
    for (int step = 0; step < 12; step++) {
      // Most changes of one coordinate among many are not seen by the guess that a product is lone.
      x[random.nextBoolean() ? 0 : random.nextInt(x.length)] *= random.nextInt(4) == 0 ? 1 : 0.9;
      assertArrayEquals(product(program.newSweeps(1), x, v), product(used, x, v));
    }
  }

  @Property(seed = "5", tries = 60)
  void denseProductsAgreeWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    int longer = random.nextBoolean() ? random.nextInt(16, 80) : random.nextInt(500, 600);
    checkDenseProduct(random, longer, random.nextInt(1, 4), random.nextInt(2, 11));
  }

  @Property(seed = "6", tries = 10)
  void denseProductsCutIntoTilesAgreeWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    checkDenseProduct(random, random.nextInt(500, 600), random.nextInt(70, 100), 3);
  }

  @Property(seed = "10", tries = 12)
  void reductionsAlongShortRowsOfAProductAgreeWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = random.nextInt(17, 30);
    int depth = random.nextInt(2, 5);
    Twins twins = Checks.twins(random, (260 + columns) * depth);
    Twin matrix = denseProduct(random, twins, 260, columns, depth);
    Twin biases =
        twins.gather(
            twins.variables, IntStream.range(0, matrix.length()).map(t -> t % columns).toArray());
    Twin body = random.nextBoolean() ? matrix : twins.apply(SIN, twins.apply(ADD, matrix, biases));
    int[] byRow = IntStream.rangeClosed(0, 260).map(s -> s * columns).toArray();
    Twin reduced = random.nextBoolean() ? twins.sum(body, byRow) : twins.logSumExp(body, byRow);
    agreesWithReference(twins, twins.sum(twins.apply(SIN, reduced)));
  }

  private static void checkDenseProduct(Random random, int longer, int shorter, int depth) {
    boolean tall = random.nextBoolean();
    int rows = tall ? longer : shorter;
    int columns = tall ? shorter : longer;
    Twins twins = Checks.twins(random, (rows + columns) * depth);
    Twin matrix = denseProduct(random, twins, rows, columns, depth);
    Twin misfit = twins.apply(SUBTRACT, twins.data(vector(random, matrix.length())), matrix);
    Twin total = twins.sum(twins.apply(POWER, misfit, 2));
    if (random.nextBoolean()) {
      // Reading by columns, as a softmax does, changes how the product is stored.
      int[] byRow = IntStream.rangeClosed(0, rows).map(s -> s * columns).toArray();
      total = twins.apply(ADD, total, twins.sum(twins.logSumExp(matrix, byRow)));
      total = twins.apply(MULTIPLY, total, twins.gather(matrix, 1));
    }
    agreesWithReference(twins, total);
  }

  private static Twin denseProduct(Random random, Twins twins, int rows, int columns, int depth) {
    int[] terms = IntStream.range(0, rows * columns * depth).toArray();
    int[] ik = IntStream.of(terms).map(t -> t / depth / columns * depth + t % depth).toArray();
    int[] kj =
        IntStream.of(terms).map(t -> (rows + t / depth % columns) * depth + t % depth).toArray();
    Twin left = twins.gather(factor(random, twins), ik);
    Twin right = twins.gather(factor(random, twins), kj);
    int[] starts = IntStream.rangeClosed(0, rows * columns).map(s -> s * depth).toArray();
    return twins.sum(twins.apply(MULTIPLY, left, right), starts);
  }

  private static Twin factor(Random random, Twins twins) {
    return switch (random.nextInt(4)) {
      case 0 -> twins.data(vector(random, twins.x.length));
      case 1 -> twins.apply(SIN, twins.variables);
      default -> twins.variables;
    };
  }

  @Property(seed = "8", tries = 16)
  void scatteredDotProductsAgreeWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    int depth = random.nextInt(2, 11);
    int count = random.nextInt(4) == 0 ? 9000 : 300;
    int stride = random.nextBoolean() ? 1 : 20;
    int offset = random.nextBoolean() ? 20 * depth : 0;
    Twins twins = Checks.twins(random, 40 * depth);
    int[] rows = random.ints(2L * count, 0, 20).toArray();
    int[] terms = IntStream.range(0, count * depth).toArray();
    int[] ik = IntStream.of(terms).map(t -> rows[t / depth] * depth + t % depth).toArray();
    int[] kj =
        IntStream.of(terms)
            .map(
                t ->
                    offset
                        + t % depth * stride
                        + rows[count + t / depth] * (stride == 1 ? depth : 1))
            .toArray();
    Twin body =
        twins.apply(
            MULTIPLY,
            twins.gather(factor(random, twins), ik),
            twins.gather(factor(random, twins), kj));
    Twin dots = twins.sum(body, IntStream.rangeClosed(0, count).map(s -> s * depth).toArray());
    agreesWithReference(twins, twins.sum(twins.apply(SIN, dots)));
  }

  @Property(seed = "7", tries = 12)
  void writtenOutMixturesAgreeWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    int width = random.nextInt(2, 18);
    int count = 260 * width;
    Twins twins = Checks.twins(random, 40);
    Twin centre =
        twins.gather(twins.variables, IntStream.range(0, count).map(t -> t % width).toArray());
    Twin point =
        twins.gather(
            factor(random, twins), IntStream.range(0, count).map(t -> t / width % 40).toArray());
    Twin body = twins.apply(POWER, twins.apply(SUBTRACT, point, centre), 2);
    int[] starts = IntStream.rangeClosed(0, 260).map(s -> s * width).toArray();
    Twin inner = random.nextBoolean() ? twins.sum(body, starts) : twins.logSumExp(body, starts);
    agreesWithReference(twins, twins.sum(twins.apply(SIN, inner)));
  }

  @Property(seed = "6", tries = 2)
  void aDeepRecurrenceNeedsNoStack(@ForAll long seed) {
    Twins twins = Checks.twins(new Random(seed), 2);
    Twin rate = twins.apply(MULTIPLY, twins.gather(twins.variables, 0), 0.9);
    Twin drift = twins.gather(twins.variables, 1);
    Twin state = drift;
    for (int step = 0; step < 30_000; step++) {
      state = twins.apply(ADD, twins.apply(MULTIPLY, rate, twins.apply(SIN, state)), drift);
    }
    agreesWithReference(twins, state);
  }
}
