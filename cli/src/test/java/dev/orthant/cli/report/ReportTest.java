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
    new Report(title, model.text(), solution, convergence, null).writeTo(out);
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
    assertShows(page, ">optimal<", "Data and fitted values", "Residuals", "Standard error");
    assertShows(page, "Correlations", "Convergence", "Certificate", ">minimize<");
    assertShows(page, ">substrate (mM)<", ">rate<", ">mutant B<");
    assertEquals(2 * 36, page.split("Convergence", 2)[0].split("h0", -1).length - 1);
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
    assertEquals(Axis.Kind.LINEAR, Axis.suiting("t", new double[] {0.01, 25, 50, 100}).kind());
  }
}
