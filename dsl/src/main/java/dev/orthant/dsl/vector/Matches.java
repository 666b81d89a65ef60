package dev.orthant.dsl.vector;

import java.util.Arrays;
import java.util.List;

/**
 * A list of positions for each row of a frame. The lists are runs of one array and may overlap, so
 * they can be counted before any memory is spent on them.
 */
public final class Matches {
  /** Row r has positions[from[r]] up to positions[to[r]]. */
  private final int[] positions;

  private final int[] from;
  private final int[] to;

  Matches(int[] positions, int[] from, int[] to) {
    this.positions = positions;
    this.from = from;
    this.to = to;
  }

  /** One position for each row, or none where it is negative. */
  public static Matches of(Vector positions, int rows) {
    int[] from = new int[rows];
    int[] to = new int[rows];
    for (int row = 0; row < rows; row++) {
      from[row] = positions.size() == 1 ? 0 : row;
      to[row] = from[row] + (positions.at(row) < 0 ? 0 : 1);
    }
    return new Matches(positions.ints(), from, to);
  }

  /** The length of all the lists together. */
  public long count() {
    long count = 0;
    for (int row = 0; row < from.length; row++) {
      count += to[row] - from[row];
    }
    return count;
  }

  /** Where each row's list starts in {@link #flat}, and then where the last one ends. */
  public int[] starts() {
    int[] starts = new int[from.length + 1];
    for (int row = 0; row < from.length; row++) {
      starts[row + 1] = starts[row] + to[row] - from[row];
    }
    return starts;
  }

  /** The lists, one after the other. */
  public Vector flat() {
    int[] flat = new int[Math.toIntExact(count())];
    for (int row = 0, filled = 0; row < from.length; row++) {
      filled = copy(row, flat, filled);
    }
    return Vector.of(flat);
  }

  private int copy(int row, int[] target, int filled) {
    System.arraycopy(positions, from[row], target, filled, to[row] - from[row]);
    return filled + to[row] - from[row];
  }

  /** Replaces each position by a list of its own, given one for each element of {@link #flat}. */
  public Matches then(Matches next) {
    int[] starts = starts();
    int[] nextStarts = next.starts();
    for (int row = 0; row < starts.length; row++) {
      starts[row] = nextStarts[starts[row]];
    }
    return packed(next.flat().ints(), starts);
  }

  /** For each row, the positions that any part gives it, once each and in increasing order. */
  public static Matches union(List<Matches> parts) {
    long count = 0;
    for (Matches part : parts) {
      count += part.count();
    }
    int[] all = new int[Math.toIntExact(count)];
    int[] starts = new int[parts.get(0).from.length + 1];
    for (int row = 0; row + 1 < starts.length; row++) {
      int filled = starts[row];
      for (Matches part : parts) {
        filled = part.copy(row, all, filled);
      }
      Arrays.sort(all, starts[row], filled);
      int kept = starts[row];
      for (int t = kept; t < filled; t++) {
        if (t == starts[row] || all[t] != all[kept - 1]) {
          all[kept++] = all[t];
        }
      }
      starts[row + 1] = kept;
    }
    return packed(all, starts);
  }

  private static Matches packed(int[] positions, int[] starts) {
    int rows = starts.length - 1;
    return new Matches(
        positions, Arrays.copyOf(starts, rows), Arrays.copyOfRange(starts, 1, rows + 1));
  }
}
