package dev.orthant.grammar.source;

/** Numbers and strings, from how they are written to their values and back. */
public final class Literals {
  private Literals() {}

  /** A string literal that reads back as {@code text}. */
  public static String quote(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** A number that reads back to the same bits: {@code 3}, {@code 0.1}, {@code 1e-7}. */
  public static String numeral(double value) {
    if (value != 0 && value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    String text = Double.toString(value).replace(".0E", "e").replace('E', 'e');
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** The value of a numeral, which may have a sign and Fortran's {@code D} for its exponent. */
  public static double number(String written) {
    return Double.parseDouble(written.replace('D', 'e').replace('d', 'e'));
  }

  /** Whether a bare word is more likely a path, as {@code out.txt} is, than an expression. */
  public static boolean looksLikeFile(String word) {
    for (String suffix : new String[] {".lb", ".ub", ".rc", ".val"}) {
      if (word.endsWith(suffix)) {
        return false;
      }
    }
    int dot = word.lastIndexOf('.');
    boolean extension =
        dot > 0 && dot + 1 < word.length() && Character.isLetter(word.charAt(dot + 1));
    return word.startsWith("/") || (extension && Character.isLetter(word.charAt(0)));
  }

  /** The value of a string literal, in which a doubled quote is one quote; a bare word as it is. */
  public static String unquote(String written) {
    if (!written.startsWith("'") && !written.startsWith("\"")) {
      return written;
    }
    String quote = written.substring(0, 1);
    return written
        .substring(1, written.length() - 1)
        .replace(quote + quote, quote)
        .replace("\\\n", "");
  }
}
