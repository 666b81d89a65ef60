package dev.orthant.cli.report;

import dev.orthant.Estimate;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.Variable;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.report.Chart.Shape;
import dev.orthant.cli.statistics.Correlations;
import dev.orthant.cli.statistics.Correlations.Pair;
import dev.orthant.cli.statistics.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** The variables of a solution on the page, with their errors and correlations if there are any. */
final class EstimateTables {
  private static final int MOST_ROWS = 60;
  private static final int ROWS_OF_A_LONG_VARIABLE = 8;
  private static final int MOST_CHARTS = 6;
  private static final int LARGEST_MATRIX = 10;
  private static final int PAIRS = 8;
  private static final int LONGEST_NAME = 60;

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
    addTable(
        new String[] {"Variable", "Value", "Lower bound", "Upper bound", "Multiplier"},
        i ->
            page.row(
                "td",
                name(problem.names().get(i)),
                Html.number(point[i], 10),
                Html.number(lower[i], 6),
                Html.number(upper[i], 6),
                multipliers[i] == 0 ? "" : Html.number(multipliers[i], 6)));
  }

  void addEstimates(Statistics statistics) {
    addCharts();
    addTable(
        new String[] {"Parameter", "Estimate", "Standard error", "95% interval"},
        i -> addRow(statistics.estimates().get(i)));
    page.element("p class=\"note\"", statistics.method());
    Correlations correlations = new Correlations(statistics);
    if (correlations.names().size() > LARGEST_MATRIX) {
      addStrongest(correlations);
    } else if (correlations.names().size() > 1) {
      addMatrix(correlations);
    }
  }

  private void addRow(Estimate estimate) {
    page.markup("<tr>").element("td", name(estimate.name()));
    page.element("td", Html.number(estimate.value(), Wording.digits(estimate)));
    if (estimate.standing() == Estimate.Standing.ESTIMATED) {
      page.element("td", Html.number(estimate.standardError(), 4));
      page.element("td", Html.typeset(Wording.interval(estimate)));
    } else {
      page.element("td class=\"reason\" colspan=\"2\"", Wording.reason(estimate.standing()));
    }
    page.markup("</tr>\n");
  }

  /** Lists every scalar if they are few, and otherwise the first few of each variable. */
  private void addTable(String[] header, IntConsumer row) {
    page.markup("<div class=\"scroll\"><table class=\"named\">\n").row("th", header);
    int most = point.length <= MOST_ROWS ? MOST_ROWS : ROWS_OF_A_LONG_VARIABLE;
    int shown = 0;
    for (Variable variable : problem.variables()) {
      for (int k = 0; k < Math.min(most, variable.size()) && shown < MOST_ROWS; k++, shown++) {
        row.accept(variable.offset() + k);
      }
    }
    page.markup("</table></div>\n");
    if (shown < point.length) {
      page.element(
          "p class=\"note\"",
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
      double[] values =
          Arrays.copyOfRange(point, variable.offset(), variable.offset() + variable.size());
      double[] positions = new double[values.length];
      Arrays.setAll(positions, k -> k + 1);
      Shape shape = drawn.size() == 1 ? Shape.WIDE : Shape.HALF;
      new Chart(shape, Axis.counting("position", positions), Axis.linear("value", values))
          .scatter(positions, values)
          .addTo(page, name(variable.name()));
    }
    page.markup("</div>\n");
  }

  private void addMatrix(Correlations correlations) {
    List<String> names = correlations.names();
    page.element("h3", "Correlations").markup("<div class=\"scroll\"><table class=\"matrix\">\n");
    for (int row = 1; row < names.size(); row++) {
      page.markup("<tr>").element("th", name(names.get(row)));
      for (int column = 0; column < row; column++) {
        addCell(correlations.at(row, column));
      }
      page.markup("</tr>\n");
    }
    page.markup("<tr class=\"foot\"><td></td>");
    names.subList(0, names.size() - 1).forEach(name -> page.element("th", name(name)));
    page.markup("</tr>\n</table></div>");
  }

  private void addStrongest(Correlations correlations) {
    page.element("h3", "Strongest correlations");
    page.markup("<div class=\"scroll\"><table class=\"matrix\">\n");
    for (Pair pair : correlations.strongest(PAIRS)) {
      page.markup("<tr>").element("th", name(pair.first())).element("th", name(pair.second()));
      addCell(pair.correlation());
      page.markup("</tr>\n");
    }
    page.markup("</table></div>");
  }

  private void addCell(double correlation) {
    String tint = correlation < 0 ? "--c1" : "--c0";
    long percent = Math.round(45 * Math.abs(correlation));
    page.element(
        "td style=\"background:color-mix(in srgb,var(" + tint + ") " + percent + "%,transparent)\"",
        Html.typeset(Correlations.format(correlation)));
  }

  private static String name(String name) {
    return Html.shortened(name, LONGEST_NAME);
  }
}
