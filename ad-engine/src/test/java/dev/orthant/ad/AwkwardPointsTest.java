package dev.orthant.ad;

import static dev.orthant.ad.scalar.Operator.ABS;
import static dev.orthant.ad.scalar.Operator.ACOS;
import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.ATAN2;
import static dev.orthant.ad.scalar.Operator.COS;
import static dev.orthant.ad.scalar.Operator.GREATER;
import static dev.orthant.ad.scalar.Operator.HYPOT;
import static dev.orthant.ad.scalar.Operator.LOG;
import static dev.orthant.ad.scalar.Operator.MAX;
import static dev.orthant.ad.scalar.Operator.MIN;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SIGMOID;
import static dev.orthant.ad.scalar.Operator.SOFTPLUS;
import static dev.orthant.ad.scalar.Operator.SQRT;
import static dev.orthant.ad.scalar.Operator.XLOGY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Points where the chain rule, taken literally, gives NaN. Each runs on the tape and in blocks. */
class AwkwardPointsTest {
  private interface Formula {
    Node of(Scene scene, Node a, Node b);
  }

  private record Scene(Graph graph, int length) {
    Node apply(Operator operator, Node a) {
      return graph.apply(operator, a, null);
    }

    Node apply(Operator operator, Node a, Node b) {
      return graph.apply(operator, a, b, null);
    }

    Node power(Node base, double exponent) {
      return apply(POWER, base, constant(exponent));
    }

    Node constant(double value) {
      return graph.constant(value);
    }

    Node column(double value) {
      double[] values = new double[length];
      Arrays.fill(values, value);
      return graph.data(values);
    }
  }

  /** Expects f, its two first derivatives and its three second ones, at (a, b). */
  private static void check(Formula formula, double a, double b, double... expected) {
    for (int length : new int[] {1, 600}) {
      Graph graph = new Graph(2 * length);
      Node first = graph.gather(graph.variables(), Index.strided(0, 2, length));
      Node second = graph.gather(graph.variables(), Index.strided(1, 2, length));
      Node body = formula.of(new Scene(graph, length), first, second);
      Program program = Program.compile(graph, graph.sum(body, new int[] {0, length}));
      Sweeps sweeps = program.newSweeps(1);
      double[] x = IntStream.range(0, 2 * length).mapToDouble(i -> i % 2 == 0 ? a : b).toArray();

      double[] gradient = Checks.gradient(sweeps, x);
      double[] byA = Checks.product(sweeps, x, Checks.unit(x.length, 0));
      double[] byB = Checks.product(sweeps, x, Checks.unit(x.length, 1));
      double[] actual = {
        sweeps.value(x) / length, gradient[0], gradient[1], byA[0], byA[1], byB[1]
      };
      for (int k = 0; k < actual.length; k++) {
        String where = "number " + k + " of " + Arrays.toString(actual) + " at length " + length;
        assertEquals(expected[k], actual[k], 1e-13 * Math.abs(expected[k]) + 1e-300, where);
      }
      Checks.assemblesItsProducts(program, sweeps, x, Checks.unit(x.length, 0));
    }
  }

  @Test
  void smallPowersAtZero() {
    double[][] expected = {
      {1, 0, 0, 0, 0, 0}, {0, 1, 0, 0, 0, 0}, {0, 0, 0, 2, 0, 0}, new double[6]
    };
    for (int k = 0; k < expected.length; k++) {
      double exponent = k;
      check((s, a, b) -> s.apply(POWER, a, s.constant(exponent)), 0, 1, expected[k]);
      check((s, a, b) -> s.apply(POWER, a, s.column(exponent)), 0, 1, expected[k]);
    }
  }

  @Test
  void aNegativeBaseWithAWholePower() {
    check((s, a, b) -> s.apply(POWER, a, s.column(3)), -2, 1, -8, 12, 0, -12, 0, 0);
    check((s, a, b) -> s.apply(POWER, a, s.constant(-1)), -2, 1, -0.5, -0.25, 0, -0.25, 0, 0);
  }

  @Test
  void zeroToAPower() {
    check((s, a, b) -> s.apply(POWER, s.column(0), b), 1, 0.5, 0, 0, 0, 0, 0, 0);
    check((s, a, b) -> s.apply(POWER, a, b), 0, 3, 0, 0, 0, 0, 0, 0);
  }

  @Test
  void aZeroDatumSilencesAnInfiniteFactor() {
    check((s, a, b) -> s.apply(MULTIPLY, s.column(0), s.apply(LOG, a)), 0, 1, 0, 0, 0, 0, 0, 0);
    check((s, a, b) -> s.apply(SQRT, s.apply(MULTIPLY, s.column(0), a)), 1, 1, 0, 0, 0, 0, 0, 0);
  }

  @Test
  void theBranchNotTakenMayBeNaN() {
    Formula guarded =
        (s, a, b) ->
            s.graph.select(
                s.apply(GREATER, a, s.constant(0)), s.apply(SQRT, a), s.apply(MULTIPLY, a, b));
    check(guarded, -2, 3, -6, 3, -2, 0, 1, 0);
    check(guarded, 0, 3, 0, 3, 0, 0, 1, 0);
  }

  @Test
  void atan2OnTheAxes() {
    check((s, a, b) -> s.apply(ATAN2, a, b), 0, 2, 0, 0.5, 0, 0, -0.25, 0);
    check((s, a, b) -> s.apply(ATAN2, a, b), 2, 0, Math.PI / 2, 0, -0.5, 0, 0.25, 0);
  }

  @Test
  void xlogyOfAZeroCount() {
    check((s, a, b) -> s.apply(XLOGY, s.column(0), b), 1, 0, 0, 0, 0, 0, 0, 0);
  }

  @Test
  void farTails() {
    double tiny = Math.exp(-100);
    check((s, a, b) -> s.apply(SOFTPLUS, a), 1000, 0, 1000, 1, 0, 0, 0, 0);
    check((s, a, b) -> s.apply(SOFTPLUS, a), -100, 0, tiny, tiny, 0, tiny, 0, 0);
    check((s, a, b) -> s.apply(SIGMOID, a), 100, 0, 1, tiny, 0, -tiny, 0, 0);
    check((s, a, b) -> s.apply(SIGMOID, a), -1000, 0, 0, 0, 0, 0, 0, 0);
    Formula logSumExp = (s, a, b) -> s.graph.logSumExp(List.of(a, b));
    check(logSumExp, 1000, 1000, 1000 + Math.log(2), 0.5, 0.5, 0.25, -0.25, 0.25);
    check(logSumExp, -1000, -3000, -1000, 1, 0, 0, 0, 0);
  }

  @Test
  void kinksTakeTheDocumentedSlope() {
    check((s, a, b) -> s.apply(ABS, a), 0, 0, 0, 0, 0, 0, 0, 0);
    check((s, a, b) -> s.apply(MIN, a, b), 1, 1, 1, 1, 0, 0, 0, 0);
    check((s, a, b) -> s.apply(MAX, a, b), 1, 1, 1, 1, 0, 0, 0, 0);
  }

  @Test
  void theSquareOfANormIsSmoothAtTheOrigin() {
    check((s, a, b) -> s.apply(POWER, s.apply(HYPOT, a, b), s.constant(2)), 0, 0, 0, 0, 0, 2, 0, 2);
  }

  @Test
  void theSquareOfAScaledAbsoluteValueIsSmoothAtZero() {
    Formula product =
        (s, a, b) ->
            s.apply(MULTIPLY, s.apply(MULTIPLY, s.column(3), s.apply(ABS, a)), s.apply(ABS, a));
    check(product, 0, 0, 0, 0, 0, 6, 0, 0);
    check(product, -2, 0, 12, -12, 0, 6, 0, 0);
    check(
        (s, a, b) -> s.power(s.apply(MULTIPLY, s.column(3), s.apply(ABS, a)), 2),
        0,
        0,
        0,
        0,
        0,
        18,
        0,
        0);
  }

  @Test
  void aZeroThatHoldsOnlyAtThePointGivesWayToTheLimit() {
    check((s, a, b) -> s.apply(COS, s.apply(HYPOT, a, b)), 0, 0, 1, 0, 0, -1, 0, -1);
    check((s, a, b) -> s.apply(SQRT, s.power(a, 4)), 0, 0, 0, 0, 0, 2, 0, 0);
    check((s, a, b) -> s.power(s.apply(HYPOT, a, b), 3), 0, 0, 0, 0, 0, 0, 0, 0);
    check(
        (s, a, b) -> s.power(s.apply(ADD, s.power(a, 2), s.power(b, 2)), 1.5),
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0);
    Formula shifted = (s, a, b) -> s.apply(COS, s.apply(HYPOT, s.apply(ADD, a, s.column(-6)), b));
    check(shifted, 6, 0, 1, 0, 0, -1, 0, -1);
  }

  /** Returns the slope and the curvature at a, after checking that a row has the same slope. */
  private static double[] derivatives(Formula formula, double a, int length) {
    Graph graph = new Graph(length);
    Node body = formula.of(new Scene(graph, length), graph.variables(), graph.constant(0));
    Node total = graph.sum(body, new int[] {0, length});
    ConstrainedProgram program =
        ConstrainedProgram.compile(graph, total, List.of(new RowFamily(body, length)));
    double[] x = new double[length];
    Arrays.fill(x, a);
    Sweeps sweeps = program.objective().newSweeps(1);
    double[] gradient = Checks.gradient(sweeps, x);
    double[] out = new double[length];
    program.newConstraintSweeps(1).jacobianEntries(x, out);
    assertEquals(gradient[0], out[0], 1e-12);
    sweeps.hessianDiagonal(x, false, out);
    return new double[] {gradient[0], out[0], Checks.product(sweeps, x, Checks.unit(length, 0))[0]};
  }

  @Test
  void slopesAtTheEdgeOfADomainAreOneSided() {
    for (int n : new int[] {1, 600}) {
      assertEquals(1, derivatives((s, a, b) -> s.power(s.apply(SQRT, a), 2), 0, n)[0], 1e-12);
      assertEquals(-0.5, derivatives((s, a, b) -> s.apply(COS, s.apply(SQRT, a)), 0, n)[0], 1e-12);
      assertEquals(-2, derivatives((s, a, b) -> s.power(s.apply(ACOS, a), 2), 1, n)[0], 1e-12);
      assertEquals(0, derivatives((s, a, b) -> s.apply(MULTIPLY, a, s.apply(SQRT, a)), 0, n)[0], 0);
    }
  }

  @Test
  void aDerivativeThatDoesNotExistIsNotFinite() {
    Formula cone = (s, a, b) -> s.power(s.apply(ADD, s.apply(HYPOT, a, b), s.constant(-5)), 2);
    Formula cusp = (s, a, b) -> s.power(s.power(a, 2), 0.25);
    Formula steep = (s, a, b) -> s.power(s.power(a, 4), 0.375);
    for (int n : new int[] {1, 600}) {
      double falls = Double.NEGATIVE_INFINITY;
      assertArrayEquals(new double[] {0, falls, falls}, derivatives(cone, 0, n), 0);
      assertEquals(Double.NaN, derivatives(cusp, 0, n)[0]);
      assertArrayEquals(new double[] {0, Double.NaN, Double.NaN}, derivatives(steep, 0, n), 0);
    }
  }

  @Test
  void aHiddenInfiniteSlopeIsTraced() {
    Graph graph = new Graph(1);
    Node square = graph.apply(POWER, graph.variables(), graph.constant(2), null);
    Program cusp = Program.compile(graph, graph.apply(POWER, square, graph.constant(0.25), "root"));
    assertEquals("root", cusp.traceGradient(new double[1], 0).orElseThrow().origin());
  }

  @Test
  void aProductWithZeros() {
    Graph graph = new Graph(20);
    Sweeps sweeps =
        Program.compile(graph, graph.product(graph.variables(), new int[] {0, 20})).newSweeps(1);
    double[] x = new double[20];
    Arrays.fill(x, 2);
    x[3] = 0;
    assertEquals(0x1p19, Checks.gradient(sweeps, x)[3]);
    assertEquals(0, Checks.gradient(sweeps, x)[4]);
    x[11] = 0;
    assertEquals(0x1p18, Checks.product(sweeps, x, Checks.unit(20, 11))[3]);
  }
}
