package dev.orthant.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.Errors;
import dev.orthant.Estimate;
import dev.orthant.Model;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.Status;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same text gives the same fit on Spark as on one machine. */
class SameAnswerTest {
  static final String LOGISTIC =
      """
      table obs;
      var a; var b; var c;
      var eta {r in obs} = a + b*r.x + c*r.z;
      maximize sum {r in obs} (r.hit*eta[r] - softplus(eta[r]));
      """;

  private static final String GROUPS =
      """
      table obs;
      set SITES := setof {r in obs} r.site;
      var level {SITES} := 1;
      var rate >= 0, := 1;
      minimize sum {r in obs} ((r.y - level[r.site]*exp(-rate*r.x))/r.sigma)^2;
      """;

  private record Both(Solution alone, Solution spread) {
    static Both of(String text, Dataset<Row> rows) {
      Solution alone = Model.parse(text).withTable("obs", Cluster.columns()).compile().solve();
      Solution spread = SparkModel.parse(text).withTable("obs", rows).compile().solve();
      assertEquals(Status.OPTIMAL, spread.status(), spread.message());
      assertEquals(alone.problem().names(), spread.problem().names());
      assertEquals(List.of(), spread.problem().warnings());
      assertClose(alone.objective(), spread.objective());
      for (int i = 0; i < alone.point().length; i++) {
        assertClose(alone.point()[i], spread.point()[i]);
      }
      return new Both(alone, spread);
    }

    Both withSameErrors() {
      assertSame(alone.statistics(), spread.statistics());
      return this;
    }

    Both withSameErrors(Errors kind) {
      assertSame(alone.statistics(kind), spread.statistics(kind));
      return this;
    }
  }

  private static void assertClose(double expected, double found) {
    assertEquals(expected, found, Double.isNaN(expected) ? 0 : 1e-8 * Math.abs(expected));
  }

  private static void assertSame(Statistics expected, Statistics found) {
    assertEquals(expected.method(), found.method());
    assertClose(expected.aic(), found.aic());
    assertClose(expected.bic(), found.bic());
    for (int i = 0; i < expected.estimates().size(); i++) {
      Estimate estimate = expected.estimates().get(i);
      assertClose(estimate.standardError(), found.estimates().get(i).standardError());
      assertClose(estimate.upper95(), found.estimates().get(i).upper95());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void aLogisticRegression(int partitions) {
    Both.of(LOGISTIC, Cluster.rows(partitions)).withSameErrors().withSameErrors(Errors.SANDWICH);
  }

  @Test
  void aNonlinearFitWithGroups() {
    Both fits = Both.of(GROUPS, Cluster.rows(4)).withSameErrors();
    fits.withSameErrors(Errors.KNOWN).withSameErrors(Errors.SANDWICH);
    assertClose(
        fits.alone.statistics().derive("half", "log(2)/rate").standardError(),
        fits.spread.statistics().derive("half", "log(2)/rate").standardError());
  }

  @Test
  void emptyPartitionsAreHarmless() {
    Dataset<Row> none = Cluster.rows(List.of(), 2);
    Both.of(GROUPS, none.union(Cluster.rows(2)).union(none));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // A mean, and a variance that needs it.
        """
        param mean := sum {r in obs} r.x/card(obs);
        param sd := sqrt(sum {r in obs} (r.x - mean)^2/card(obs));
        var a := max {r in obs} r.y; var b;
        minimize sum {r in obs} (r.y - a - b*(r.x - mean)/sd)^2/card(obs);
        """,
        // A count for each group, a subset of the rows, and a command.
        """
        set SITES := setof {r in obs} r.site;
        set NEAR := {r in obs: r.x < 3};
        param n {s in SITES} := card({r in NEAR: r.site = s});
        var m {SITES};
        minimize sum {s in SITES} 1/n[s]*sum {r in NEAR: r.site = s} (r.y - m[s])^2;
        fix m['east'] := 1;
        """,
        // A variable outside the sum, and a term on the driver.
        """
        var m; var s >= 0.01, := 1;
        var squares = sum {r in obs} (r.y - m)^2;
        maximize -card(obs)*log(s) - squares/(2*s^2);
        """,
        // A ridge penalty, and a general constraint.
        """
        var a; var b; var c;
        minimize sum {r in obs} (r.y - a - b*r.x - c*r.z)^2 + 5*b^2;
        subject to tied: a + 3*b + c = 0.5;
        """,
        // Rows that hold no variable, which still count as observations.
        """
        var b;
        minimize sum {r in obs: r.z > 0} (r.y - b*r.z)^2 + sum {r in obs: r.z <= 0} r.y^2;
        """,
        // Twice a negative log-likelihood, with the 2 multiplied out.
        """
        var a; var b;
        minimize sum {r in obs} (2*softplus(a + b*r.x) - 2*r.hit*(a + b*r.x));
        """,
        // A normal likelihood, whose constant the batches add up.
        """
        var m;
        minimize sum {r in obs} (((r.y - m)/r.sigma)^2/2 + log(r.sigma)) + card(obs)*log(2*pi)/2;
        """
      })
  void otherFormsOfModel(String model) {
    Both.of("table obs;\n" + model, Cluster.rows(3)).withSameErrors();
  }

  @Test
  void aLassoPenaltyOnTheDriverGivesExactZeros() {
    String lasso =
        "table obs; var a; var c; minimize sum {r in obs} (r.y - a - c*r.z)^2 + 300*abs(c);";
    assertEquals(0, Both.of(lasso, Cluster.rows(2)).spread.value("c"));
  }

  @Test
  void withManyVariablesEachProductIsAPass() {
    Both.of(
        "table obs; var m {0..599}; minimize sum {r in obs} (r.y - m[floor(100*r.x)])^2 + 50*sum {k in 0..599} (m[k] - 1)^2;",
        Cluster.rows(2));
  }
}
