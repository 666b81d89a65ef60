package dev.orthant.cli.display;

import dev.orthant.Row;
import dev.orthant.Solution;
import dev.orthant.Variable;
import java.util.ArrayList;
import java.util.List;

/** The rows of a solution: the value of each body, and whether a limit holds it. */
final class RowListing extends Listing {
  private final List<Row> rows;
  private final double tolerance;

  private RowListing(List<Row> rows, double tolerance) {
    super(families(rows), rows.stream().mapToDouble(Row::value).toArray());
    this.rows = rows;
    this.tolerance = tolerance;
  }

  /** The table, with its heading. If some rows conflict, it shows only those. */
  static String of(Solution solution) {
    boolean conflict = !solution.conflict().isEmpty();
    List<Row> rows = conflict ? solution.conflict() : solution.rows();
    Grid grid = new Grid(3);
    new RowListing(rows, solution.certificate().tolerance()).addTo(grid);
    return (conflict ? "in conflict:\n" : "subject to:\n") + grid;
  }

  private static List<Variable> families(List<Row> rows) {
    List<Variable> families = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      String name = rows.get(k).name();
      String family = name.indexOf('[') < 0 ? name : name.substring(0, name.indexOf('['));
      int last = families.size() - 1;
      if (last >= 0 && families.get(last).name().equals(family)) {
        int offset = families.get(last).offset();
        families.set(last, new Variable(family, offset, k + 1 - offset));
      } else {
        families.add(new Variable(family, k, 1));
      }
    }
    return families;
  }

  @Override
  protected String[] row(int index) {
    Row row = rows.get(index);
    return new String[] {row.name(), Numbers.brief(row.value(), Summary.DIGITS), remark(row)};
  }

  private String remark(Row row) {
    boolean below = row.value() - row.lower() <= row.upper() - row.value();
    String dual = "dual " + Numbers.brief(row.dual(), 6);
    if (row.slack() < -tolerance) {
      return "misses "
          + Numbers.brief(below ? row.lower() : row.upper(), 6)
          + " by "
          + Numbers.brief(-row.slack(), 3);
    } else if (row.lower() == row.upper()) {
      return dual;
    } else if (row.slack() > tolerance && Math.abs(row.dual()) <= tolerance) {
      return "slack " + Numbers.brief(row.slack(), 6);
    }
    return "at its " + (below ? "lower" : "upper") + " limit, " + dual;
  }
}
