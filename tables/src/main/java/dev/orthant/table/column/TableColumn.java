package dev.orthant.table.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One column of a table, as numbers or as text. Each view is made on first use, and shared. */
public final class TableColumn {
  private static final Pattern CODE = Pattern.compile("0\\d{2,}");

  private final String table;
  private final String name;
  private final ColumnStore cells;
  private final int index;
  private double @Nullable [] numbers;
  private @Nullable Labels labels;
  private @Nullable List<String> notes;

  TableColumn(String table, String name, ColumnStore cells, int index) {
    this.table = table;
    this.name = name;
    this.cells = cells;
    this.index = index;
  }

  /** The name as the header spells it. */
  public String name() {
    return name;
  }

  /** The number of cells. */
  public int rows() {
    return cells.rows();
  }

  /**
   * Whether the cells are labels where either numbers or labels would do, as in a subscript: some
   * cell holds a word, or a code with a leading zero such as 007.
   */
  public boolean isText() {
    return cells.content(index) != ColumnStore.Content.NUMBERS;
  }

  /** Whether at least half of the values are numbers. */
  public boolean isMostlyNumbers() {
    return cells.content(index) != ColumnStore.Content.TEXT;
  }

  /**
   * The cells as numbers, with NaN for each that is not one: see {@link #fault}. The array is
   * shared, and never to be written.
   *
   * @throws TableException if the file leaves open what its points or commas mean
   */
  public synchronized double[] numbers() {
    if (numbers == null) {
      numbers = cells.numbers(index);
    }
    return numbers;
  }

  /** The cells as text, without padding. */
  public synchronized Labels labels() {
    if (labels == null) {
      labels = cells.labels(index);
    }
    return labels;
  }

  /**
   * For each of the {@link #labels()}, the number that it stands for, or NaN if it is a word or a
   * code. So one cell of 2b or 2OO3 does not turn the numbers around it into text.
   */
  public double[] labelNumbers() {
    List<String> texts = labels().values();
    double[] values = new double[texts.size()];
    Arrays.fill(values, Double.NaN);
    boolean plain = cells.notation(index) == Notation.NUMBER;
    if (plain && isMostlyNumbers() && texts.stream().noneMatch(CODE.asMatchPredicate())) {
      int[] codes = labels().codes();
      for (int row = 0, next = 0; next < values.length; row++) {
        if (codes[row] == next) {
          values[next] = Numerals.isNumber(texts.get(next)) ? numbers()[row] : Double.NaN;
          next++;
        }
      }
    }
    return values;
  }

  /** What had to be assumed to read the numbers; a model that uses them should warn of it. */
  public synchronized List<String> notes() {
    if (notes == null) {
      notes = Stream.of(cells.notes(index), unit(), infinities()).flatMap(List::stream).toList();
    }
    return notes;
  }

  /** Nothing in a model shows the unit and the origin of a time, so they are said aloud. */
  private List<String> unit() {
    String reading =
        switch (cells.notation(index)) {
          case NUMBER, PERCENTAGE -> "";
          case DATE, ZONED_DATE -> "dates are read as days since 1970-01-01";
          case TIME -> "times are read as days, with the hours first";
        };
    double[] values = numbers();
    for (int row = 0; row < values.length && !reading.isEmpty(); row++) {
      if (!Double.isNaN(values[row])) {
        return List.of(
            (table + ", column '" + name + "': " + reading + ", so ")
                + (CellText.quote(cells.cell(row, index).text())
                    + " is "
                    + CellText.of(values[row])));
      }
    }
    return List.of();
  }

  /** Inf may be meant, as a bound, or be what a division by zero left, and vanish in exp(-x). */
  private List<String> infinities() {
    double[] values = numbers();
    int first = -1;
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row]) && count++ == 0) {
        first = row;
      }
    }
    if (count == 0) {
      return List.of();
    }
    ColumnStore.Cell cell = cells.cell(first, index);
    return List.of(
        (place(cell) + CellText.quote(cell.text()) + " is read as an infinite number")
            + (count > 1 ? " (" + count + " such cells)" : "")
            + "; if it marks a failed value, 'skip missing' leaves such rows out");
  }

  private String place(ColumnStore.Cell cell) {
    return table + ", row " + cell.row() + ", column '" + name + "': ";
  }

  /** What looks wrong with the labels; a model that uses them should warn of it. */
  public List<String> labelNotes() {
    List<String> doubts = new ArrayList<>();
    for (String doubt : LabelDoubts.about(labels().values())) {
      doubts.add(table + ", column '" + name + "': " + doubt);
    }
    return doubts;
  }

  /** The error for a model that uses the bad cell in this row, counted from 0. */
  public TableException fault(int row) {
    ColumnStore.Cell cell = cells.cell(row, index);
    BadCell cause =
        BadCell.explain(
            cell.text(), cells.notation(index), row == cells.rows() - 1, !isMostlyNumbers());
    return new TableException(place(cell) + cause.message(), cause.hint());
  }

  /** Sets the flag of each row that has no usable value here. */
  void markMissing(boolean[] missing) {
    if (!isMostlyNumbers()) {
      int[] codes = labels().codes();
      for (int row = 0; row < codes.length; row++) {
        missing[row] |= codes[row] < 0;
      }
    } else {
      double[] values = numbers();
      for (int row = 0; row < values.length; row++) {
        missing[row] |= !Double.isFinite(values[row]);
      }
    }
  }
}
