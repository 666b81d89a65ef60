package dev.orthant.ad;

import static dev.orthant.ad.Checks.close;
import static dev.orthant.ad.Checks.dot;
import static dev.orthant.ad.Checks.vector;
import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.LOG;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.SIN;
import static dev.orthant.ad.scalar.Operator.SQRT;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.ad.Twins.Twin;
import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.sparse.HessianPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

class ConstrainedProgramTest {
  private static final int[] DIMENSIONS = {2, 9, 40, 700};
  private static final int[] COUNTS = {1, 1, 3, 8, 9, 33, 520};

  @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
  void randomRowsAgreeWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    Twins twins = Checks.twins(random, DIMENSIONS[random.nextInt(DIMENSIONS.length)]);
    RandomExpressions expressions = new RandomExpressions(random, twins);
    Twin objective = expressions.objective();
    List<RowFamily> families = new ArrayList<>();
    List<DerivativeStructure> rows = new ArrayList<>();
    for (int more = random.nextInt(5); more > 0; more--) {
      int count = COUNTS[random.nextInt(COUNTS.length)];
      Twin body = random.nextInt(9) == 0 ? objective : expressions.array(count, random.nextInt(3));
      families.add(new RowFamily(body.node(), count));
      IntStream.range(0, count).forEach(t -> rows.add(body.at(t)));
    }
    ConstrainedProgram program =
        ConstrainedProgram.compile(twins.graph, objective.node(), families);
    checkRows(program, twins, rows, vector(random, rows.size()));

    LagrangianSweeps sweeps = program.newLagrangianSweeps(1);
    for (double sigma : new double[] {random.nextDouble(), 0}) {
      double[] y = vector(random, rows.size());
      DerivativeStructure expected = objective.at(0).multiply(sigma);
      for (int row = 0; row < y.length; row++) {
        expected = expected.add(rows.get(row).multiply(y[row]));
      }
      sweeps.setMultipliers(sigma, y);
      checkLagrangian(program, sweeps, twins, expected);
    }
  }

  private static void checkRows(
      ConstrainedProgram program, Twins twins, List<DerivativeStructure> rows, double[] w) {
    ConstraintSweeps sweeps = program.newConstraintSweeps(1);
    double[] v = twins.directions[0];
    double[] slopes = rows.stream().mapToDouble(row -> row.getPartialDerivative(1, 0)).toArray();
    double[] actual = new double[rows.size()];
    sweeps.values(v, actual);
    sweeps.jacobianTimes(twins.x, v, actual);
    close(slopes, actual, "Av");
    sweeps.values(twins.x, actual);
    close(rows.stream().mapToDouble(DerivativeStructure::getValue).toArray(), actual, "c");
    close(slopes, assembledTimes(program, twins.x, v), "assembled Av");
    double[] pulled = new double[v.length];
    sweeps.jacobianTransposeTimes(twins.x, w, pulled);
    close(w.length == 0 ? 0 : dot(w, slopes), pulled, v, "A′w");
  }

  private static void checkLagrangian(
      ConstrainedProgram program, LagrangianSweeps sweeps, Twins twins, DerivativeStructure exact) {
    double[] x = twins.x;
    double[] v = twins.directions[0];
    double[] product = new double[x.length];
    sweeps.hessianTimes(x, v, product);
    close(exact.getPartialDerivative(1, 1), product, twins.directions[1], "product");
    double[] gradient = new double[x.length];
    close(exact.getValue(), sweeps.gradient(x, gradient), exact.getValue(), "value");
    close(exact.getValue(), sweeps.value(x), exact.getValue(), "value");
    close(exact.getPartialDerivative(1, 0), gradient, v, "gradient");
    HessianPattern pattern = program.hessian().orElseThrow();
    double[] entries = new double[pattern.rows().length];
    sweeps.hessianEntries(x, entries);
    close(product, Checks.times(pattern, entries, v), "assembled product");
    double[] diagonal = new double[x.length];
    sweeps.hessianDiagonal(x, diagonal);
    close(entries[0], diagonal[0], entries[0], "diagonal");
  }

  private static double[] entries(ConstrainedProgram program, double[] x) {
    double[] entries = new double[program.jacobian().orElseThrow().columns().length];
    program.newConstraintSweeps(2).jacobianEntries(x, entries);
    return entries;
  }

  private static double[] assembledTimes(ConstrainedProgram program, double[] x, double[] v) {
    int[] starts = program.jacobian().orElseThrow().rowStarts();
    int[] columns = program.jacobian().orElseThrow().columns();
    double[] entries = entries(program, x);
    double[] product = new double[program.rowCount()];
    for (int row = 0; row < product.length; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        assertTrue(k == starts[row] || columns[k - 1] < columns[k], "columns ascend");
        product[row] += entries[k] * v[columns[k]];
      }
    }
    return product;
  }

  private static void agreesWithDifferences(Graph graph, List<RowFamily> rows, int entries) {
    ConstrainedProgram program = ConstrainedProgram.compile(graph, graph.constant(0), rows);
    assertEquals(entries, program.jacobian().orElseThrow().columns().length);
    Random random = new Random(1);
    double[] x = vector(random, program.dimension());
    double[] v = vector(random, program.dimension());
    double h = 1e-5;
    double[][] sides = new double[2][program.rowCount()];
    for (int side = 0; side < 2; side++) {
      double step = side == 0 ? h : -h;
      double[] moved = IntStream.range(0, x.length).mapToDouble(i -> x[i] + step * v[i]).toArray();
      program.newConstraintSweeps(2).values(moved, sides[side]);
    }
    double[] differences = new double[program.rowCount()];
    Arrays.setAll(differences, row -> (sides[0][row] - sides[1][row]) / (2 * h));
    assertArrayEquals(differences, assembledTimes(program, x, v), 1e-4);
  }

  @Test
  void aDenseRowThroughDenseDefinedVariablesCostsItsNonzeros() {
    int n = 30_000;
    Graph graph = new Graph(n);
    Node total = graph.sum(graph.variables(), new int[] {0, n});
    Node mean = graph.apply(DIVIDE, total, graph.constant(n), null);
    Node centred = graph.apply(SUBTRACT, graph.variables(), mean, null);
    Node early = graph.gather(centred, Index.strided(0, 1, n - 1));
    Node late = graph.gather(centred, Index.strided(1, 1, n - 1));
    Node covariance = graph.sum(graph.apply(MULTIPLY, early, late, null), new int[] {0, n - 1});
    Node waves = graph.apply(SIN, graph.variables(), null);
    agreesWithDifferences(
        graph,
        List.of(new RowFamily(waves, n), new RowFamily(total, 1), new RowFamily(covariance, 1)),
        3 * n);
  }

  @Test
  void aRecurrenceWithARowAtEachStepCostsItsNonzeros() {
    Graph graph = new Graph(2);
    List<RowFamily> rows = new ArrayList<>();
    Node state = graph.variable(1);
    for (int step = 0; step < 20_000; step++) {
      Node pull = graph.apply(MULTIPLY, graph.variable(0), graph.apply(SIN, state, null), null);
      state = graph.apply(ADD, pull, graph.variable(1), null);
      rows.add(new RowFamily(state, 1));
    }
    agreesWithDifferences(graph, rows, 2 * rows.size());
  }

  @Test
  void linearRowsAreKnownAndFollowTheirData() {
    Graph graph = new Graph(2);
    Node prices = graph.data(2, 3);
    Node cost = graph.sum(graph.apply(MULTIPLY, prices, graph.variables(), null), new int[] {0, 2});
    Node ratio = graph.apply(DIVIDE, prices, graph.variables(), null);
    List<RowFamily> rows = List.of(new RowFamily(ratio, 2), new RowFamily(cost, 1));
    ConstrainedProgram program = ConstrainedProgram.compile(graph, cost, rows);
    assertFalse(program.isLinear(1));
    assertTrue(program.isLinear(2));
    double[] x = {1, 1};
    assertArrayEquals(new double[] {-2, -3, 2, 3}, entries(program, x));
    ConstrainedProgram other = program.with(Map.of(prices, new double[] {5, 7}));
    assertArrayEquals(new double[] {-5, -7, 5, 7}, entries(other, x));
    assertEquals(12, other.newLagrangianSweeps(1).value(x));
  }

  @Test
  void aRowThatIsNotFiniteIsTracedAndSpoilsNoOther() {
    Graph graph = new Graph(20);
    Node logs = graph.apply(LOG, graph.variables(), "log");
    Node roots = graph.apply(SQRT, graph.variables(), "sqrt");
    List<RowFamily> rows = List.of(new RowFamily(logs, 20), new RowFamily(roots, 20));
    ConstrainedProgram program = ConstrainedProgram.compile(graph, graph.variable(0), rows);
    double[] x = new double[20];
    Arrays.fill(x, 1);
    x[7] = 0;
    Fault ofValue = program.traceValue(x, 7).orElseThrow();
    assertEquals("log", ofValue.origin());
    assertEquals(7, ofValue.element());
    assertTrue(program.traceValue(x, 27).isEmpty());
    assertEquals("sqrt", program.traceSlope(x, 27, 7).orElseThrow().origin());

    LagrangianSweeps sweeps = program.newLagrangianSweeps(1);
    sweeps.setMultipliers(0, Checks.unit(40, 3));
    double[] gradient = new double[20];
    assertEquals(0, sweeps.gradient(x, gradient));
    assertArrayEquals(Checks.unit(20, 3), gradient, 0);
  }
}
