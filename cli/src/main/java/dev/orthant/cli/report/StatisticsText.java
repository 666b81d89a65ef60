package dev.orthant.cli.report;

import dev.orthant.Estimate;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.cli.display.Grid;
import dev.orthant.cli.display.Listing;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Style;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.report.Correlations.Pair;
import java.util.List;

/** Statistics for a terminal. */
public final class StatisticsText {
  private static final int WIDTH = 88;
  private static final int LARGEST_MATRIX = 6;
  private static final int PAIRS = 5;

  private StatisticsText() {}

  /** The statistics, with a final line end. */
  public static String of(Statistics statistics, Solution solution, Style style) {
    StringBuilder out = new StringBuilder(style.bold("statistics")).append(":\n");
    out.append(Text.paragraph(Wording.method(statistics, solution.problem().sense()), "  ", WIDTH));
    statistics.leastSquares().ifPresent(squares -> out.append(scatter(squares)));
    out.append('\n').append(estimates(statistics.estimates(), solution));
    out.append(correlations(new Correlations(statistics)));
    if (!statistics.cautions().isEmpty()) {
      out.append('\n');
    }
    for (String caution : statistics.cautions()) {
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

  private static String estimates(List<Estimate> estimates, Solution solution) {
    Grid grid = new Grid(4);
    grid.add("", "estimate", "std. error", "95% interval");
    new Listing(solution.problem().variables(), solution.point()) {
      @Override
      protected String[] row(int scalar) {
        Estimate estimate = estimates.get(scalar);
        String value = Numbers.brief(estimate.value(), Wording.digits(estimate));
        if (estimate.standing() != Estimate.Standing.ESTIMATED) {
          return new String[] {estimate.name(), value, Wording.reason(estimate.standing())};
        }
        String error = Numbers.brief(estimate.standardError(), 4);
        return new String[] {estimate.name(), value, error, Wording.interval(estimate)};
      }
    }.addTo(grid);
    return grid.toString();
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
