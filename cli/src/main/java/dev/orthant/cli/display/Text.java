package dev.orthant.cli.display;

import dev.orthant.grammar.source.TextWidth;
import java.util.Locale;

/** Laying out text for a terminal. */
public final class Text {
  private Text() {}

  /** The text with each control character replaced, so that a terminal shows it and no more. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i])) {
        chars[i] = '\uFFFD';
      }
    }
    return new String(chars);
  }

  /** A constant's name as flags and results spell it: {@code time_limit}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static String padLeft(String text, int width) {
    return padding(text, width) + text;
  }

  public static String padRight(String text, int width) {
    return text + padding(text, width);
  }

  private static String padding(String text, int width) {
    return " ".repeat(Math.max(0, width - TextWidth.of(text)));
  }

  /** The text broken at spaces into indented lines, each with its line end. */
  public static String paragraph(String text, String indent, int width) {
    StringBuilder out = new StringBuilder();
    int column = 0;
    for (String word : text.split(" ", -1)) {
      if (column > 0 && column + 1 + word.length() > width) {
        out.append('\n');
        column = 0;
      }
      String lead = column == 0 ? indent : " ";
      out.append(lead).append(word);
      column += lead.length() + word.length();
    }
    return out.append('\n').toString();
  }
}
