package dev.orthant.table.column;

import org.jspecify.annotations.Nullable;

/**
 * The ways in which a cell may write a number. A column has one notation, that of most of its
 * cells, so that a stray date among measurements is a bad cell and not the number 19753.
 */
public enum Notation {
  /** Digits, as {@link Numerals} reads them. */
  NUMBER("a plain number"),
  /** 12% is 0.12, as in a spreadsheet. */
  PERCENTAGE("a percentage"),
  /** Days since 1970-01-01, with any time of day as the fraction. */
  DATE("a date"),
  /** The same in UTC. It cannot be compared with a date whose zone is unknown. */
  ZONED_DATE("a date with a time zone"),
  /** A time of day or a duration, in days too, so that it can be added to a date. */
  TIME("a time");

  private final String phrase;

  Notation(String phrase) {
    this.phrase = phrase;
  }

  /** The notation of a text, or null if it is no value in any. */
  public static @Nullable Notation of(String text) {
    if (Numerals.isNumber(text)) {
      return NUMBER;
    }
    if (text.endsWith("%")) {
      String digits = CellText.clean(text.substring(0, text.length() - 1));
      return Numerals.isNumber(digits) ? PERCENTAGE : null;
    }
    IsoTime time = IsoTime.parse(text.toCharArray(), 0, text.length());
    return time == null ? null : time.notation();
  }

  /** The notation as a message names it. */
  String phrase() {
    return phrase;
  }
}
