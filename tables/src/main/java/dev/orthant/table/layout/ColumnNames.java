package dev.orthant.table.layout;

import dev.orthant.table.column.Numerals;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.layout.FirstRows.Line;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes one name for each column out of the header's cells, which may be too many or too few. */
final class ColumnNames {
  private ColumnNames() {}

  /** The names in a row of the sample. What had to be assumed is added to the notes. */
  static List<String> of(RowSource source, int header, TableOptions options, List<String> notes) {
    FirstRows sample = source.firstRows();
    char separator = source.separator();
    List<String> names = new ArrayList<>(sample.lines().get(header).cells());
    while (names.size() > 1 && last(names).isEmpty() && isBlank(sample, names.size() - 1)) {
      names.remove(names.size() - 1);
    }
    if (separator == ' ' && names.size() > 1 && isLoneMark(names.get(0))) {
      names.remove(0);
    }
    if (names.size() > sample.width()) {
      names = withBracketsClosed(names, separator);
    }
    if (names.size() == sample.width() - 1 && options.rowNames()) {
      names.add(0, "");
    } else if (hasRowNames(sample, header, separator)) {
      names.add(0, "");
      notes.add(
          (source.name() + ": the header is one name short, so the first column is taken to hold")
              + " row names, as R writes them; 'rownames 1' in the table statement confirms that");
    }
    return List.copyOf(names);
  }

  /** A, B, ..., Z, AA, as a spreadsheet names its columns. */
  static List<String> letters(int width) {
    List<String> names = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      names.add((column < 26 ? "" : names.get(column / 26 - 1)) + (char) ('A' + column % 26));
    }
    return List.copyOf(names);
  }

  private static boolean isLoneMark(String cell) {
    return !cell.isEmpty() && CommentedRows.markLength(cell) == cell.length();
  }

  /** Rejoins a name that was cut inside its brackets, as "dose (mg, dry)" is without quotes. */
  private static List<String> withBracketsClosed(List<String> cells, char separator) {
    List<String> names = new ArrayList<>();
    int depth = 0;
    for (String cell : cells) {
      names.add(depth > 0 ? names.remove(names.size() - 1) + separator + cell : cell);
      depth +=
          cell.chars().map(c -> c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0).sum();
    }
    return depth == 0 ? names : cells;
  }

  /**
   * Whether the file is as R's write.table leaves it: the header has no cell for the row names,
   * which are distinct. Only their quotes tell that from a last column that lacks its name.
   */
  private static boolean hasRowNames(FirstRows sample, int header, char separator) {
    Line names = sample.lines().get(header);
    if (!names.opensWithQuote()
        || names.cells().size() != sample.width() - 1
        || isBlank(sample, sample.width() - 1)) {
      return false;
    }
    List<Line> data = sample.lines().subList(header + 1, sample.lines().size());
    // Beside a word, a cell too many may be the second half of 1,5, unless points are in use.
    boolean halves = separator == ',' && data.stream().noneMatch(ColumnNames::hasDecimalPoint);
    Set<String> seen = new HashSet<>();
    for (Line line : data) {
      boolean doubtful = halves && !Numerals.isNumber(line.cell(0));
      if (!line.isMarked() && (!line.opensWithQuote() || doubtful || !seen.add(line.cell(0)))) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasDecimalPoint(Line line) {
    return line.cells().stream().anyMatch(cell -> cell.contains(".") && Numerals.isNumber(cell));
  }

  private static boolean isBlank(FirstRows sample, int column) {
    for (Line line : sample.lines()) {
      if (!line.cell(column).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static String last(List<String> names) {
    return names.get(names.size() - 1);
  }
}
