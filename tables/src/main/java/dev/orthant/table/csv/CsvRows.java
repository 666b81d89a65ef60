package dev.orthant.table.csv;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.TableException;
import dev.orthant.table.file.TableBytes;
import dev.orthant.table.layout.RowBuffer;
import dev.orthant.table.layout.RowCursor;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines into cells as RFC 4180 says, and goes on where it says nothing.
 *
 * <p>A cell with damaged quotes, such as {@code "1"2}, keeps them, so that it is no number and yet
 * does no harm in a column that nobody uses. A quote in a comment never runs past its line. CSV
 * libraries either refuse the whole file or quietly make 12 of such a cell, which is why the
 * splitting is done here.
 */
final class CsvRows implements RowCursor {
  private static final int NOT_CLOSED = -1;

  private final String name;
  private final CsvDialect dialect;
  private final char separator;
  private final LineScanner line;
  private final RowBuffer row = new RowBuffer();

  CsvRows(String name, CsvDialect dialect, Reader text) {
    this.name = name;
    this.dialect = dialect;
    separator = dialect.separator();
    line = new LineScanner(text);
  }

  @Override
  public @Nullable RowBuffer next() {
    try {
      while (line.next()) {
        if (line.number >= dialect.firstLine()) {
          split();
          return row;
        }
      }
      return null;
    } catch (IOException e) {
      throw TableBytes.unreadable(name, e);
    }
  }

  private void split() throws IOException {
    row.begin(line.number);
    if (dialect.aligned() != null && dialect.aligned().split(line, row)) {
      return;
    }
    int at = skipPadding(line.from);
    boolean comment = opensComment(at);
    while (separator != ' ' || at < line.to) {
      int end = cell(at, comment);
      if (end == line.to) {
        return;
      }
      at = skipPadding(end + 1);
    }
  }

  private boolean opensComment(int at) {
    return at < line.to
        && line.text[at] != separator
        && CellText.COMMENT_MARKS.indexOf(line.text[at]) >= 0;
  }

  /**
   * Adds the cell that starts here, and returns the place of the separator or line end after it.
   */
  private int cell(int start, boolean inComment) throws IOException {
    char quote = start < line.to ? line.text[start] : ' ';
    int last = start;
    if (quote == '"' || (quote == '\'' && dialect.singleQuotes())) {
      int close = closingQuote(quote, start + 1);
      if (close != NOT_CLOSED && endsCell(close)) {
        row.markQuoted(false);
        addUndoubled(quote, start + 1, close);
        return endOfCell(close + 1);
      }
      if (close == NOT_CLOSED && quote == '"' && !inComment) {
        return cellOverLines(start + 1);
      }
      last = Math.max(start, close);
    }
    int end = endOfCell(last);
    row.add(line.text, start, end);
    return end;
  }

  /** The first quote that is not doubled. A single one inside a word is an apostrophe. */
  private int closingQuote(char quote, int from) {
    char[] text = line.text;
    for (int at = from; at < line.to; at++) {
      if (text[at] == quote) {
        if (at + 1 < line.to && text[at + 1] == quote) {
          at++;
        } else if (quote == '"' || at + 1 == line.to || !Character.isLetter(text[at + 1])) {
          return at;
        }
      }
    }
    return NOT_CLOSED;
  }

  private boolean endsCell(int close) {
    int next = skipPadding(close + 1);
    return next == line.to
        || line.text[next] == separator
        || (separator == ' ' && next > close + 1);
  }

  /** Adds the inside of a quoted cell, where each pair of quotes stands for one. */
  private void addUndoubled(char quote, int from, int to) {
    char[] text = line.text;
    int end = from;
    for (int at = from; at < to; at++) {
      text[end++] = text[at];
      at += text[at] == quote && text[at + 1] == quote ? 1 : 0;
    }
    row.add(text, from, end);
  }

  private int cellOverLines(int from) throws IOException {
    long opened = line.number;
    StringBuilder cell = new StringBuilder();
    int close;
    do {
      cell.append(line.text, from, line.to - from).append('\n');
      if (cell.length() > LineScanner.LONGEST || !line.next()) {
        throw strayQuote(opened, "never closes");
      }
      from = line.from;
      close = closingQuote('"', from);
    } while (close == NOT_CLOSED);
    if (!endsCell(close)) {
      throw strayQuote(opened, "closes in the middle of a cell in row " + line.number);
    }
    row.markQuoted(true);
    row.add(cell.append(line.text, from, close - from).toString().replace("\"\"", "\""));
    return endOfCell(close + 1);
  }

  private TableException strayQuote(long opened, String fate) {
    return new TableException(
        name + ", row " + opened + ": a quote opens in this row and " + fate,
        "remove any stray quotes; a quote inside a quoted cell is written twice, as in \"5\"\" pipe\"");
  }

  private int endOfCell(int at) {
    char[] text = line.text;
    char other = separator == ' ' ? '\t' : separator;
    while (at < line.to && text[at] != separator && text[at] != other) {
      at++;
    }
    return at;
  }

  private int skipPadding(int at) {
    char[] text = line.text;
    while (at < line.to
        && CellText.isPadding(text[at])
        && (text[at] != separator || separator == ' ')) {
      at++;
    }
    return at;
  }

  @Override
  public void close() {
    try {
      line.close();
    } catch (IOException e) {
      throw TableBytes.unreadable(name, e);
    }
  }
}
