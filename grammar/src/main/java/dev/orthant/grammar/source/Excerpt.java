package dev.orthant.grammar.source;

/** The first line of a span with carets under it, cut to a window if the line is long. */
final class Excerpt {
  private static final int WINDOW = 100;
  private static final int LEAD = 40;
  private static final int TAB = 4;
  private static final String CUT = "...";

  private Excerpt() {}

  static String of(Span span) {
    Source source = span.source();
    String text = source.text();
    int line = span.line();
    int lineStart = source.lineStart(line);
    int lineEnd = source.lineEnd(line);
    int from = lineStart;
    int to = lineEnd;
    if (to - from > WINDOW) {
      from = boundary(text, Math.max(lineStart, Math.min(span.start() - LEAD, lineEnd - WINDOW)));
      to = boundary(text, Math.min(lineEnd, from + WINDOW));
    }

    StringBuilder shown = new StringBuilder(from > lineStart ? CUT : "");
    int marked = Math.min(span.end(), to);
    int caretStart = show(text, from, span.start(), shown, shown.length());
    int caretEnd = show(text, span.start(), marked, shown, caretStart);
    show(text, marked, to, shown, caretEnd);
    shown.append(to < lineEnd ? CUT : "");

    String number = "  " + line;
    return (number + " | " + shown).stripTrailing()
        + "\n"
        + " ".repeat(number.length())
        + " | "
        + " ".repeat(caretStart)
        + "^".repeat(Math.max(1, caretEnd - caretStart));
  }

  /** The offset itself, or the one before if it would split a surrogate pair. */
  private static int boundary(String text, int offset) {
    boolean splits =
        offset > 0
            && offset < text.length()
            && Character.isSurrogatePair(text.charAt(offset - 1), text.charAt(offset));
    return splits ? offset - 1 : offset;
  }

  /** Appends text in a form that is safe on a terminal, and returns the cell that it ends at. */
  private static int show(String text, int from, int to, StringBuilder out, int firstCell) {
    int cell = firstCell;
    for (int at = from; at < to; ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      if (point == '\t') {
        int spaces = TAB - cell % TAB;
        out.append(" ".repeat(spaces));
        cell += spaces;
      } else if (TextWidth.isInvisible(point)) {
        out.append('\uFFFD');
        cell++;
      } else {
        out.appendCodePoint(point);
        cell += TextWidth.of(point);
      }
    }
    return cell;
  }
}
