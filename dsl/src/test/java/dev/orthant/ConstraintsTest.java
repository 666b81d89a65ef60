package dev.orthant;

import static dev.orthant.Expect.optimal;
import static dev.orthant.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintsTest {
  private static final String NEAREST = "var x; var y; minimize (x - 3)^2 + (y - 3)^2; ";

  private static Solution solve(String model) {
    return optimal(Model.parse(model).compile());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x + y <= 2         | -4
          2 >= x + y         | -4
          -x - y >= -2       | 4
          x + y = 8          | 2
          8 = x + y          | 2
          -9 <= x + y <= 2   | -4
          8 <= x + y <= 9    | 2
          x + y in [8, 9]    | 2
          x <= 2 - y         | -4
          x + y <= 99        | 0
          x + y <= Infinity  | 0
          2*x + 1 <= 3       | -2
          -2*x >= -2         | 2
          2*x = 8            | 1
          x + 0*y >= 5       | 4
          """)
  void aDualIsTheRateOfTheOptimumInEitherSense(String row, double dual) {
    assertEquals(dual, solve(NEAREST + "subject to c: " + row + ";").rows().get(0).dual(), 1e-6);
    String negated = "var x; var y; maximize -(x - 3)^2 - (y - 3)^2; subject to c: " + row + ";";
    assertEquals(-dual, solve(negated).dual("c"), 1e-6);
  }

  @Test
  void aRowThatIsABoundSharesTheLoadWithGeneralRows() {
    Solution solution =
        solve(NEAREST + "s.t. total: x + y <= 2; s.t. cap: 2*x <= 1; s.t. loose: x <= 1;");
    assertEquals(-3, solution.dual("total"), 1e-6);
    assertEquals(-1, solution.dual("cap"), 1e-6);
    assertEquals(0, solution.dual("loose"));
    assertEquals(List.of("total"), solution.problem().constraintNames());
    assertEquals(
        List.of("total", "cap", "loose"), solution.rows().stream().map(Row::name).toList());
    assertEquals(0.5, solution.rows().get(2).slack(), 1e-9);
  }

  @Test
  void oneFamilyMayHoldBoundsGeneralRowsAndDroppedOnes() {
    Solution solution =
        solve(
            """
            var x {1..3};
            maximize sum {i in 1..3} (4 - i)*x[i] - x[3]^2;
            subject to spent {k in 1..3}: sum {i in 1..k} x[i] <= k;
            drop spent[3];
            """);
    assertArrayEquals(new double[] {1, 2, 0}, solution.duals("spent"), 1e-6);
    assertEquals(2, solution.dual("spent[2]"), 1e-6);
    refusal(() -> solution.duals("spend"), "no constraint 'spend'; did you mean 'spent'");
    refusal(() -> solution.dual("spent", 4), "has no scalar spent[4]");
  }

  @Test
  void newDataChangeLimitsCoefficientsAndWhichRowsAreBounds() {
    Problem problem =
        Model.parse(NEAREST + "param a default 1; param b default 2; s.t. c: x + a*y <= b;")
            .compile();
    assertEquals(2, optimal(problem.with("b", 4)).value("x"), 1e-7);
    assertEquals(1.6, optimal(problem.with("a", 2)).value("x"), 1e-7);
    Problem bounded = problem.with("a", 0);
    assertEquals(List.of(), bounded.constraintNames());
    assertEquals(-2, optimal(bounded).dual("c"), 1e-7);
    assertEquals(1, optimal(bounded.with("a", 1)).value("y"), 1e-7);
  }

  @Test
  void aWarmStartTakesTheDualsByName() {
    Problem problem =
        Model.parse(
                """
                param n default 20; param radius default 1;
                var x {1..n, 1..2} := 0.1;
                minimize sum {i in 1..n} (x[i,1] + i*x[i,2]);
                subject to disc {i in 1..n}: x[i,1]^2 + x[i,2]^2 <= radius^2;
                """)
            .compile();
    Solution first = optimal(problem);
    Problem next = problem.with("radius", 1.01).with("n", 19);
    assertTrue(2 * optimal(next.withStart(first)).iterations() <= optimal(next).iterations());
    refusal(() -> next.withStartingDuals(new double[1]), "expected 19");
  }

  @Test
  void aModelWithNoObjectiveAsksForAFeasiblePoint() {
    Solution solution = solve("var x >= 0, := 1; var y; s.t. a: x*x = 9; s.t. b: x + y = 1;");
    assertArrayEquals(new double[] {3, -2}, solution.point(), 1e-7);
    assertEquals(List.of(), solution.problem().warnings());
  }

  @Test
  void aConflictNamesItsRowsAndTheirLines() {
    Solution solution =
        Model.parse(
                NEAREST
                    + "\ns.t. low: x + y <= 1;\ns.t. other: x - y <= 9;\ns.t. high: x + y >= 2;")
            .compile()
            .solve();
    assertEquals(Status.INFEASIBLE, solution.status());
    assertEquals(
        List.of("high", "low"), solution.conflict().stream().map(Row::name).sorted().toList());
    assertTrue(solution.message().contains("low (line 2)"), solution.message());
    assertEquals(0.5, solution.violation(), 1e-3);
  }

  @Test
  void aNamedProblemLeavesOutWhatItDoesNotList() {
    String model =
        """
        var x {1..2} := 1; var y := 5;
        minimize f: sum {i in 1..2} (x[i] - y)^2 + y^2;
        subject to cap {i in 1..2}: x[i] + y <= 8;
        problem both: x, y, f, cap;
        problem one {k in 1..2}: x[k], f, {i in 1..2: i <> k} cap[i];
        """;
    assertArrayEquals(new double[] {1, 5, 5}, solve(model + "solve one[2];").point(), 1e-7);
    assertArrayEquals(new double[3], solve(model + "problem both;").point(), 1e-6);
    assertArrayEquals(
        new double[3], solve(model + "problem one[1]; problem Initial;").point(), 1e-6);
  }

  @Test
  void aRowThatIsUndefinedAtTheStartIsTraced() {
    Problem problem =
        Model.parse(NEAREST + "s.t. c {i in 1..2}: log(x + y + 1.5 - i) <= 1;").compile();
    refusal(problem::solve, "log of -0.5 at the starting point, where i = 2");
  }

  @Test
  void thePapersMethodRefusesRows() {
    Problem problem = Model.parse(NEAREST + "s.t. c: x + y <= 1;").compile();
    refusal(
        () -> problem.solve(SolveOptions.defaults().withMethod(Method.PAPER)),
        "c is a general constraint");
  }

  @Property(tries = 20, seed = "13")
  void theEvaluatorGivesTheRowsAndTheirDerivatives(@ForAll long seed) {
    Evaluator evaluator =
        Model.parse("var x; var y; minimize x^3; s.t. a: x*y <= 0.1; s.t. b: sin(x) = y^2;")
            .compile()
            .newEvaluator();
    Random random = new Random(seed);
    double[] p = random.doubles(2).toArray();
    double[] v = random.doubles(2).toArray();
    double[] w = random.doubles(2).toArray();
    double[] out = new double[2];
    double b = Math.sin(p[0]) - p[1] * p[1];
    assertEquals(Math.max(p[0] * p[1] - 0.1, Math.abs(b)), evaluator.constraints(p, out), 1e-15);
    assertArrayEquals(new double[] {p[0] * p[1], b}, out, 1e-15);
    evaluator.jacobianTimes(p, v, out);
    assertArrayEquals(
        new double[] {p[1] * v[0] + p[0] * v[1], Math.cos(p[0]) * v[0] - 2 * p[1] * v[1]},
        out,
        1e-14);
    evaluator.jacobianTransposeTimes(p, w, out);
    assertArrayEquals(
        new double[] {p[1] * w[0] + Math.cos(p[0]) * w[1], p[0] * w[0] - 2 * p[1] * w[1]},
        out,
        1e-14);
    evaluator.lagrangianHessianTimes(p, w, v, out);
    double xx = 6 * p[0] + w[1] * Math.sin(p[0]);
    assertArrayEquals(
        new double[] {xx * v[0] - w[0] * v[1], -w[0] * v[0] + 2 * w[1] * v[1]}, out, 1e-14);
  }
}
