package dev.orthant.table.csv;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.ColumnStore;
import dev.orthant.table.column.Numerals;

/** Parses the cells of one column, and counts the kinds that it meets. */
final class CellCounts {
  /** No longer word stands for a value, or for the lack of one. */
  private static final int LONGEST_MARK = 8;

  private final char mark;

  /** Numbers that can only be read with a decimal point: 1.5, 0.125, 1,234,567. */
  int pointOnly;

  /** Numbers that can only be read with a decimal comma. */
  int commaOnly;

  /** Numbers shaped like 1.234, which have a value either way. */
  int doubtfulPoints;

  /** Numbers shaped like 1,234. */
  int doubtfulCommas;

  /** Numbers with neither a point nor a comma. */
  int unmarked;

  /** Whole numbers such as 007, which are likely to be codes. Months and hours have two digits. */
  int zeroPadded;

  /** TRUE and FALSE, which count as 1 and 0, as in a spreadsheet. */
  int truths;

  /** Cells that are neither numbers, nor empty, nor marks of a missing value. */
  int words;

  CellCounts(char mark) {
    this.mark = mark;
  }

  /** Counts a cell, and returns its value under this tally's decimal mark, or NaN. */
  double add(char[] text, int from, int to) {
    double value = Numerals.ungrouped(text, from, to, mark);
    if (Double.isNaN(value)) {
      return from == to ? value : addIrregular(text, from, to);
    }
    int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
    int end = first;
    while (end < to && text[end] != mark) {
      end++;
    }
    if (end == to) {
      unmarked++;
      if (text[from] == '0' && to - from > 2 && text[from + 1] <= '9') {
        zeroPadded++;
      }
    } else if (to - end == 4 && mayBeGrouped(text, first, end)) {
      countDoubtful(mark);
    } else {
      countCertain(mark);
    }
    return value;
  }

  private static boolean mayBeGrouped(char[] text, int first, int markAt) {
    return markAt > first
        && markAt <= first + 3
        && text[first] != '0'
        && text[markAt + 1] <= '9'
        && text[markAt + 2] <= '9';
  }

  private double addIrregular(char[] text, int from, int to) {
    char other = Numerals.otherMark(mark);
    double value = Numerals.valueOf(text, from, to, mark);
    double otherwise = Numerals.valueOf(text, from, to, other);
    if (Double.isNaN(value) && Double.isNaN(otherwise)) {
      return addWord(to - from > LONGEST_MARK ? "" : new String(text, from, to - from));
    }
    if (Double.isNaN(value) || Double.isNaN(otherwise)) {
      countCertain(Double.isNaN(value) ? other : mark);
    } else if (value == otherwise) {
      unmarked++;
    } else {
      countDoubtful(Math.abs(value) < Math.abs(otherwise) ? mark : other);
    }
    return value;
  }

  private double addWord(String word) {
    if (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false")) {
      truths++;
      return word.equalsIgnoreCase("true") ? 1 : 0;
    }
    words += CellText.marksMissing(word) ? 0 : 1;
    return Double.NaN;
  }

  private void countCertain(char decimal) {
    if (decimal == '.') {
      pointOnly++;
    } else {
      commaOnly++;
    }
  }

  private void countDoubtful(char written) {
    if (written == '.') {
      doubtfulPoints++;
    } else {
      doubtfulCommas++;
    }
  }

  int numbers() {
    return pointOnly + commaOnly + doubtfulPoints + doubtfulCommas + unmarked;
  }

  ColumnStore.Content content() {
    boolean codes = zeroPadded > 0 && unmarked == numbers();
    if (words + truths == 0 && !codes) {
      return ColumnStore.Content.NUMBERS;
    }
    return numbers() + truths >= words
        ? ColumnStore.Content.MOSTLY_NUMBERS
        : ColumnStore.Content.TEXT;
  }
}
