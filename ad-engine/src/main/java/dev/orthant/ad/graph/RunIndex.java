package dev.orthant.ad.graph;

import dev.orthant.ad.loops.Strides;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A map made of strided runs, such as the rows of a grid without its border. */
final class RunIndex extends Index {
  /** The first term of each run, then the count of terms. */
  final int[] starts;

  final int[] firsts;
  private final int[] strides;

  RunIndex(int[] positions, int runs) {
    this(new int[runs + 1], new int[runs], new int[runs]);
    for (int run = 0; run < runs; run++) {
      int start = starts[run];
      starts[run + 1] = endOfRun(positions, start);
      firsts[run] = positions[start];
      strides[run] = starts[run + 1] > start + 1 ? positions[start + 1] - positions[start] : 0;
    }
  }

  /** Copies so many runs of one stride. */
  RunIndex(int[] starts, int[] firsts, int stride, int runs) {
    this(Arrays.copyOf(starts, runs + 1), Arrays.copyOf(firsts, runs), new int[runs]);
    Arrays.fill(strides, stride);
  }

  private RunIndex(int[] starts, int[] firsts, int[] strides) {
    this.starts = starts;
    this.firsts = firsts;
    this.strides = strides;
  }

  /** Returns the end of the longest run of one stride that begins at {@code start}. */
  static int endOfRun(int[] positions, int start) {
    int end = start + 1;
    if (end < positions.length) {
      int stride = positions[end] - positions[start];
      while (end < positions.length && positions[end] - positions[end - 1] == stride) {
        end++;
      }
    }
    return end;
  }

  boolean hasStride(int stride) {
    for (int own : strides) {
      if (own != stride) {
        return false;
      }
    }
    return true;
  }

  /** Where every run is made of whole segments, no other position needs a look. */
  @Override
  public int @Nullable [] firstsOfSegments(int length) {
    int[] found = new int[count() / length];
    for (int run = 0, s = 0; run < firsts.length; run++) {
      if (starts[run + 1] % length != 0 || strides[run] != strides[0]) {
        return super.firstsOfSegments(length);
      }
      for (int term = starts[run]; term < starts[run + 1]; term += length) {
        found[s++] = at(run, term);
      }
    }
    return found;
  }

  private int runOf(int term) {
    int found = Arrays.binarySearch(starts, term);
    return found >= 0 ? found : -found - 2;
  }

  private int at(int run, int term) {
    return firsts[run] + (term - starts[run]) * strides[run];
  }

  @Override
  public int at(int term) {
    return at(runOf(term), term);
  }

  @Override
  public int count() {
    return starts[firsts.length];
  }

  @Override
  public int[] positions() {
    int[] positions = new int[count()];
    for (int run = 0; run < firsts.length; run++) {
      expand(run, positions);
    }
    return positions;
  }

  private void expand(int run, int[] positions) {
    int position = firsts[run];
    for (int t = starts[run], end = starts[run + 1]; t < end; t++, position += strides[run]) {
      positions[t] = position;
    }
  }

  @Override
  public void gather(double[] source, int from, int n, double[] out) {
    for (int run = runOf(from), done = 0; done < n; run++) {
      int length = Math.min(n - done, starts[run + 1] - from - done);
      Strides.gather(source, at(run, from + done), strides[run], out, done, length);
      done += length;
    }
  }

  @Override
  public void scatter(
      double scale, double[] terms, int from, int n, double[] target, int shift, double[] spare) {
    for (int run = runOf(from), done = 0; done < n; run++) {
      int length = Math.min(n - done, starts[run + 1] - from - done);
      int first = at(run, from + done) + shift;
      Strides.scatter(scale, terms, done, length, target, first, strides[run], spare);
      done += length;
    }
  }

  @Override
  public Interval span(int from, int to) {
    Interval span = Interval.EMPTY;
    for (int run = runOf(from); starts[run] < to; run++) {
      int first = Math.max(from, starts[run]);
      int last = Math.min(to, starts[run + 1]) - 1;
      span = span.hull(Interval.between(at(run, first), at(run, last)));
    }
    return span;
  }

  @Override
  public Index shifted(int offset) {
    return offset == 0 ? this : new RunIndex(starts, TableIndex.plus(firsts, offset), strides);
  }

  /** Ascending strided picks walk along the runs, so as not to list the positions left out. */
  @Override
  public Index pick(Index picks) {
    if (!(picks instanceof StridedIndex) || picks.count() < 2 || picks.at(1) < picks.at(0)) {
      return super.pick(picks);
    }
    int[] picked = picks.positions();
    for (int t = 0, run = runOf(picked[0]); t < picked.length; t++) {
      while (starts[run + 1] <= picked[t]) {
        run++;
      }
      picked[t] = at(run, picked[t]);
    }
    return of(picked);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RunIndex that
        && Arrays.equals(starts, that.starts)
        && Arrays.equals(firsts, that.firsts)
        && Arrays.equals(strides, that.strides);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(firsts);
  }
}
