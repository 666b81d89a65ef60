package dev.orthant.table.layout;

import dev.orthant.table.column.Notation;
import dev.orthant.table.column.TableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first pass over a file. It counts and checks the rows and the kinds of cell in every column,
 * and keeps the numbers of the numeric ones if they take a modest share of the heap.
 */
final class FirstPass {
  private static final int SHARE_OF_HEAP = 6;
  private static final int MOST_ROWS = 1 << 30;

  final List<CellCounts> counts = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  /** For each column, the sum of its numbers above the last row. */
  final double[] sums;

  /** The numbers of the last row. */
  final double[] last;

  /** The text of the last row. */
  final RowBuffer lastRow = new RowBuffer();

  int rows;

  /** How many of the last rows are notes, such as a source, and not data. */
  int footnotes;

  private final String name;
  private final double[] @Nullable [] kept;
  private int capacity;
  private long previousLine;

  /** Reads at most {@code limit} rows. */
  FirstPass(RowSource source, TableLayout layout, int limit) {
    name = source.name();
    int width = layout.width();
    sums = new double[width];
    last = new double[width];
    kept = new double[width][];
    for (int column = 0; column < width; column++) {
      counts.add(new CellCounts(layout.likelyMark(), Notation.NUMBER));
    }
    long likelyRows = Math.min(limit, source.likelyRows());
    long bytes = likelyRows * layout.numericColumns().size() * Double.BYTES;
    capacity = (int) Math.min(likelyRows + 1, MOST_ROWS);
    for (int column : layout.numericColumns()) {
      if (column < width && bytes <= Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP) {
        kept[column] = new double[capacity];
      }
    }
    RowShapes shapes = new RowShapes(source, layout);
    RowCount marked = new RowCount();
    try (DataRows reader = new DataRows(source, layout)) {
      for (RowBuffer row; rows < limit && (row = reader.next()) != null; rows++) {
        shapes.check(row);
        add(row);
        if (Double.isNaN(last[0]) && layout.comments().mayContain(row)) {
          marked.add(row);
        }
        footnotes = isFootnote(row, layout) ? footnotes + 1 : 0;
        previousLine = row.line();
        lastRow.copyText(row);
      }
      reader.commentedOut.report(
          notes,
          name,
          "left out as a comment",
          "to say that this is meant, state the mark in the table statement, as in comment \"#\"");
    }
    resize(rows);
    shapes.report(notes);
    marked.report(
        notes,
        name,
        "read as data, though a mark stands before its first number",
        "to leave it out, state the mark in the table statement, as in comment \"--\"");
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
      last[column] = row.number(column, counts.get(column));
      double[] numbers = kept[column];
      if (numbers != null) {
        numbers[rows] = last[column];
      }
    }
  }

  /** Words alone in the first cell, where a number belongs or else set off by a blank row. */
  private boolean isFootnote(RowBuffer row, TableLayout layout) {
    if (row.filled() > 1
        || last.length == 1
        || rows == footnotes
        || !Double.isNaN(last[0])
        || Notation.of(row.text(0)) != null) {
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
}
