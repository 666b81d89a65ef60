package dev.orthant.table.csv;

import org.jspecify.annotations.Nullable;

/**
 * How a file's lines divide into cells.
 *
 * @param separator the character between cells; a space stands for any run of spaces and tabs
 * @param singleQuotes whether 'these' enclose a cell, as "these" always do
 * @param firstLine the lines above this one are passed over, whatever quotes they hold
 * @param aligned the header by which to place cells, where counting the spaces would fail
 */
record CsvDialect(
    char separator, boolean singleQuotes, long firstLine, @Nullable AlignedColumns aligned) {

  /** The dialect of a text that is known to use this separator. */
  static CsvDialect of(char separator, String text, long firstLine) {
    return new CsvDialect(separator, hasSingleQuotedCell(text, separator), firstLine, null);
  }

  CsvDialect alignedUnder(AlignedColumns header) {
    return new CsvDialect(separator, singleQuotes, firstLine, header);
  }

  /** An apostrophe may open a cell or end one, but only quotes do both. */
  private static boolean hasSingleQuotedCell(String text, char separator) {
    int open = text.indexOf('\'');
    while (open >= 0) {
      int close = text.indexOf('\'', open + 1);
      if (close > 0
          && isAtEdge(text, open, -1, separator)
          && isAtEdge(text, close, 1, separator)
          && text.substring(open, close).indexOf('\n') < 0) {
        return true;
      }
      open = close;
    }
    return false;
  }

  private static boolean isAtEdge(String text, int quote, int step, char separator) {
    int at = quote + step;
    while (at >= 0 && at < text.length() && text.charAt(at) == ' ' && separator != ' ') {
      at += step;
    }
    char edge = at < 0 || at == text.length() ? '\n' : text.charAt(at);
    return edge == separator || edge == '\n' || edge == '\r';
  }
}
