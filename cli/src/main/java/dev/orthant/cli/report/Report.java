package dev.orthant.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.Diagnostic;
import dev.orthant.Errors;
import dev.orthant.Fit;
import dev.orthant.LocalOptimum;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.Status;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.statistics.Correlations;
import dev.orthant.cli.statistics.Findings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A solve as one HTML page that needs nothing else. */
public final class Report {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_INPUT = 200;

  /** A fit of more variables, such as a factorisation, gets statistics only on request. */
  private static final int MOST_UNASKED = 40;

  private final Provenance source;
  private final Solution solution;
  private final Convergence convergence;
  private final @Nullable FitCharts fit;
  private final @Nullable Findings findings;
  private final List<String> cautions = new ArrayList<>();

  /**
   * Gathers what the page shows.
   *
   * @param asked the statistics that were asked for; without them, a small fit gets the usual ones
   */
  public Report(
      Provenance source, Solution solution, Convergence convergence, @Nullable Findings asked) {
    this.source = source;
    this.solution = solution;
    this.convergence = convergence;
    for (Diagnostic warning : solution.problem().warnings()) {
      cautions.add(warning.message());
    }
    Optional<Fit> plain = solution.regression().filter(FitCharts::hasData);
    boolean smallFit = plain.isPresent() && solution.problem().dimension() <= MOST_UNASKED;
    findings = asked == null && smallFit ? usualFindings(solution, cautions) : asked;
    if (findings != null) {
      cautions.addAll(findings.cautions());
    }
    Optional<Fit> banded = findings == null ? Optional.empty() : findings.statistics().regression();
    fit = plain.map(bare -> new FitCharts(banded.orElse(bare))).orElse(null);
  }

  private static @Nullable Findings usualFindings(Solution solution, List<String> cautions) {
    try {
      return new Findings(solution.statistics(), List.of(), List.of());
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
    addResults(page);
    if (solution.optima().size() > 1) {
      page.section("Distinct optima", () -> addOptima(page));
    }
    if (!convergence.isEmpty()) {
      page.section("Convergence", () -> convergence.addTo(page, solution.objective()));
    }
    page.section("Certificate", () -> CertificateTable.addTo(page, solution));
    if (!source.model().isEmpty()) {
      page.section("Model", () -> ModelListing.addTo(page, source.model()));
    }
    page.markup("<footer>Solved by Orthant</footer>\n</main></body></html>\n");
    out.write(page.toString().getBytes(UTF_8));
    out.flush();
  }

  private void addResults(Html page) {
    ConstraintTables constraints = new ConstraintTables(page, solution);
    boolean conflict = !solution.conflict().isEmpty();
    if (conflict) {
      page.section("Constraints in conflict", constraints::addConflict);
    }
    if (fit != null) {
      page.section("Fit", () -> fit.addTo(page));
    }
    if (findings == null) {
      page.section("Variables", new EstimateTables(page, solution)::addValues);
    } else {
      addFindings(page, findings);
    }
    if (!conflict && !solution.problem().constraintNames().isEmpty()) {
      page.section("Constraints", constraints::addRows);
    }
  }

  private void addFindings(Html page, Findings found) {
    page.section("Estimates", () -> new EstimateTables(page, solution).addEstimates(found));
    if (!found.profiles().isEmpty()) {
      page.section(
          "Profiles", () -> ProfileCharts.addTo(page, found.profiles(), found.statistics()));
    }
    Correlations correlations = new Correlations(found.statistics());
    if (correlations.names().size() > 1) {
      page.section("Correlations", () -> CorrelationMap.addTo(page, correlations));
    }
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
      page.element("title", source.title())
          .markup("\n<style>\n" + new String(style.readAllBytes(), UTF_8));
    }
    page.markup("</style></head>\n");
  }

  private void addHeader(Html page) {
    String mood = solution.status() == Status.OPTIMAL ? "good" : "doubtful";
    page.markup("<header>").element("h1", source.title());
    page.element(
        "span class=\"status " + mood + "\"", Text.word(solution.status()).replace('_', ' '));
    page.markup("</header>\n").element("p class=\"message\"", solution.message());
    page.markup("\n<dl class=\"inputs\">");
    for (Provenance.Item input : source.inputs()) {
      page.term(input.role(), Html.shortened(input.value(), LONGEST_INPUT));
    }
    page.markup("</dl>\n<dl class=\"figures\">");
    addFigures(page);
    page.markup("</dl>\n");
    for (String caution : cautions.subList(0, Math.min(MOST_LISTED, cautions.size()))) {
      page.element("p class=\"caution\"", caution);
    }
    if (cautions.size() > MOST_LISTED) {
      page.element("p class=\"caution\"", "And " + (cautions.size() - MOST_LISTED) + " more.");
    }
  }

  private void addFigures(Html page) {
    page.term("Objective", Html.number(solution.objective(), findings == null ? 10 : 7));
    if (findings == null) {
      page.term("Variables", Numbers.grouped(solution.problem().dimension()));
      page.term("Active bounds", Numbers.grouped(solution.certificate().activeBounds()));
    } else {
      addMerit(page, findings.statistics());
    }
    int rows = solution.problem().constraintNames().size();
    if (rows > 0) {
      page.term("Constraints", Numbers.grouped(rows));
      page.term("Violation", Html.number(solution.violation(), 3));
    }
    if (findings == null) {
      page.term("Iterations", Numbers.grouped(solution.iterations()));
    }
  }

  private void addMerit(Html page, Statistics statistics) {
    Statistics.LeastSquares squares = statistics.leastSquares().orElse(null);
    if (squares != null) {
      int freedom = squares.degreesOfFreedom();
      page.term("Observations", Numbers.grouped(squares.observations()));
      page.term("Degrees of freedom", Numbers.grouped(freedom));
      if (fit != null && statistics.errors() == Errors.KNOWN) {
        addIfKnown(page, "Reduced χ²", fit.chiSquare() / freedom, 4);
      } else if (freedom > 0) {
        addIfKnown(page, "Residual std. dev.", squares.residualStandardDeviation(), 5);
      }
    } else if (fit != null) {
      page.term("Observations", Numbers.grouped(fit.observations()));
    }
    addIfKnown(page, "R²", statistics.rSquared(), 5);
    addIfKnown(page, "AIC", statistics.aic(), 6);
    addIfKnown(page, "BIC", statistics.bic(), 6);
  }

  private static void addIfKnown(Html page, String name, double value, int digits) {
    if (Double.isFinite(value)) {
      page.term(name, Html.number(value, digits));
    }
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
      page.note("The best " + MOST_LISTED + " of " + optima.size() + " are listed.");
    }
  }
}
