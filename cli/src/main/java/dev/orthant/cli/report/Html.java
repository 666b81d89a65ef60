package dev.orthant.cli.report;

import dev.orthant.cli.display.Numbers;

/** A page under construction. Only {@link #markup} and the tags given here go in unescaped. */
final class Html {
  private static final int LONGEST_NAME = 60;

  private final StringBuilder page = new StringBuilder();

  /** Makes any text stand for itself, in an element or in a quoted attribute. */
  static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\n', '\t' -> out.append(c);
        default -> out.append(Character.isISOControl(c) ? '\uFFFD' : c);
      }
    }
    return out.toString();
  }

  /** A number with so many significant digits, and with a real minus sign. */
  static String number(double value, int digits) {
    return typeset(Numbers.brief(value, digits));
  }

  /** Gives the numbers in a text their proper signs. */
  static String typeset(String numbers) {
    return numbers.replace("Infinity", "∞").replace('-', '−');
  }

  /** The text, cut short if it has more characters than this. */
  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  /** The name of a variable or a row, cut short if it would push a table off the page. */
  static String name(String name) {
    return shortened(name, LONGEST_NAME);
  }

  Html markup(String markup) {
    page.append(markup);
    return this;
  }

  Html text(String text) {
    return markup(escape(text));
  }

  /** Adds an element that holds text. The tag may have attributes: {@code p class=note}. */
  Html element(String tag, String text) {
    int end = tag.indexOf(' ');
    return markup("<" + tag + ">")
        .text(text)
        .markup("</" + tag.substring(0, end < 0 ? tag.length() : end) + ">");
  }

  /** Adds a remark in small print, unless it is empty. */
  void note(String text) {
    if (!text.isEmpty()) {
      element("p class=\"note\"", text);
    }
  }

  /** Adds a name and its value to a definition list. */
  void term(String name, String value) {
    markup("<div>").element("dt", name).element("dd", value).markup("</div>");
  }

  /** Adds a row of cells that all have one tag. */
  Html row(String tag, String... cells) {
    markup("<tr>");
    for (String cell : cells) {
      element(tag, cell);
    }
    return markup("</tr>\n");
  }

  /** Adds a section, whose content is what {@code body} adds. */
  void section(String heading, Runnable body) {
    markup("<section>").element("h2", heading).markup("\n");
    body.run();
    markup("</section>\n");
  }

  int length() {
    return page.length();
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
