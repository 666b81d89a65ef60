package dev.orthant.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Columns;
import dev.orthant.Model;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final Set<String> TAGS =
      Set.of(
          ("html head meta title style body main header footer section h1 h2 h3 p span div dl dt dd"
                  + " table tr th td pre figure figcaption svg path text")
              .split(" "));

  /** The page for a model, checked to hold only the report's own tags and no broken number. */
  private static String page(String title, Model model) throws IOException {
    Convergence convergence = new Convergence();
    SolveOptions options =
        SolveOptions.defaults()
            .withListener(
                iteration -> {
                  convergence.add(iteration);
                  return true;
                });
    Solution solution = model.compile().solve(options);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Report(new Provenance(title, model.text(), List.of()), solution, convergence, null)
        .writeTo(out);
    String page = out.toString(UTF_8);
    Pattern.compile("</?(\\w+)")
        .matcher(page)
        .results()
        .forEach(tag -> assertTrue(TAGS.contains(tag.group(1)), tag.group()));
    assertFalse(
        Pattern.compile("href=|src=|url\\(|@import|d=\"[^\"]*(NaN|Inf)").matcher(page).find());
    return page;
  }

  private static void assertShows(String page, String... texts) {
    for (String text : texts) {
      assertTrue(page.contains(text), text);
    }
  }

  @Test
  void aFitShowsEveryPart() throws IOException {
    String page = page("enzyme.opt", Model.load(Path.of("../samples/enzyme.opt")));
    assertShows(page, ">optimal<", "Data and fit", "Residuals", "Standard error", ">R²<", ">AIC<");
    assertShows(page, "Correlations", "Convergence", "Certificate", ">minimize<");
    assertShows(page, ">substrate (mM)<", ">rate<", ">mutant B<", ">strain: mutant B<");
    // Each of 36 points is in the overview, in its panel, and in two charts of residuals.
    assertEquals(4 * 36, count(page.split("Convergence", 2)[0], "h.01"));
    assertEquals(3, count(page, "<path class=\"prediction"));
  }

  private static int count(String page, String text) {
    return page.split(Pattern.quote(text), -1).length - 1;
  }

  @Test
  void aLikelihoodShowsItsData() throws IOException {
    Model logistic =
        Model.parse(
                """
                table obs; var a; var b;
                minimize sum {r in obs} (softplus(a + b*r.dose) - r.dead*(a + b*r.dose));
                """)
            .withTable(
                "obs",
                Columns.of("dose", new double[] {1, 2, 3, 4, 5, 6, 7, 8})
                    .and("dead", new double[] {0, 0, 1, 0, 1, 0, 1, 1}));
    String page = page("logistic", logistic);
    assertShows(page, ">dose<", ">dead<", "share of ones", "<path class=\"confidence");
    assertFalse(page.contains("<path class=\"prediction"));
    assertShows(page("pumps", Model.load(Path.of("../samples/failures.opt"))), "against fitted");
  }

  @Test
  void aSampleIsDrawnInItsOrder() throws IOException {
    Model model =
        Model.parse("table obs; var level; minimize sum {r in obs} (r.y - level)^2;")
            .withTable("obs", Columns.of("y", new double[] {3, 1, 4, 1, 5}));
    String page = page("sample", model);
    assertShows(page, ">observation<", "Distribution of residuals");
    assertFalse(page.contains("against fitted"));
  }

  @Test
  void manyGroupsMakeASmallPage() throws IOException {
    int rows = 60_000;
    String[] sites = new String[rows];
    Arrays.setAll(sites, i -> "site " + i % 150);
    Model model =
        Model.parse(
                """
                table obs; var slope {setof {r in obs} r.site};
                minimize sum {r in obs} (r.y - slope[r.site]*r.x)^2;
                """)
            .withTable(
                "obs",
                Columns.of("x", new Random(5).doubles(rows).toArray())
                    .and("y", new Random(6).doubles(rows).toArray())
                    .and("site", sites));
    String page = page("sites", model);
    assertShows(page, ">site: site 3<", "of 150 groups have a panel");
    assertTrue(page.length() < 650_000, page.length() + " characters");
  }

  @Test
  void whatIsNotAFitHasNoStatistics() throws IOException {
    for (String sample : Set.of("rosenbrock", "obstacle")) {
      String page = page(sample, Model.load(Path.of("../samples/" + sample + ".opt")));
      assertShows(page, "Multiplier", "Convergence");
      assertFalse(page.contains("Residual") || page.contains("Standard error"), sample);
    }
  }

  @Test
  void usersTextStaysText() throws IOException {
    String markup = "</svg></pre><b>R&D</b>";
    Model model =
        Model.parse(
                """
                table obs; # </pre><i>note</i>
                var a {setof {r in obs} r.site};
                minimize sum {r in obs} (r."<u>y" - a[r.site]*r."x<em>")^2;
                """)
            .withTable(
                "obs",
                Columns.of("x<em>", new double[] {1, 2, 3, 4})
                    .and("<u>y", new double[] {2, 1, 5, 3})
                    .and("site", new String[] {markup, "\"q\"", markup, "\"q\""}));
    assertShows(
        page("</title><i>.opt", model),
        "&lt;b&gt;R&amp;D",
        "&quot;q&quot;",
        ">x&lt;em&gt;<",
        ">&lt;u&gt;y<",
        "&lt;i&gt;note");
  }

  @Test
  void aMillionRowsMakeASmallPage() throws IOException {
    double[] x = new Random(5).doubles(1_000_000).toArray();
    double[] y = new Random(6).doubles(x.length).toArray();
    Model model =
        Model.parse("table obs; var a; var b; minimize sum {r in obs} (r.y - a - b*r.x)^2;")
            .withTable("obs", Columns.of("x", x).and("y", y));
    String page = page("noise", model);
    assertShows(page, "All 1,000,000 points");
    assertTrue(page.length() < 300_000, page.length() + " characters");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x; minimize x;",
        "var x := 1; fix x; minimize x^2;",
        "var a; minimize sum {i in 1..5} (i - a*i)^2;",
        "var a; minimize sum {i in 1..5} (1e-200*i - 1e-200*a)^2;",
        "var a; minimize sum {i in 1..5} (1e15 + i - a)^2;",
        "var x {1..2000}; minimize sum {i in 1..2000} (i - x[i])^2;"
      })
  void oddSolvesStillMakeAPage(String model) throws IOException {
    assertShows(page("odd", Model.parse(model)), "Certificate", "</html>");
  }

  @Test
  void ticksTellNearValuesApart() {
    Axis axis = Axis.linear("t", new double[] {1.7e9, 1.7e9 + 100});
    assertEquals("1700000020", axis.ticks(5).get(1).label());
    assertEquals(
        Axis.Kind.LOGARITHMIC, Axis.suiting("dose", new double[] {0.01, 0.1, 1, 10, 100}).kind());
    assertEquals(3, Axis.logarithmic("miss", new double[] {0.5, 2}).ticks(4).size());
    assertEquals(Axis.Kind.LINEAR, Axis.suiting("t", new double[] {0.01, 25, 50, 100}).kind());
  }
}
