package dev.orthant.table.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.orthant.table.column.Numerals;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The first rows of a file, split in one dialect, as evidence of how the file is laid out. */
final class FirstRows {
  private static final int ROWS = 1000;
  private static final int FEWEST_VOTERS = 3;

  /** In order of preference: a tab is never part of a value, while a comma or a space often is. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

  /** A row that is not blank. */
  record Line(long number, List<String> cells, boolean afterBlank, boolean opensWithQuote) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    int numbers() {
      int numbers = 0;
      for (String cell : cells) {
        numbers += Numerals.isNumber(cell) ? 1 : 0;
      }
      return numbers;
    }
  }

  final CsvDialect dialect;
  final List<Line> lines = new ArrayList<>();

  /** The commonest number of cells in a row. */
  final int width;

  /** How many rows have that many. */
  private final int agreeing;

  private FirstRows(String text, char separator, long firstLine) {
    dialect = CsvDialect.of(separator, text);
    collect(text, firstLine);
    Map<Integer, Integer> counts = new HashMap<>();
    int commonest = 0;
    int most = 0;
    for (Line line : belowProse()) {
      int count = counts.getOrDefault(line.cells.size(), 0) + 1;
      counts.put(line.cells.size(), count);
      if (count >= most) {
        commonest = line.cells.size();
        most = count;
      }
    }
    width = commonest;
    agreeing = most;
  }

  /** The lines after those that open the file as comments, or with no separator in them. */
  private List<Line> belowProse() {
    int top = 0;
    while (top < lines.size()
        && (lines.get(top).cells.size() == 1 || lines.get(top).cell(0).startsWith("#"))) {
      top++;
    }
    return lines.size() - top < FEWEST_VOTERS ? lines : lines.subList(top, lines.size());
  }

  private void collect(String text, long firstLine) {
    Iterator<RowBuffer> rows = dialect.parse(new StringReader(text)).iterator();
    boolean afterBlank = false;
    try {
      while (lines.size() < ROWS && rows.hasNext()) {
        RowBuffer row = rows.next();
        boolean blank = row.filled() == 0 || row.text(0).startsWith("```");
        if (!blank && row.line() >= firstLine) {
          lines.add(new Line(row.line(), row.texts(), afterBlank, row.opensWithQuote()));
        }
        afterBlank = blank;
      }
    } catch (CsvParseException e) {
      // The rows before the fault are evidence enough; if this dialect wins, reading reports it.
      return;
    }
  }

  static FirstRows of(String text, char separator, long firstLine) {
    return new FirstRows(text, separator, firstLine);
  }

  /** Splits the text by the separator under which the most rows have one width. */
  static FirstRows detect(String text, long firstLine) {
    FirstRows best = null;
    for (char separator : SEPARATORS) {
      if (text.indexOf(separator) >= 0 && (separator != ' ' || best == null)) {
        FirstRows sample = new FirstRows(text, separator, firstLine);
        if (sample.isTable() && (best == null || sample.beats(best))) {
          best = sample;
        }
      }
    }
    return best != null ? best : new FirstRows(text, CsvDialect.NONE, firstLine);
  }

  /** A stray separator in a title or a note may split more rows evenly, but yields no numbers. */
  private boolean beats(FirstRows other) {
    boolean numeric = hasNumbers();
    return numeric == other.hasNumbers()
        ? agreeing > other.agreeing
        : numeric && agreeing > 1 && hasHeader();
  }

  private boolean hasNumbers() {
    for (Line line : lines) {
      if (line.cells.size() == width && line.numbers() > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean hasHeader() {
    for (Line line : lines) {
      if (line.cells.size() == width) {
        return line.numbers() == 0;
      }
    }
    return false;
  }

  /** Rules out one column of 1,5 and 2,5, or of 1 250 and 2 500, under a single name. */
  private boolean isTable() {
    if (dialect.separator() != ',' && dialect.separator() != ' ') {
      return width > 1;
    }
    for (int i = 1; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (line.cells.size() == width) {
        if (line.numbers() == width && lines.get(i - 1).cells.size() == 1) {
          return false;
        }
        break;
      }
    }
    return width > 1 && (dialect.separator() == ',' || hasNumbers());
  }
}
