package dev.orthant.dsl.nl;

import dev.orthant.dsl.nl.NlException.Reason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The first ten lines of a {@code .nl} file, which are text even in a binary one. Its sizes are
 * only claims: nothing is allocated by them until the rest of the file has borne them out.
 */
public final class NlHeader {
  private static final int LINES = 10;
  private static final int MOST_OPTIONS = 9;

  /** How many numbers each of the lines from 2 to 10 must have. Later versions append others. */
  private static final int[] REQUIRED = {3, 2, 2, 2, 2, 2, 2, 2, 5};

  private final boolean binary;
  private final List<Integer> options = new ArrayList<>();
  private double boundTolerance = Double.NaN;

  /** By line, from 1, the numbers on it. */
  private final IntStack[] counts = new IntStack[LINES + 1];

  NlHeader(TextInput text) throws IOException {
    binary = readFormat(text);
    readOptions(text);
    for (int line = 2; line <= LINES; line++) {
      counts[line] = new IntStack();
      while (counts[line].size() < REQUIRED[line - 2] || text.lineHasMore()) {
        counts[line].add(text.count());
      }
      text.endLine();
    }
  }

  private static boolean readFormat(TextInput text) throws IOException {
    char format = text.key();
    if (format == 0xEF && text.key() == 0xBB && text.key() == 0xBF) { // A byte-order mark.
      format = text.key();
    }
    return switch (format) {
      case 'g', 'G' -> false;
      case 'b', 'B' -> true;
      default ->
          throw text.malformed(
              "a .nl file begins with 'g' for text or 'b' for binary, but this begins with "
                  + NlInput.quoted(format));
    };
  }

  private void readOptions(TextInput text) throws IOException {
    int count = text.lineHasMore() ? text.count() : 0;
    if (count > MOST_OPTIONS) {
      throw text.malformed("expected at most " + MOST_OPTIONS + " options, but found " + count);
    }
    while (options.size() < count) {
      options.add(text.integer());
    }
    if (count > 1 && options.get(1) == 3) {
      boundTolerance = text.number();
    }
    while (text.lineHasMore()) {
      text.name();
    }
    text.endLine();
  }

  /** The client's own options, which a {@code .sol} file repeats. */
  public List<Integer> options() {
    return List.copyOf(options);
  }

  /** AMPL's {@code vbtol}, which a {@code .sol} file repeats too, or NaN if there is none. */
  public double boundTolerance() {
    return boundTolerance;
  }

  public int variables() {
    return count(2, 0);
  }

  public int rows() {
    return count(2, 1);
  }

  public int objectives() {
    return count(2, 2);
  }

  /** The rows that come first, and have a nonlinear part. */
  int nonlinearRows() {
    return count(3, 0);
  }

  int jacobianEntries() {
    return count(8, 0);
  }

  int gradientEntries() {
    return count(8, 1);
  }

  /** The variables and, numbered after them, the defined variables. */
  int references() {
    return (int) Math.min(variables() + total(10), Integer.MAX_VALUE);
  }

  boolean isBinary() {
    return binary;
  }

  /** The items that follow the header. */
  NlInput body(TextInput text) {
    int arithmetic = count(6, 2); // 1 is little-endian, 2 big-endian and 0 the writer's own.
    if (binary && arithmetic > 2) {
      throw new NlException(Reason.MALFORMED, 6, "the numbers are not in IEEE 754 form");
    }
    return binary ? new BinaryInput(text.bytes, arithmetic == 2) : text;
  }

  /** Refuses the kinds of problem that the header itself announces. */
  void requireSupported() {
    refuse(7, total(7), "integer or binary variables", "give them continuous domains");
    refuse(3, (long) count(3, 2) + count(3, 3), "complementarity conditions", "");
    refuse(2, count(2, 5), "logical constraints", "");
    refuse(6, count(6, 1), "imported functions", "write them out as expressions");
  }

  private static void refuse(int line, long count, String things, String remedy) {
    if (count > 0) {
      String message =
          "Orthant does not solve problems with " + things + ", and this one has " + count;
      throw new NlException(
          Reason.UNSUPPORTED, line, remedy.isEmpty() ? message : message + "; " + remedy);
    }
  }

  private int count(int line, int position) {
    return position < counts[line].size() ? counts[line].get(position) : 0;
  }

  private long total(int line) {
    long total = 0;
    for (int count : counts[line].toArray()) {
      total += count;
    }
    return total;
  }
}
