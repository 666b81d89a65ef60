package dev.orthant.solver.problem;

import java.util.Arrays;

/** Some positions of a vector, kept as runs so that copying to and from them is fast. */
public final class Selection {
  /** The start and the end of each run, in turn. */
  private int[] edges = new int[2];

  private int edgeCount;
  private int size;

  /** Adds a position beyond all so far. */
  public void add(int position) {
    if (edgeCount == 0 || edges[edgeCount - 1] != position) {
      if (edgeCount == edges.length) {
        edges = Arrays.copyOf(edges, 2 * edgeCount);
      }
      edges[edgeCount] = position;
      edgeCount += 2;
    }
    edges[edgeCount - 1] = position + 1;
    size++;
  }

  public int size() {
    return size;
  }

  /** Returns the selected positions. */
  public int[] positions() {
    int[] positions = new int[size];
    int k = 0;
    for (int run = 0; run < edgeCount; run += 2) {
      for (int position = edges[run]; position < edges[run + 1]; position++) {
        positions[k++] = position;
      }
    }
    return positions;
  }

  /** Copies the selected entries of {@code whole} into {@code part}, and returns that. */
  public double[] gather(double[] whole, double[] part) {
    for (int run = 0, k = 0; run < edgeCount; run += 2) {
      int length = edges[run + 1] - edges[run];
      System.arraycopy(whole, edges[run], part, k, length);
      k += length;
    }
    return part;
  }

  /** Copies {@code part} into the selected entries of {@code whole}, and returns that. */
  public double[] scatter(double[] part, double[] whole) {
    for (int run = 0, k = 0; run < edgeCount; run += 2) {
      int length = edges[run + 1] - edges[run];
      System.arraycopy(part, k, whole, edges[run], length);
      k += length;
    }
    return whole;
  }
}
