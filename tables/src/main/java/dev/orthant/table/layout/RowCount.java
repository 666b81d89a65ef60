package dev.orthant.table.layout;

import java.util.List;

/** Counts the rows that share an oddity, so that one note can speak for them all. */
final class RowCount {
  private long first;
  private int count;

  void add(RowBuffer row) {
    if (count++ == 0) {
      first = row.line();
    }
  }

  /** Adds the note "f.csv, row 3: oddity (2 such rows); outcome", if there is such a row. */
  void report(List<String> notes, String name, String oddity, String outcome) {
    if (count > 0) {
      String others = count > 1 ? " (" + count + " such rows)" : "";
      notes.add(name + ", row " + first + ": " + oddity + others + "; " + outcome);
    }
  }
}
