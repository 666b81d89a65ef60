package dev.orthant.dsl.fit;

import static dev.orthant.dsl.fit.Fits.LINE;
import static dev.orthant.dsl.fit.Fits.regression;
import static dev.orthant.dsl.fit.Fits.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Errors;
import dev.orthant.Estimate;
import dev.orthant.Profile;
import dev.orthant.Statistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProfileTest {
  @ParameterizedTest
  @EnumSource(Errors.class)
  void aLinearModelHasItsSymmetricIntervals(Errors kind) {
    Statistics statistics = solve("var a; var b; var c := 1; fix c;" + LINE).statistics(kind);
    assertEquals(2, statistics.profiles().size());
    for (Profile profile : statistics.profiles()) {
      Estimate estimate = statistics.estimate(profile.name());
      assertEquals(estimate.lower95(), profile.lower95(), 1e-6);
      assertEquals(estimate.upper95(), profile.upper95(), 1e-6);
      assertEquals(Optional.empty(), profile.caution());
    }
  }

  @Test
  void anIntervalDoesNotDependOnTheParametrisation() {
    Statistics logged = solve("var a; var c; minimize SUM (r.y - a - exp(c)*r.x)^2;").statistics();
    Profile profile = logged.profile("c").orElseThrow();
    double half = regression(true).getSlopeConfidenceInterval();
    assertEquals(regression(true).getSlope() - half, Math.exp(profile.lower95()), 1e-6);
    assertEquals(regression(true).getSlope() + half, Math.exp(profile.upper95()), 1e-6);
  }

  @Test
  void fewCountsGiveALopsidedIntervalAndAWarning() {
    Statistics statistics = solve("var m >= 0, := 1; maximize 4*log(m) - 2*m;").statistics();
    Profile profile = statistics.profile("m").orElseThrow();
    DoubleUnaryOperator deviance = m -> 2 * (4 * Math.log(2 / m) + 2 * m - 4);
    assertEquals(3.841459, deviance.applyAsDouble(profile.lower95()), 1e-5);
    assertEquals(3.841459, deviance.applyAsDouble(profile.upper95()), 1e-5);
    assertArrayEquals(
        Arrays.stream(profile.values()).map(deviance).toArray(), profile.deviances(), 1e-9);
    assertTrue(profile.caution().orElseThrow().contains("disagree"));
  }

  @Test
  void anEstimateOnItsBoundGetsAnUpperLimit() {
    Profile none = solve("var m >= 0, := 1; maximize -5*m;").statistics().profiles().get(0);
    assertEquals(0, none.lower95());
    assertEquals(3.841459 / 10, none.upper95(), 1e-6);
  }

  @Test
  void aLossWithKinksIsProfiledThroughItsLifting() {
    Statistics median = solve("var a; var b; minimize SUM abs(RESIDUAL);").statistics();
    Profile slope = median.profile("b").orElseThrow();
    double upper =
        solve("var a; param b := " + slope.upper95() + "; minimize SUM abs(RESIDUAL);").objective();
    double lower =
        solve("var a; param b := " + slope.lower95() + "; minimize SUM abs(RESIDUAL);").objective();
    assertTrue(slope.lower95() < slope.estimate() && slope.estimate() < slope.upper95());
    assertEquals(lower, upper, 1e-4);
  }

  @Test
  void anOpenEndIsInfinite() {
    Profile cured = solve("var b; minimize 5*softplus(-b);").statistics().profiles().get(0);
    assertEquals(-Math.log(Math.expm1(3.841459 / 10)), cured.lower95(), 1e-5);
    assertEquals(Double.POSITIVE_INFINITY, cured.upper95());
  }

  @Test
  void aBetterMinimumOnTheWayIsReported() {
    String wells = "var m := 1; minimize (m^2 - 1)^2 + 0.3*m;";
    assertTrue(
        solve(wells).statistics().profiles().get(0).caution().orElseThrow().contains("better"));
  }
}
