package dev.orthant.table.column;

import java.util.List;

/** Where a table's values come from. Rows and columns count from 0; callers cache the arrays. */
public interface ColumnStore {
  int rows();

  /** The column as numbers, with NaN for each cell that is not one. */
  double[] numbers(int column);

  Labels labels(int column);

  Content content(int column);

  /** How the column writes its numbers. A cell in another notation counts as none. */
  Notation notation(int column);

  /** What had to be assumed to read the column's numbers. */
  List<String> notes(int column);

  /** One cell as it was written. This may be slow, and is meant for messages. */
  Cell cell(int row, int column);

  /** A cell's text, and the number by which the user knows its row. */
  record Cell(long row, String text) {}

  /** What a column holds, apart from blanks and marks such as NA. */
  enum Content {
    NUMBERS,
    /** More numbers than text: measurements with a few bad cells, or keys such as 1, 2, 2b. */
    MOSTLY_NUMBERS,
    TEXT
  }
}
