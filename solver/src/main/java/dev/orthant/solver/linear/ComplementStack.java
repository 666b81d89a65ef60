package dev.orthant.solver.linear;

import java.util.Arrays;

/**
 * The Schur complements that wait for their parents in a {@link SparseLdl}. Each is a packed lower
 * triangle, whose first rows are pivots that were delayed. Siblings with the same rows share one
 * triangle, so that 100,000 observations of 20 coefficients need the room of one.
 */
final class ComplementStack {
  private final int[] parents;
  private final int[] sizes;
  private final int[] delays;
  private int[] rows = new int[0];
  private double[] values = new double[0];
  private int[] places = new int[0];
  private int depth;
  private int rowsTop;
  private int valuesTop;

  ComplementStack(int supernodes) {
    parents = new int[supernodes];
    sizes = new int[supernodes];
    delays = new int[supernodes];
  }

  void clear() {
    depth = 0;
    rowsTop = 0;
    valuesTop = 0;
  }

  /** Keeps what the front has not eliminated. */
  void push(PivotingFront front, int delayed, int parent) {
    int size = front.size - front.done;
    if (depth > 0
        && parents[depth - 1] == parent
        && sizes[depth - 1] == size
        && Arrays.equals(rows, rowsTop - size, rowsTop, front.rows, front.done, front.size)) {
      addToTop(front, valuesTop - triangle(size));
      return;
    }
    if (rowsTop + size > rows.length) {
      rows = Arrays.copyOf(rows, 2 * (rowsTop + size));
    }
    if (valuesTop + triangle(size) > values.length) {
      values = Arrays.copyOf(values, valuesTop + valuesTop / 2 + triangle(size));
    }
    System.arraycopy(front.rows, front.done, rows, rowsTop, size);
    rowsTop += size;
    for (int j = front.done; j < front.size; j++) {
      System.arraycopy(front.columns[j], j, values, valuesTop, front.size - j);
      valuesTop += front.size - j;
    }
    parents[depth] = parent;
    sizes[depth] = size;
    delays[depth++] = delayed;
  }

  private void addToTop(PivotingFront front, int offset) {
    int at = offset;
    for (int j = front.done; j < front.size; j++) {
      double[] column = front.columns[j];
      for (int i = j; i < front.size; i++) {
        values[at++] += column[i];
      }
    }
  }

  /** Adds a supernode's children to its front, with their delayed pivots in the first places. */
  void popInto(PivotingFront front, int supernode, int[] placeOfRow) {
    int nextDelayed = 0;
    while (depth > 0 && parents[depth - 1] == supernode) {
      int size = sizes[--depth];
      rowsTop -= size;
      valuesTop -= triangle(size);
      if (size > places.length) {
        places = new int[2 * size];
      }
      for (int i = 0; i < size; i++) {
        places[i] = i < delays[depth] ? nextDelayed++ : placeOfRow[rows[rowsTop + i]];
        front.rows[places[i]] = rows[rowsTop + i];
      }
      int column = valuesTop;
      for (int j = 0; j < size; j++) {
        Front.addColumn(front.columns[places[j]], values, column - j, places, j, size);
        column += size - j;
      }
    }
  }

  private static int triangle(int size) {
    return (int) (size * (size + 1L) / 2);
  }
}
