package dev.orthant.table.csv;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.layout.FirstRows;
import dev.orthant.table.layout.FirstRows.Line;
import dev.orthant.table.layout.RowSource;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;

/** Finds a text's dialect by trying each separator on its first lines. */
final class DialectFinder {
  /** In order of preference: a tab is never part of a value, while a comma or a space often is. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

  /** A dialect, and the first rows as it splits them. */
  record Attempt(CsvDialect dialect, FirstRows rows) {}

  private final String name;
  private final String text;
  private final TableOptions options;

  DialectFinder(String name, String start, TableOptions options) {
    this.name = name;
    this.text = start;
    this.options = options;
  }

  /** Splits by the separator that the statement gives, or Excel's "sep=;" line, or detection. */
  Attempt find() {
    int at = text.startsWith("\"") ? 1 : 0;
    boolean declared = text.regionMatches(true, at, "sep=", 0, 4) && text.length() > at + 4;
    long firstLine = Math.max(declared ? 2 : 1, options.firstLine());
    Attempt found;
    if (options.separator() != null) {
      found = attempt(options.separator(), firstLine);
    } else if (declared && "\"\r\n".indexOf(text.charAt(at + 4)) < 0) {
      found = attempt(text.charAt(at + 4), firstLine);
    } else {
      found = detect(firstLine);
    }
    if (found.rows.lines().isEmpty() || options.isHeadless() || found.dialect.singleQuotes()) {
      return found;
    }
    if (found.dialect.separator() == ',') {
      refuseCommaInName(found.rows);
    }
    return found.dialect.separator() == ' ' ? aligned(found) : found;
  }

  private int header(FirstRows rows) {
    return options.header() == null ? rows.likelyHeader() : 0;
  }

  /** In "time, s,y,z" over rows of three cells, the comma before a space is part of a name. */
  private void refuseCommaInName(FirstRows rows) {
    if (rows.agreeing() == rows.lines().size()) {
      return;
    }
    Line header = rows.lines().get(header(rows));
    String written = text.lines().skip(header.number() - 1).findFirst().orElse("");
    int names = written.split(",(?! )", -1).length;
    boolean enclosed = written.matches(".*(\"|[(\\[][^)\\]]*,).*");
    if (header.cells().size() > rows.width() && names == rows.width() && !enclosed) {
      throw new TableException(
          (name + ", row " + header.number() + ": the header has " + header.cells().size())
              + (" names, but the rows have " + CellText.count(names, "cell")),
          "put quotes round a name that holds a comma");
    }
  }

  private Attempt attempt(char separator, long firstLine) {
    return attempt(CsvDialect.of(separator, text, firstLine));
  }

  private Attempt attempt(CsvDialect dialect) {
    return new Attempt(dialect, new FirstRows(new CsvRows(name, dialect, new StringReader(text))));
  }

  /** Takes the separator under which the most rows have one width. */
  private Attempt detect(long firstLine) {
    Attempt best = null;
    for (char separator : SEPARATORS) {
      if (text.indexOf(separator) >= 0 && (separator != ' ' || best == null)) {
        Attempt attempt = attempt(separator, firstLine);
        if (isTable(attempt.rows, separator) && (best == null || beats(attempt.rows, best.rows))) {
          best = attempt;
        }
      }
    }
    return best != null ? best : attempt(RowSource.NO_SEPARATOR, firstLine);
  }

  /** Tries again by the positions of the names, if the lines differ in their number of words. */
  private Attempt aligned(Attempt byWords) {
    List<Line> lines = byWords.rows.lines();
    int header = header(byWords.rows);
    List<String> written = text.lines().limit(lines.get(lines.size() - 1).number()).toList();
    List<String> data = new ArrayList<>();
    for (Line line : lines.subList(header + 1, lines.size())) {
      if (!line.isMarked()) {
        data.add(written.get((int) line.number() - 1));
      }
    }
    long number = lines.get(header).number();
    AlignedColumns columns = AlignedColumns.under(number, written.get((int) number - 1), data);
    return columns == null ? byWords : attempt(byWords.dialect.alignedUnder(columns));
  }

  /** A stray separator in a title or a note may split more rows evenly, but yields no numbers. */
  private static boolean beats(FirstRows rows, FirstRows other) {
    boolean numeric = hasNumbers(rows);
    return numeric == hasNumbers(other)
        ? rows.agreeing() > other.agreeing()
        : numeric && rows.agreeing() > 1 && hasHeader(rows);
  }

  private static boolean hasNumbers(FirstRows rows) {
    for (Line line : rows.lines()) {
      if (line.cells().size() == rows.width() && line.numbers() > 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasHeader(FirstRows rows) {
    for (Line line : rows.lines()) {
      if (line.cells().size() == rows.width()) {
        return line.numbers() == 0;
      }
    }
    return false;
  }

  /** Rules out one column of 1,5 and 2,5, or of 1 250 and 2 500, under a single name. */
  private static boolean isTable(FirstRows rows, char separator) {
    int width = rows.width();
    if (separator != ',' && separator != ' ') {
      return width > 1;
    }
    List<Line> lines = rows.lines();
    for (int i = 1; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (line.cells().size() == width) {
        Line above = lines.get(i - 1);
        if (line.numbers() == width && above.cells().size() == 1 && (i == 1 || !above.isMarked())) {
          return false;
        }
        break;
      }
    }
    return width > 1 && (separator == ',' || hasNumbers(rows));
  }
}
