package dev.orthant.ad.loops;

import java.util.Arrays;

/** Loops that move numbers between a block and evenly spaced positions of a buffer. */
public final class Strides {
  /** The fewest terms that repay two copies. */
  private static final int LONG_RUN = 64;

  private static final double[] ZEROS = new double[512];

  private Strides() {}

  /** Zeroes [from, to). A copy is fast at once, where a loop waits for the optimising compiler. */
  public static void zero(double[] array, int from, int to) {
    for (int at = from; at < to; at += ZEROS.length) {
      System.arraycopy(ZEROS, 0, array, at, Math.min(ZEROS.length, to - at));
    }
  }

  /** Sets out[from + i] = source[first + i·stride] for i below n. */
  public static void gather(double[] source, int first, int stride, double[] out, int from, int n) {
    if (stride == 1) {
      System.arraycopy(source, first, out, from, n);
    } else if (stride == 0) {
      Arrays.fill(out, from, from + n, source[first]);
    } else {
      gatherSpaced(source, first, stride, out, from, n);
    }
  }

  /** Adds scale·terms[from + i] to target[first + i·stride] for i below n. */
  public static void scatter(
      double scale, double[] terms, int from, int n, double[] target, int first, int stride) {
    if (stride == 1) {
      addAdjacent(scale, terms, from, n, target, first);
    } else if (stride == 0) {
      target[first] += scale * sum(terms, from, n);
    } else {
      addSpaced(scale, terms, from, n, target, first, stride);
    }
  }

  /**
   * The same, and faster for a long run. A loop vectorises only if its arrays take one subscript,
   * so the targets make a round trip through {@code spare}, where they line up with the terms.
   */
  public static void scatter(
      double scale,
      double[] terms,
      int from,
      int n,
      double[] target,
      int first,
      int stride,
      double[] spare) {
    if (stride == 1 && n >= LONG_RUN) {
      System.arraycopy(target, first, spare, from, n);
      addAligned(scale, terms, from, from + n, spare);
      System.arraycopy(spare, from, target, first, n);
    } else {
      scatter(scale, terms, from, n, target, first, stride);
    }
  }

  /** Sums in four independent chains, which hides the adder's latency and shortens the error. */
  public static double sum(double[] terms, int from, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    int end = from + n;
    for (; i < end - 7; i += 8) {
      s0 += terms[i] + terms[i + 4];
      s1 += terms[i + 1] + terms[i + 5];
      s2 += terms[i + 2] + terms[i + 6];
      s3 += terms[i + 3] + terms[i + 7];
    }
    for (; i < end; i++) {
      s0 += terms[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  private static void gatherSpaced(
      double[] source, int first, int stride, double[] out, int from, int n) {
    for (int i = from, at = first; i < from + n; i++, at += stride) {
      out[i] = source[at];
    }
  }

  private static void addAligned(double scale, double[] terms, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      sums[i] += scale * terms[i];
    }
  }

  private static void addAdjacent(
      double scale, double[] terms, int from, int n, double[] target, int first) {
    for (int i = 0; i < n; i++) {
      target[first + i] += scale * terms[from + i];
    }
  }

  private static void addSpaced(
      double scale, double[] terms, int from, int n, double[] target, int first, int stride) {
    for (int i = from, at = first; i < from + n; i++, at += stride) {
      target[at] += scale * terms[i];
    }
  }
}
