package dev.orthant.table.layout;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.Notation;
import dev.orthant.table.column.TableException;
import dev.orthant.table.layout.FirstRows.Line;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells a comment, or a row that was put out of use, from a row whose first cell happens to open
 * with the same mark, as the sample #12, the colour #1f77b4 and the error #N/A do.
 */
final class CommentedRows {
  private static final Pattern LABEL = Pattern.compile("#(\\d+\\w?|\\p{XDigit}{6})");
  private static final Pattern OTHER_MARK = Pattern.compile("(\\*+|'|REM |--+) ?-?\\d.*");

  private final String name;
  private final int width;
  private final @Nullable String stated;

  /** The first cells of the rows that have no mark. */
  private final Set<String> firstCells = new HashSet<>();

  private final boolean firstColumnHoldsValues;

  /**
   * Learns what the first column holds.
   *
   * @param data the first rows below the header
   * @param stated the mark that the table statement gives, which is empty for none
   */
  CommentedRows(String name, List<Line> data, int width, @Nullable String stated) {
    this.name = name;
    this.width = width;
    this.stated = stated;
    int balance = 0;
    for (Line line : data) {
      if (!line.isMarked() && firstCells.add(line.cell(0)) && !line.cell(0).isEmpty()) {
        balance += Notation.of(line.cell(0)) != null ? 1 : -1;
      }
    }
    firstColumnHoldsValues = balance > 0;
  }

  /** The length of the comment mark that opens a cell, or 0 if none does. */
  static int markLength(String cell) {
    if (cell.isEmpty()
        || CellText.COMMENT_MARKS.indexOf(cell.charAt(0)) < 0
        || CellText.marksMissing(cell)) {
      return 0;
    }
    return cell.charAt(0) != '/' ? 1 : cell.startsWith("//") ? 2 : 0;
  }

  /** Whether the mark was stated, so that the user knows which rows are left out. */
  boolean isStated() {
    return stated != null;
  }

  /** Whether a row of data has some other mark before its first number, as in --2 or REM 2. */
  boolean mayContain(RowBuffer row) {
    return firstColumnHoldsValues
        && stated == null
        && !Character.isDigit(row.opening())
        && OTHER_MARK.matcher(row.text(0)).matches();
  }

  /**
   * Whether a row below the header is a comment.
   *
   * @throws TableException if it could as well be data
   */
  boolean contains(RowBuffer row) {
    if (row.opensWithQuote() && !firstColumnHoldsValues) {
      return false;
    }
    if (stated != null) {
      return !stated.isEmpty()
          && row.opening() == stated.charAt(0)
          && row.text(0).startsWith(stated)
          && !CellText.marksMissing(row.text(0));
    }
    int mark = CellText.COMMENT_MARKS.indexOf(row.opening()) < 0 ? 0 : markLength(row.text(0));
    if (mark == 0) {
      return false;
    }
    String first = row.text(0);
    String rest = first.substring(mark);
    if (firstColumnHoldsValues || firstCells.contains(rest.strip())) {
      return true;
    }
    if (first.charAt(0) != '#' && mark == 1) {
      return row.filled() == 1 && width > 1;
    }
    boolean prose = rest.isEmpty() || rest.startsWith(" ");
    if (!prose && (firstCells.isEmpty() || LABEL.matcher(first).matches())) {
      return false;
    }
    if (prose || row.cells() < width || row.filled() == 1 || row.filled() > width) {
      return true;
    }
    throw new TableException(
        (name + ", row " + row.line() + ": " + CellText.quote(first))
            + " could be a label, or the start of a row that is commented out",
        ("say which in the table statement: comment \"" + first.substring(0, mark) + "\" leaves")
            + " such rows out, and comment \"\" reads them");
  }
}
