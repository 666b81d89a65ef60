package dev.orthant.table.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** An immutable table, stored by column. Threads may share it. */
public final class Table {
  private final String name;
  private final Headings headings;
  private final ColumnStore cells;
  private final List<String> notes;
  private final List<TableColumn> columns = new ArrayList<>();

  /** A table over the columns of a reader, with the notes that it made in reading. */
  public Table(String name, Headings headings, ColumnStore cells, List<String> notes) {
    this.name = name;
    this.headings = headings;
    this.cells = cells;
    this.notes = List.copyOf(notes);
    for (String heading : headings.names()) {
      columns.add(new TableColumn(name, heading, cells, columns.size()));
    }
  }

  /**
   * Copies columns, each a {@code double[]}, {@code int[]}, {@code long[]}, {@code String[]} or a
   * list of numbers or of strings. NaN, null and the empty string are missing values.
   *
   * @throws TableException if a column has another type, or their lengths differ
   */
  public static Table of(String name, Map<String, ?> columns) {
    Headings headings = new Headings(List.copyOf(columns.keySet()), List.of(), 0);
    return new Table(name, headings, new ArrayColumns(name, columns), List.of());
  }

  /** The number of rows of data. */
  public int rows() {
    return cells.rows();
  }

  /** The header, from left to right. */
  public List<String> columnNames() {
    return headings.names();
  }

  /** What was left out or assumed in reading; a model that uses the table should warn of it. */
  public List<String> notes() {
    return notes;
  }

  /** Whether some column answers to this name. */
  public boolean has(String column) {
    return !headings.find(column).isEmpty();
  }

  /**
   * The column of this name. An exact match comes first; then letter case and spacing are ignored.
   *
   * @throws TableException if there is none, or more than one
   */
  public TableColumn column(String column) {
    List<Integer> found = headings.find(column);
    if (found.isEmpty()) {
      throw new TableException(name + " has no column '" + column + "'", headings.advice(column));
    }
    if (found.size() > 1) {
      String both = "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1);
      throw new TableException(
          both + " of " + name + " are both named '" + column + "'", "rename one of them");
    }
    return columns.get(found.get(0));
  }

  /** Where a row, counted from 0, stands in the source: "decay.csv, row 17". Meant for messages. */
  public String location(int row) {
    return name + ", row " + cells.cell(row, 0).row();
  }

  /**
   * Returns this table without the rows that lack a value in any of the given columns, and with a
   * note that counts them. A column of numbers lacks a value wherever a cell is not a finite
   * number, and a column of text wherever one is empty.
   *
   * @throws TableException if a column is unknown, or no row would be left
   */
  public Table skippingMissing(Collection<String> required) {
    boolean[] missing = new boolean[rows()];
    for (String column : required) {
      column(column).markMissing(missing);
    }
    int[] kept = new int[rows()];
    int count = 0;
    int firstSkipped = -1;
    for (int row = 0; row < missing.length; row++) {
      if (!missing[row]) {
        kept[count++] = row;
      } else if (firstSkipped < 0) {
        firstSkipped = row;
      }
    }
    if (firstSkipped < 0) {
      return this;
    }
    if (count == 0) {
      throw new TableException(
          "every row of " + name + " lacks a value in one of " + String.join(", ", required),
          "remove 'skip missing' to see what is wrong with the first");
    }
    int skipped = rows() - count;
    List<String> allNotes = new ArrayList<>(notes);
    allNotes.add(
        (name
                + ": skipped "
                + skipped
                + " of "
                + CellText.count(rows(), "row")
                + " for missing values")
            + (skipped == 1 ? " (row " : " (the first is row ")
            + (cells.cell(firstSkipped, 0).row() + ")"));
    return new Table(name, headings, new KeptRows(cells, Arrays.copyOf(kept, count)), allNotes);
  }
}
