package dev.orthant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** Models so long that the solver is given their Hessians by cheaper ways than the pattern. */
class LongModelsTest {
  /** The variance is exactly that of the rate 0.6 and the floor 0.3, so those are the optimum. */
  private static final String SERIES =
      """
      param n := 20000;
      param square {t in 1..n} := if t = 1 then 1 else 0.3 + 0.6*square[t-1] + sin(t*t)^2;
      var rate in [0, 0.99], := 0.2;
      var base >= 0.01, := 1;
      var weight := 1;
      var v {t in 1..n} = if t = 1 then 1 else base + rate*v[t-1] + weight*sin(t*t)^2;
      maximize likelihood: -sum {t in 1..n} (log(v[t]) + square[t]/v[t]);
      """;

  @Test
  void aFewVariablesGetTheirHessianFromProducts() {
    for (String rest : new String[] {"", "fix weight;"}) {
      Solution solution = Expect.optimal(Model.parse(SERIES + rest).compile());
      assertEquals(0.6, solution.value("rate"), 1e-8);
      assertEquals(0.3, solution.value("base"), 1e-8);
      assertTrue(solution.iterations() < 25, solution.iterations() + " iterations");
    }
  }

  @Test
  void aSaddleInAFewVariablesIsLeft() {
    String model =
        """
        var a; var b;
        var s {t in 1..20000} = if t = 1 then 0 else s[t-1]/2 + a*b;
        minimize f: sum {t in 2..20000} cosh(s[t] - 2 + 2^(2 - t))/19999;
        """;
    Solution solution = Expect.optimal(Model.parse(model).compile());
    assertEquals(1, solution.value("a") * solution.value("b"), 1e-7);
  }

  /** At the origin the gradient and the diagonal are zero, and only products show the way down. */
  @Test
  void aFactorisationLeavesTheOriginWithoutAPattern() {
    String model =
        """
        var u {1..150, 1..9}; var v {1..150, 1..9};
        minimize f: sum {i in 1..150, j in 1..150}
          (sum {k in 1..9} u[i,k]*v[j,k] - sin(i + 2*j))^2;
        """;
    assertEquals(0, Expect.optimal(Model.parse(model).compile()).objective(), 1e-10);
  }

  @Test
  void anIllConditionedFitGoesOnToTheEntries() {
    String model =
        """
        var w {1..4020};
        minimize f: sum {i in 1..4000} cosh(sum {j in 0..20} (w[i+j] - cos(i*i))/(9 + j))
          + 1e-6*sum {i in 1..4020} w[i]^2;
        """;
    Solution solution = Expect.optimal(Model.parse(model).compile());

    assertTrue(solution.evaluations().hessians() > 0, solution.evaluations().toString());
  }
}
