package dev.orthant.table.csv;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/** Steps through a text line by line, with each line whole in one reused buffer. */
final class LineScanner implements Closeable {
  /** The most characters in a line, or in a cell that runs over lines. */
  static final int LONGEST = 16 << 20;

  private final Reader reader;
  private int filled;
  private int following;

  /** The current line lies here from {@link #from} up to {@link #to}, without its line end. */
  char[] text = new char[1 << 15];

  int from;
  int to;

  /** The current line's number, from 1. */
  long number;

  LineScanner(Reader reader) {
    this.reader = reader;
  }

  /** Moves to the next line, if there is one. Lines end in LF, CR or CR LF. */
  boolean next() throws IOException {
    boolean afterReturn = following > to && text[to] == '\r';
    from = following;
    to = from;
    if (afterReturn && (to < filled || refill()) && text[to] == '\n') {
      from = ++to;
    }
    boolean ended;
    do {
      ended = scanToLineEnd();
    } while (!ended && refill());
    following = ended ? to + 1 : to;
    number++;
    return ended || to > from;
  }

  private boolean scanToLineEnd() {
    char[] chars = text;
    int at = to;
    while (at < filled && chars[at] != '\n' && chars[at] != '\r') {
      at++;
    }
    to = at;
    return at < filled;
  }

  /** Reads more of the text behind the current line, and returns whether there was any. */
  private boolean refill() throws IOException {
    if (from > 0) {
      System.arraycopy(text, from, text, 0, filled - from);
      filled -= from;
      to -= from;
      from = 0;
    } else if (filled == LONGEST) {
      throw new IOException("line " + (number + 1) + " has over " + LONGEST + " characters");
    } else if (filled == text.length) {
      text = Arrays.copyOf(text, 2 * filled);
    }
    int read = reader.read(text, filled, text.length - filled);
    filled += Math.max(read, 0);
    return read >= 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
