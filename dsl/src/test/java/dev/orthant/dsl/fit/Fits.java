package dev.orthant.dsl.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Columns;
import dev.orthant.Estimate;
import dev.orthant.Estimate.Standing;
import dev.orthant.Model;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.function.Executable;

/** A small synthetic table, and ways to check fits to it. */
final class Fits {
  static final double[] X = {1, 2, 3, 4, 5, 6, 7, 8};
  static final double[] Y = {3, 5, 4, 9, 12, 11, 16, 15};
  static final double[] SIGMA = {1, 2, 1, 3, 2, 1, 2, 4};
  static final double[] HIT = {0, 0, 1, 0, 1, 0, 1, 1};
  static final String[] SITE = {"n", "s", "n", "s", "s", "n", "n", "s"};
  static final String LINE = "minimize SUM RESIDUAL^2;";

  private Fits() {}

  /** Solves a model in which SUM, RESIDUAL and ETA stand for the parts of a straight line. */
  static Solution solve(String model) {
    Columns columns =
        Columns.of("x", X).and("y", Y).and("sigma", SIGMA).and("hit", HIT).and("site", SITE);
    return solve(model, columns);
  }

  static Solution solve(String model, Columns columns) {
    String text =
        model
            .replace("SUM", "sum {r in obs}")
            .replace("RESIDUAL", "(r.y - a - b*r.x)")
            .replace("ETA", "(a + b*r.x)");
    return Model.parse("table obs;" + text).withTable("obs", columns).compile().solve();
  }

  static SimpleRegression regression(boolean intercept) {
    SimpleRegression regression = new SimpleRegression(intercept);
    for (int i = 0; i < X.length; i++) {
      regression.addData(X[i], Y[i]);
    }
    return regression;
  }

  /** The sum of w·(1, x)(1, x)′ over the rows. */
  static RealMatrix gram(IntToDoubleFunction weight) {
    RealMatrix sum = MatrixUtils.createRealMatrix(2, 2);
    for (int i = 0; i < X.length; i++) {
      RealVector row = MatrixUtils.createRealVector(new double[] {1, X[i]});
      sum = sum.add(row.outerProduct(row).scalarMultiply(weight.applyAsDouble(i)));
    }
    return sum;
  }

  /** Compares the covariance of the first two variables. */
  static void assertCovariance(RealMatrix expected, Statistics statistics) {
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        assertEquals(1, statistics.covariance(i, j) / expected.getEntry(i, j), 1e-6);
      }
    }
  }

  static void assertStandings(Statistics statistics, Standing... expected) {
    assertEquals(
        List.of(expected), statistics.estimates().stream().map(Estimate::standing).toList());
    for (Estimate estimate : statistics.estimates()) {
      assertEquals(
          estimate.standing() != Standing.ESTIMATED, Double.isNaN(estimate.standardError()));
    }
  }

  static void assertCautions(Statistics statistics, String phrase) {
    assertTrue(statistics.cautions().toString().contains(phrase), statistics.cautions()::toString);
  }

  static void assertRefused(Executable statistics, String phrase) {
    String message = assertThrows(IllegalStateException.class, statistics).getMessage();
    assertTrue(String.valueOf(message).contains(phrase), message);
  }
}
