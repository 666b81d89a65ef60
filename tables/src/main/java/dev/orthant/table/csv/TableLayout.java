package dev.orthant.table.csv;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.Headings;
import dev.orthant.table.column.Numerals;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.csv.FirstRows.Line;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Where a file's table lies, as its first lines show.
 *
 * @param lastHeadingLine the data begin after this line
 * @param numericColumns the columns that appear to hold numbers
 * @param likelyMark the decimal mark to try first
 * @param likelyRows an estimate of the number of rows
 * @param notes what was left out
 */
record TableLayout(
    CsvDialect dialect,
    Headings headings,
    long lastHeadingLine,
    List<Integer> numericColumns,
    char likelyMark,
    long likelyRows,
    List<String> notes) {
  private static final int SAMPLED_CHARS = 1 << 20;

  static TableLayout of(TableBytes source, TableOptions format) {
    String text = start(source);
    FirstRows sample = sample(text, format);
    List<Line> lines = sample.lines;
    if (lines.isEmpty()) {
      boolean stated = format.header() != null && format.header() > 1 && !text.isBlank();
      throw new TableException(
          source.name() + (stated ? " has no header on line " + format.header() : " is empty"),
          null);
    }
    HeaderFinder finder = new HeaderFinder(sample);
    List<String> notes = new ArrayList<>();
    Headings headings;
    int firstRow = 0;
    if (format.header() != null && format.header() == 0) {
      headings = new Headings(letters(sample.width), List.of(), 0);
    } else {
      int header = format.header() == null ? finder.header() : 0;
      List<List<String>> others = new ArrayList<>();
      for (firstRow = header + 1; finder.continuesHeader(firstRow); firstRow++) {
        others.add(lines.get(firstRow).cells());
      }
      if (!others.isEmpty()) {
        notes.add(
            (source.name() + ", row " + lines.get(firstRow - 1).number() + ": read as part of the")
                + (" header, since it has no numbers: " + shown(lines.get(firstRow - 1))));
      }
      long line = lines.get(header).number();
      List<String> names = new ArrayList<>(names(lines.get(header), sample));
      if (hasRowNames(sample, header)) {
        names.add(0, "");
        notes.add(
            (source.name() + ": the header is one name short, so the first column is taken to")
                + " hold row names, as R writes them");
      }
      headings = new Headings(List.copyOf(names), others, header == 0 ? 0 : line);
      if (lines.subList(0, header).stream().anyMatch(above -> above.numbers() > 1)) {
        notes.add(source.name() + ": " + headings.guess());
      }
    }
    return new TableLayout(
        sample.dialect,
        headings,
        firstRow == 0 ? lines.get(0).number() - 1 : lines.get(firstRow - 1).number(),
        finder.numericColumns(),
        format.decimal() != null ? format.decimal() : likelyMark(sample, firstRow),
        likelyRows(text, source.size()),
        notes);
  }

  int width() {
    return headings.names().size();
  }

  private static String start(TableBytes source) {
    char[] text = new char[(int) Math.min(SAMPLED_CHARS, source.size())];
    int length = 0;
    try (Reader reader = source.open()) {
      int read;
      while (length < text.length && (read = reader.read(text, length, text.length - length)) > 0) {
        length += read;
      }
    } catch (IOException e) {
      throw TableBytes.unreadable(source.name(), e);
    }
    return new String(text, 0, length);
  }

  /** Splits by the separator that the statement gives, or Excel's "sep=;" line, or detection. */
  private static FirstRows sample(String text, TableOptions format) {
    int at = text.startsWith("\"") ? 1 : 0;
    boolean declared = text.regionMatches(true, at, "sep=", 0, 4) && text.length() > at + 4;
    long firstLine = Math.max(declared ? 2 : 1, format.header() == null ? 1 : format.header());
    if (format.separator() != null) {
      return FirstRows.of(text, format.separator(), firstLine);
    }
    return declared && "\"\r\n".indexOf(text.charAt(at + 4)) < 0
        ? FirstRows.of(text, text.charAt(at + 4), firstLine)
        : FirstRows.detect(text, firstLine);
  }

  /** The header's cells, less those that only trailing separators made. */
  private static List<String> names(Line header, FirstRows sample) {
    int width = header.cells().size();
    while (width > 1 && header.cell(width - 1).isEmpty() && isBlank(sample, width - 1)) {
      width--;
    }
    boolean commented = sample.dialect.separator() == ' ' && header.cell(0).equals("#");
    return List.copyOf(header.cells().subList(commented && width > 1 ? 1 : 0, width));
  }

  /**
   * Whether the file is as R's write.table leaves it: the header has no cell for the row names,
   * which are distinct. Only their quotes tell that from a last column that lacks its name.
   */
  private static boolean hasRowNames(FirstRows sample, int header) {
    Line names = sample.lines.get(header);
    if (!names.opensWithQuote()
        || names.cells().size() != sample.width - 1
        || isBlank(sample, sample.width - 1)) {
      return false;
    }
    Set<String> seen = new HashSet<>();
    for (Line line : sample.lines.subList(header + 1, sample.lines.size())) {
      // Beside a word, a cell too many may be the second half of 1,5.
      boolean doubtful = sample.dialect.separator() == ',' && !Numerals.isNumber(line.cell(0));
      if (!line.opensWithQuote() || doubtful || !seen.add(line.cell(0))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBlank(FirstRows sample, int column) {
    for (Line line : sample.lines) {
      if (!line.cell(column).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** A, B, ..., Z, AA, as a spreadsheet names its columns. */
  private static List<String> letters(int width) {
    List<String> names = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      names.add((column < 26 ? "" : names.get(column / 26 - 1)) + (char) ('A' + column % 26));
    }
    return List.copyOf(names);
  }

  private static String shown(Line line) {
    return CellText.quote(String.join(", ", line.cells()));
  }

  private static char likelyMark(FirstRows sample, int firstRow) {
    List<CellCounts> tallies = new ArrayList<>();
    for (int column = 0; column < sample.width; column++) {
      CellCounts tally = new CellCounts('.');
      for (Line line : sample.lines.subList(firstRow, sample.lines.size())) {
        tally.add(line.cell(column).toCharArray(), 0, line.cell(column).length());
      }
      tallies.add(tally);
    }
    return new DecimalMarks(tallies, sample.dialect.separator()).likely();
  }

  private static long likelyRows(String text, long bytes) {
    char end = text.indexOf('\n') >= 0 ? '\n' : '\r';
    long lines = 1;
    for (int at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) {
      lines++;
    }
    return text.length() < SAMPLED_CHARS ? lines : (long) (1.02 * lines * bytes / text.length());
  }
}
