package dev.orthant.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Errors;
import dev.orthant.Estimate;
import dev.orthant.Model;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.Status;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each sample does what its opening comment says, and a fit recovers what made its data. */
class ModelSamplesTest {
  private static Model load(String name) {
    return Model.load(Path.of(name + ".opt"));
  }

  private static Solution solve(Model model) {
    Solution solution = model.compile().solve();
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    assertEquals(List.of(), solution.problem().warnings());
    return solution;
  }

  /** Asserts that each estimate is well determined, and within three errors of the truth. */
  private static Statistics assertRecovers(String name, double... truth) {
    return assertRecovers(solve(load(name)).statistics(), truth);
  }

  private static Statistics assertRecovers(Statistics statistics, double... truth) {
    assertEquals(truth.length, statistics.estimates().size());
    for (int i = 0; i < truth.length; i++) {
      Estimate estimate = statistics.estimates().get(i);
      assertTrue(estimate.standardError() < Math.abs(truth[i]) / 3, estimate.name());
      assertEquals(truth[i], estimate.value(), 3 * estimate.standardError(), estimate.name());
    }
    return statistics;
  }

  @Test
  void decay() {
    Statistics statistics = assertRecovers("decay", 240, 0.45, 12);
    assertEquals(5, statistics.leastSquares().orElseThrow().residualStandardDeviation(), 1.5);
  }

  @Test
  void enzyme() {
    Statistics statistics = assertRecovers("enzyme", 120, 85, 45, 1.8);
    assertEquals("vmax['mutant B']", statistics.estimates().get(2).name());
  }

  @Test
  void kinetics() {
    assertRecovers(solve(load("kinetics")).statistics(Errors.KNOWN), 210, 150, 0.9, 2.4);
  }

  @Test
  void failures() {
    assertTrue(assertRecovers("failures", -1.5, 0.09, 1.2).leastSquares().isEmpty());
  }

  @Test
  void twoDyesExplainTheMixturesAndOneDoesNot() {
    double noise = 96 * 0.005 * 0.005;
    Solution two = solve(load("mixtures"));
    assertTrue(two.objective() < noise, "misfit " + two.objective());
    assertTrue(Arrays.stream(two.point()).allMatch(value -> value >= 0));
    assertTrue(solve(load("mixtures").with("dyes", 1)).objective() > 100 * noise);
  }

  @Test
  void theMembraneRestsOnTheDomeAndHangsElsewhere() {
    Solution solution = solve(load("obstacle").with("n", 20));
    assertEquals(0.2, solution.value("u", 10, 10));
    // On the dome, the force holds up the weight and bends the membrane: (4 + 12)h².
    int top = solution.problem().indexOf("u", 10, 10);
    assertEquals(16.0 / 400, solution.boundMultipliers()[top], 1e-6);
    double neighbours =
        solution.value("u", 1, 3)
            + solution.value("u", 3, 3)
            + solution.value("u", 2, 2)
            + solution.value("u", 2, 4);
    assertEquals(4.0 / 400, neighbours - 4 * solution.value("u", 2, 3), 1e-6);
  }

  @Test
  void theSaddleIsLeft() {
    Solution solution = solve(load("saddle"));
    assertEquals(-1, solution.objective(), 1e-9);
    assertEquals(1, Math.abs(solution.value("y")), 1e-6);
  }

  @Test
  void thePortfolioEarnsWhatIsWantedAtTheMarginalVarianceOfItsDual() {
    Solution solution = solve(load("portfolio"));
    assertEquals(1, Arrays.stream(solution.values("share")).sum(), 1e-9);
    double more = solve(load("portfolio").with("wanted", 0.06001)).objective();
    assertEquals(solution.dual("earn"), (more - solution.objective()) / 1e-5, 1e-3);
  }

  @Test
  void theRocketBurnsThrottlesAndCoasts() {
    Solution solution = solve(load("rocket"));
    assertEquals(1.01283, solution.objective(), 1e-5);
    assertEquals(3.5, solution.value("thrust", 2), 1e-6);
    assertTrue(solution.value("thrust", 25) > 1 && solution.value("thrust", 25) < 3.4);
    assertEquals(0, solution.value("thrust", 90), 1e-6);
  }

  @Test
  void theChainHangsLikeACatenary() {
    // A catenary of length 2 over a span of 1 has 2a sinh(1/2a) = 2, and sags by a cosh(1/2a) - a.
    double a = 0.2296402;
    assertEquals(a - a * Math.cosh(0.5 / a), solve(load("chain")).value("y", 20), 3e-3);
  }

  @Test
  void theMixtureObeysTheLawOfMassAction() {
    double[] n = solve(load("equilibrium")).values("moles");
    double shift = Math.exp(-(-395.9 + 200.3 + 192.6) / 8.314); // CO + H2O = CO2 + H2
    assertEquals(shift, n[3] * n[4] / (n[2] * n[1]), 1e-6);
  }

  @Test
  void aFullLineMakesPowerDearerBeyondIt() {
    Solution solution = solve(load("powerflow"));
    assertTrue(solution.dual("heat", "dam", "mill") < 0);
    assertEquals(
        1200 + 200 * solution.value("power", "dam"), solution.dual("real_balance", "dam"), 1e-3);
    assertTrue(solution.dual("real_balance", "mill") > 2 * solution.dual("real_balance", "dam"));
  }
}
