package dev.orthant.dsl.nl;

import dev.orthant.dsl.nl.NlException.Reason;
import java.io.IOException;

/** The items of a binary file: a byte for a key, four for an integer and eight for a number. */
final class BinaryInput extends NlInput {
  private final boolean bigEndian;

  BinaryInput(ByteSource bytes, boolean bigEndian) {
    super(bytes);
    this.bigEndian = bigEndian;
  }

  @Override
  boolean atEnd() throws IOException {
    return bytes.peek() == ByteSource.END;
  }

  @Override
  char key() throws IOException {
    return (char) bits(1);
  }

  @Override
  int integer() throws IOException {
    return (int) bits(Integer.BYTES);
  }

  @Override
  int shortInteger() throws IOException {
    return (short) bits(Short.BYTES);
  }

  @Override
  double number() throws IOException {
    double number = Double.longBitsToDouble(bits(Double.BYTES));
    if (Double.isNaN(number)) {
      throw malformed("expected a number, but found NaN");
    }
    return number;
  }

  @Override
  String name() throws IOException {
    int length = count();
    if (length > LONGEST_WORD) {
      throw malformed("a name is longer than " + LONGEST_WORD + " characters");
    }
    StringBuilder name = new StringBuilder();
    while (name.length() < length) {
      name.append(key());
    }
    return name.toString();
  }

  @Override
  void endLine() {}

  @Override
  int place() {
    return (int) Math.min(bytes.offset(), Integer.MAX_VALUE);
  }

  @Override
  NlException fault(Reason reason, String message) {
    return new NlException(reason, 0, message + " (at byte " + bytes.offset() + ")");
  }

  private long bits(int size) throws IOException {
    long bits = 0;
    for (int k = 0; k < size; k++) {
      long next = bytes.peek();
      if (next == ByteSource.END) {
        throw truncated();
      }
      bytes.skip();
      bits |= next << (Byte.SIZE * (bigEndian ? size - 1 - k : k));
    }
    return bits;
  }
}
