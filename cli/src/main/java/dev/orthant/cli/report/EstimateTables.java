package dev.orthant.cli.report;

import dev.orthant.Estimate;
import dev.orthant.Problem;
import dev.orthant.Profile;
import dev.orthant.Solution;
import dev.orthant.Variable;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.report.Chart.Shape;
import dev.orthant.cli.statistics.Findings;
import dev.orthant.cli.statistics.Wording;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variables of a solution on the page, with their errors and intervals if there are any. */
final class EstimateTables {
  private static final int MOST_ROWS = 60;
  private static final int ROWS_OF_A_LONG_VARIABLE = 8;
  private static final int MOST_CHARTS = 6;

  private final Html page;
  private final Solution solution;
  private final Problem problem;
  private final double[] point;

  EstimateTables(Html page, Solution solution) {
    this.page = page;
    this.solution = solution;
    problem = solution.problem();
    point = solution.point();
  }

  void addValues() {
    double[] lower = problem.lowerBounds();
    double[] upper = problem.upperBounds();
    double[] multipliers = solution.boundMultipliers();
    addCharts();
    page.markup("<div class=\"scroll\"><table class=\"named\">\n");
    page.row("th", "Variable", "Value", "Lower bound", "Upper bound", "Multiplier");
    int[] listed = listed();
    for (int i : listed) {
      page.row(
          "td",
          Html.name(problem.names().get(i)),
          Html.number(point[i], 10),
          Html.number(lower[i], 6),
          Html.number(upper[i], 6),
          multipliers[i] == 0 ? "" : Html.number(multipliers[i], 6));
    }
    endTable(listed.length);
  }

  void addEstimates(Findings findings) {
    Map<String, Profile> profiles = new HashMap<>();
    findings.profiles().forEach(profile -> profiles.put(profile.name(), profile));
    List<Estimate> estimates = findings.statistics().estimates();
    String[] header = {"Parameter", "Estimate", "Standard error", "95% interval", "By profile"};
    addCharts();
    page.markup("<div class=\"scroll\"><table class=\"named\">\n");
    page.row("th", Arrays.copyOf(header, profiles.isEmpty() ? 4 : 5));
    int[] listed = listed();
    for (int i : listed) {
      addRow(estimates.get(i), profiles.get(estimates.get(i).name()));
    }
    if (!findings.derived().isEmpty()) {
      page.row("th", "Derived");
      findings.derived().forEach(estimate -> addRow(estimate, null));
    }
    endTable(listed.length);
    page.note(findings.statistics().method());
  }

  private void addRow(Estimate estimate, @Nullable Profile profile) {
    page.markup("<tr>").element("td", Html.name(estimate.name()));
    page.element("td", Html.number(estimate.value(), Wording.digits(estimate)));
    if (estimate.standing() == Estimate.Standing.ESTIMATED) {
      page.element("td", Html.number(estimate.standardError(), 4));
      page.element("td", Html.typeset(Wording.interval(estimate)));
    } else {
      page.element("td class=\"reason\" colspan=\"2\"", Wording.reason(estimate.standing()));
    }
    if (profile != null) {
      page.element("td", Html.typeset(Wording.interval(profile)));
    }
    page.markup("</tr>\n");
  }

  /** Every scalar if they are few, and otherwise the first few of each variable. */
  private int[] listed() {
    int most = point.length <= MOST_ROWS ? MOST_ROWS : ROWS_OF_A_LONG_VARIABLE;
    return problem.variables().stream()
        .flatMapToInt(v -> IntStream.range(v.offset(), v.offset() + Math.min(most, v.size())))
        .limit(MOST_ROWS)
        .toArray();
  }

  private void endTable(int shown) {
    page.markup("</table></div>\n");
    if (shown < point.length) {
      page.note(
          (shown + " of " + Numbers.grouped(point.length) + " are listed.")
              + " --output result.csv saves them all.");
    }
  }

  /** Draws the variables that are too long to list. */
  private void addCharts() {
    List<Variable> drawn =
        problem.variables().stream()
            .filter(v -> point.length > MOST_ROWS && v.size() > ROWS_OF_A_LONG_VARIABLE)
            .limit(MOST_CHARTS)
            .toList();
    page.markup("<div class=\"charts\">");
    for (Variable variable : drawn) {
      Series values =
          Series.numbered(
              Arrays.copyOfRange(point, variable.offset(), variable.offset() + variable.size()));
      Shape shape = drawn.size() == 1 ? Shape.WIDE : Shape.HALF;
      Chart chart =
          new Chart(
              shape, Axis.counting("position", values.xs()), Axis.linear("value", values.ys()));
      new Figure(variable.name(), chart.scatter(values, 0)).addTo(page);
    }
    page.markup("</div>\n");
  }
}
