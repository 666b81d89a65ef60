package dev.orthant.table.csv;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.TableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first pass over a file. It counts and checks the rows and tallies every column, and keeps the
 * numbers of the numeric ones if they take a modest share of the heap.
 */
final class FirstPass {
  private static final int SHARE_OF_HEAP = 6;
  private static final int MOST_ROWS = 1 << 30;

  final List<CellCounts> tallies = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  /** For each column, the sum of its numbers above the last row. */
  final double[] sums;

  /** The numbers of the last row. */
  final double[] last;

  /** The text of the last row. */
  final RowBuffer lastRow = new RowBuffer(CsvDialect.NONE);

  int rows;

  /** How many of the last rows are notes, such as a source, and not data. */
  int footnotes;

  private final String name;
  private final double[] @Nullable [] kept;
  private int capacity;
  private long previousLine;
  private int shortRows;
  private long firstShortRow;
  private boolean warnedOfQuotes;

  /** Surveys at most {@code limit} rows. */
  FirstPass(TableBytes source, TableLayout layout, int limit) {
    name = source.name();
    int width = layout.width();
    sums = new double[width];
    last = new double[width];
    kept = new double[width][];
    for (int column = 0; column < width; column++) {
      tallies.add(new CellCounts(layout.likelyMark()));
    }
    long likelyRows = Math.min(limit, layout.likelyRows());
    long bytes = likelyRows * layout.numericColumns().size() * Double.BYTES;
    capacity = (int) Math.min(likelyRows + 1, MOST_ROWS);
    for (int column : layout.numericColumns()) {
      if (column < width && bytes <= Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP) {
        kept[column] = new double[capacity];
      }
    }
    try (DataRows reader = new DataRows(source, layout)) {
      for (RowBuffer row; rows < limit && (row = reader.next()) != null; rows++) {
        if (row.cells() != width || row.spansLines()) {
          checkShape(row, layout);
        }
        add(row);
        footnotes = isFootnote(row, layout) ? footnotes + 1 : 0;
        previousLine = row.line();
        lastRow.copy(row);
      }
    }
    resize(rows);
    if (shortRows > 0) {
      notes.add(
          (name + ", row " + firstShortRow + ": fewer cells than the header has names")
              + (shortRows > 1 ? " (" + shortRows + " such rows)" : "")
              + "; the last columns are taken to be empty there");
    }
  }

  /** A column's numbers under the layout's likely decimal mark, if they were kept. */
  double @Nullable [] numbers(int column) {
    return kept[column];
  }

  private void add(RowBuffer row) {
    if (rows == capacity) {
      if (rows == MOST_ROWS) {
        throw new TableException(name + " has more than " + MOST_ROWS + " rows", null);
      }
      resize(Math.min(rows + rows / 4 + 16, MOST_ROWS));
    }
    for (int column = 0; column < last.length; column++) {
      if (!Double.isNaN(last[column])) {
        sums[column] += last[column];
      }
      last[column] = row.number(column, tallies.get(column));
      double[] numbers = kept[column];
      if (numbers != null) {
        numbers[rows] = last[column];
      }
    }
  }

  /** Words alone in the first cell, where a number belongs or else set off by a blank row. */
  private boolean isFootnote(RowBuffer row, TableLayout layout) {
    if (row.filled() > 1 || last.length == 1 || !Double.isNaN(last[0]) || rows == footnotes) {
      return false;
    }
    return footnotes > 0 || row.line() > previousLine + 1 || layout.numericColumns().contains(0);
  }

  private void resize(int length) {
    capacity = length;
    for (int column = 0; column < kept.length; column++) {
      double[] numbers = kept[column];
      if (numbers != null) {
        kept[column] = Arrays.copyOf(numbers, length);
      }
    }
  }

  /** A cell too many or too few shifts its neighbours into the wrong columns. */
  private void checkShape(RowBuffer row, TableLayout layout) {
    int width = layout.width();
    char separator = layout.dialect().separator();
    if (row.filled() > width) {
      throw new TableException(
          (name + ", row " + row.line() + ": " + row.filled() + " cells, but the header names ")
              + CellText.count(width, "column"),
          excessAdvice(row.filled() - width, separator));
    }
    if (row.cells() < width && shortRows++ == 0) {
      firstShortRow = row.line();
    }
    if (row.spansLines() && !warnedOfQuotes && swallowsRows(row, separator, width)) {
      warnedOfQuotes = true;
      notes.add(
          (name + ", row " + row.line() + ": a quoted cell runs over lines that look like rows of")
              + " data; if they are, remove the stray quotes");
    }
  }

  private String excessAdvice(int excess, char separator) {
    if (separator == ',') {
      return "name every column; a cell that holds a comma, such as 1,5 or 1,234, must be in quotes";
    }
    return rows == 0 && excess == 1
        ? "name every column; if the first holds row names, as R writes them, name that one too"
        : "name every column, and put quotes round any cell that holds the separator";
  }

  private static boolean swallowsRows(RowBuffer row, char separator, int width) {
    for (String cell : row.texts()) {
      if (cell.lines().anyMatch(line -> separators(line, separator) >= width - 1)) {
        return true;
      }
    }
    return false;
  }

  private static long separators(String line, char separator) {
    return line.chars().filter(c -> c == separator).count();
  }
}
