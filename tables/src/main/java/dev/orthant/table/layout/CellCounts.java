package dev.orthant.table.layout;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.ColumnStore;
import dev.orthant.table.column.IsoTime;
import dev.orthant.table.column.Notation;
import dev.orthant.table.column.Numerals;
import java.math.BigDecimal;
import java.util.Arrays;

/** Parses the cells of one column, and counts the kinds that it meets. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box a count for every date.
final class CellCounts {
  /** No longer word stands for a value, or for the lack of one. */
  private static final int LONGEST_MARK = 8;

  private static final Notation[] NOTATIONS = Notation.values();

  private final char mark;
  private final Notation wanted;

  /** For each notation but plain numbers, how many cells have it. */
  private final int[] written = new int[NOTATIONS.length];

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

  /** Gives values to the cells of one notation, under one decimal mark. */
  CellCounts(char mark, Notation wanted) {
    this.mark = mark;
    this.wanted = wanted;
  }

  /** Counts a cell, and returns its value, or NaN. */
  double add(char[] text, int from, int to) {
    if (from == to) {
      return Double.NaN;
    }
    double value = Numerals.ungrouped(text, from, to, mark);
    if (!Double.isNaN(value)) {
      countRegular(text, from, to);
      return ifWanted(Notation.NUMBER, value);
    }
    IsoTime time = IsoTime.parse(text, from, to);
    if (time != null) {
      written[time.notation().ordinal()]++;
      return ifWanted(time.notation(), time.days());
    }
    return text[to - 1] == '%'
        ? addPercentage(text, from, to - 1)
        : ifWanted(Notation.NUMBER, addIrregular(text, from, to));
  }

  /** Counts a number that needed no parsing, and returns it, or NaN. */
  double addStored(double value) {
    unmarked++;
    return ifWanted(Notation.NUMBER, value);
  }

  private double ifWanted(Notation notation, double value) {
    return notation == wanted ? value : Double.NaN;
  }

  private double addPercentage(char[] text, int from, int to) {
    while (from < to && CellText.isPadding(text[to - 1])) {
      to--;
    }
    int before = numbers();
    double percent = addIrregular(text, from, to);
    written[Notation.PERCENTAGE.ordinal()] += numbers() - before;
    if (wanted != Notation.PERCENTAGE || numbers() == before || !Double.isFinite(percent)) {
      return Double.NaN;
    }
    // Dividing by 100 would round twice, and 0.7% would not equal 0.007.
    return BigDecimal.valueOf(percent).movePointLeft(2).doubleValue();
  }

  private void countRegular(char[] text, int from, int to) {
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

  /** The cells that are written in digits, percentages included. */
  int numbers() {
    return pointOnly + commaOnly + doubtfulPoints + doubtfulCommas + unmarked;
  }

  private int count(Notation notation) {
    return notation == Notation.NUMBER
        ? numbers() + truths - count(Notation.PERCENTAGE)
        : written[notation.ordinal()];
  }

  Notation commonestNotation() {
    Notation commonest = Notation.NUMBER;
    for (Notation notation : NOTATIONS) {
      commonest = count(notation) > count(commonest) ? notation : commonest;
    }
    return commonest;
  }

  ColumnStore.Content content() {
    int others = Arrays.stream(written).sum();
    boolean codes = zeroPadded > 0 && unmarked == numbers();
    if (words + truths + others == 0 && !codes) {
      return ColumnStore.Content.NUMBERS;
    }
    return count(Notation.NUMBER) + others >= words
        ? ColumnStore.Content.MOSTLY_NUMBERS
        : ColumnStore.Content.TEXT;
  }
}
