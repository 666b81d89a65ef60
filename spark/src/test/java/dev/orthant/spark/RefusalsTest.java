package dev.orthant.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.ModelException;
import dev.orthant.Problem;
import dev.orthant.Solution;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  private static final String MEAN = "table obs; var m; minimize f: sum {r in obs} (r.y - m)^2;";

  private static Problem compile(String model, Dataset<Row> rows) {
    return SparkModel.parse(model).withTable("obs", rows).compile();
  }

  private static void assertRefused(Executable call, String... words) {
    String message = assertThrows(ModelException.class, call).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), message);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          minimize sqrt(sum {r in obs} (r.y - m)^2);                          | 10 | the argument of sqrt
          minimize (sum {r in obs} (r.y - m))^2;                              | 10 | an operand of ^
          minimize m/sum {r in obs} exp(m*r.x);                               | 10 | a divisor
          minimize max {r in obs} (r.y - m)^2;                                | 10 | combines them otherwise
          minimize sum {r in obs} (r.y - sum {q in obs} m*q.x)^2;             | 25 | inside another
          minimize sum {r in obs, q in obs} (r.y - q.y - m)^2;                | 14 | pairs of rows
          minimize sum {r in obs} (r.y - m*r)^2;                              | 34 | order of the rows
          minimize sum {r in obs} (r.y - m*obs[1].x)^2;                       | 38 | order of the rows
          minimize sum {r in obs} (m - card({q in obs: q.x < r.x}))^2;        | 30 | an index from outside it
          minimize sum {r in obs} (m - Normal01())^2;                         | 30 | the same numbers
          var e {obs}; minimize sum {r in obs} (r.y - e[r])^2;                | 5  | an element for each row
          minimize m; s.t. c {r in obs}: m >= r.y;                            | 18 | an element for each row
          minimize m; s.t. c: sum {r in obs} exp(r.y - m) <= 1;               | 21 | only the objective may
          minimize m^2; let m := sum {r in obs} r.y;                          | 15 | this command uses 'obs'
          param k default 1; minimize (m - sum {r in obs} k*r.y)^2; let k := 2; | 34 | which a command changes
          """)
  void whatIsNoSumOverRowsIsRefusedAtItsPlace(String model, int column, String cause) {
    assertRefused(
        () -> compile("table obs; var m;\n" + model, Cluster.rows(2)), ":2:" + column + ":", cause);
  }

  @Test
  void aNullIsNamedByItsColumnAndNeverReadAsZero() {
    Dataset<Row> rows = Cluster.rowsWith(205, 1.0, 1.0, null, 1.0, 1.0, "north");
    assertRefused(() -> compile(MEAN, rows), "partition 1", "row 6", "column 'y'", "missing value");
    Problem skipping = compile(MEAN.replace("obs;", "obs skip missing;"), rows);
    assertEquals(
        "obs: skipped 1 of 600 rows for missing values", skipping.warnings().get(0).message());
    assertEquals(599, skipping.solve().statistics().leastSquares().orElseThrow().observations());
  }

  @Test
  void aWordWhereANumberIsNeededIsNamedByItsColumn() {
    assertRefused(
        () -> compile(MEAN.replace("r.y", "r.site"), Cluster.rows(2)),
        "column 'site'",
        "not a number");
  }

  @Test
  void aColumnThatIsMissingOrOfAnotherTypeIsNamed() {
    assertRefused(
        () -> compile(MEAN.replace("r.y", "r.sigmaa"), Cluster.rows(1)),
        "no column 'sigmaa'",
        "sigma");
    assertRefused(
        () -> compile(MEAN, Cluster.rows(1).selectExpr("array(y) as y")), "type array<double>");
    assertRefused(() -> compile(MEAN, Cluster.rows(List.of(), 2)), "has no rows");
  }

  @Test
  void anUndefinedTermIsTracedToItsRow() {
    Problem problem =
        compile(
            "table obs; var m := 1; minimize sum {r in obs} (m - log(m*r.sigma));",
            Cluster.rowsWith(402, 1.0, 1.0, 1.0, 1.0, -2.0, "west"));
    assertRefused(problem::solve, "log of -2 at the starting point", "partition 2", "row 3");
  }

  @Test
  void whatNeedsTheRowsIsNotAnsweredFromNone() {
    Solution solution = compile("param n := card(obs);" + MEAN, Cluster.rows(2)).solve();
    assertEquals(600, solution.value("n"));
    assertRefused(() -> solution.value("f"), "not on the driver");
    assertRefused(() -> solution.statistics().derive("total", "m*card(obs)"), "not on the driver");
    assertEquals(600 * solution.value("m"), solution.statistics().derive("total", "m*n").value());
    assertRefused(() -> solution.problem().with("n", 3), "compile it again");
  }
}
