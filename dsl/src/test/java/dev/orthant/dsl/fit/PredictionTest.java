package dev.orthant.dsl.fit;

import static dev.orthant.dsl.fit.Fits.HIT;
import static dev.orthant.dsl.fit.Fits.LINE;
import static dev.orthant.dsl.fit.Fits.SIGMA;
import static dev.orthant.dsl.fit.Fits.Y;
import static dev.orthant.dsl.fit.Fits.assertRefused;
import static dev.orthant.dsl.fit.Fits.regression;
import static dev.orthant.dsl.fit.Fits.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Columns;
import dev.orthant.Curve;
import dev.orthant.Errors;
import dev.orthant.Estimate;
import dev.orthant.Estimate.Standing;
import dev.orthant.Fit;
import dev.orthant.ModelException;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest {
  private static final double[] GRID = {-3, 4.5, 20};

  @ParameterizedTest
  @ValueSource(
      strings = {
        LINE,
        "param mean := SUM r.x/card(obs); param z {r in obs} := r.x - mean;"
            + "var f {r in obs} = a + b*z[r]; minimize SUM (f[r] - r.y)^2;",
        "minimize SUM (r.y - a - b*(r.x - sum {q in obs} q.x/8))^2;",
        "def f(t) = sum {j in 0..1} (if j = 0 then a else b)*t^j; minimize SUM (r.y - f(r.x))^2;",
        "minimize sum {r in obs: r.x < 4} RESIDUAL^2 + sum {r in obs: r.x >= 4} RESIDUAL^2;"
      })
  void aLineHasTheTextbookBands(String objective) {
    Statistics statistics = solve("var a; var b;" + objective).statistics();
    Curve curve = statistics.regression().orElseThrow().curves(GRID).get(0);
    SimpleRegression line = regression(true);
    double t = line.getSlopeConfidenceInterval() / line.getSlopeStdErr();
    for (int k = 0; k < GRID.length; k++) {
      double leverage = 1.0 / 8 + Math.pow(GRID[k] - 4.5, 2) / line.getXSumSquares();
      double fitted = line.predict(GRID[k]);
      double unit = t * Math.sqrt(line.getMeanSquareError());
      assertEquals(fitted, curve.fitted()[k], 1e-8);
      assertEquals(fitted - unit * Math.sqrt(leverage), curve.lower95()[k], 1e-6);
      assertEquals(fitted + unit * Math.sqrt(1 + leverage), curve.predictionUpper95()[k], 1e-6);
    }
  }

  @Test
  void aConditionOnThePredictorHoldsOnTheGrid() {
    Solution solution = solve("var a; var b; minimize SUM (r.y - if r.x < 4 then a else b*r.x)^2;");
    double b = solution.value("b");
    assertArrayEquals(
        new double[] {solution.value("a"), 4.5 * b, 20 * b},
        solution.regression().orElseThrow().curves(GRID).get(0).fitted(),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUM (r.y - a[r.site] - b*r.x)^2",
        "sum {s in {'n', 's'}} sum {r in obs: r.site = s} (r.y - a[s] - b*r.x)^2"
      })
  void eachGroupHasACurveOverItsOwnRange(String sum) {
    Solution solution = solve("var a {{'n', 's'}}; var b; minimize " + sum + ";");
    Curve south = solution.regression().orElseThrow().curves(4).get(1);
    assertEquals("s", south.group().orElseThrow());
    assertArrayEquals(new double[] {2, 4, 6, 8}, south.at());
    assertEquals(solution.value("a", "s") + 6 * solution.value("b"), south.fitted()[2], 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize SUM (r.y - ETA - a*r.sigma^2)^2;",
        "var u {r in obs} = if r = 1 then a else u[r-1] + b*r.x; minimize SUM (r.y - u[r])^2;"
      })
  void aFitThatIsNoFunctionOfOnePredictorHasNoCurve(String objective) {
    Fit fit = solve("var a; var b;" + objective).statistics().regression().orElseThrow();
    assertEquals(List.of(), fit.curves(5));
    assertTrue(Arrays.stream(fit.atData().standardErrors()).allMatch(error -> error > 0));
  }

  @Test
  void unequalWeightsGiveErrorBarsAndNoPredictionBandBetweenTheData() {
    Solution solution = solve("var a; var b; minimize SUM (RESIDUAL/r.sigma)^2;");
    Fit fit = solution.statistics(Errors.KNOWN).regression().orElseThrow();
    assertArrayEquals(SIGMA, fit.errorBars(), 1e-12);
    assertEquals(Double.NaN, fit.curves(2).get(0).predictionLower95()[0]);
    Curve at = fit.atData();
    double reach = 1.959964 * Math.hypot(SIGMA[3], at.standardErrors()[3]);
    assertEquals(at.fitted()[3] + reach, at.predictionUpper95()[3], 1e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maximize SUM (r.hit*ETA - softplus(ETA));",
        "minimize SUM softplus((1 - 2*r.hit)*ETA);",
        "maximize SUM if r.hit = 1 then log(sigmoid(ETA)) else log(1 - sigmoid(ETA));"
      })
  void aLogisticBandIsTheImageOfTheLinearPredictors(String objective) {
    Statistics statistics = solve("var a; var b;" + objective).statistics();
    Fit fit = statistics.regression().orElseThrow();
    assertArrayEquals(HIT, fit.observed());
    Estimate eta = statistics.derive("eta", "a + 20*b");
    Curve curve = fit.curves(GRID).get(0);
    assertEquals(1 / (1 + Math.exp(-eta.value())), curve.fitted()[2], 1e-9);
    assertEquals(1 / (1 + Math.exp(-eta.lower95())), curve.lower95()[2], 1e-5);
  }

  @Test
  void theResponseOfACountModelIsNotItsExposure() {
    Solution solution = solve("var a; maximize SUM (r.hit*a - r.y*exp(a));");
    Fit fit = solution.regression().orElseThrow();
    assertEquals("hit", fit.response().orElseThrow());
    assertEquals(Y[2] * 4 / 75, fit.fitted()[2], 1e-8);
  }

  @Test
  void aPredictorOfZerosAndOnesIsNotTakenForTheResponse() {
    Columns trial = Columns.of("x", new double[] {1, 0, 0}).and("hit", new double[] {1, 1, 0});
    Solution solution = solve("var a; var b; maximize SUM (r.hit*ETA - softplus(ETA));", trial);
    assertArrayEquals(
        new double[] {1, 0.5, 0.5}, solution.regression().orElseThrow().fitted(), 1e-6);
    double error = Math.sqrt(0.25 / 2);
    Curve fit = solution.statistics().regression().orElseThrow().atData();
    assertArrayEquals(new double[] {Double.NaN, error, error}, fit.standardErrors(), 1e-6);
  }

  @Test
  void aRobustLossShowsItsResiduals() {
    Solution solution = solve("var a; var b; minimize SUM log(1 + (RESIDUAL/2)^2);");
    Fit fit = solution.regression().orElseThrow();
    assertArrayEquals(Y, fit.observed());
    assertEquals(solution.value("a") + solution.value("b"), fit.fitted()[0], 1e-12);
  }

  @Test
  void aDerivedQuantityHasTheErrorOfAParameterThatEqualsIt() {
    Estimate derived = solve("var a; var b;" + LINE).statistics().derive("root", "-a/b");
    Estimate direct =
        solve("var c; var b := 1; minimize SUM (r.y - b*(r.x - c))^2;").statistics().estimate("c");
    assertEquals(direct.value(), derived.value(), 1e-8);
    assertEquals(direct.upper95(), derived.upper95(), 1e-8);
  }

  @Test
  void aProductIsIdentifiedThoughItsFactorsAreNot() {
    Statistics statistics =
        solve("var a; var b := 1; var c := 2; minimize SUM (r.y - a - b*c*r.x)^2;").statistics();
    assertEquals(
        regression(true).getSlopeStdErr(), statistics.derive("p", "b*c").standardError(), 1e-9);
    assertEquals(Standing.UNIDENTIFIED, statistics.derive("q", "b/c").standing());
    assertEquals(Standing.FIXED, statistics.derive("n", "card(obs)").standing());
    assertThrows(ModelException.class, () -> statistics.derive("r", "b + d"));
    assertRefused(() -> statistics.derive("s", "log(-b*c)"), "s is NaN");
  }
}
