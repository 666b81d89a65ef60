package dev.orthant.table.column;

/**
 * Parses numbers as spreadsheets write them, with a given decimal mark. The other of point and
 * comma, a space or an apostrophe may group the digits in threes. Results are correctly rounded.
 */
public final class Numerals {
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final long ROOM_FOR_A_DIGIT = 900_000_000_000_000_000L;

  private Numerals() {}

  public static char otherMark(char mark) {
    return mark == '.' ? ',' : '.';
  }

  /** Whether the text is a number with one decimal mark or the other. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(valueOf(text, '.')) || !Double.isNaN(valueOf(text, ','));
  }

  public static double valueOf(String text, char mark) {
    return valueOf(text.toCharArray(), 0, text.length(), mark);
  }

  /** The value of the unpadded text between two positions, or NaN if it is not a number. */
  public static double valueOf(char[] text, int from, int to, char mark) {
    double value = ungrouped(text, from, to, mark);
    if (Double.isNaN(value) && mayBeDressed(text, from, to)) {
      return dressed(CellText.plain(new String(text, from, to - from)), mark);
    }
    return value;
  }

  /** Reads a sign, digits with at most one mark among them, and an exponent. */
  public static double ungrouped(char[] text, int from, int to, char mark) {
    int i = from;
    boolean negative = i < to && text[i] == '-';
    if (negative || (i < to && text[i] == '+')) {
      i++;
    }
    int first = i;
    int markAt = -1;
    long digits = 0;
    boolean fits = true;
    for (; i < to; i++) {
      char c = text[i];
      if (c >= '0' && c <= '9') {
        fits &= digits < ROOM_FOR_A_DIGIT;
        digits = 10 * digits + (c - '0');
      } else if (c == mark && markAt < 0) {
        markAt = i;
      } else {
        break;
      }
    }
    if (i - first == (markAt < 0 ? 0 : 1)) {
      return Double.NaN;
    }
    int exponent = i == to ? 0 : exponent(text, i, to);
    if (exponent == Integer.MIN_VALUE) {
      return Double.NaN;
    }
    double value = fits ? scale(digits, exponent - (markAt < 0 ? 0 : i - markAt - 1)) : Double.NaN;
    if (Double.isNaN(value)) {
      value =
          Double.parseDouble(
              new String(text, first, i - first).replace(mark, '.') + "e" + exponent);
    }
    // A code such as 12e4567 is text, not an infinity.
    return value == Double.POSITIVE_INFINITY ? Double.NaN : negative ? -value : value;
  }

  /** Reads "e-12" or Fortran's "D+03"; returns the least int if the text is anything else. */
  private static int exponent(char[] text, int from, int to) {
    int i = from + 1;
    boolean signed = i < to && (text[i] == '-' || text[i] == '+');
    boolean lettered = (text[from] | 0x20) == 'e' || (signed && (text[from] | 0x20) == 'd');
    if (signed) {
      i++;
    }
    if (!lettered || i == to || to - i > 4) {
      return Integer.MIN_VALUE;
    }
    int exponent = 0;
    for (; i < to; i++) {
      if (text[i] < '0' || text[i] > '9') {
        return Integer.MIN_VALUE;
      }
      exponent = 10 * exponent + (text[i] - '0');
    }
    return text[from + 1] == '-' ? -exponent : exponent;
  }

  /** digits × 10^exponent correctly rounded, or NaN where a few operations cannot promise that. */
  private static double scale(long digits, int exponent) {
    if (Math.abs(exponent) >= POWERS_OF_TEN.length) {
      return Double.NaN;
    }
    double power = POWERS_OF_TEN[Math.abs(exponent)];
    double high = (double) digits;
    if (digits <= 1L << 53) {
      // Both operands are exact, so there is one rounding.
      return exponent < 0 ? high / power : high * power;
    }
    if (exponent > 0) {
      return Double.NaN;
    }
    // The remainder of the division is exact, which leaves the correction good to a few units in
    // its own last place. That settles the rounding unless the sum is all but on a tie.
    double quotient = high / power;
    double correction =
        (Math.fma(-quotient, power, high) + (double) (digits - (long) high)) / power;
    double value = quotient + correction * (1 - 1e-9);
    return value == quotient + correction * (1 + 1e-9) ? value : Double.NaN;
  }

  /** Spares words, dates and codes the slow path, and keeps 10² from being flattened to 102. */
  private static boolean mayBeDressed(char[] text, int from, int to) {
    for (int i = from; i < to; i++) {
      char c = text[i];
      if ((c | 0x20) == 'i' && i <= from + 1) {
        return true;
      }
      boolean sign = (c == '-' || c == '+') && (i == from || (text[i - 1] | 0x20) == 'e');
      boolean fullWidth = c >= '＋' && c <= '９';
      boolean digit = c >= '0' && c <= '9';
      if (!digit && !sign && !fullWidth && !Character.isSpaceChar(c) && ".,'’eE−–".indexOf(c) < 0) {
        return false;
      }
    }
    return from < to;
  }

  /** Reads typographic minus signs, grouped digits and infinities. */
  private static double dressed(String original, char mark) {
    String text = original.replace('−', '-').replace('–', '-').replace('’', '\'');
    int first = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    String unsigned = text.substring(first);
    if (unsigned.equalsIgnoreCase("inf") || unsigned.equalsIgnoreCase("infinity")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    int end = endOfDigits(text, first);
    StringBuilder bare = new StringBuilder().append(text, 0, end);
    if (end > first && end <= first + 3 && end < text.length() && text.charAt(first) != '0') {
      char group = text.charAt(end);
      while ((group == otherMark(mark) || group == ' ' || group == '\'')
          && end < text.length()
          && text.charAt(end) == group
          && endOfDigits(text, end + 1) == end + 4) {
        bare.append(text, end + 1, end + 4);
        end += 4;
      }
    }
    char[] chars = bare.append(text, end, text.length()).toString().toCharArray();
    return ungrouped(chars, 0, chars.length, mark);
  }

  private static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
