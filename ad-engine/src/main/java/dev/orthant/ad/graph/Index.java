package dev.orthant.ad.graph;

import org.jspecify.annotations.Nullable;

/**
 * An immutable map from the terms 0, 1, 2, … of an array expression to positions in another array.
 * Regular maps are stored as strides, so that they cost no memory and copy at full speed.
 */
public abstract sealed class Index permits StridedIndex, RunIndex, TableIndex {
  /** Below this mean length, stepping from run to run costs more than reading a table. */
  private static final int SHORTEST_MEAN_RUN = 12;

  Index() {}

  /** Returns the map t → first + t·stride on {@code count} terms. */
  public static Index strided(int first, int stride, int count) {
    return new StridedIndex(first, count > 1 ? stride : 0, count);
  }

  /** Returns the map t → positions[t]. The caller does not change the array afterwards. */
  public static Index of(int... positions) {
    int count = positions.length;
    int mostRuns = Math.max(1, count / SHORTEST_MEAN_RUN);
    int runs = 0;
    for (int start = 0; start < count && runs <= mostRuns; runs++) {
      start = RunIndex.endOfRun(positions, start);
    }
    if (runs > 1) {
      return runs > mostRuns ? new TableIndex(positions) : new RunIndex(positions, runs);
    }
    int first = count > 0 ? positions[0] : 0;
    return strided(first, count > 1 ? positions[1] - first : 0, count);
  }

  /**
   * Returns the map whose run r goes from firsts[r] by one stride, over the terms from starts[r] to
   * starts[r + 1]. It equals what {@link #of} makes of those positions, but seldom lists them.
   */
  public static Index ofRuns(int[] starts, int[] firsts, int stride) {
    int[] joinedStarts = new int[starts.length];
    int[] joinedFirsts = new int[firsts.length];
    int runs = 0;
    for (int r = 0; r < firsts.length; r++) {
      if (starts[r + 1] - starts[r] < SHORTEST_MEAN_RUN) {
        return of(new RunIndex(starts, firsts, stride, firsts.length).positions());
      }
      if (r == 0 || firsts[r] != firsts[r - 1] + stride * (starts[r] - starts[r - 1])) {
        joinedFirsts[runs++] = firsts[r];
      }
      joinedStarts[runs] = starts[r + 1];
    }
    return runs > 1
        ? new RunIndex(joinedStarts, joinedFirsts, stride, runs)
        : strided(runs == 0 ? 0 : firsts[0], stride, joinedStarts[runs]);
  }

  /** Returns the map from each term to its segment, where segment s is starts[s] to starts[s+1]. */
  public static Index segments(int[] starts) {
    return starts.length == 2
        ? strided(0, 0, starts[1])
        : ofRuns(starts, strided(0, 1, starts.length - 1).positions(), 0);
  }

  /** Returns the map from a matrix's places by rows to its places by columns. */
  public static Index transposition(int height, int width) {
    int[] places = new int[height * width];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        places[row * width + column] = column * height + row;
      }
    }
    return of(places);
  }

  /** Returns the number of terms. */
  public abstract int count();

  /** Returns the position of one term. */
  public abstract int at(int term);

  /** Returns every position. The caller does not change the array. */
  public abstract int[] positions();

  /** Sets out[i] = source[at(from + i)] for i below n. */
  public abstract void gather(double[] source, int from, int n, double[] out);

  /** Adds scale·terms[i] to target[at(from + i) + shift] for i below n. It may use spare. */
  public abstract void scatter(
      double scale, double[] terms, int from, int n, double[] target, int shift, double[] spare);

  /** Returns the smallest interval that holds the positions of the terms in [from, to). */
  public abstract Interval span(int from, int to);

  /** Returns the map t → at(t) + offset. */
  public abstract Index shifted(int offset);

  /** Returns the map t → at(picks.at(t)). */
  public Index pick(Index picks) {
    if (picks.count() == 1) {
      return strided(at(picks.at(0)), 0, 1);
    }
    int[] all = positions();
    if (picks instanceof RunIndex runs && runs.hasStride(0)) {
      return ofRuns(runs.starts, lookUp(all, runs.firsts), 0);
    }
    return of(lookUp(all, picks.positions()));
  }

  private static int[] lookUp(int[] table, int[] places) {
    int[] found = new int[places.length];
    for (int t = 0; t < found.length; t++) {
      found[t] = table[places[t]];
    }
    return found;
  }

  /**
   * Cuts the terms into segments of one length, at least 2, and returns the position at which each
   * begins. Returns null unless they all have the same stride.
   */
  public int @Nullable [] firstsOfSegments(int length) {
    int[] positions = positions();
    int stride = positions[1] - positions[0];
    int[] firsts = new int[positions.length / length];
    for (int s = 0; s < firsts.length; s++) {
      firsts[s] = positions[s * length];
      if (!isRun(positions, s * length, length, stride)) {
        return null;
      }
    }
    return firsts;
  }

  private static boolean isRun(int[] positions, int from, int count, int stride) {
    for (int k = 1; k < count; k++) {
      if (positions[from + k] != positions[from] + k * stride) {
        return false;
      }
    }
    return true;
  }

  /** Whether every term has the same position. */
  public boolean isUniform() {
    return false;
  }

  /** Whether this maps the terms of an array of the given length to themselves. */
  boolean isIdentity(int length) {
    return equals(strided(0, 1, length));
  }

  /** The positions from lowest to highest, both included. */
  public record Interval(int lowest, int highest) {
    public static final Interval EMPTY = new Interval(Integer.MAX_VALUE, Integer.MIN_VALUE);

    static Interval between(int a, int b) {
      return new Interval(Math.min(a, b), Math.max(a, b));
    }

    public Interval hull(Interval other) {
      return new Interval(Math.min(lowest, other.lowest), Math.max(highest, other.highest));
    }

    public boolean meets(Interval other) {
      return lowest <= other.highest && other.lowest <= highest;
    }

    public int length() {
      return highest - lowest + 1;
    }
  }
}
