package dev.orthant.table.column;

/** Why a cell is not a number, and what to do about it. */
record BadCell(String message, String hint) {
  private static final String SKIP =
      "add 'skip missing' to the table statement to leave such rows out";

  static BadCell explain(String text, boolean inLastRow, boolean amongText) {
    String remedy =
        inLastRow ? SKIP + ", or 'footer 1' if this last row is not part of the data" : SKIP;
    if (text.isEmpty()) {
      return new BadCell("the cell is empty", "fill it in, or " + remedy);
    }
    String cell = CellText.quote(text);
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
    if (isNumber(text)) {
      return new BadCell(
          cell + " does not use the same decimal mark as the rest of the column",
          "correct it, or state the mark in the table statement: decimal \".\" or decimal \",\"");
    }
    if (text.endsWith("%") && isNumber(text.substring(0, text.length() - 1))) {
      return plainly(cell + " is a percentage, which could mean a fraction or a number of percent");
    }
    if (text.matches("\\([\\d.,]+\\)|[\\d.,]+-")) {
      return plainly(cell + " is a negative number as accountants write it");
    }
    if (text.matches("\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}([ T].*)?|\\d{1,2}:\\d\\d(:[\\d.,]+)?.*")) {
      return new BadCell(
          cell + " is a date or a time, not a number",
          "add a column that counts days or seconds from some start, and use that");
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

  private static boolean isNumber(String text) {
    return Numerals.isNumber(CellText.clean(text));
  }

  private static BadCell plainly(String message) {
    return new BadCell(message, "format the column as plain numbers, and save the file again");
  }
}
