package dev.orthant.solver.linear;

import java.util.Arrays;

/**
 * The Schur complements that wait for their parents in a multifrontal factor. Each is a packed
 * lower triangle, whose first rows are pivots that were delayed. Siblings with the same rows share
 * one triangle, so that 100,000 observations of 20 coefficients need the room of one.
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

  /** Keeps the columns of a front in [from, to), which have these names. */
  void push(double[][] front, int[] names, int from, int to, int delayed, int parent) {
    int size = to - from;
    if (depth > 0
        && parents[depth - 1] == parent
        && sizes[depth - 1] == size
        && Arrays.equals(rows, rowsTop - size, rowsTop, names, from, to)) {
      addToTop(front, from, to, valuesTop - triangle(size));
      return;
    }
    if (rowsTop + size > rows.length) {
      rows = Arrays.copyOf(rows, 2 * (rowsTop + size));
    }
    if (valuesTop + triangle(size) > values.length) {
      values = Arrays.copyOf(values, valuesTop + valuesTop / 2 + triangle(size));
    }
    System.arraycopy(names, from, rows, rowsTop, size);
    rowsTop += size;
    for (int j = from; j < to; j++) {
      System.arraycopy(front[j], j, values, valuesTop, to - j);
      valuesTop += to - j;
    }
    parents[depth] = parent;
    sizes[depth] = size;
    delays[depth++] = delayed;
  }

  private void addToTop(double[][] front, int from, int to, int offset) {
    int at = offset;
    for (int j = from; j < to; j++) {
      addRun(front[j], j, to, at - j);
      at += to - j;
    }
  }

  private void addRun(double[] column, int from, int to, int origin) {
    double[] sums = values;
    for (int i = from; i < to; i++) {
      sums[origin + i] += column[i];
    }
  }

  /**
   * Adds a supernode's children to its front. Their delayed pivots take its places, and give it
   * their names, from {@code firstDelayed} on. Returns the place after them.
   */
  int popInto(double[][] front, int[] names, int firstDelayed, int supernode, int[] placeOfRow) {
    int nextDelayed = firstDelayed;
    while (depth > 0 && parents[depth - 1] == supernode) {
      int size = sizes[--depth];
      rowsTop -= size;
      valuesTop -= triangle(size);
      if (size > places.length) {
        places = new int[2 * size];
      }
      System.arraycopy(rows, rowsTop, names, nextDelayed, delays[depth]);
      for (int i = 0; i < size; i++) {
        places[i] = i < delays[depth] ? nextDelayed++ : placeOfRow[rows[rowsTop + i]];
      }
      int column = valuesTop;
      for (int j = 0; j < size; j++) {
        addColumn(front[places[j]], values, column - j, places, j, size);
        column += size - j;
      }
    }
    return nextDelayed;
  }

  private static void addColumn(
      double[] target, double[] packed, int origin, int[] places, int from, int to) {
    for (int i = from; i < to; i++) {
      target[places[i]] += packed[origin + i];
    }
  }

  private static int triangle(int size) {
    return (int) (size * (size + 1L) / 2);
  }
}
