package dev.orthant.ad.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A map with no useful regularity, stored term by term. */
final class TableIndex extends Index {
  private static final int HASHED_TERMS = 64;

  private final int[] positions;

  TableIndex(int[] positions) {
    this.positions = positions;
  }

  static int[] plus(int[] positions, int offset) {
    int[] sums = new int[positions.length];
    for (int t = 0; t < sums.length; t++) {
      sums[t] = positions[t] + offset;
    }
    return sums;
  }

  @Override
  public int count() {
    return positions.length;
  }

  @Override
  public int at(int term) {
    return positions[term];
  }

  @Override
  public int[] positions() {
    return positions;
  }

  @Override
  public void gather(double[] source, int from, int n, double[] out) {
    int[] at = positions;
    for (int i = 0; i < n; i++) {
      out[i] = source[at[from + i]];
    }
  }

  @Override
  public void scatter(
      double scale, double[] terms, int from, int n, double[] target, int shift, double[] spare) {
    int[] at = positions;
    for (int i = 0; i < n; i++) {
      target[at[from + i] + shift] += scale * terms[i];
    }
  }

  @Override
  public Interval span(int from, int to) {
    int lowest = Integer.MAX_VALUE;
    int highest = Integer.MIN_VALUE;
    for (int t = from; t < to; t++) {
      lowest = Math.min(lowest, positions[t]);
      highest = Math.max(highest, positions[t]);
    }
    return new Interval(lowest, highest);
  }

  @Override
  public Index shifted(int offset) {
    return offset == 0 ? this : new TableIndex(plus(positions, offset));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableIndex that && Arrays.equals(positions, that.positions);
  }

  @Override
  public int hashCode() {
    int hash = positions.length;
    for (int t = 0; t < positions.length; t += 1 + positions.length / HASHED_TERMS) {
      hash = hash * 31 + positions[t];
    }
    return hash;
  }
}
