package dev.orthant.dsl.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.orthant.dsl.nl.NlException.Reason;
import java.io.IOException;
import java.util.Locale;

/** The items of a text file, and of every file's header. A line may end in a # comment. */
final class TextInput extends NlInput {
  /** An integer of up to this many digits is exact in a long and in a double. */
  private static final int EXACT_DIGITS = 15;

  private final byte[] word = new byte[LONGEST_WORD];
  private int length;
  private int line = 1;

  TextInput(ByteSource bytes) {
    super(bytes);
  }

  @Override
  boolean atEnd() throws IOException {
    while (skipBlanks() == '\n') {
      endLine();
    }
    return bytes.peek() == ByteSource.END;
  }

  @Override
  char key() throws IOException {
    if (atEnd()) {
      throw truncated();
    }
    char key = (char) bytes.peek();
    bytes.skip();
    return key;
  }

  @Override
  int integer() throws IOException {
    readWord("a whole number");
    double value = wordAsInteger();
    if (value != (int) value) {
      throw unexpectedWord("a whole number below 2^31");
    }
    return (int) value;
  }

  @Override
  int shortInteger() throws IOException {
    return integer();
  }

  @Override
  double number() throws IOException {
    readWord("a number");
    double value = wordAsInteger();
    if (Double.isNaN(value)) {
      value = wordAsDecimal();
    }
    if (Double.isNaN(value)) {
      throw unexpectedWord("a number");
    }
    return value;
  }

  @Override
  String name() throws IOException {
    readWord("a name");
    return wordAsText();
  }

  boolean lineHasMore() throws IOException {
    int next = skipBlanks();
    return next != '\n' && next != '#' && next != ByteSource.END;
  }

  /** The line break is required, since without it the last number may have lost digits. */
  @Override
  void endLine() throws IOException {
    if (lineHasMore()) {
      readWord("");
      throw unexpectedWord("the end of the line");
    }
    for (int next = bytes.peek(); next != '\n'; next = bytes.peek()) {
      if (next == ByteSource.END) {
        throw unfinishedLine();
      }
      bytes.skip();
    }
    bytes.skip();
    line++;
  }

  @Override
  int place() {
    return line;
  }

  @Override
  NlException fault(Reason reason, String message) {
    return new NlException(reason, line, message);
  }

  private int skipBlanks() throws IOException {
    int next = bytes.peek();
    while (next == ' ' || next == '\t' || next == '\r') {
      bytes.skip();
      next = bytes.peek();
    }
    return next;
  }

  private void readWord(String expected) throws IOException {
    int next = skipBlanks();
    for (length = 0; next > ' ' && next != '#' && length < word.length; next = bytes.peek()) {
      word[length++] = (byte) next;
      bytes.skip();
    }
    if (next == ByteSource.END) {
      throw unfinishedLine();
    } else if (length == word.length) {
      throw malformed("an item is longer than " + LONGEST_WORD + " characters");
    } else if (length == 0) {
      throw malformed(
          expected.isEmpty()
              ? "found " + quoted(next) + " in a text file"
              : "expected " + expected + ", but found " + quoted(next));
    }
  }

  /** The word's value if it is a short run of digits with an optional sign, and otherwise NaN. */
  private double wordAsInteger() {
    int first = word[0] == '-' || word[0] == '+' ? 1 : 0;
    if (length == first || length - first > EXACT_DIGITS) {
      return Double.NaN;
    }
    long value = 0;
    for (int k = first; k < length; k++) {
      if (word[k] < '0' || word[k] > '9') {
        return Double.NaN;
      }
      value = 10 * value + (word[k] - '0');
    }
    return word[0] == '-' ? -(double) value : (double) value;
  }

  private double wordAsDecimal() {
    String text = wordAsText();
    char last = text.charAt(length - 1);
    if (last != '.' && (last < '0' || last > '9')) { // Java would take "1f" and "NaN".
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
        case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
        default -> Double.NaN;
      };
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private String wordAsText() {
    return new String(word, 0, length, ISO_8859_1);
  }

  private NlException unfinishedLine() {
    return malformed("the last line has no line break, so the file may have been cut short");
  }

  private NlException unexpectedWord(String expected) {
    String shown = wordAsText().substring(0, Math.min(length, 30)).replaceAll("[^!-~]", "?");
    return malformed("expected " + expected + ", but found '" + shown + "'");
  }
}
