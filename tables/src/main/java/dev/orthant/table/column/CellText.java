package dev.orthant.table.column;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The small rules about a cell's text that every step of reading shares. */
public final class CellText {
  /** The characters with which programs and people open a comment; the slash is doubled. */
  public static final String COMMENT_MARKS = "#%;!/";

  private static final int LONGEST_QUOTED = 40;
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "n.a.", "nan", "null", "nd", "n.d.", "-", "--", "–", "—", ".", "?");
  private static final Pattern SPACING = Pattern.compile("\\R|\\h");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:(?i:n/a|div/0!)|N[VB]|N/D|#{3,}|[¡¿]?\\p{Lu}[\\p{L}/_0]*[!?])");

  private CellText() {}

  /** Spaces of every width, and the NULs and end-of-file marks that old exports leave. */
  public static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }

  /** The text without padding, and with its accents composed, as a keyboard types them. */
  public static String clean(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return normalize(text.substring(from, to), Normalizer.Form.NFC);
  }

  /** The text with a plain space for each no-break space, tab or line break, which look alike. */
  public static String withPlainSpaces(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != ' ' && isPadding(text.charAt(i))) {
        return SPACING.matcher(text).replaceAll(" ");
      }
    }
    return text;
  }

  /** The text with look-alikes, such as full-width digits and no-break spaces, made plain. */
  public static String plain(String text) {
    return normalize(text, Normalizer.Form.NFKC);
  }

  private static String normalize(String text, Normalizer.Form form) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return Normalizer.normalize(text, form);
      }
    }
    return text;
  }

  /** Whether this is how programs and people write "no value", spreadsheet errors included. */
  public static boolean marksMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT))
        || (text.startsWith("#") && SPREADSHEET_ERROR.matcher(text).matches());
  }

  /** A number as a cell would show it: a whole one has no decimal point. */
  public static String of(double number) {
    long whole = (long) number;
    return (double) whole == number ? Long.toString(whole) : Double.toString(number);
  }

  /** The text in quotes for a message: short, on one line, and free of terminal controls. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTED); i++) {
      quoted.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    return quoted.append(text.length() > LONGEST_QUOTED ? "...'" : "'").toString();
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
