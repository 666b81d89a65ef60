package dev.orthant.solver;

import static dev.orthant.solver.ConstrainedOptimumTest.squaredDistance;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.solver.RowFormulas.Entries;
import dev.orthant.solver.linear.Matrices;
import dev.orthant.solver.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ConstrainedEndingTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final Bounds PLANE = Bounds.none(2);
  private static final Bounds QUADRANT = Bounds.uniform(2, 0, INF);

  private static RowFormulas circle() {
    return new RowFormulas(Entries.ALL, PLANE, x -> x[0].multiply(x[1]))
        .row(2, x -> squaredDistance(x, 0, 0), 2);
  }

  /** The first rows add up to 0 ≥ 1. The others are far from active. */
  @Property(tries = 60, seed = "41")
  void provesALinearConflictAndNamesOnlyItsRows(
      @ForAll long seed, @ForAll Entries entries, @ForAll @IntRange(min = 1, max = 4) int size) {
    Random random = new Random(seed);
    int n = 5;
    RowFormulas program =
        new RowFormulas(entries, Bounds.none(n), x -> squaredDistance(x, new double[n]));
    double[] last = new double[n];
    for (int i = 0; i < size; i++) {
      double[] row = Matrices.gaussian(n, random);
      Vectors.addScaled(-1, row, last);
      program.linear(0, row, INF);
    }
    program.linear(1, last, INF);
    program.linear(-100, Matrices.gaussian(n, random), INF);
    Result result = program.solve(new double[n]);
    assertEquals(Status.INFEASIBLE, result.status(), result.message());
    assertArrayEquals(
        IntStream.rangeClosed(0, size).toArray(),
        Arrays.stream(result.conflict()).sorted().toArray());
    assertTrue(result.message().contains("this is a proof"), result.message());
  }

  @Test
  void saysThatAConflictOfCurvedRowsIsLocal() {
    Result result =
        new RowFormulas(Entries.ALL, PLANE, x -> x[0].add(x[1]))
            .row(-INF, x -> squaredDistance(x, -2, 0), 1)
            .row(-INF, x -> squaredDistance(x, 2, 0), 1)
            .solve(0, 0);
    assertEquals(Status.INFEASIBLE, result.status());
    assertEquals(3, result.violation(), 1e-6);
    String message = result.message(j -> "x", i -> i == 0 ? "left" : "right");
    assertTrue(message.startsWith("left and right cannot hold together near this point"), message);
    assertTrue(message.contains("no proof"), message);
  }

  @Test
  void tellsAnUnboundedProblemFromAnInfeasibleOneWithARay() {
    Supplier<RowFormulas> ray =
        () ->
            new RowFormulas(Entries.ALL, QUADRANT, x -> x[0].add(x[1]).negate())
                .linear(1, new double[] {1, -1}, INF);
    assertEquals(Status.UNBOUNDED, ray.get().solve(0, 0).status());
    assertEquals(
        Status.INFEASIBLE, ray.get().linear(-INF, new double[] {1, -1}, 0).solve(0, 0).status());
  }

  @Test
  void followsALogarithmPastThePointWhereItsSlopeMeetsTheTolerance() {
    RowFormulas logarithm =
        new RowFormulas(Entries.ALL, QUADRANT, x -> x[1].pow(2).subtract(x[0].log()))
            .linear(2, new double[] {1, 1}, INF);
    assertEquals(Status.UNBOUNDED, logarithm.solve(1, 1).status());
  }

  @Test
  void doesNotTakeAFarVertexForARay() {
    RowFormulas wedge =
        new RowFormulas(Entries.ALL, QUADRANT, x -> x[0].negate())
            .linear(-INF, new double[] {1, -1}, 1)
            .linear(-INF, new double[] {-(1 - 1e-7), 1}, 0);
    assertEquals(1e7, wedge.optimum(0, 0).value(0), 1);
  }

  @Test
  void endsAtACuspWhereNoMultipliersExist() {
    Result result =
        new RowFormulas(Entries.ALL, Formula.box(-INF, INF, 0, INF), x -> x[0].negate())
            .row(-INF, x -> x[1].add(x[0].subtract(1).pow(3)), 0)
            .optimum(0, 0);
    assertEquals(1, result.value(0), 0.01); // As far as a violation of 1e-6 allows.
  }

  @Test
  void warnsOfALimitThatTheToleranceCannotSee() {
    Result result =
        new RowFormulas(Entries.ALL, QUADRANT, x -> x[0].add(x[1]))
            .row(1e-14, x -> x[0].multiply(x[1]), INF)
            .optimum(0, 0);
    assertTrue(result.message().contains("far below the tolerance"), result.message());
  }

  @Test
  void reportsEachViolationAndKeepsTheLeastAtALimit() {
    List<Double> violations = new ArrayList<>();
    Settings settings =
        Settings.DEFAULTS
            .withMaxIterations(2)
            .withListener(iteration -> violations.add(iteration.violation()));
    Result result = circle().solve(settings, 30, 40);
    assertEquals(Status.ITERATION_LIMIT, result.status());
    assertEquals(2498, violations.get(0));
    assertEquals(violations.stream().min(Double::compare).orElseThrow(), result.violation());
    assertTrue(result.message().contains("row 0 misses its limit"), result.message());
  }

  @Test
  void stopsWhenInterruptedOrOutOfTime() {
    assertEquals(
        Status.TIME_LIMIT, circle().solve(Settings.DEFAULTS.withTimeLimit(0), 3, 4).status());
    Thread.currentThread().interrupt();
    Result result = circle().solve(3, 4);
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, result.status());
  }

  @Test
  void findsBothMinimaFromManyStarts() {
    Minima minima =
        Lbncg.multistart(
            () -> circle().objective,
            ConstrainedEndingTest::circle,
            PLANE,
            new double[] {1, 0},
            Settings.DEFAULTS,
            12,
            2);
    assertEquals(2, minima.distinct().size());
    assertEquals(-1, minima.best().objective(), 1e-7);
  }

  @Test
  void refusesThePapersMethodAndAStartWhereARowIsUndefined() {
    Settings paper = Settings.DEFAULTS.withMethod(Method.PAPER);
    String message =
        assertThrows(IllegalArgumentException.class, () -> circle().solve(paper, 1, 1))
            .getMessage();
    assertTrue(message.contains("only bounds"), message);
    RowFormulas logarithm = circle().row(0, x -> x[0].log(), INF);
    assertThrows(UndefinedStartException.class, () -> logarithm.solve(-1, 1));
  }
}
