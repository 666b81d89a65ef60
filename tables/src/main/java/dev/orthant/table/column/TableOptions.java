package dev.orthant.table.column;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code table} statement says about its file. A null component is left to detection.
 *
 * @param separator the character between cells; a space stands for any run of spaces
 * @param decimal the decimal mark, a point or a comma
 * @param encoding the encoding of a file that has no byte-order mark
 * @param header the line that holds the column names, or 0 if none does
 * @param footer how many rows to leave out at the end
 */
public record TableOptions(
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable Integer header,
    @Nullable Integer footer) {

  /** Leaves everything to detection. */
  public static final TableOptions DETECT = new TableOptions(null, null, null, null, null);

  /**
   * Returns this format with one option set, both spelt as in the statement.
   *
   * @throws TableException if there is no such option, or the value does not suit it
   */
  public TableOptions with(String option, String value) {
    return switch (option) {
      case "separator" -> new TableOptions(toSeparator(value), decimal, encoding, header, footer);
      case "decimal" -> new TableOptions(separator, toDecimal(value), encoding, header, footer);
      case "encoding" -> new TableOptions(separator, decimal, toEncoding(value), header, footer);
      case "header" -> new TableOptions(separator, decimal, encoding, count(option, value), footer);
      case "footer" -> new TableOptions(separator, decimal, encoding, header, count(option, value));
      default ->
          throw new TableException(
              "a table has no option '" + option + "'",
              "the options are separator, decimal, encoding, header, footer and skip missing");
    };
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
