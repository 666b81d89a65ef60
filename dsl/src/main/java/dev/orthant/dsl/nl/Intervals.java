package dev.orthant.dsl.nl;

import java.io.IOException;

/** The limits of the variables, or those of the rows. */
@SuppressWarnings("ArrayRecordComponent")
record Intervals(double[] lower, double[] upper) {
  static final Intervals NONE = new Intervals(new double[0], new double[0]);

  /** Reads the lines of a b or an r segment. */
  static Intervals read(NlInput input, int count) throws IOException {
    DoubleList lower = new DoubleList();
    DoubleList upper = new DoubleList();
    for (int k = 0; k < count; k++) {
      char kind = input.key(); // 0 is a range, 1 is ≤, 2 is ≥, 3 is free and 4 is =.
      if (kind == '5') {
        throw input.unsupported("complementarity conditions");
      } else if (kind < '0' || kind > '4') {
        throw input.malformed(
            "expected a kind of limit, 0 to 4, but found " + NlInput.quoted(kind));
      }
      lower.add(kind == '1' || kind == '3' ? Double.NEGATIVE_INFINITY : input.number());
      upper.add(
          switch (kind) {
            case '0', '1' -> input.number();
            case '4' -> lower.get(k);
            default -> Double.POSITIVE_INFINITY;
          });
      input.endLine();
    }
    return new Intervals(lower.toArray(), upper.toArray());
  }

  int size() {
    return lower.length;
  }

  static boolean holdsANumber(double from, double to) {
    return from < to || (from == to && Double.isFinite(from));
  }
}
