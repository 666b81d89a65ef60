package dev.orthant.table.csv;

import dev.orthant.grammar.source.TextDecoder;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.file.TableBytes;
import dev.orthant.table.layout.FirstRows;
import dev.orthant.table.layout.RowCursor;
import dev.orthant.table.layout.RowSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file, or of one of its relatives. */
public final class DelimitedText implements RowSource {
  private static final int SAMPLED_CHARS = 1 << 20;

  private final TableBytes bytes;
  private final @Nullable Charset encoding;
  private final DialectFinder.Attempt found;
  private final long likelyRows;

  private DelimitedText(TableBytes bytes, TableOptions options) throws IOException {
    this.bytes = bytes;
    encoding = options.encoding();
    String start = start();
    found = new DialectFinder(bytes.name(), start, options).find();
    likelyRows = likelyRows(start, bytes.size());
  }

  /**
   * Works out the dialect from the start of the text. A sheet among the options is passed over, so
   * that a model written for a workbook can be given a CSV file instead.
   */
  public static RowSource of(TableBytes bytes, TableOptions options) {
    try {
      return new DelimitedText(bytes, options);
    } catch (IOException e) {
      throw TableBytes.unreadable(bytes.name(), e);
    }
  }

  private String start() throws IOException {
    char[] text = new char[(int) Math.min(SAMPLED_CHARS, bytes.size())];
    int length = 0;
    try (Reader reader = decode()) {
      int read;
      while (length < text.length && (read = reader.read(text, length, text.length - length)) > 0) {
        length += read;
      }
    }
    return new String(text, 0, length);
  }

  private static long likelyRows(String text, long bytes) {
    char end = text.indexOf('\n') >= 0 ? '\n' : '\r';
    long lines = 1;
    for (int at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) {
      lines++;
    }
    return text.length() < SAMPLED_CHARS ? lines : (long) (1.02 * lines * bytes / text.length());
  }

  private Reader decode() throws IOException {
    InputStream in = bytes.open();
    try {
      return TextDecoder.open(in, encoding);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public String name() {
    return bytes.name();
  }

  @Override
  public char separator() {
    return found.dialect().separator();
  }

  @Override
  public long likelyRows() {
    return likelyRows;
  }

  @Override
  public FirstRows firstRows() {
    return found.rows();
  }

  @Override
  public RowCursor open() {
    try {
      return new CsvRows(name(), found.dialect(), decode());
    } catch (IOException e) {
      throw TableBytes.unreadable(name(), e);
    }
  }
}
