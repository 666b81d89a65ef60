package dev.orthant.ad.sparse;

import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.loops.SpecialFunctions;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The diagonal of J′·W·J alone, in about one pass over J. Entry (a, b) of W counts only where the
 * rows a and b of J share a variable, which few do.
 */
final class CongruenceDiagonal {
  /** The entries of W that count. */
  final BitSet needed = new BitSet();

  private final Accumulation jacobian;

  /** Three for each needed entry: its place in W, its shorter row of J, and its longer one. */
  private final int[] terms;

  CongruenceDiagonal(SparsePattern seconds, Accumulation jacobian) {
    this.jacobian = jacobian;
    IntList found = new IntList();
    for (int a = 0; a < seconds.size(); a++) {
      for (int k = seconds.starts[a]; k < seconds.starts[a + 1]; k++) {
        int b = seconds.columns[k];
        int shorter = jacobian.length(a) <= jacobian.length(b) ? a : b;
        int longer = a + b - shorter;
        if (overlap(shorter, longer)) {
          needed.set(k);
          found.add(k);
          found.add(shorter);
          found.add(longer);
        }
      }
    }
    terms = found.toArray();
  }

  private boolean overlap(int shorter, int longer) {
    for (int k = jacobian.start[shorter]; k < jacobian.end[shorter]; k++) {
      if (find(longer, jacobian.sources[k]) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the entry of a variable in a row that is not empty, or a negative number. */
  private int find(int row, int variable) {
    int[] variables = jacobian.sources;
    int from = jacobian.start[row];
    int to = jacobian.end[row];
    boolean outside = variable < variables[from] || variable > variables[to - 1];
    return outside ? -1 : Arrays.binarySearch(variables, from, to, variable);
  }

  void compute(double[] w, double[] j, double[] diagonal) {
    Arrays.fill(diagonal, 0);
    for (int t = 0; t < terms.length; t += 3) {
      if (terms[t + 1] == terms[t + 2]) {
        addSquares(w[terms[t]], terms[t + 1], j, diagonal);
      } else {
        addOverlap(2 * w[terms[t]], terms[t + 1], terms[t + 2], j, diagonal);
      }
    }
  }

  private void addSquares(double w, int row, double[] j, double[] out) {
    int[] variables = jacobian.sources;
    for (int k = jacobian.start[row], end = jacobian.end[row]; k < end; k++) {
      out[variables[k]] += SpecialFunctions.scale(w, j[k] * j[k]);
    }
  }

  private void addOverlap(double w, int shorter, int longer, double[] j, double[] out) {
    int[] variables = jacobian.sources;
    int next = jacobian.start[longer];
    for (int k = jacobian.start[shorter]; k < jacobian.end[shorter]; k++) {
      // Shared variables tend to come in runs, so the entry after the last one is tried first.
      boolean follows = next < jacobian.end[longer] && variables[next] == variables[k];
      int other = follows ? next : find(longer, variables[k]);
      if (other >= 0) {
        next = other + 1;
        out[variables[k]] += SpecialFunctions.scale(w, SpecialFunctions.scale(j[k], j[other]));
      }
    }
  }
}
