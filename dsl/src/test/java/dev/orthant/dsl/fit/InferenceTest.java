package dev.orthant.dsl.fit;

import static dev.orthant.Estimate.Standing.AT_LOWER_BOUND;
import static dev.orthant.Estimate.Standing.AT_UPPER_BOUND;
import static dev.orthant.Estimate.Standing.ESTIMATED;
import static dev.orthant.Estimate.Standing.FIXED;
import static dev.orthant.Estimate.Standing.NO_DEGREES_OF_FREEDOM;
import static dev.orthant.Estimate.Standing.UNIDENTIFIED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Columns;
import dev.orthant.Estimate;
import dev.orthant.Estimate.Standing;
import dev.orthant.Fit;
import dev.orthant.Model;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.Statistics;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InferenceTest {
  private static final double[] X = {1, 2, 3, 4, 5, 6, 7, 8};
  private static final double[] Y = {3, 5, 4, 9, 12, 11, 16, 15};
  private static final double[] SIGMA = {1, 2, 1, 3, 2, 1, 2, 4};
  private static final String[] SITE = {"n", "s", "n", "s", "s", "n", "n", "s"};
  private static final String LINE = "minimize sum {r in obs} (r.y - a - b*r.x)^2;";

  private static Solution solve(String model) {
    Columns columns = Columns.of("x", X).and("y", Y).and("sigma", SIGMA).and("site", SITE);
    return Model.parse("table obs;" + model).withTable("obs", columns).compile().solve();
  }

  private static SimpleRegression regression(boolean intercept) {
    SimpleRegression regression = new SimpleRegression(intercept);
    for (int i = 0; i < X.length; i++) {
      regression.addData(X[i], Y[i]);
    }
    return regression;
  }

  private static void assertStandings(Statistics statistics, Standing... expected) {
    assertEquals(
        List.of(expected), statistics.estimates().stream().map(Estimate::standing).toList());
    for (Estimate estimate : statistics.estimates()) {
      assertEquals(estimate.standing() != ESTIMATED, Double.isNaN(estimate.standardError()));
    }
  }

  private static void assertCautions(Statistics statistics, String phrase) {
    assertTrue(statistics.cautions().toString().contains(phrase), statistics.cautions()::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LINE,
        "minimize 0.5*sum {r in obs} (a + b*r.x - r.y)**2;",
        "minimize (sum {r in obs} (r.y - (a + b*r.x))^2)/card(obs) + 3;",
        "maximize -sum {r in obs} (r.y - a - b*r.x)*(r.y - a - b*r.x);",
        "var e {r in obs} = r.y - a - b*r.x; minimize sum {r in obs} e[r]^2;",
        "def sq(e) = e^2; minimize sum {r in obs} sq(r.y - a - b*r.x);",
        "minimize sum {s in {'n', 's'}} sum {r in obs: r.site = s} (r.y - a - b*r.x)^2;",
        "minimize sum {r in obs: r.x < 4} (r.y - a - b*r.x)^2"
            + " + sum {r in obs: r.x >= 4} (r.y - a - b*r.x)^2;",
        "minimize sum {r in obs} if r.x < 4 then (r.y - a - b*r.x)^2 else (a + b*r.x - r.y)^2;"
      })
  void aStraightLineHoweverItIsWritten(String objective) {
    Statistics statistics = solve("var a; var b;" + objective).statistics();
    SimpleRegression expected = regression(true);
    Statistics.LeastSquares squares = statistics.leastSquares().orElseThrow();
    assertEquals(6, squares.degreesOfFreedom());
    assertEquals(
        Math.sqrt(expected.getMeanSquareError()), squares.residualStandardDeviation(), 1e-9);
    assertEquals(expected.getInterceptStdErr(), statistics.estimate("a").standardError(), 1e-9);
    Estimate slope = statistics.estimate("b");
    assertEquals(expected.getSlopeStdErr(), slope.standardError(), 1e-9);
    assertEquals(expected.getSlopeConfidenceInterval(), slope.upper95() - slope.value(), 1e-7);
    assertEquals(-4.5 / Math.sqrt(25.5), statistics.correlation(0, 1), 1e-12);
    assertEquals(List.of(), statistics.cautions());
  }

  @ParameterizedTest
  @ValueSource(strings = {"((r.y - a - b*r.x)/r.sigma)^2", "r.sigma^-2 * (r.y - a - b*r.x)^2"})
  void weightsScaleTheRows(String term) {
    double[][] design = new double[X.length][];
    double[] response = new double[X.length];
    Arrays.setAll(design, i -> new double[] {1 / SIGMA[i], X[i] / SIGMA[i]});
    Arrays.setAll(response, i -> Y[i] / SIGMA[i]);
    OLSMultipleLinearRegression expected = new OLSMultipleLinearRegression();
    expected.setNoIntercept(true);
    expected.newSampleData(response, design);

    Solution solution = solve("var a; var b; minimize sum {r in obs} " + term + ";");
    assertTrue(solution.statistics().leastSquares().orElseThrow().weighted());
    assertArrayEquals(
        expected.estimateRegressionParametersStandardErrors(),
        solution.statistics().estimates().stream().mapToDouble(Estimate::standardError).toArray(),
        1e-9);
    assertEquals("x", solution.fit().orElseThrow().predictor().orElseThrow().name());
  }

  @Test
  void aRowOfWeightZeroIsNoObservation() {
    String model = "var a; minimize sum {r in obs} (r.sigma - 1)*(r.y - a)^2;";
    assertEquals(5, solve(model).statistics().leastSquares().orElseThrow().observations());
  }

  @Test
  void aParameterAtABoundIsTreatedAsFixed() {
    Statistics held = solve("var a <= 0; var b; var c := 1; fix c;" + LINE).statistics();
    assertStandings(held, AT_UPPER_BOUND, ESTIMATED, FIXED);
    assertEquals(regression(false).getSlopeStdErr(), held.estimate("b").standardError(), 1e-9);
    assertCautions(held, "A bound holds a");
    assertStandings(solve("var a; var b >= 3;" + LINE).statistics(), ESTIMATED, AT_LOWER_BOUND);
    assertCautions(solve("var a >= 0; var b;" + LINE).statistics(), "inside the interval of a");
  }

  @Test
  void aProductIdentifiesNeitherFactor() {
    Statistics statistics =
        solve("var a; var b := 1; var c := 2; minimize sum {r in obs} (r.y - a - b*c*r.x)^2;")
            .statistics();
    assertStandings(statistics, ESTIMATED, UNIDENTIFIED, UNIDENTIFIED);
    assertEquals(
        regression(true).getInterceptStdErr(), statistics.estimate("a").standardError(), 1e-9);
    assertCautions(statistics, "cannot identify b and c");
  }

  @Test
  void aStartOnAPlateauIsPointedOut() {
    String model = "var a; var m := 900; minimize sum {r in obs} (r.y - a - exp(-(r.x - m)^2))^2;";
    assertCautions(solve(model).statistics(), "does not respond to m here");
  }

  @Test
  void termsAreTracedToTheRowsThatAConditionPicked() {
    String model = "var b; minimize sum {r in obs: r.site = 's'} (r.y - b*r.x)^2;";
    Fit fit = solve(model).fit().orElseThrow();
    assertArrayEquals(new double[] {2, 4, 5, 8}, fit.predictor().orElseThrow().values());
    assertTrue(fit.grouping().isEmpty());
    String repeating = "var b; minimize sum {r in obs: r.x > 5} (r.sigma - b*r.x)^2;";
    assertArrayEquals(new int[] {6, 7, 8}, solve(repeating).fit().orElseThrow().rows());
  }

  @Test
  void aTransformedResponseIsStillTheResponse() {
    Fit fit = solve("var b; minimize sum {r in obs} (log(r.y) - b*r.x)^2;").fit().orElseThrow();
    assertEquals("x", fit.predictor().orElseThrow().name());
    assertTrue(fit.response().isEmpty());
  }

  @Test
  void anExactFitCannotMeasureItsNoise() {
    String model = "var a; var b; minimize sum {r in obs: r.x < 3} (r.y - a - b*r.x)^2;";
    assertStandings(solve(model).statistics(), NO_DEGREES_OF_FREEDOM, NO_DEGREES_OF_FREEDOM);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize sum {r in obs} (m - r.y*log(m));",
        "maximize sum {r in obs} (r.y*log(m) - m);"
      })
  void aPoissonMeanHasItsTextbookError(String objective) {
    Solution solution = solve("var m >= 0, := 1;" + objective);
    Estimate mean = solution.statistics().estimate("m");
    assertTrue(solution.statistics().leastSquares().isEmpty() && solution.fit().isEmpty());
    assertEquals(Math.sqrt(75.0 / 8 / 8), mean.standardError(), 1e-7);
    assertEquals(1.959964, (mean.value() - mean.lower95()) / mean.standardError(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a + b)", "a*b", "a/b"})
  void aRidgeInALikelihoodIsFound(String mean) {
    String rate = mean + "*exp(c*r.x)";
    String objective = "minimize sum {r in obs} (" + rate + " - r.y*log(" + rate + "));";
    Statistics statistics = solve("var a := 1; var b := 2; var c;" + objective).statistics();
    assertStandings(statistics, UNIDENTIFIED, UNIDENTIFIED, ESTIMATED);
  }

  @Test
  void anUnfinishedSolveIsSaidToBe() {
    Model model = Model.parse("var a := 9; minimize exp(a) - 2*a;");
    Solution early = model.compile().solve(SolveOptions.defaults().withMaxIterations(1));
    assertCautions(early.statistics(), "did not end at an optimum");
  }

  @Test
  void tooManyParametersAreRefused() {
    Solution solution =
        Model.parse("var x {1..1001}; minimize sum {i in 1..1001} (x[i] - i)^2;").compile().solve();
    String message = assertThrows(IllegalStateException.class, solution::statistics).getMessage();
    assertTrue(message.contains("1001"), message);
  }

  @Test
  void aFitKnowsThePartOfEachColumn() {
    Solution solution =
        solve("var a {{'n', 's'}}; var b; minimize sum {r in obs} (a[r.site] + b*r.x - r.y)^2;");
    Fit fit = solution.fit().orElseThrow();
    assertArrayEquals(Y, fit.observed());
    assertEquals(solution.value("a", "s") + 2 * solution.value("b"), fit.fitted()[1], 1e-12);
    assertEquals(Y[1] - fit.fitted()[1], fit.residuals()[1], 1e-12);
    assertEquals("y", fit.response().orElseThrow());
    assertArrayEquals(X, fit.predictor().orElseThrow().values());
    assertEquals(List.of("n", "s"), fit.grouping().orElseThrow().labels());
  }
}
