package dev.orthant.cli.display;

import dev.orthant.grammar.source.TextWidth;
import java.util.ArrayList;
import java.util.List;

/** Rows of cells in columns that are as wide as they need to be. */
public final class Grid {
  private final List<String[]> rows = new ArrayList<>();
  private final int[] widths;

  public Grid(int columns) {
    widths = new int[columns];
  }

  /** Adds a row. Its last cell takes no part in the widths, so a remark may run on. */
  public void add(String... cells) {
    String[] row = new String[cells.length];
    for (int i = 0; i < cells.length; i++) {
      row[i] = Text.printable(cells[i]);
      if (i < cells.length - 1) {
        widths[i] = Math.max(widths[i], TextWidth.of(row[i]));
      }
    }
    rows.add(row);
  }

  /** The rows, indented, each with its line end. */
  @Override
  public String toString() {
    StringBuilder out = new StringBuilder();
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.length; i++) {
        line.append("  ").append(Text.padRight(row[i], widths[i]));
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out.toString();
  }
}
