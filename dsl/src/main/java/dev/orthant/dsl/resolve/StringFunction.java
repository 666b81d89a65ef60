package dev.orthant.dsl.resolve;

import java.util.Locale;

/** AMPL's functions from strings and to them. They take only data. */
public enum StringFunction {
  LENGTH(false, 1, 1, 1),
  SUBSTR(true, 2, 3, 1),
  MATCH(false, 2, 2, 2),
  SUB(true, 3, 3, 3),
  GSUB(true, 3, 3, 3),
  NUM(false, 1, 1, 1),
  NUM0(false, 1, 1, 1),
  ICHAR(false, 1, 1, 1),
  CHAR(true, 1, 1, 0),
  SPRINTF(true, 1, Integer.MAX_VALUE, 1);

  final boolean givesText;
  final int fewest;
  final int most;

  /** How many of the first arguments are strings. */
  final int texts;

  StringFunction(boolean givesText, int fewest, int most, int texts) {
    this.givesText = givesText;
    this.fewest = fewest;
    this.most = most;
    this.texts = texts;
  }

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }
}
