package dev.orthant.cli.repl;

import dev.orthant.cli.display.Text;
import dev.orthant.grammar.source.TextWidth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table with labels at the left, and beside them numbers whose decimal points line up. */
final class DisplayCells {
  private static final Pattern WHOLE_PART = Pattern.compile("-?\\d+(?=(\\.\\d+)?(e-?\\d+)?$)");

  private final int labelColumns;
  private final List<List<String>> rows = new ArrayList<>();
  private List<String> header = List.of();

  DisplayCells(int labelColumns) {
    this.labelColumns = labelColumns;
  }

  /** Sets the headings of the columns of values, and a text for the corner beside them. */
  void setHeader(String corner, List<String> headings) {
    header = new ArrayList<>(Collections.nCopies(labelColumns, corner));
    header.addAll(headings);
  }

  /** Adds a row, which may be short. */
  void add(List<String> row) {
    rows.add(row);
  }

  /** The lines, each with its line end. */
  @Override
  public String toString() {
    List<StringBuilder> lines = new ArrayList<>();
    for (int i = header.isEmpty() ? 0 : -1; i < rows.size(); i++) {
      lines.add(new StringBuilder());
    }
    int columns = rows.stream().mapToInt(List::size).max().orElse(0);
    for (int j = 0; j < columns; j++) {
      List<String> column = column(j);
      int width = column.stream().mapToInt(TextWidth::of).max().orElse(0);
      boolean left = j < labelColumns || !hasNumbers(j);
      for (int i = 0; i < lines.size(); i++) {
        String cell = column.get(i);
        lines
            .get(i)
            .append(left ? Text.padRight(cell, width) : Text.padLeft(cell, width))
            .append("  ");
      }
    }
    StringBuilder out = new StringBuilder();
    lines.forEach(line -> out.append(line.toString().stripTrailing()).append('\n'));
    return out.toString();
  }

  /** A column's heading and cells, the numbers padded to one length after their whole parts. */
  private List<String> column(int j) {
    List<String> cells = new ArrayList<>();
    rows.forEach(row -> cells.add(j < row.size() ? Text.printable(row.get(j)) : ""));
    if (j >= labelColumns) {
      int longest = cells.stream().mapToInt(DisplayCells::fractionLength).max().orElse(0);
      cells.replaceAll(cell -> cell + " ".repeat(longest - fractionLength(cell)));
    }
    if (!header.isEmpty()) {
      cells.add(0, Text.printable(header.get(j)));
    }
    return cells;
  }

  private boolean hasNumbers(int j) {
    return rows.stream()
        .anyMatch(row -> j < row.size() && WHOLE_PART.matcher(row.get(j)).lookingAt());
  }

  private static int fractionLength(String cell) {
    Matcher whole = WHOLE_PART.matcher(cell);
    return whole.lookingAt() ? cell.length() - whole.end() : 0;
  }
}
