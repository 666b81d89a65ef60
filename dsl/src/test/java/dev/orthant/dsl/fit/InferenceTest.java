package dev.orthant.dsl.fit;

import static dev.orthant.Estimate.Standing.AT_LOWER_BOUND;
import static dev.orthant.Estimate.Standing.AT_UPPER_BOUND;
import static dev.orthant.Estimate.Standing.DIVERGENT;
import static dev.orthant.Estimate.Standing.ESTIMATED;
import static dev.orthant.Estimate.Standing.FIXED;
import static dev.orthant.Estimate.Standing.NO_DEGREES_OF_FREEDOM;
import static dev.orthant.Estimate.Standing.UNIDENTIFIED;
import static dev.orthant.dsl.fit.Fits.LINE;
import static dev.orthant.dsl.fit.Fits.SIGMA;
import static dev.orthant.dsl.fit.Fits.X;
import static dev.orthant.dsl.fit.Fits.Y;
import static dev.orthant.dsl.fit.Fits.assertCautions;
import static dev.orthant.dsl.fit.Fits.assertStandings;
import static dev.orthant.dsl.fit.Fits.regression;
import static dev.orthant.dsl.fit.Fits.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Columns;
import dev.orthant.Estimate;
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

  @ParameterizedTest
  @ValueSource(doubles = {2e7, 1.7e9})
  void anOffsetPredictorIsStillIdentified(double offset) {
    String likelihood = "maximize SUM (r.y*ETA - exp(ETA));";
    Solution centred = solve("var a; var b;" + likelihood);
    double b = centred.value("b");
    String start = "var a := " + (centred.value("a") - b * offset) + "; var b := " + b + ";";
    Columns shifted = Columns.of("x", Arrays.stream(X).map(x -> x + offset).toArray()).and("y", Y);
    assertEquals(
        centred.statistics().estimate("b").standardError(),
        solve(start + likelihood, shifted).statistics().estimate("b").standardError(),
        1e-6);
  }

  @Test
  void aTinyEstimateIsNotTakenForItsBound() {
    Statistics statistics =
        solve("var b >= 0, := 1e-19; minimize SUM ((r.y*1e-19 - b*r.x)*1e19)^2;").statistics();
    assertEquals(
        regression(false).getSlopeStdErr(), statistics.estimate("b").standardError() * 1e19, 1e-6);
  }

  @Test
  void anEstimateThatRunsToInfinityHasNoError() {
    String logistic = "var a; var b; def loss(y, e) = softplus(e) - y*e; minimize SUM ";
    String treated = "(if r.x > 6 then 1)";
    Statistics cured = solve(logistic + "loss(r.hit, a + b*" + treated + ");").statistics();
    assertStandings(cured, ESTIMATED, DIVERGENT);
    assertEquals(Math.sqrt(1.0 / 2 + 1.0 / 4), cured.estimate("a").standardError(), 1e-6);
    assertCautions(cured, "no finite estimate of b");
    assertEquals(DIVERGENT, cured.derive("odds", "exp(b)").standing());
    assertEquals(ESTIMATED, cured.derive("odds", "exp(a)").standing());
    assertStandings(
        solve(logistic + "loss(" + treated + ", ETA);").statistics(), DIVERGENT, DIVERGENT);
    String saturating = "var a := 1; var b := 1; minimize SUM (r.x^1.1 - a*r.x/(b + r.x))^2;";
    assertTrue(Double.isNaN(solve(saturating).statistics().estimate("b").standardError()));
  }

  @Test
  void anEstimateThatIsSmallOrVagueDoesNotRunAnywhere() {
    assertStandings(
        solve("var m >= 0, := 1; maximize 1e-6*(log(m) - m/2);").statistics(), ESTIMATED);
    assertStandings(solve("var a; minimize SUM (r.y - 9.37 - a)^2;").statistics(), ESTIMATED);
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
