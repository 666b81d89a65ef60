package dev.orthant.dsl.fit;

import static dev.orthant.dsl.fit.Fits.LINE;
import static dev.orthant.dsl.fit.Fits.SIGMA;
import static dev.orthant.dsl.fit.Fits.X;
import static dev.orthant.dsl.fit.Fits.Y;
import static dev.orthant.dsl.fit.Fits.assertCautions;
import static dev.orthant.dsl.fit.Fits.assertCovariance;
import static dev.orthant.dsl.fit.Fits.assertRefused;
import static dev.orthant.dsl.fit.Fits.gram;
import static dev.orthant.dsl.fit.Fits.regression;
import static dev.orthant.dsl.fit.Fits.solve;
import static org.apache.commons.math3.linear.MatrixUtils.inverse;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.Columns;
import dev.orthant.Errors;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Objectives that are equal but for their form get equal errors, of the right kind. */
class ErrorKindsTest {
  private static Solution line(String objective) {
    return solve("var a := 1; var b := 0.1;" + objective + ";");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize SUM abs(RESIDUAL)^2",
        "minimize SUM abs(RESIDUAL^2)",
        "minimize SUM (max(RESIDUAL, 0)^2 + min(RESIDUAL, 0)^2)",
        "minimize SUM RESIDUAL^2 + max(0, -b)^2",
        "minimize SUM RESIDUAL*(r.y - ETA)",
        "minimize SUM -RESIDUAL*(ETA/2 - r.y/2)",
        "minimize SUM (RESIDUAL^2 + 5) + SUM r.y^2",
        "minimize sqrt(SUM RESIDUAL^2/card(obs))",
        "minimize card(obs)/2*log(SUM RESIDUAL^2) + 7",
        "maximize 1 - (SUM RESIDUAL^2)/(SUM (r.y - 9)^2)",
        "maximize 1/(SUM RESIDUAL^2)",
        "minimize SUM (r.y^2 - 2*r.y*ETA + ETA^2)",
        "minimize SUM ETA^2 - 2*SUM r.y*ETA",
        "minimize SUM ETA*(ETA - 2*r.y)",
        "minimize SUM (r.y^2 - 2*a*r.y - 2*b*r.x*r.y + a^2 + 2*a*b*r.x + b^2*r.x^2)",
        "var s {i in 0..8} = if i = 0 then 0 else s[i-1] + sum {r in obs: r = i} RESIDUAL^2;"
            + " minimize s[8]"
      })
  void squaresInDisguiseAreScatter(String objective) {
    Statistics statistics = line(objective).statistics();
    assertEquals(Errors.SCATTER, statistics.errors());
    double variance = regression(true).getMeanSquareError();
    assertCovariance(inverse(gram(i -> 1 / variance)), statistics);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maximize SUM (-(RESIDUAL/r.sigma)^2/2 - log(r.sigma) - log(2*pi)/2)",
        "maximize SUM -RESIDUAL^2/(2*r.sigma^2)",
        "maximize SUM log(exp(-(RESIDUAL/r.sigma)^2/2)/r.sigma)",
        "minimize SUM (0.5*(RESIDUAL/r.sigma)^2 + log(r.sigma))",
        "minimize SUM (0.5*(RESIDUAL/r.sigma)^2 + log(r.sigma))/card(obs)",
        "minimize SUM (RESIDUAL^2/r.sigma^2 + log(2*pi*r.sigma^2))",
        "minimize card(obs)/2*log(2*pi) + SUM (RESIDUAL/r.sigma)^2/2"
      })
  void aNormalLikelihoodKeepsItsKnownVariances(String objective) {
    assertCovariance(inverse(gram(i -> Math.pow(SIGMA[i], -2))), line(objective).statistics());
  }

  @Test
  void theUserSaysWhatTheWeightsMean() {
    Solution solution = line("minimize SUM (RESIDUAL/r.sigma)^2");
    RealMatrix known = inverse(gram(i -> Math.pow(SIGMA[i], -2)));
    assertCovariance(known.scalarMultiply(solution.objective() / 6), solution.statistics());
    assertCovariance(known, solution.statistics(Errors.KNOWN));
    assertCovariance(known, solution.statistics(Errors.DEVIANCE));
    assertCovariance(known.scalarMultiply(0.5), solution.statistics(Errors.LIKELIHOOD));
    assertCautions(line("minimize SUM (RESIDUAL/0.1)^2").statistics(Errors.KNOWN), "too large");
  }

  @Test
  void aWeightThatHoldsVariablesMayStandInsideOrOutsideTheSquare() {
    Statistics outside = line("minimize SUM RESIDUAL^2/(1 + b^2)").statistics();
    Statistics inside = line("minimize SUM (r.y/hypot(1, b) - ETA/hypot(1, b))^2").statistics();
    assertEquals(inside.covariance(1, 1), outside.covariance(1, 1), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum {r in obs: r.x > 2} (r.y - b*r.x)^2 + sum {r in obs: r.x <= 2} r.y^2",
        "SUM if r.x > 2 then (r.y - b*r.x)^2 else r.y*r.y",
        "sum {i in 3..8} (y[i] - b*i)^2 + y[1]^2 + sum {i in 2..2} y[i]^2"
      })
  void rowsWithoutVariablesAreObservations(String sum) {
    Solution solution = solve("param y {r in obs} := r.y; var b; minimize " + sum + ";");
    Statistics.LeastSquares squares = solution.statistics().leastSquares().orElseThrow();
    assertEquals(8, squares.observations());
    assertEquals(Math.sqrt(solution.objective() / 7), squares.residualStandardDeviation(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maximize SUM (r.y*ETA - exp(ETA))",
        "minimize SUM exp(ETA) - SUM r.y*ETA",
        "minimize SUM (2*exp(ETA) - 2*r.y*ETA)",
        "maximize SUM 2*(r.y*ETA - exp(ETA))",
        "maximize SUM log10(exp(ETA)^r.y*exp(-exp(ETA)))",
        "minimize SUM (exp(ETA) - r.y*ETA)/card(obs)",
        "minimize 2*SUM (xlogy(r.y, r.y/exp(ETA)) - r.y + exp(ETA))",
        "param x {r in obs} := r.x; param y {r in obs} := r.y;"
            + "minimize sum {i in 1..8} exp(a + b*x[i]) - sum {j in 1..8} y[j]*(a + b*x[j])"
      })
  void aPoissonRegressionHasItsErrorsAndItsSandwich(String objective) {
    Solution solution = line(objective);
    IntToDoubleFunction mean = i -> Math.exp(solution.value("a") + solution.value("b") * X[i]);
    RealMatrix bread = inverse(gram(mean));
    assertCovariance(bread, solution.statistics());
    RealMatrix meat = gram(i -> Math.pow(Y[i] - mean.applyAsDouble(i), 2));
    assertCovariance(bread.multiply(meat).multiply(bread), solution.statistics(Errors.SANDWICH));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize SUM (RESIDUAL^2/(2*s^2) + log(s))",
        "minimize SUM (RESIDUAL^2/s + log(2*pi*s))",
        "minimize card(obs)*log(s^2) + SUM (RESIDUAL/s)^2",
        "var rss = SUM RESIDUAL^2; minimize 8*log(s) + rss/s",
        "minimize 8*log(s) + 1/s*SUM RESIDUAL^2",
        "minimize 4*log(s) + 1/(2*s)*SUM RESIDUAL^2",
        "maximize -SUM (RESIDUAL^2*s - log(s))"
      })
  void anEstimatedVarianceShowsWhetherTheLikelihoodIsDoubled(String objective) {
    Statistics statistics = line("var s >= 1e-3, := 1;" + objective).statistics();
    double variance = regression(true).getSumSquaredErrors() / 8;
    assertEquals(
        inverse(gram(i -> 1 / variance)).getEntry(1, 1), statistics.covariance(1, 1), 1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minimize SUM 2*(softplus(ETA) - r.hit*ETA)|DEVIANCE",
        "minimize SUM -2*normlogcdf((2*r.hit - 1)*ETA)|DEVIANCE",
        "minimize SUM 2*log(1 + RESIDUAL^2/3)|LIKELIHOOD",
        "var p in [0, 1], := 0.3; maximize SUM (r.hit*log(p) + (1 - r.hit)*log(1 - p))|LIKELIHOOD",
        "var p in [0, 1], := 0.3; maximize SUM (r.x*log(p) + (9 - r.x)*log(1 - p))|LIKELIHOOD",
        "maximize SUM (r.x*a - 9*softplus(a))|LIKELIHOOD",
        "var s >= 0.1, := 1; minimize SUM (hypot(r.x - a, r.y - b)^2/(2*s^2) + 2*log(s))|LIKELIHOOD"
      })
  void aTwoInsideTheSumMayBelongToTheDensity(String objective, Errors kind) {
    assertEquals(kind, line(objective).statistics().errors());
  }

  @Test
  void theSandwichOfSquaresIsWhites() {
    RealMatrix bread = inverse(gram(i -> 1));
    RealMatrix meat = gram(i -> Math.pow(Y[i] - regression(true).predict(X[i]), 2));
    RealMatrix white = bread.multiply(meat).multiply(bread);
    assertCovariance(white, line("minimize SUM RESIDUAL^2").statistics(Errors.SANDWICH));
    Solution normal = line("var s >= 0, := 1; minimize SUM RESIDUAL^2/(2*s^2) + 8*log(s)");
    assertCovariance(white, normal.statistics(Errors.SANDWICH));
  }

  @Test
  void anOddFactorOnALikelihoodIsPointedOut() {
    assertCautions(line("maximize 10*SUM (r.y*ETA - exp(ETA))").statistics(), "multiplied by 10");
  }

  @Test
  void whatCannotHaveErrorsSaysWhy() {
    Solution poisson = line("maximize SUM (r.y*ETA - exp(ETA))");
    assertRefused(() -> poisson.statistics(Errors.SCATTER), "needs a sum of squares");
    Solution counts = solve("var m >= 0, := 1; maximize 4*log(m) - 2*m;");
    assertRefused(() -> counts.statistics(Errors.SANDWICH), "sums over observations");
    assertRefused(
        line("maximize prod {r in obs} sigmoid((2*r.hit - 1)*ETA)")::statistics, "product");
    assertRefused(line("minimize SUM RESIDUAL^2 + 3*abs(b)")::statistics, "'abs' puts kinks");
    assertRefused(line(LINE + "c: abs(a) + abs(b) <= 1")::statistics, "has kinks, and c is active");
    assertRefused(line("minimize max {r in obs} abs(RESIDUAL)")::statistics, "'max' puts kinks");
  }

  /** The quantile of n uniform draws has the variance τ(1 − τ)/n. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "abs(r.y - m)|0.5",
        "3*max(0.7*(r.y - m), -0.3*(r.y - m))|0.7",
        "(abs(m - r.y) + 0.4*(r.y - m))|0.7"
      })
  void aQuantileHasItsAsymptoticError(String term, double tau) {
    Columns uniform = Columns.of("y", new Random(1).doubles(2000).toArray());
    Statistics statistics = solve("var m; minimize SUM " + term + ";", uniform).statistics();
    assertEquals(Errors.SANDWICH, statistics.errors());
    double expected = Math.sqrt(tau * (1 - tau) / 2000);
    assertEquals(expected, statistics.estimate("m").standardError(), 0.1 * expected);
  }

  @Test
  void figuresOfMeritFollowTheirDefinitions() {
    Statistics squares = line("minimize 0.5*SUM RESIDUAL^2").statistics();
    double misfit = 8 * Math.log(regression(true).getSumSquaredErrors() / 8);
    assertEquals(regression(true).getRSquare(), squares.rSquared(), 1e-12);
    assertEquals(misfit + 4, squares.aic(), 1e-9);
    assertEquals(misfit + 2 * Math.log(8), squares.bic(), 1e-9);
    Solution poisson = line("maximize SUM (r.y*ETA - exp(ETA) - lgamma(r.y + 1))");
    assertEquals(4 - 2 * poisson.objective(), poisson.statistics().aic(), 1e-9);
    assertEquals(Double.NaN, poisson.statistics().rSquared());
  }
}
