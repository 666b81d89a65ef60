package dev.orthant.table.layout;

import dev.orthant.table.column.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The row that a cursor is on. It is refilled for each row, so no cell is allocated. */
public final class RowBuffer {
  private char[] text = new char[256];
  private int[] ends = new int[16];

  /** For each cell, the number that the file stores in it, or NaN if the file has only text. */
  private double[] stored = new double[16];

  private long line;
  private int cells;
  private int filled;
  private boolean opensWithQuote;
  private boolean spansLines;
  private boolean hidden;

  /** Starts the row that the user knows by this number. */
  public void begin(long line) {
    this.line = line;
    cells = 0;
    filled = 0;
    opensWithQuote = false;
    spansLines = false;
    hidden = false;
  }

  /** Appends a cell, without its padding. */
  public void add(char[] buffer, int from, int to) {
    while (from < to && CellText.isPadding(buffer[from])) {
      from++;
    }
    while (from < to && CellText.isPadding(buffer[to - 1])) {
      to--;
    }
    // Programs write ="007" to make a spreadsheet keep the cell as it is.
    if (to - from > 2 && buffer[from] == '=' && buffer[from + 1] == '"' && buffer[to - 1] == '"') {
      from += 2;
      to--;
    }
    int start = start(cells);
    int end = start + to - from;
    if (end > text.length) {
      text = Arrays.copyOf(text, 2 * end);
    }
    if (cells == ends.length) {
      ends = Arrays.copyOf(ends, 2 * cells);
      stored = Arrays.copyOf(stored, 2 * cells);
    }
    System.arraycopy(buffer, from, text, start, to - from);
    stored[cells] = Double.NaN;
    ends[cells++] = end;
    if (end > start) {
      filled = cells;
    }
  }

  /** Appends a cell, without its padding. */
  public void add(String cell) {
    add(cell.toCharArray(), 0, cell.length());
  }

  /** Appends a cell that the file stores as a number, so that no decimal mark is in doubt. */
  public void add(double number) {
    add(CellText.of(number));
    stored[cells - 1] = number;
  }

  /** Says that the cell to be added next was in quotes, and whether those held a line break. */
  public void markQuoted(boolean overLines) {
    opensWithQuote |= cells == 0;
    spansLines |= overLines;
  }

  /** Says that a spreadsheet would not show this row. */
  public void markHidden() {
    hidden = true;
  }

  /** Takes over the text of another row's cells, to keep it after the cursor has moved on. */
  void copyText(RowBuffer other) {
    if (text.length < other.text.length || ends.length < other.ends.length) {
      text = new char[other.text.length];
      ends = new int[other.ends.length];
    }
    cells = other.cells;
    System.arraycopy(other.text, 0, text, 0, other.start(cells));
    System.arraycopy(other.ends, 0, ends, 0, cells);
  }

  private int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }

  /** The line on which the row starts, from 1. */
  long line() {
    return line;
  }

  /** The number of cells so far, empty ones included. */
  public int cells() {
    return cells;
  }

  /** The number of cells up to the last that is not empty. */
  int filled() {
    return filled;
  }

  /** Whether the first cell is in quotes. */
  boolean opensWithQuote() {
    return opensWithQuote;
  }

  /** Whether some quoted cell holds a line break. */
  boolean spansLines() {
    return spansLines;
  }

  boolean isHidden() {
    return hidden;
  }

  /** The row's first character, or a space if its first cell is empty. */
  char opening() {
    return cells == 0 || ends[0] == 0 ? ' ' : text[0];
  }

  /** A cell's text; a row that ends early has empty cells. */
  String text(int column) {
    if (column >= cells) {
      return "";
    }
    return CellText.clean(new String(text, start(column), ends[column] - start(column)));
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>(cells);
    for (int column = 0; column < cells; column++) {
      texts.add(text(column));
    }
    return texts;
  }

  /** A cell's value, or NaN; the counts take note of its kind. */
  double number(int column, CellCounts counts) {
    if (column >= cells) {
      return Double.NaN;
    }
    return Double.isNaN(stored[column])
        ? counts.add(text, start(column), ends[column])
        : counts.addStored(stored[column]);
  }
}
