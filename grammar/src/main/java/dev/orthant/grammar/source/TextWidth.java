package dev.orthant.grammar.source;

/** How many cells text takes on a terminal. */
public final class TextWidth {
  /** First and last code points of the East Asian wide blocks and of the emoji. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F,
    0xFF01, 0xFF60, 0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000,
    0x3FFFD
  };

  private TextWidth() {}

  public static int of(String text) {
    int cells = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      cells += of(text.codePointAt(at));
    }
    return cells;
  }

  static int of(int point) {
    int type = Character.getType(point);
    if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK) {
      return 0;
    }
    for (int i = 0; i < WIDE.length && WIDE[i] <= point; i += 2) {
      if (point <= WIDE[i + 1]) {
        return 2;
      }
    }
    return 1;
  }

  /** Whether a terminal would hide the character, or act on it instead of showing it. */
  public static boolean isInvisible(int point) {
    int type = Character.getType(point);
    return type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE;
  }
}
