package dev.orthant.table.csv;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.Reader;

/**
 * How a file's lines divide into cells.
 *
 * @param separator the character between cells, or {@link #NONE}
 * @param paddedQuotes whether spaces stand outside quoted cells, which takes a slower parser
 */
record CsvDialect(char separator, boolean paddedQuotes) {
  /** The separator of a file with one column: a character that text never holds. */
  static final char NONE = '\uFFFF';

  /** The dialect of a text that is known to use this separator. */
  static CsvDialect of(char separator, String text) {
    boolean padded = false;
    if (separator != ' ') {
      for (int at = text.indexOf('"'); at >= 0 && !padded; at = text.indexOf('"', at + 1)) {
        padded = padsQuote(text, at, -1, separator) || padsQuote(text, at, 1, separator);
      }
    }
    return new CsvDialect(separator, padded);
  }

  /** Whether spaces, and nothing else, lie between a quote and the edge of its cell. */
  private static boolean padsQuote(String text, int quote, int step, char separator) {
    int at = quote + step;
    while (at >= 0 && at < text.length() && text.charAt(at) == ' ') {
      at += step;
    }
    char edge = at < 0 || at == text.length() ? '\n' : text.charAt(at);
    return at != quote + step && (edge == separator || edge == '\n' || edge == '\r');
  }

  /** Parses every record, blank ones too, into one reused {@link RowBuffer}. */
  CsvReader<RowBuffer> parse(Reader text) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(!paddedQuotes)
        .trimWhitespacesAroundQuotes(paddedQuotes)
        .build(new RowBuffer(separator), text);
  }
}
