package dev.orthant.table.layout;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.Numerals;
import dev.orthant.table.column.TableException;
import java.util.List;

/** Checks each row against the header: a cell too many or too few shifts all that follow it. */
final class RowShapes {
  private final String name;
  private final char separator;
  private final List<String> names;
  private final int width;
  private final RowCount shortRows = new RowCount();
  private final RowCount swallowing = new RowCount();
  private final RowCount hidden = new RowCount();
  private boolean anyFullRow;

  RowShapes(RowSource source, TableLayout layout) {
    name = source.name();
    separator = source.separator();
    names = layout.headings().names();
    width = names.size();
  }

  void check(RowBuffer row) {
    if (row.filled() > width) {
      throw new TableException(mismatch(row, row.filled()), excessAdvice(row.filled() - width));
    }
    if (row.cells() < width) {
      checkShort(row);
    } else {
      anyFullRow = true;
    }
    if (row.spansLines() && swallowsRows(row)) {
      swallowing.add(row);
    }
    if (row.isHidden()) {
      hidden.add(row);
    }
  }

  /** Programs drop the separators that would end a line, so a short row lacks its last cells. */
  private void checkShort(RowBuffer row) {
    boolean remark = row.cells() == 1 && !Numerals.isNumber(row.text(0));
    if (separator == ' ' && !remark) {
      throw new TableException(
          mismatch(row, row.cells()) + ", and spaces do not show which cell belongs to which",
          "put quotes round a name that holds a space, and write NA in a cell that is empty");
    }
    if (!remark && !anyFullRow && names.subList(1, width).contains("")) {
      throw new TableException(
          mismatch(row, row.cells()) + ", counting one with no name",
          "if the header has a separator too many, remove it");
    }
    shortRows.add(row);
  }

  private String mismatch(RowBuffer row, int cells) {
    return (name + ", row " + row.line() + ": " + CellText.count(cells, "cell"))
        + (", but the header names " + CellText.count(width, "column"));
  }

  private String excessAdvice(int excess) {
    String advice =
        separator == ','
            ? "name every column; a cell that holds a comma, such as 1,5 or 1,234, must be in quotes"
            : "name every column, and put quotes round any cell that holds the separator";
    return !anyFullRow && excess == 1
        ? advice + "; if the first holds R's row names, add 'rownames 1' to the table statement"
        : advice;
  }

  /** A pair of stray quotes hides at least a row's worth of separators. */
  private boolean swallowsRows(RowBuffer row) {
    for (String cell : row.texts()) {
      long separators = cell.chars().filter(c -> c == separator).count();
      if (separators >= width - 1) {
        return true;
      }
    }
    return false;
  }

  /** Adds what had to be assumed about the rows that were checked. */
  void report(List<String> notes) {
    swallowing.report(
        notes,
        name,
        "a quoted cell runs over lines that look like rows of data",
        "if they are, remove the stray quotes");
    shortRows.report(
        notes,
        name,
        "fewer cells than the header has names",
        "the last columns are taken to be empty there"
            + (anyFullRow ? "" : "; if a name holds the separator, put it in quotes"));
    hidden.report(notes, name, "hidden or filtered out in the sheet", "such rows are read too");
  }
}
