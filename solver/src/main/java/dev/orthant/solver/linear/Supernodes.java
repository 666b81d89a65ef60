package dev.orthant.solver.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a sparse factor, as runs of columns that share their rows. A few zeros are
 * stored where that makes a run longer, since the dense kernels then do more of the work.
 */
final class Supernodes {
  /** How much faster a multiplication is in a front than in a sparse product. */
  private static final double DENSE_SPEED = 5;

  /** The entries of the factor, without the zeros that make runs longer. */
  final long factorSize;

  /** The matrix's row at each position. */
  final int[] order;

  /** The position of each of the matrix's rows. */
  final int[] position;

  /** The first column of each supernode, and then n. */
  final int[] first;

  /** The rows of each supernode, ascending: its own columns, and then those that it updates. */
  final int[][] rows;

  /** How many children each supernode has. They are the last ones before it still unclaimed. */
  final int[] children;

  /** Where each column of the reordered matrix starts in the next two arrays. */
  final int[] entryStarts;

  /** The row of each entry of the reordered matrix, ascending within a column. */
  final int[] entryRows;

  /** The index of each of those entries in the caller's pattern. */
  final int[] entrySources;

  private Supernodes(Pattern pattern, EliminationTree tree) {
    factorSize = tree.factorSize();
    int n = pattern.dimension();
    order = tree.order;
    position = tree.position;
    entryStarts = new int[n + 2];
    entryRows = new int[pattern.size()];
    entrySources = new int[pattern.size()];
    reorder(pattern);
    first = partition(tree);
    rows = new int[count()][];
    children = new int[count()];
    int[] unclaimed = new int[count()];
    int depth = 0;
    int[] listedIn = new int[n];
    Arrays.fill(listedIn, -1);
    for (int s = 0; s < count(); s++) {
      int last = first[s + 1] - 1;
      while (depth > 0 && tree.parent[first[unclaimed[depth - 1] + 1] - 1] <= last) {
        depth--;
        children[s]++;
      }
      rows[s] = new int[width(s) - 1 + tree.count[last]];
      int size = list(s, 0, entryRows, entryStarts[first[s]], entryStarts[last + 1], listedIn);
      for (int c = 0; c < children[s]; c++) {
        int child = unclaimed[depth + c];
        size = list(s, size, rows[child], width(child), rows[child].length, listedIn);
      }
      if (children[s] > 0 || width(s) > 1) {
        Arrays.sort(rows[s]);
      }
      unclaimed[depth++] = s;
    }
  }

  /** Analyses a pattern in a fill-reducing order, unless the factor would pass {@code maxSize}. */
  static @Nullable Supernodes of(Pattern pattern, long maxSize, Runnable checkpoint) {
    int[] order = new MinimumDegree(pattern.neighbours()).order(maxSize, checkpoint);
    if (order == null) {
      return null;
    }
    EliminationTree tree = new EliminationTree(pattern.neighbours(), order, checkpoint);
    return tree.factorSize() > maxSize ? null : new Supernodes(pattern, tree);
  }

  /** Returns the cost of a factorisation, in operations of a sparse product that take as long. */
  double factorCost() {
    double cost = 0;
    for (int s = 0; s < count(); s++) {
      cost += factorCost(s);
    }
    return cost;
  }

  double factorCost(int supernode) {
    double size = rows[supernode].length;
    double rest = size - width(supernode);
    return (size * size * size - rest * rest * rest) / 6 / DENSE_SPEED + 2 * size * size + 50;
  }

  /** Returns the parent of each supernode, or −1 at a root. */
  int[] parents() {
    int[] parents = new int[count()];
    int[] unclaimed = new int[count()];
    int depth = 0;
    for (int s = 0; s < count(); s++) {
      for (int c = 0; c < children[s]; c++) {
        parents[unclaimed[--depth]] = s;
      }
      parents[s] = -1;
      unclaimed[depth++] = s;
    }
    return parents;
  }

  int count() {
    return first.length - 1;
  }

  int width(int supernode) {
    return first[supernode + 1] - first[supernode];
  }

  /** Sorts the entries by their new row and then by their new column, each time by counting. */
  private void reorder(Pattern pattern) {
    int n = position.length;
    int[] rowStarts = new int[n + 2];
    for (int j = 0; j < n; j++) {
      for (int k = pattern.starts[j]; k < pattern.starts[j + 1]; k++) {
        int a = position[j];
        int b = position[pattern.rows[k]];
        entryStarts[Math.min(a, b) + 2]++;
        rowStarts[Math.max(a, b) + 2]++;
      }
    }
    for (int j = 0; j < n; j++) {
      entryStarts[j + 2] += entryStarts[j + 1];
      rowStarts[j + 2] += rowStarts[j + 1];
    }
    int[] columns = new int[entryRows.length];
    int[] sources = new int[entryRows.length];
    for (int j = 0; j < n; j++) {
      for (int k = pattern.starts[j]; k < pattern.starts[j + 1]; k++) {
        int a = position[j];
        int b = position[pattern.rows[k]];
        int slot = rowStarts[Math.max(a, b) + 1]++;
        columns[slot] = Math.min(a, b);
        sources[slot] = k;
      }
    }
    for (int i = 0; i < n; i++) {
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        int slot = entryStarts[columns[k] + 1]++;
        entryRows[slot] = i;
        entrySources[slot] = sources[k];
      }
    }
  }

  private static int[] partition(EliminationTree tree) {
    int n = tree.order.length;
    int[] first = new int[n + 1];
    int count = 0;
    long zeros = 0;
    for (int j = 1; j < n; j++) {
      long width = (long) j - first[count];
      zeros += width * (tree.count[j] + 1 - tree.count[j - 1]);
      boolean fewZeros = zeros <= 16 + width * (width / 2 + tree.count[j]) / 8;
      if (tree.parent[j - 1] != j || !fewZeros) {
        first[++count] = j;
        zeros = 0;
      }
    }
    first[++count] = n;
    return Arrays.copyOf(first, count + 1);
  }

  /** Appends to supernode s the rows that it lacks, and returns how many it then has. */
  private int list(int s, int size, int[] source, int from, int to, int[] listedIn) {
    int listed = size;
    for (int k = from; k < to; k++) {
      if (listedIn[source[k]] != s) {
        listedIn[source[k]] = s;
        rows[s][listed++] = source[k];
      }
    }
    return listed;
  }
}
