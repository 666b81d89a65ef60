package dev.orthant.table.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.orthant.table.column.TableException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of data in a file. */
final class DataRows implements AutoCloseable {
  /**
   * The parser lets a quote that is never closed swallow the rest of the file. This line is added
   * after the last, and fails to come out as a row of its own exactly when that has happened.
   */
  private static final String END = "\uFFFE";

  private final String name;
  private final TableLayout layout;
  private final CsvReader<RowBuffer> reader;
  private final Iterator<RowBuffer> records;
  private long line;

  DataRows(TableBytes source, TableLayout layout) {
    this.name = source.name();
    this.layout = layout;
    try {
      reader = layout.dialect().parse(new Terminated(source.open()));
    } catch (IOException e) {
      throw TableBytes.unreadable(name, e);
    }
    records = reader.iterator();
  }

  /** The next row, valid until the one after, or null at the end. */
  @Nullable RowBuffer next() {
    try {
      while (records.hasNext()) {
        RowBuffer row = records.next();
        line = row.line();
        if (row.spansLines() && row.text(row.cells() - 1).endsWith(END)) {
          throw badQuotes("a quote opens in this row and never closes");
        }
        if (row.cells() == 1 && row.text(0).equals(END)) {
          return null;
        }
        if (line > layout.lastHeadingLine() && !row.holdsNoData(layout.width())) {
          return row;
        }
      }
      return null;
    } catch (CsvParseException e) {
      line++;
      throw badQuotes("a quoted cell that starts here does not end at a separator");
    } catch (UncheckedIOException e) {
      throw TableBytes.unreadable(name, new IOException(e.getMessage(), e));
    }
  }

  /** The next row, on a later pass over a file whose rows were counted. */
  RowBuffer expect() {
    RowBuffer row = next();
    if (row == null) {
      throw new TableException(name + " has changed since it was read", "load the table again");
    }
    return row;
  }

  private TableException badQuotes(String cause) {
    return new TableException(
        name + ", row " + line + ": " + cause,
        "a quote inside a quoted cell is written twice, as in \"5\"\" pipe\"");
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw TableBytes.unreadable(name, e);
    }
  }

  /** A text followed by the line {@link #END}. */
  private static final class Terminated extends FilterReader {
    private final Reader tail = new StringReader("\n" + END);

    Terminated(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int read = in.read(buffer, offset, length);
      return read >= 0 ? read : tail.read(buffer, offset, length);
    }
  }
}
