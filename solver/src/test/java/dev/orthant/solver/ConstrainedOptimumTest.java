package dev.orthant.solver;

import static dev.orthant.solver.Formula.box;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.solver.RowFormulas.Entries;
import dev.orthant.solver.linear.Matrices;
import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/** Answers in closed form. Each property runs once for each kind of linear algebra. */
class ConstrainedOptimumTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final Bounds PLANE = Bounds.none(2);
  private static final Bounds QUADRANT = Bounds.uniform(2, 0, INF);

  static DerivativeStructure squaredDistance(DerivativeStructure[] x, double... centre) {
    DerivativeStructure sum = x[0].multiply(0);
    for (int j = 0; j < x.length; j++) {
      sum = sum.add(x[j].subtract(centre[j]).pow(2));
    }
    return sum;
  }

  @Property
  void endsALinearProgramAtItsVertexWithItsDuals(@ForAll Entries entries) {
    Result result =
        new RowFormulas(
                entries,
                Bounds.uniform(3, 0, INF),
                x -> x[0].linearCombination(new double[] {-2, -3, 1}, x))
            .linear(-INF, new double[] {1, 1, 1}, 8)
            .linear(-12, new double[] {-1, -3, 0}, INF)
            .linear(-INF, new double[] {1, -1, 0}, 10)
            .optimum(0, 0, 0);
    assertArrayEquals(new double[] {6, 2, 0}, result.point(), 1e-12);
    assertArrayEquals(new double[] {-1.5, 0.5, 0}, result.duals(), 1e-10);
    assertEquals(0, result.value(2));
    assertEquals(0, result.dual(2));
    assertEquals(2.5, result.multiplier(2), 1e-10);
  }

  @Property
  void findsTheSameCircleInAnyUnits(
      @ForAll Entries entries, @ForAll @IntRange(min = -1, max = 1) int power) {
    double unit = Math.pow(1e8, power);
    Result result =
        new RowFormulas(entries, PLANE, x -> squaredDistance(x, 3, 4))
            .row(4 * unit, x -> squaredDistance(x, 0, 0).multiply(unit), 4 * unit)
            .optimum(1, 1);
    assertArrayEquals(new double[] {1.2, 1.6}, result.point(), 1e-6);
    assertEquals(-1.5, result.dual(0) * unit, 1e-6);
  }

  @Property
  void leavesTheHighestPointOfACircle(@ForAll Entries entries) {
    RowFormulas circle =
        new RowFormulas(entries, PLANE, x -> x[1]).row(4, x -> squaredDistance(x, 0, 0), 4);
    assertEquals(-2, circle.optimum(0, 2).objective(), 1e-6);
  }

  @Property
  void putsUpWithNegativeCurvatureAcrossARow(@ForAll Entries entries) {
    Result result =
        new RowFormulas(
                entries,
                PLANE,
                x -> x[0].subtract(2).pow(2).subtract(x[0].subtract(x[1]).pow(2).multiply(10)))
            .linear(0, new double[] {1, -1}, 0)
            .optimum(0, 0);
    assertArrayEquals(new double[] {2, 2}, result.point(), 1e-6);
    assertEquals(-1e-3, result.certificate().curvatureBound(), 1e-12);
    assertEquals(entries == Entries.ALL, result.certificate().failureProbability() == 0);
  }

  @Property
  void looksPastABoundWithoutAMultiplier(@ForAll Entries entries) {
    RowFormulas saddle =
        new RowFormulas(entries, QUADRANT, x -> x[0].multiply(x[1]).negate())
            .linear(-INF, new double[] {1, 1}, 2);
    Result result = saddle.solve(Settings.DEFAULTS.withWarmStart(true), 0, 0);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(-1, result.objective(), 1e-6);
  }

  @Property
  void leavesAnInflectionAndTheTopOfAKink(@ForAll Entries entries) {
    RowFormulas cubic =
        new RowFormulas(entries, box(-2, 2, -INF, INF), x -> x[0].pow(3))
            .linear(0, new double[] {1, -1}, 0);
    assertEquals(-8, cubic.optimum(1, 1).objective(), 1e-6);
    RowFormulas kink =
        new RowFormulas(
                entries,
                PLANE,
                x -> squaredDistance(x, 0, 0).subtract(x[0].multiply(Math.signum(x[0].getValue()))))
            .linear(-INF, new double[] {1, 1}, 5);
    assertEquals(-0.25, kink.optimum(0, 0).objective(), 1e-6);
  }

  @Property
  void startsWhereARowHasNoSlope(@ForAll Entries entries) {
    RowFormulas cube =
        new RowFormulas(entries, Bounds.none(3), x -> squaredDistance(x, 0, 0, 0))
            .row(8, x -> x[0].multiply(x[1]).multiply(x[2]), 8);
    assertEquals(12, cube.optimum(0, 0, 0).objective(), 1e-5);
  }

  @Property
  void crossesAPlateauOfTheViolation(@ForAll Entries entries) {
    RowFormulas plateau =
        new RowFormulas(entries, PLANE, x -> x[0].add(x[1].pow(2))).row(2, x -> x[0].exp(), INF);
    assertEquals(Math.log(2), plateau.optimum(-50, 0).value(0), 1e-6);
  }

  @Property
  void backsAwayFromPointsWhereARowIsUndefined(@ForAll Entries entries) {
    RowFormulas logs =
        new RowFormulas(entries, PLANE, x -> x[0].add(x[1]))
            .row(-8, x -> x[0].log().add(x[1].log()), INF);
    assertEquals(2 * Math.exp(-4), logs.optimum(5, 5).objective(), 1e-7);
  }

  @Property
  void solvesMoreEquationsThanVariables(@ForAll Entries entries) {
    Result result =
        new RowFormulas(entries, PLANE, x -> x[0].multiply(0))
            .linear(4, new double[] {1, 1}, 4)
            .linear(8, new double[] {2, 2}, 8)
            .linear(0, new double[] {1, -1}, 0)
            .row(4, x -> x[0].multiply(x[1]), 4)
            .optimum(0, 0);
    assertArrayEquals(new double[] {2, 2}, result.point(), 1e-6);
  }

  @Property
  void givesAFixedVariableTheLagrangiansSlope(@ForAll Entries entries) {
    Result result =
        new RowFormulas(entries, box(3, 3, -INF, INF), x -> x[1].pow(2))
            .linear(5, new double[] {1, 1}, 5)
            .optimum(0, 0);
    assertArrayEquals(new double[] {3, 2}, result.point(), 1e-7);
    assertEquals(-4, result.multiplier(0), 1e-6);
  }

  @Property
  void resumesFromAnAnswerInFewerSteps(@ForAll Entries entries) {
    RowFormulas disc =
        new RowFormulas(entries, QUADRANT, x -> squaredDistance(x, 3, -1))
            .row(-INF, x -> squaredDistance(x, 0, 0), 4);
    Result cold = disc.optimum(9, 9);
    Settings warm = Settings.DEFAULTS.withWarmStart(true);
    Result again = Lbncg.minimize(disc.objective, disc, QUADRANT, cold.point(), cold.duals(), warm);
    assertEquals(Status.OPTIMAL, again.status());
    assertArrayEquals(cold.point(), again.point(), 1e-8);
    assertTrue(again.iterations() <= 2, again.toString());
  }

  /** Plants the answer, with bounds and rows that are active with and without a multiplier. */
  @Property(tries = 150, seed = "31")
  void findsThePlantedAnswerOfADegenerateQuadraticProgram(
      @ForAll long seed, @ForAll Entries entries, @ForAll @IntRange(min = 2, max = 6) int n) {
    Random random = new Random(seed);
    double[] answer = new double[n];
    double[] centre = new double[n];
    for (int j = 0; j < n; j++) {
      answer[j] = random.nextInt(3);
      centre[j] = answer[j] > 0 ? answer[j] : -random.nextInt(2);
    }
    RowFormulas program =
        new RowFormulas(entries, Bounds.uniform(n, 0, INF), x -> squaredDistance(x, centre));
    for (int i = random.nextInt(2 * n); i >= 0; i--) {
      double[] row = Matrices.gaussian(n, random);
      double value = Vectors.dot(row, answer);
      int kind = random.nextInt(4);
      Vectors.addScaled(kind == 0 ? 0 : -random.nextInt(2), row, centre);
      program.linear(kind == 0 ? value - 1 : value, row, kind == 1 ? value : INF);
    }
    assertArrayEquals(answer, program.optimum(Matrices.gaussian(n, random)).point(), 1e-5);
  }

  @Property(tries = 60, seed = "32")
  void findsTheLowestEigenvalueFromAnyEigenvector(
      @ForAll long seed, @ForAll Entries entries, @ForAll @IntRange(min = 2, max = 5) int n) {
    Random random = new Random(seed);
    double[] eigenvalues = Matrices.gaussian(n, random);
    RowFormulas sphere =
        new RowFormulas(
                entries,
                Bounds.none(n),
                x ->
                    x[0].linearCombination(
                        eigenvalues,
                        Arrays.stream(x).map(v -> v.pow(2)).toArray(DerivativeStructure[]::new)))
            .row(1, x -> squaredDistance(x, new double[n]), 1);
    double[] start = new double[n];
    start[random.nextInt(n)] = 1;
    double lowest = Arrays.stream(eigenvalues).min().orElseThrow();
    assertEquals(lowest, sphere.optimum(start).objective(), 1e-3);
  }
}
