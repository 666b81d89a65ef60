package dev.orthant.dsl.nl;

import dev.orthant.dsl.nl.NlException.Reason;
import java.io.IOException;

/** The items of a {@code .nl} file. Text and binary files have the same items in the same order. */
abstract sealed class NlInput permits TextInput, BinaryInput {
  /** No name or number is longer, so that a damaged file cannot fill memory with one. */
  static final int LONGEST_WORD = 1000;

  final ByteSource bytes;

  NlInput(ByteSource bytes) {
    this.bytes = bytes;
  }

  abstract boolean atEnd() throws IOException;

  /** The character that opens a line, and says what the line is. */
  abstract char key() throws IOException;

  abstract int integer() throws IOException;

  /** An integer that a binary file holds in two bytes. */
  abstract int shortInteger() throws IOException;

  /** A number, which may be infinite but is not NaN. */
  abstract double number() throws IOException;

  abstract String name() throws IOException;

  abstract void endLine() throws IOException;

  /** Where the reading stands: the line of a text file, or the byte of a binary one. */
  abstract int place();

  abstract NlException fault(Reason reason, String message);

  final int count() throws IOException {
    int count = integer();
    if (count < 0) {
      throw malformed("expected a count, but found " + count);
    }
    return count;
  }

  /** The number of one of {@code size} things, which are counted from 0. */
  final int index(int size, String thing) throws IOException {
    int index = integer();
    if (index < 0 || index >= size) {
      throw malformed("there is no " + thing + " " + index + "; the header declares " + size);
    }
    return index;
  }

  final double finiteNumber() throws IOException {
    double number = number();
    if (Double.isInfinite(number)) {
      throw malformed("expected a finite number, but found " + number);
    }
    return number;
  }

  final NlException malformed(String message) {
    return fault(Reason.MALFORMED, message);
  }

  final NlException truncated() {
    return malformed("the file ends too soon; it may have been cut short");
  }

  /** Refuses a kind of problem, given in the plural. */
  final NlException unsupported(String things) {
    return fault(Reason.UNSUPPORTED, "Orthant does not solve problems with " + things);
  }

  /** A character as a message shows it. */
  static String quoted(int character) {
    return character > ' ' && character < 127
        ? "'" + (char) character + "'"
        : character == '\n' ? "the end of the line" : "a byte of value " + character;
  }
}
