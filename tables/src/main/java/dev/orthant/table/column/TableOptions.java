package dev.orthant.table.column;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a {@code table} statement says about its file. Whatever is null is left to detection. */
public final class TableOptions {
  /** Leaves everything to detection. */
  public static final TableOptions DETECT = new TableOptions(Map.of());

  private final Map<String, Object> stated;

  private TableOptions(Map<String, Object> stated) {
    this.stated = stated;
  }

  /**
   * Returns these options with one more, both spelt as in the statement.
   *
   * @throws TableException if there is no such option, or the value does not suit it
   */
  public TableOptions with(String option, String value) {
    Map<String, Object> more = new HashMap<>(stated);
    more.put(option, parse(option, value));
    return new TableOptions(more);
  }

  private static Object parse(String option, String value) {
    return switch (option) {
      case "sheet", "comment" -> value;
      case "separator" -> toSeparator(value);
      case "decimal" -> toDecimal(value);
      case "encoding" -> toEncoding(value);
      case "header", "footer" -> count(option, value);
      case "rownames" -> toRowNames(value);
      default ->
          throw new TableException(
              "a table has no option '" + option + "'",
              "the options are sheet, separator, decimal, encoding, header, footer, comment,"
                  + " rownames and skip missing");
    };
  }

  /** The name of the sheet to read from a workbook. */
  public @Nullable String sheet() {
    return (String) stated.get("sheet");
  }

  /** The character between cells; a space stands for any run of spaces. */
  public @Nullable Character separator() {
    return (Character) stated.get("separator");
  }

  /** The decimal mark, a point or a comma. */
  public @Nullable Character decimal() {
    return (Character) stated.get("decimal");
  }

  /** The encoding of a file that has no byte-order mark. */
  public @Nullable Charset encoding() {
    return (Charset) stated.get("encoding");
  }

  /** The line that holds the column names, or 0 if none does. */
  public @Nullable Integer header() {
    return (Integer) stated.get("header");
  }

  /** Whether the file is said to have no header. */
  public boolean isHeadless() {
    return Integer.valueOf(0).equals(header());
  }

  /** The first line that can belong to the table. */
  public int firstLine() {
    return Math.max(1, (Integer) stated.getOrDefault("header", 1));
  }

  /** How many rows to leave out at the end. */
  public @Nullable Integer footer() {
    return (Integer) stated.get("footer");
  }

  /** What opens a comment among the rows; it is empty if nothing does. */
  public @Nullable String comment() {
    return (String) stated.get("comment");
  }

  /** Whether a header that is one name short is said to lack the name of the first column. */
  public boolean rowNames() {
    return stated.containsKey("rownames");
  }

  private static boolean toRowNames(String value) {
    if (!value.equals("1")) {
      throw new TableException("row names can only be in the first column", "write rownames 1");
    }
    return true;
  }

  private static char toSeparator(String value) {
    if (value.equals("tab") || value.equals("\\t")) {
      return '\t';
    }
    if (value.length() != 1 || "\"\r\n".contains(value)) {
      throw new TableException(
          "'" + value + "' cannot separate cells",
          "give one character, as in separator \";\", or separator \"tab\"");
    }
    return value.charAt(0);
  }

  private static char toDecimal(String value) {
    if (!value.equals(".") && !value.equals(",")) {
      throw new TableException(
          "'" + value + "' is not a decimal mark", "write decimal \".\" or decimal \",\"");
    }
    return value.charAt(0);
  }

  private static Charset toEncoding(String value) {
    try {
      return Charset.forName(value);
    } catch (IllegalArgumentException e) {
      throw new TableException(
          "unknown encoding '" + value + "'",
          "common ones are \"utf-8\", \"windows-1250\", \"windows-1251\", \"gbk\" and \"shift_jis\"");
    }
  }

  private static int count(String option, String value) {
    double count = Numerals.valueOf(value, '.');
    if (!(count >= 0) || count != (int) count) {
      throw new TableException(
          option + " takes a whole number, 0 or more, not '" + value + "'", null);
    }
    return (int) count;
  }
}
