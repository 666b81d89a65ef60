package dev.orthant.ad;

import static dev.orthant.ad.Checks.gradient;
import static dev.orthant.ad.Checks.product;
import static dev.orthant.ad.Checks.vector;
import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.EXP;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SIN;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SweepsTest {
  private static final int SIZE = 60_000;

  private final Random random = new Random(1);
  private final Graph graph = new Graph(SIZE);
  private final double[] x = vector(random, SIZE);
  private final double[] v = vector(random, SIZE);

  private Node apply(Operator operator, Node a, Node b) {
    return graph.apply(operator, a, b, null);
  }

  private Node total(Node body) {
    return graph.sum(body, new int[] {0, body.length()});
  }

  private Node at(int... positions) {
    return graph.gather(graph.variables(), Index.of(positions));
  }

  private Node square(Node a) {
    return apply(POWER, a, graph.constant(2));
  }

  /** A band, scattered pairs, a few shared variables, two dense products and one coupling sum. */
  private Program everyKindOfStage() {
    Node here = at(IntStream.range(0, SIZE - 1).toArray());
    Node band = square(apply(SUBTRACT, at(IntStream.range(1, SIZE).toArray()), square(here)));
    Node pairs = apply(MULTIPLY, here, at(random.ints(SIZE - 1, 0, SIZE).toArray()));
    Node shared = apply(MULTIPLY, here, at(random.ints(SIZE - 1, 0, 5).toArray()));
    Node cells =
        apply(
            MULTIPLY,
            graph.data(vector(random, 20 * SIZE)),
            at(IntStream.range(0, 20 * SIZE).map(t -> t % 20).toArray()));
    Node rows = graph.sum(cells, IntStream.rangeClosed(0, SIZE).map(s -> 20 * s).toArray());
    Node left = at(IntStream.range(0, 4 * SIZE).map(t -> t / 1200 * 4 + t % 4).toArray());
    Node right = at(IntStream.range(0, 4 * SIZE).map(t -> 800 + t % 1200).toArray());
    int[] fours = IntStream.rangeClosed(0, SIZE).map(s -> 4 * s).toArray();
    Node factored = graph.sum(apply(MULTIPLY, left, right), fours);
    Node root = square(total(graph.variables()));
    for (Node terms : new Node[] {band, pairs, shared, rows, factored}) {
      root = apply(ADD, root, total(graph.apply(SIN, terms, null)));
    }
    return Program.compile(graph, root);
  }

  @Test
  void threadsChangeNoBit() {
    Program program = everyKindOfStage();
    Sweeps alone = program.newSweeps(1);
    for (int threads : new int[] {2, 3, 8}) {
      Sweeps shared = program.newSweeps(threads);
      assertEquals(alone.value(x), shared.value(x));
      assertArrayEquals(gradient(alone, x), gradient(shared, x));
      assertArrayEquals(product(alone, x, v), product(shared, x, v));
    }
  }

  @Test
  void largeSweepsAgreeWithCentralDifferences() {
    Sweeps sweeps = everyKindOfStage().newSweeps(2);
    double h = 1e-6;
    double[] ahead = IntStream.range(0, SIZE).mapToDouble(i -> x[i] + h * v[i]).toArray();
    double[] behind = IntStream.range(0, SIZE).mapToDouble(i -> x[i] - h * v[i]).toArray();
    double slope = Checks.dot(gradient(sweeps, x), v);
    assertEquals((sweeps.value(ahead) - sweeps.value(behind)) / (2 * h), slope, 1e-2);
    double[] product = product(sweeps, x, v);
    double[] after = gradient(sweeps, ahead);
    double[] before = gradient(sweeps, behind);
    for (int i = 0; i < SIZE; i++) {
      assertEquals((after[i] - before[i]) / (2 * h), product[i], 1e-4);
    }
  }

  @Test
  void sweepsAllocateNothing() {
    Sweeps sweeps = everyKindOfStage().newSweeps(1);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] out = new double[SIZE];
    // The least of several rounds, since the JIT's own work is counted too.
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 10; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      sweeps.value(x);
      sweeps.gradient(v, out);
      sweeps.hessianTimes(x, v, out);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }

  @Test
  void aRepeatedProductCallsNoFunction() {
    AtomicInteger calls = new AtomicInteger();
    Operator counted =
        Operator.custom(
            "counted",
            a -> calls.incrementAndGet(),
            a -> calls.incrementAndGet(),
            a -> calls.incrementAndGet());
    Node inner = total(graph.apply(counted, graph.variables(), null));
    Sweeps sweeps = Program.compile(graph, graph.apply(counted, inner, null)).newSweeps(1);
    product(sweeps, x, v);
    assertTrue(calls.getAndSet(0) > SIZE);
    product(sweeps, x.clone(), x);
    assertEquals(0, calls.get());
  }

  @Test
  void otherDataNeedsNoCompiling() {
    Node column = graph.data(x);
    Node scale = graph.data(2);
    Node root = apply(MULTIPLY, scale, total(apply(MULTIPLY, column, graph.variables())));
    Program program = Program.compile(graph, root);
    Program other = program.with(Map.of(column, v)).with(Map.of(scale, new double[] {1}));
    assertArrayEquals(v, gradient(other.newSweeps(1), x));
    assertEquals(2 * x[7], gradient(program.newSweeps(1), x)[7]);
    assertThrows(IllegalArgumentException.class, () -> program.with(Map.of(scale, v)));
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    RuntimeException failure = new IllegalStateException();
    x[SIZE - 1] = 5;
    Operator fussy =
        Operator.custom(
            "fussy",
            a -> {
              if (a == 5) {
                throw failure;
              }
              return 1;
            },
            a -> 0,
            a -> 0);
    Sweeps sweeps =
        Program.compile(graph, total(graph.apply(fussy, graph.variables(), null))).newSweeps(4);
    assertSame(failure, assertThrows(IllegalStateException.class, () -> sweeps.value(x)));
    assertEquals(SIZE, sweeps.value(v));
  }

  @Test
  void anInterruptStopsLongWorkAndSpoilsNothing() {
    Thread caller = Thread.currentThread();
    Operator interrupting =
        Operator.custom(
            "interrupting",
            a -> 1,
            a -> 0,
            a -> {
              caller.interrupt();
              return 0;
            });
    Node root = total(graph.apply(interrupting, at(random.ints(600_000, 0, SIZE).toArray()), null));
    Program program = Program.compile(graph, root);
    Sweeps sweeps = program.newSweeps(2);
    try {
      assertThrows(CancellationException.class, () -> product(sweeps, x, v));
      assertThrows(CancellationException.class, program::hessian);
      assertThrows(CancellationException.class, () -> Program.compile(graph, root));
      assertEquals(600_000, sweeps.value(x));
      assertEquals(0, product(sweeps, x, v)[0], "a call that starts out interrupted");
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertTrue(program.hessian().isPresent());
  }

  @Test
  void aConstantOfNoVariables() {
    Graph empty = new Graph(0);
    Program program = Program.compile(empty, empty.apply(EXP, empty.data(0), null));
    assertEquals(1, program.newSweeps(2).gradient(new double[0], new double[0]));
    assertEquals(0, product(program.newSweeps(2), new double[0], new double[0]).length);
    assertEquals(0, program.hessian().orElseThrow().rows().length);
  }

  @Test
  void aVectorOfTheWrongLengthIsRefused() {
    Sweeps sweeps = Program.compile(graph, total(graph.variables())).newSweeps(1);
    assertThrows(IllegalArgumentException.class, () -> sweeps.value(new double[3]));
    assertThrows(IllegalArgumentException.class, () -> sweeps.gradient(x, x));
  }
}
