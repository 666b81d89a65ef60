package dev.orthant.dsl.fit;

import static dev.orthant.dsl.fit.Fits.LINE;
import static dev.orthant.dsl.fit.Fits.assertStandings;
import static dev.orthant.dsl.fit.Fits.regression;
import static dev.orthant.dsl.fit.Fits.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.Estimate.Standing;
import dev.orthant.Profile;
import dev.orthant.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors under active constraints equal those of the model with the constraints substituted. */
class ActiveRowsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "c: a + b = 1;",
        "c: a + b <= 1;",
        "c: a + b = 1; d: 2*a + 2*b = 2; e: a - b <= 9;"
      })
  void aLinearRowRemovesAParameter(String rows) {
    Statistics held = solve("var a; var b;" + LINE + rows).statistics();
    Statistics reduced = solve("var b; var a = 1 - b;" + LINE).statistics();
    assertEquals(7, held.leastSquares().orElseThrow().degreesOfFreedom());
    assertEquals(reduced.covariance(0, 0), held.covariance(0, 0), 1e-6);
    assertEquals(-1, held.correlation(0, 1), 1e-12);
    assertEquals(reduced.aic(), held.aic(), 1e-4);
    assertEquals(rows.contains("b <= 1"), held.cautions().toString().contains("constraint"));
  }

  @Test
  void aRowThatIsNotActiveChangesNothing() {
    Statistics statistics = solve("var a; var b;" + LINE + "c: a + b <= 3;").statistics();
    assertEquals(regression(true).getSlopeStdErr(), statistics.estimate("b").standardError(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"maximize", "minimize -"})
  void aCurvedRowAddsItsCurvatureToTheLikelihoods(String sense) {
    // The direction of a von Mises sample: all the curvature comes from the circle.
    String terms = sense + " SUM (u*cos(r.y/9) + v*sin(r.y/9));";
    Statistics circle = solve("var u := 1; var v;" + terms + "c: u^2 + v^2 = 1;").statistics();
    Statistics angle = solve("var t; var u = cos(t); var v = sin(t);" + terms).statistics();
    assertEquals(
        angle.derive("u", "u").standardError(), circle.estimate("u").standardError(), 1e-6);
    assertEquals(
        angle.estimate("t").standardError(),
        circle.derive("t", "atan2(v, u)").standardError(),
        1e-6);
  }

  @Test
  void aMultinomialHasBinomialErrorsAndProfiles() {
    Statistics shares =
        solve("var p {obs} >= 0, := 0.1; maximize SUM r.y*log(p[r]); c: SUM p[r] = 1;")
            .statistics();
    Statistics first =
        solve("var p in [0, 1], := 0.1; maximize 3*log(p) + 72*log(1 - p);").statistics();
    assertEquals(Math.sqrt(0.04 * 0.96 / 75), shares.estimate("p", 1).standardError(), 1e-6);
    Profile expected = first.profiles().get(0);
    assertEquals(expected.lower95(), shares.profile("p", 1).orElseThrow().lower95(), 1e-5);
    assertEquals(expected.upper95(), shares.profile("p", 1).orElseThrow().upper95(), 1e-5);
  }

  @Test
  void variablesThatTheRowsDetermineHaveNoErrors() {
    Statistics statistics =
        solve("var a; var b; var c;" + LINE + "p: a + c = 1; q: a - c = 0;").statistics();
    assertStandings(statistics, Standing.CONSTRAINED, Standing.ESTIMATED, Standing.CONSTRAINED);
  }
}
