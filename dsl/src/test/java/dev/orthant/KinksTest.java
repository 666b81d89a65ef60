package dev.orthant;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KinksTest {
  private static Solution solve(Problem problem) {

    assertEquals(List.of(), problem.warnings());
    return Expect.optimal(problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimize abs(x - 3.3) + 0.5*abs(x);                                   | 3.3  | 1.65
          maximize -abs(x - 2)/4 - x^2/100;                                     | 2    | -0.04
          minimize max(x - 1, 2 - 3*x, 0);                                      | 0.75 | 0
          maximize min(x, 4 - x);                                               | 2    | 2
          minimize max {i in 1..5} abs(x - i^2);                                | 13   | 12
          maximize min {i in 1..2} (if i = 1 then x else 3 - 2*x);              | 1    | 1
          minimize (abs(x - 1) + abs(x - 1)/2 + 1)^2;                           | 1    | 1
          minimize exp(abs(x + 2));                                             | -2   | 1
          var d {i in 1..3} = abs(x - i^2); minimize sum {i in 1..3} d[i];      | 4    | 8
          maximize x; subject to near: abs(x - 1) + abs(x - 2) <= 5;            | 4    | 4
          minimize x; subject to far: min(x + 1, 2*x) >= 3;                     | 2    | 2
          """)
  void convexUsesAreSolvedExactly(String model, double x, double objective) {
    Solution solution = solve(Model.parse("var x := 7; " + model).compile());
    assertEquals(objective, solution.objective(), 1e-8);
    assertEquals(x, solution.value("x"), model.contains(", 0)") ? 0.25 : 1e-8);
    assertEquals(1, solution.point().length);
    assertEquals(0, solution.certificate().activeBounds());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize x^2 - abs(x);",
        "maximize abs(x) - x^2;",
        "minimize min(x^2, 1);",
        "minimize x*abs(x) + x^4;",
        "minimize abs(abs(x) - 1);",
        "minimize sin(abs(x));",
        "minimize sum {i in 1..2} (3 - 2*i)*abs(x - i) + x^2;",
        "def kink(t) = abs(t); minimize kink(x) - kink(x - 1)/2;",
        "minimize x^2; subject to away: abs(x) + x/2 >= 1;",
        "minimize x^2; subject to on: abs(x) + x/2 = 1;"
      })
  void otherUsesKeepTheirWarning(String model) {
    List<Diagnostic> warnings = Model.parse("var x := 7; " + model).compile().warnings();
    assertTrue(warnings.get(0).message().contains("may not be smooth"));
  }

  @Test
  void aLassoThresholdsExactlyForEachNewPenalty() {
    Problem lasso =
        Model.parse(
                """
                param lambda default 1;
                param weight {i in 1..5} := if i = 2 then 0 else 1;
                var b {1..5};
                minimize sum {i in 1..5} ((b[i] - (i - 3.25))^2/2 + lambda*weight[i]*abs(b[i]));
                """)
            .compile();
    double[] b = solve(lasso).values("b");
    assertArrayEquals(new double[] {-1.25, -1.25, 0, 0, 0.75}, b, 1e-7);
    assertArrayEquals(new double[] {0, 0}, Arrays.copyOfRange(b, 2, 4));
    assertEquals(-0.25, solve(lasso.with("lambda", 0)).value("b", 3), 1e-9);
    assertEquals(1, lasso.with("lambda", -1).warnings().size());
  }

  @Property(tries = 25, seed = "15")
  void theCheckLossFindsTheQuantileInAnyUnits(
      @ForAll long seed, @ForAll @IntRange(min = -6, max = 12) int decade) {
    double unit = Math.pow(10, decade);
    double[] y = new Random(seed).doubles(41).map(value -> unit * (value - 0.3)).toArray();
    Model model =
        Model.parse(
            """
            param y {1..41};
            var q;
            minimize sum {i in 1..41} max(0.8*(y[i] - q), -0.2*(y[i] - q));
            """);
    double found = solve(model.with("y", y).compile()).value("q");
    Arrays.sort(y);
    assertEquals(y[32], found, 1e-5 * unit);
  }

  @Test
  void aLiftedKinkDoesNotHideTheFallAlongAnother() {
    Solution solution = Model.parse("var x; minimize abs(x) - 2*sin(abs(x));").compile().solve();
    assertEquals(Math.PI / 3 - Math.sqrt(3), solution.objective(), 1e-9);
  }

  @Test
  void aSquaredHingeDoesNotKeepAPenaltyFromBeingLifted() {
    Solution solution =
        Model.parse("var w := 3; minimize max(0, 1 - w)^2 + 4*abs(w);").compile().solve();
    assertEquals(Status.OPTIMAL, solution.status());
    assertEquals(0, solution.value("w"));
  }

  @Test
  void hiddenRowsAreNeitherListedNorCounted() {
    Problem problem =
        Model.parse("var x; var y; minimize abs(x) + 2*abs(y); s.t. c: x + y >= 1;").compile();
    Solution solution = solve(problem);
    assertEquals(List.of("c"), problem.constraintNames());
    assertEquals(1, solution.rows().size());
    assertEquals(1, solution.dual("c"), 1e-7);
    assertEquals(0, solution.value("y"));
  }

  @Test
  void thePapersMethodSaysThatItMeetsTheKinks() {
    Problem problem = Model.parse("var x := 3; minimize abs(x) + (x - 5)^2;").compile();
    String message = problem.solve(SolveOptions.defaults().withMethod(Method.PAPER)).message();
    assertTrue(message.contains("kinks"), message);
  }
}
