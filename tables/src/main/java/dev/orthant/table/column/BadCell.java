package dev.orthant.table.column;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Why a cell is not a number, and what to do about it. */
record BadCell(String message, String hint) {
  private static final String SKIP =
      "add 'skip missing' to the table statement to leave such rows out";
  private static final String ISO =
      "write dates as 2024-01-31 and times as 09:30:00, or save the sheet as .xlsx";
  private static final Pattern LOCAL_DATE =
      Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{2}|\\d{4})([ T,].*)?");

  static BadCell explain(String text, Notation column, boolean inLastRow, boolean amongText) {
    String remedy =
        inLastRow ? SKIP + ", or 'footer 1' if this last row is not part of the data" : SKIP;
    if (text.isEmpty()) {
      return new BadCell("the cell is empty", "fill it in, or " + remedy);
    }
    String cell = CellText.quote(text);
    if (text.startsWith("=")) {
      return new BadCell(
          cell + " is a formula whose result is not saved in the file",
          "open the file in your spreadsheet program, which works it out, and save it again");
    }
    if (amongText && Character.isLetter(text.charAt(0))) {
      return new BadCell(
          cell + " is not a number, and this column holds text",
          "use it as a subscript, or compare it, as in if r.name = " + cell + " then 1 else 0");
    }
    if (amongText) {
      remedy = "clear the cell and " + SKIP;
    }
    if (CellText.marksMissing(text)) {
      return new BadCell(cell + " marks a missing value", "fill it in, or " + remedy);
    }
    Notation notation = Notation.of(text);
    if (notation != null && notation != column) {
      return new BadCell(
          cell
              + " is "
              + notation.phrase()
              + ", but most of the column's cells hold "
              + column.phrase(),
          "write them all alike, or " + remedy);
    }
    if (notation != null) {
      return new BadCell(
          cell + " does not use the same decimal mark as the rest of the column",
          "correct it, or state the mark in the table statement: decimal \".\" or decimal \",\"");
    }
    if (text.contains("\"") || text.startsWith("'")) {
      return new BadCell(
          cell + " is not a number: it has a stray quote", "correct it, or " + remedy);
    }
    if (text.matches("\\([\\d.,]+\\)|[\\d.,]+-")) {
      return plainly(cell + " is a negative number as accountants write it");
    }
    Matcher date = LOCAL_DATE.matcher(text);
    if (date.matches()) {
      return localDate(cell, Integer.parseInt(date.group(1)), Integer.parseInt(date.group(3)));
    }
    if (text.matches("\\d{4}[-/.]\\d{1,2}([-/.]\\d.*)?|\\d+:\\d\\d.*")) {
      return new BadCell(cell + " is not a valid date or time in a form that has one meaning", ISO);
    }
    if (text.matches("\\d{1,2}\\.?[- ]\\p{L}{3,9}\\.?[- ]\\d{2,4}")) {
      return new BadCell(cell + " is a date with the name of a month, which is not read", ISO);
    }
    if (text.matches("[-+]?\\p{Sc}.*\\d.*|.*\\d\\h*\\p{Sc}")) {
      return plainly(cell + " has a currency sign");
    }
    if (text.matches("[-+]?[\\d.,]*\\d\\h*[\\p{L}°][\\p{L}/²³]*")) {
      return new BadCell(
          cell + " is not a number: it has letters after its digits",
          "keep units in the header, or " + remedy);
    }
    return new BadCell(cell + " is not a number", "correct it, or " + remedy);
  }

  /** Even 31/01/2024 is refused, or a model would work until its data reached an early day. */
  private static BadCell localDate(String cell, int first, int second) {
    return new BadCell(
        first <= 12 && second <= 12 && first != second
            ? cell + " is an ambiguous date: either the day or the month could come first"
            : cell + " is a date in an order that differs between countries",
        ISO);
  }

  private static BadCell plainly(String message) {
    return new BadCell(message, "format the column as plain numbers, and save the file again");
  }
}
