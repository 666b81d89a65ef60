package dev.orthant.ad.sparse;

import dev.orthant.ad.graph.Index;
import dev.orthant.ad.loops.Interruption;
import dev.orthant.ad.sparse.LocalEntries.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distinct entries of some links, by row, with the columns of each row ascending. */
public final class SparsePattern {
  /** What an entry costs, with its indices and its copies on the way to a result. */
  private static final int BYTES_PER_ENTRY = 48;

  /** No matrix here has more entries than this. Without a pattern, products still work. */
  static final long MOST_ENTRIES =
      Math.min(60_000_000, Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY);

  public final int[] starts;
  public final int[] columns;

  /** Whether each entry is filed under the lesser of its row and column. */
  private final boolean symmetric;

  SparsePattern(int[] starts, int[] columns) {
    this.starts = starts;
    this.columns = columns;
    this.symmetric = false;
  }

  SparsePattern(int size, List<Link> links, boolean symmetric) {
    this.symmetric = symmetric;
    starts = new int[size + 1];
    for (Link link : links) {
      Interruption.check();
      count(positions(link, link.rows()), positions(link, link.columns()));
    }
    for (int row = 0; row < size; row++) {
      starts[row + 1] += starts[row];
    }
    int[] all = new int[starts[size]];
    for (Link link : links) {
      Interruption.check();
      fill(positions(link, link.rows()), positions(link, link.columns()), all);
    }
    int kept = 0;
    for (int row = 0; row < size; row++) {
      int from = starts[row];
      starts[row] = kept;
      kept = keepDistinct(all, from, starts[row + 1], kept);
    }
    starts[size] = kept;
    columns = kept == all.length ? all : Arrays.copyOf(all, kept);
  }

  /** Returns the number of entries that the links list, where all the terms of one may be one. */
  static long listed(List<Link> links) {
    long count = 0;
    for (Link link : links) {
      count += isSingle(link) ? 1 : link.rows().count();
    }
    return count;
  }

  private static boolean isSingle(Link link) {
    return link.rows().count() > 0 && link.rows().isUniform() && link.columns().isUniform();
  }

  private static int[] positions(Link link, Index side) {
    return isSingle(link) ? new int[] {side.at(0)} : side.positions();
  }

  private int row(int a, int b) {
    return symmetric ? Math.min(a, b) : a;
  }

  private int column(int a, int b) {
    return symmetric ? Math.max(a, b) : b;
  }

  private void count(int[] a, int[] b) {
    for (int t = 0; t < a.length; t++) {
      starts[row(a[t], b[t])]++;
    }
  }

  /** Fills each row from its end, which leaves {@link #starts} at the beginnings. */
  private void fill(int[] a, int[] b, int[] all) {
    for (int t = a.length - 1; t >= 0; t--) {
      all[--starts[row(a[t], b[t])]] = column(a[t], b[t]);
    }
  }

  private static int keepDistinct(int[] all, int from, int to, int kept) {
    Arrays.sort(all, from, to);
    int end = kept;
    for (int k = from, last = -1; k < to; k++) {
      if (all[k] != last) {
        last = all[k];
        all[end++] = last;
      }
    }
    return end;
  }

  int size() {
    return starts.length - 1;
  }

  /** Returns, for each link, the entry of each of its terms. */
  List<Index> slots(List<Link> links) {
    List<Index> slots = new ArrayList<>();
    for (Link link : links) {
      Interruption.check();
      slots.add(slots(link));
    }
    return slots;
  }

  private Index slots(Link link) {
    int[] a = positions(link, link.rows());
    int[] b = positions(link, link.columns());
    int[] slots = new int[a.length];
    for (int t = 0; t < slots.length; t++) {
      int row = row(a[t], b[t]);
      slots[t] = Arrays.binarySearch(columns, starts[row], starts[row + 1], column(a[t], b[t]));
    }
    return isSingle(link) ? Index.strided(slots[0], 0, link.rows().count()) : Index.of(slots);
  }
}
