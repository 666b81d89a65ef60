package dev.orthant.table.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import dev.orthant.table.column.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The record that the CSV parser is on. It is refilled for each one, so no cell is allocated. */
final class RowBuffer extends AbstractBaseCsvCallbackHandler<RowBuffer> {
  private final boolean spaceSeparated;
  private char[] text = new char[256];
  private int[] ends = new int[16];
  private int cells;
  private int filled;
  private boolean opensWithQuote;
  private boolean spansLines;

  RowBuffer(char separator) {
    spaceSeparated = separator == ' ';
  }

  @Override
  protected void handleBegin(long line) {
    cells = 0;
    filled = 0;
    spansLines = false;
  }

  @Override
  protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && CellText.isPadding(buffer[from])) {
      from++;
    }
    while (from < to && CellText.isPadding(buffer[to - 1])) {
      to--;
    }
    if (from == to && spaceSeparated && !quoted) {
      return;
    }
    for (int i = offset; quoted && i < offset + length; i++) {
      spansLines |= buffer[i] == '\n' || buffer[i] == '\r';
    }
    if (cells == 0) {
      opensWithQuote = quoted;
    }
    // Programs write ="007" to make a spreadsheet keep the cell as it is.
    if (to - from > 2 && buffer[from] == '=' && buffer[from + 1] == '"' && buffer[to - 1] == '"') {
      from += 2;
      to--;
    }
    append(buffer, from, to - from);
  }

  private void append(char[] buffer, int from, int length) {
    int start = start(cells);
    if (start + length > text.length) {
      text = Arrays.copyOf(text, 2 * (start + length));
    }
    if (cells == ends.length) {
      ends = Arrays.copyOf(ends, 2 * cells);
    }
    System.arraycopy(buffer, from, text, start, length);
    ends[cells++] = start + length;
    if (length > 0) {
      filled = cells;
    }
  }

  /** Takes over another row's cells, to keep them after the parser has moved on. */
  void copy(RowBuffer other) {
    if (text.length < other.text.length || ends.length < other.ends.length) {
      text = new char[other.text.length];
      ends = new int[other.ends.length];
    }
    cells = other.cells;
    System.arraycopy(other.text, 0, text, 0, other.start(cells));
    System.arraycopy(other.ends, 0, ends, 0, cells);
  }

  @Override
  protected RowBuffer buildRecord() {
    return this;
  }

  private int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }

  /** The line on which the row starts, from 1. */
  long line() {
    return getStartingLineNumber();
  }

  int cells() {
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

  /** Whether this is a blank row, a comment on a line of its own, or a Markdown fence. */
  boolean holdsNoData(int width) {
    if (filled == 0) {
      return true;
    }
    if (opensWithQuote || ends[0] == 0 || (text[0] != '#' && text[0] != '`')) {
      return false;
    }
    String first = text(0);
    return (cells == 1 && first.startsWith("```"))
        || (text[0] == '#' && cells < width && !CellText.marksMissing(first))
        || (cells == 1 && first.startsWith("# "))
        || (spaceSeparated && first.equals("#"));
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

  /** A cell's value, or NaN; the tally counts it. */
  double number(int column, CellCounts tally) {
    return column < cells ? tally.add(text, start(column), ends[column]) : Double.NaN;
  }
}
