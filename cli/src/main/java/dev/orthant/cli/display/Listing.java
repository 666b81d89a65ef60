package dev.orthant.cli.display;

import dev.orthant.Variable;
import java.util.List;

/**
 * A table with a row for each scalar variable or constraint, shortened so that it never floods the
 * screen.
 */
public abstract class Listing {
  private static final int MOST_ROWS = 40;
  private static final int HEAD = 4;
  private static final int TAIL = 2;

  private final List<Variable> families;
  private final double[] values;

  /**
   * Takes the runs of scalars that share a name, and the values whose range describes those left
   * out.
   */
  protected Listing(List<Variable> families, double[] values) {
    this.families = families;
    this.values = values;
  }

  /** The cells of one scalar's row. */
  protected abstract String[] row(int scalar);

  public void addTo(Grid grid) {
    boolean whole = values.length <= MOST_ROWS;
    int rows = 0;
    for (Variable variable : families) {
      int from = variable.offset();
      int to = from + variable.size();
      if (!whole && rows >= MOST_ROWS) {
        skip(grid, from, values.length);
        return;
      } else if (whole || variable.size() <= 2 * (HEAD + TAIL)) {
        rows += show(grid, from, to);
      } else {
        rows += show(grid, from, from + HEAD);
        skip(grid, from + HEAD, to - TAIL);
        rows += 1 + show(grid, to - TAIL, to);
      }
    }
  }

  private int show(Grid grid, int from, int to) {
    for (int i = from; i < to; i++) {
      grid.add(row(i));
    }
    return to - from;
  }

  private void skip(Grid grid, int from, int to) {
    if (from == to) {
      return;
    }
    double least = values[from];
    double most = least;
    for (int i = from; i < to; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    String low = Numbers.brief(least, 6);
    String high = Numbers.brief(most, 6);
    String range = low.equals(high) ? "all " + low : "from " + low + " to " + high;
    grid.add("...", Numbers.grouped(to - from) + " more, " + range);
  }
}
