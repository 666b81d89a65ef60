package dev.orthant.table.layout;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.Notation;
import dev.orthant.table.column.Numerals;
import dev.orthant.table.layout.FirstRows.Line;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Tells a file's header from the titles, export details and units around it. Rows are positions in
 * the sample, where blank lines do not count.
 */
final class HeaderFinder {
  /** How far down a blank line may still be the end of a preamble. */
  private static final int LONGEST_PREAMBLE = 60;

  private final List<Line> lines;
  private final int width;
  private final List<Integer> numericColumns;
  private final Predicate<String> isValue;

  HeaderFinder(FirstRows sample) {
    lines = sample.lines();
    width = sample.width();
    // Dates and percentages head columns as often as they fill them, so they count only if need be.
    isValue =
        columnsOf(Numerals::isNumber).isEmpty()
            ? cell -> Notation.of(cell) != null
            : Numerals::isNumber;
    numericColumns = columnsOf(isValue);
  }

  private List<Integer> columnsOf(Predicate<String> kind) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      int balance = 0;
      for (Line line : lines.subList(lines.size() / 2, lines.size())) {
        String cell = line.cell(column);
        balance += kind.test(cell) ? 2 : isName(cell) && !line.isMarked() ? -1 : 0;
      }
      if (balance > 0) {
        columns.add(column);
      }
    }
    return columns;
  }

  /** The columns that hold numbers, to judge by the lower half of the sample. */
  List<Integer> numericColumns() {
    return numericColumns;
  }

  /** The row above the data that names the most columns. */
  int header() {
    int top = endOfPreamble();
    int data = top;
    while (data < lines.size() && (!isData(lines.get(data)) || isCommentOverHeader(data))) {
      data++;
    }
    if (data == lines.size()) {
      return firstFullRow(top);
    }
    // Export details that hold numbers end above the header, unless they reach down to the data.
    for (int row = top; row + 1 < data; row++) {
      boolean names = distinctNames(lines.get(row + 1)) == width;
      top = lines.get(row).numbers() > 0 && names ? row + 1 : top;
    }
    int best = -1;
    int most = Math.min(width, 2) - 1;
    for (int row = top; row < data; row++) {
      if (best >= 0 && lines.get(row).isMarked() && !lines.get(best).isMarked()) {
        continue;
      }
      int names = distinctNames(lines.get(row)) + (hasUnnamedIndex(lines.get(row)) ? 1 : 0);
      if (names > most || (names == most && best >= 0 && isTitle(best, row))) {
        best = row;
        most = names;
      }
    }
    if (best >= 0) {
      return best;
    }
    // Either numbers name the columns, as years may, or an index column has no name.
    return data > top && lines.get(data - 1).cells().size() >= width ? data - 1 : data;
  }

  /** A comment may hold numbers, but no data can stand above the first row that is no comment. */
  private boolean isCommentOverHeader(int row) {
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isMarked()) {
        return i > row && !isData(lines.get(i));
      }
    }
    return false;
  }

  /** Data frames write the header of their index column as an empty cell. */
  private boolean hasUnnamedIndex(Line line) {
    return width > 1 && line.cell(0).isEmpty() && distinctNames(line) == width - 1;
  }

  /** Whether a row yields to a lower one with as many names. In one column every title has. */
  private boolean isTitle(int upper, int lower) {
    Line line = lines.get(upper);
    return (line.isMarked() || (width == 1 && line.cell(0).contains(" ")))
        && !isBracketed(lines.get(lower).cell(0));
  }

  /** Whether a row is a comment that names every column. */
  boolean isCommentedHeader(int row) {
    return lines.get(row).isMarked() && distinctNames(lines.get(row)) == width;
  }

  /** The last row of names that follows a blank line and has no table above it. */
  private int endOfPreamble() {
    int top = 0;
    int dataRows = 0;
    for (int row = 0; row < Math.min(lines.size() - 1, LONGEST_PREAMBLE); row++) {
      Line line = lines.get(row);
      if (isData(line)) {
        dataRows++;
      } else if (line.afterBlank()
          && line.numbers() == 0
          && line.cells().size() >= width
          && 2 * distinctNames(line) > width
          && (dataRows == 0 || isDetails(row))) {
        top = row;
        dataRows = 0;
      }
    }
    return top;
  }

  /** Whether the rows above this one are pairs such as "Rows,12" beside other details. */
  private boolean isDetails(int end) {
    int pairs = 0;
    for (Line line : lines.subList(0, end)) {
      boolean repeated = line.cells().equals(lines.get(end).cells());
      if (repeated || Numerals.isNumber(line.cell(0)) || !line.cell(2).isEmpty()) {
        return false;
      }
      pairs += isData(line) ? 1 : 0;
    }
    return 2 * pairs <= end && isData(lines.get(end + 1));
  }

  private int firstFullRow(int top) {
    int best = top;
    for (int row = top; lines.get(row).cells().size() < width && row + 1 < lines.size(); ) {
      best = ++row;
    }
    return best;
  }

  /** Whether the row has numbers in most of the columns that should have them. */
  private boolean isData(Line line) {
    int numbers = 0;
    for (int column : numericColumns) {
      numbers += isValue.test(line.cell(column)) ? 1 : 0;
    }
    return 2 * numbers > numericColumns.size() && 2 * line.cells().size() > width;
  }

  /** Whether a row that lies right below the header continues it, as a row of units does. */
  boolean continuesHeader(int row) {
    if (row + 1 >= lines.size() || lines.get(row).numbers() > 0 || lines.get(row).isMarked()) {
      return false;
    }
    int names = 0;
    boolean bracketed = false;
    for (int column : numericColumns) {
      String cell = lines.get(row).cell(column);
      names += isName(cell) ? 1 : 0;
      bracketed |= isBracketed(cell);
    }
    // One word in one column of numbers is more likely a bad cell, and must be reported as one.
    return bracketed || (names > 0 && numericColumns.size() > 1);
  }

  private static boolean isBracketed(String cell) {
    return (cell.startsWith("(") || cell.startsWith("["))
        && cell.length() > 1
        && !Character.isDigit(cell.charAt(1));
  }

  private static boolean isName(String cell) {
    return !cell.isEmpty()
        && !Character.isDigit(cell.charAt(cell.length() > 1 && cell.charAt(0) == '-' ? 1 : 0))
        && !CellText.marksMissing(cell)
        && !Numerals.isNumber(cell);
  }

  private int distinctNames(Line line) {
    if (line.isMarked() && line.cells().size() != width) {
      return 0;
    }
    Set<String> names = new HashSet<>();
    for (String cell : line.cells().subList(0, Math.min(width, line.cells().size()))) {
      if (!cell.isEmpty() && !Numerals.isNumber(cell)) {
        names.add(cell);
      }
    }
    return names.size();
  }
}
