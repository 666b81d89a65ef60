package dev.orthant.cli.report;

import dev.orthant.Row;
import dev.orthant.Solution;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.report.Chart.Shape;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The constraints at a solution: which of them hold it and at what price, or which conflict. */
final class ConstraintTables {
  private static final int MOST_LISTED = 25;

  private final Html page;
  private final Solution solution;
  private final double tolerance;

  ConstraintTables(Html page, Solution solution) {
    this.page = page;
    this.solution = solution;
    tolerance = solution.certificate().tolerance();
  }

  /** Duals mean nothing at an infeasible point, so none are shown. */
  void addConflict() {
    List<Row> conflict = solution.conflict();
    addTable(conflict.subList(0, Math.min(MOST_LISTED, conflict.size())), false);
    page.note(
        "No point was found that meets these rows together. Those most to blame come first."
            + (conflict.size() > MOST_LISTED
                ? " " + MOST_LISTED + " of " + Numbers.grouped(conflict.size()) + " are listed."
                : ""));
  }

  void addRows() {
    List<Row> rows = solution.rows();
    boolean many = rows.size() > MOST_LISTED;
    if (many) {
      addDuals(rows);
    }
    addTable(many ? weightiest(rows) : rows, true);
    long active = rows.stream().filter(row -> !isViolated(row) && isActive(row)).count();
    long violated = rows.stream().filter(this::isViolated).count();
    page.note(
        ("Active: " + Numbers.grouped(active) + " of " + Numbers.count(rows.size(), "row") + ". ")
            + (violated > 0 ? "Violated: " + Numbers.grouped(violated) + ". " : "")
            + (many
                ? "The " + MOST_LISTED + " with the largest violations or duals are listed. "
                : "")
            + "A dual is the rate at which the optimum changes when the row's limit is raised.");
  }

  private void addDuals(List<Row> rows) {
    Series duals = Series.numbered(rows.stream().mapToDouble(Row::dual).toArray());
    Axis upright = Axis.linear("dual", duals.ys(), new double[] {0});
    Chart chart = new Chart(Shape.WIDE, Axis.counting("row", duals.xs()), upright);
    page.markup("<div class=\"charts\">");
    new Figure("Duals", chart.guide(0, 0).scatter(duals, 0)).addTo(page);
    page.markup("</div>");
  }

  private List<Row> weightiest(List<Row> rows) {
    Comparator<Row> byWeight =
        Comparator.<Row>comparingDouble(row -> isViolated(row) ? -row.slack() : 0)
            .thenComparingDouble(row -> Math.abs(row.dual()));
    PriorityQueue<Row> kept = new PriorityQueue<>(byWeight);
    for (Row row : rows) {
      kept.add(row);
      if (kept.size() > MOST_LISTED) {
        kept.remove();
      }
    }
    return kept.stream().sorted(byWeight.reversed()).toList();
  }

  private void addTable(List<Row> rows, boolean withDuals) {
    page.markup("<div class=\"scroll\"><table class=\"named\">\n");
    page.row("th", "Row", "State", withDuals ? "Dual" : "", "Value", "Limits");
    for (Row row : rows) {
      page.markup("<tr>").element("td", Html.name(row.name()));
      page.element(isViolated(row) ? "td class=\"reason\"" : "td", state(row));
      page.element("td", withDuals && isActive(row) ? Html.number(row.dual(), 6) : "");
      page.element("td", Html.number(row.value(), 8)).element("td", limits(row)).markup("</tr>\n");
    }
    page.markup("</table></div>\n");
  }

  private String state(Row row) {
    if (isViolated(row)) {
      return "misses by " + Html.number(-row.slack(), 3);
    }
    return isActive(row) ? "active" : "slack " + Html.number(row.slack(), 4);
  }

  private static String limits(Row row) {
    String lower = Html.number(row.lower(), 8);
    String upper = Html.number(row.upper(), 8);
    if (row.lower() == row.upper()) {
      return "= " + lower;
    }
    if (Double.isInfinite(row.lower())) {
      return "≤ " + upper;
    }
    return Double.isInfinite(row.upper()) ? "≥ " + lower : lower + " to " + upper;
  }

  private boolean isViolated(Row row) {
    return row.slack() < -tolerance;
  }

  private boolean isActive(Row row) {
    return row.slack() <= tolerance || Math.abs(row.dual()) > tolerance;
  }
}
