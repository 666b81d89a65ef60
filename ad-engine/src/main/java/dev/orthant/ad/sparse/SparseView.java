package dev.orthant.ad.sparse;

import dev.orthant.ad.loops.IntList;

/** A sparse matrix by rows whose entry k is entry sources[k] of another, in column columns[k]. */
final class SparseView {
  final int[] starts;
  final int[] columns;
  final int[] sources;

  /** Sorts triples by row, and keeps their order within a row. */
  SparseView(int rows, IntList triples) {
    starts = new int[rows + 1];
    columns = new int[triples.size() / 3];
    sources = new int[columns.length];
    for (int k = 0; k < columns.length; k++) {
      starts[triples.get(3 * k)]++;
    }
    for (int row = 0; row < rows; row++) {
      starts[row + 1] += starts[row];
    }
    for (int k = columns.length - 1; k >= 0; k--) {
      int place = --starts[triples.get(3 * k)];
      columns[place] = triples.get(3 * k + 1);
      sources[place] = triples.get(3 * k + 2);
    }
  }

  /** Appends one entry to a list of triples. */
  static void add(IntList triples, int row, int column, int source) {
    triples.add(row);
    triples.add(column);
    triples.add(source);
  }
}
