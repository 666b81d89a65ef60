package dev.orthant.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.Certificate;
import dev.orthant.Diagnostic;
import dev.orthant.Evaluations;
import dev.orthant.LocalOptimum;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.Status;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.statistics.Findings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A solve as one HTML page that needs nothing else. */
public final class Report {
  private static final int MOST_LISTED = 12;

  /** A fit of more variables, such as a factorisation, gets statistics only on request. */
  private static final int MOST_UNASKED = 40;

  private final String title;
  private final String model;
  private final Solution solution;
  private final Convergence convergence;
  private final @Nullable FitCharts fit;
  private final @Nullable Statistics statistics;
  private final List<String> cautions = new ArrayList<>();

  /**
   * Gathers what the page shows.
   *
   * @param model the model's text
   * @param asked the statistics that were asked for; without them, a small fit gets the usual ones
   */
  public Report(
      String title,
      String model,
      Solution solution,
      Convergence convergence,
      @Nullable Findings asked) {
    this.title = title;
    this.model = model;
    this.solution = solution;
    this.convergence = convergence;
    for (Diagnostic warning : solution.problem().warnings()) {
      cautions.add(warning.message());
    }
    fit = solution.fit().map(FitCharts::new).filter(FitCharts::hasData).orElse(null);
    boolean smallFit = fit != null && solution.problem().dimension() <= MOST_UNASKED;
    if (asked != null) {
      cautions.addAll(asked.cautions());
    }
    statistics =
        asked != null ? asked.statistics() : smallFit ? statisticsOf(solution, cautions) : null;
  }

  private static @Nullable Statistics statisticsOf(Solution solution, List<String> cautions) {
    try {
      Statistics statistics = solution.statistics();
      cautions.addAll(statistics.cautions());
      return statistics;
    } catch (IllegalStateException e) {
      cautions.add(String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** Writes the page, and leaves the stream open. */
  public void writeTo(OutputStream out) throws IOException {
    Html page = new Html();
    addHead(page);
    page.markup("<body><main>\n");
    addHeader(page);
    if (fit != null) {
      page.section("Fit", () -> fit.addTo(page));
    }
    EstimateTables tables = new EstimateTables(page, solution);
    if (statistics != null) {
      page.section("Estimates", () -> tables.addEstimates(statistics));
    } else {
      page.section("Variables", tables::addValues);
    }
    if (solution.optima().size() > 1) {
      page.section("Distinct optima", () -> addOptima(page));
    }
    if (!convergence.isEmpty()) {
      page.section("Convergence", () -> convergence.addTo(page, solution.objective()));
    }
    page.section("Certificate", () -> addCertificate(page));
    page.section("Model", () -> ModelListing.addTo(page, model));
    page.markup("<footer>Solved by Orthant</footer>\n</main></body></html>\n");
    out.write(page.toString().getBytes(UTF_8));
    out.flush();
  }

  private void addHead(Html page) throws IOException {
    page.markup(
        """
        <!DOCTYPE html>
        <html lang="en"><head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        """);
    try (InputStream style =
        Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      page.element("title", title).markup("\n<style>\n" + new String(style.readAllBytes(), UTF_8));
    }
    page.markup("</style></head>\n");
  }

  private void addHeader(Html page) {
    String mood = solution.status() == Status.OPTIMAL ? "good" : "doubtful";
    page.markup("<header>").element("h1", title);
    page.element(
        "span class=\"status " + mood + "\"", Text.word(solution.status()).replace('_', ' '));
    page.markup("</header>\n").element("p class=\"message\"", solution.message());
    page.markup("\n<dl class=\"figures\">");
    addFigure(page, "Objective", Html.number(solution.objective(), 10));
    Statistics.LeastSquares squares =
        statistics == null ? null : statistics.leastSquares().orElse(null);
    if (squares == null) {
      addFigure(page, "Variables", Numbers.grouped(solution.problem().dimension()));
      addFigure(page, "Active bounds", Numbers.grouped(solution.certificate().activeBounds()));
    } else {
      addFigure(page, "Observations", Numbers.grouped(squares.observations()));
      addFigure(page, "Degrees of freedom", Numbers.grouped(squares.degreesOfFreedom()));
      if (squares.degreesOfFreedom() > 0) {
        addFigure(
            page, "Residual std. deviation", Html.number(squares.residualStandardDeviation(), 5));
      }
    }
    addFigure(page, "Iterations", Numbers.grouped(solution.iterations()));
    page.markup("</dl>\n");
    for (String caution : cautions.subList(0, Math.min(MOST_LISTED, cautions.size()))) {
      page.element("p class=\"caution\"", caution);
    }
    if (cautions.size() > MOST_LISTED) {
      page.element("p class=\"caution\"", "And " + (cautions.size() - MOST_LISTED) + " more.");
    }
  }

  private static void addFigure(Html page, String name, String value) {
    page.markup("<div>").element("dt", name).element("dd", value).markup("</div>");
  }

  private void addOptima(Html page) {
    List<LocalOptimum> optima = solution.optima();
    page.markup("<table>\n").row("th", "Objective", "Starts that ended there");
    for (LocalOptimum optimum : optima.subList(0, Math.min(MOST_LISTED, optima.size()))) {
      page.row(
          "td", Html.number(optimum.solution().objective(), 10), Numbers.grouped(optimum.count()));
    }
    page.markup("</table>");
    if (optima.size() > MOST_LISTED) {
      page.element(
          "p class=\"note\"", "The best " + MOST_LISTED + " of " + optima.size() + " are listed.");
    }
  }

  private void addCertificate(Html page) {
    Certificate certificate = solution.certificate();
    double tolerance = certificate.tolerance();
    String small = "≤ " + Html.number(tolerance, 3);
    page.markup("<div class=\"scroll\"><table>\n").row("th", "Test", "Measured", "Required");
    page.row(
        "td",
        "Gradient, scaled by the distance to the bounds",
        Html.number(certificate.firstOrder(), 3),
        small);
    page.row("td", "Projected gradient", Html.number(certificate.projectedGradient(), 3), small);
    boolean shown = certificate.oracle() != Certificate.Oracle.NONE;
    page.row(
        "td",
        "Least eigenvalue of the scaled Hessian",
        shown ? "≥ " + Html.number(certificate.curvatureBound(), 3) : "not shown",
        "≥ " + Html.number(-Math.sqrt(tolerance), 3));
    page.markup("</table></div>").element("p class=\"note\"", evidence(certificate) + work());
  }

  private static String evidence(Certificate certificate) {
    String oracle =
        switch (certificate.oracle()) {
          case NONE -> "";
          case GERSHGORIN -> "Gershgorin's discs prove the bound on the eigenvalues. ";
          case CHOLESKY -> "A Cholesky factorisation proves the bound on the eigenvalues. ";
          case LANCZOS ->
              "The bound on the eigenvalues comes from the Lanczos method, and is wrong with"
                  + (" probability at most "
                      + Html.number(certificate.failureProbability(), 2)
                      + ". ");
        };
    int limited = certificate.roundingLimited();
    return limited == 0
        ? oracle
        : (oracle + "For " + Numbers.count(limited, "gradient component") + ", rounding puts the")
            + " tolerance out of reach, and the test is against the rounding error. ";
  }

  private String work() {
    Evaluations evaluations = solution.evaluations();
    return ("The solve took " + Numbers.brief(Numbers.seconds(solution.time()), 2) + " s, with ")
        + (Numbers.count(evaluations.gradients(), "gradient") + ", ")
        + (Numbers.count(evaluations.hessianProducts(), "Hessian product") + " and ")
        + (Numbers.count(evaluations.factorizations(), "factorisation") + ".");
  }
}
