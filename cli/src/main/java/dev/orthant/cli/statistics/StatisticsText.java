package dev.orthant.cli.statistics;

import dev.orthant.Estimate;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.cli.display.Grid;
import dev.orthant.cli.display.Listing;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Style;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.statistics.Correlations.Pair;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Statistics for a terminal. */
public final class StatisticsText {
  private static final int WIDTH = 88;
  private static final int LARGEST_MATRIX = 6;
  private static final int PAIRS = 5;

  private StatisticsText() {}

  /**
   * The statistics, with a final line end.
   *
   * @param chooser what sets the kind of errors here: a flag or an option
   */
  public static String of(Findings findings, Solution solution, String chooser, Style style) {
    Statistics statistics = findings.statistics();
    StringBuilder out = new StringBuilder(style.bold("statistics")).append(":\n");
    String choice = "The kind of errors is '" + Text.word(statistics.errors()) + "'; ";
    out.append(Text.paragraph(statistics.method(), "  ", WIDTH));
    out.append(Text.paragraph(choice + chooser + " chooses " + Request.KINDS + ".", "  ", WIDTH));
    statistics.leastSquares().ifPresent(squares -> out.append(scatter(squares)));
    out.append(merit(statistics)).append('\n').append(estimates(findings, solution));
    out.append(correlations(new Correlations(statistics)));
    if (!findings.cautions().isEmpty()) {
      out.append('\n');
    }
    for (String caution : findings.cautions()) {
      out.append(style.doubtful(Text.paragraph(Text.printable(caution), "  ", WIDTH)));
    }
    return out.toString();
  }

  private static String scatter(Statistics.LeastSquares squares) {
    int freedom = squares.degreesOfFreedom();
    String deviation = Numbers.brief(squares.residualStandardDeviation(), 6);
    return ("  " + Numbers.count(squares.observations(), "observation") + ", ")
        + (Numbers.count(freedom, "degree") + " of freedom")
        + (freedom == 0 ? "\n" : ", residual standard deviation " + deviation + "\n");
  }

  private static String merit(Statistics statistics) {
    List<String> figures = new ArrayList<>();
    double[] values = {statistics.rSquared(), statistics.aic(), statistics.bic()};
    for (int k = 0; k < values.length; k++) {
      if (!Double.isNaN(values[k])) {
        figures.add(List.of("R² ", "AIC ", "BIC ").get(k) + Numbers.brief(values[k], 6));
      }
    }
    return figures.isEmpty() ? "" : "  " + String.join(", ", figures) + "\n";
  }

  private static String estimates(Findings findings, Solution solution) {
    Map<String, String> profiles = new HashMap<>();
    findings.profiles().forEach(profile -> profiles.put(profile.name(), Wording.interval(profile)));
    List<Estimate> estimates = findings.statistics().estimates();
    Grid grid = new Grid(5);
    grid.add("", "estimate", "std. error", "95% interval", profiles.isEmpty() ? "" : "by profile");
    new Listing(solution.problem().variables(), solution.point()) {
      @Override
      protected String[] row(int scalar) {
        Estimate estimate = estimates.get(scalar);
        return cells(estimate, profiles.getOrDefault(estimate.name(), ""));
      }
    }.addTo(grid);
    findings.derived().forEach(estimate -> grid.add(cells(estimate, "")));
    return grid.toString();
  }

  private static String[] cells(Estimate estimate, String profile) {
    String value = Numbers.brief(estimate.value(), Wording.digits(estimate));
    if (estimate.standing() == Estimate.Standing.ESTIMATED) {
      String error = Numbers.brief(estimate.standardError(), 4);
      return new String[] {estimate.name(), value, error, Wording.interval(estimate), profile};
    }
    String reason = Wording.reason(estimate.standing());
    return profile.isEmpty()
        ? new String[] {estimate.name(), value, reason}
        : new String[] {estimate.name(), value, "", reason, profile};
  }

  private static String correlations(Correlations correlations) {
    List<String> names = correlations.names();
    if (names.size() < 2) {
      return "";
    }
    if (names.size() > LARGEST_MATRIX) {
      Grid grid = new Grid(3);
      for (Pair pair : correlations.strongest(PAIRS)) {
        grid.add(pair.first(), pair.second(), Correlations.format(pair.correlation()));
      }
      return "\n  strongest correlations\n" + grid;
    }
    Grid grid = new Grid(names.size());
    for (int row = 0; row < names.size(); row++) {
      String[] cells = new String[names.size()];
      cells[0] = row == 0 ? "correlation" : names.get(row);
      for (int column = 0; column < names.size() - 1; column++) {
        String entry = column < row ? Correlations.format(correlations.at(row, column)) : "";
        cells[column + 1] = row == 0 ? " " + names.get(column) : entry;
      }
      grid.add(cells);
    }
    return "\n" + grid;
  }
}
