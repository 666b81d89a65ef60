package dev.orthant.ad.sparse;

import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.loops.Interruption;
import dev.orthant.ad.loops.SpecialFunctions;
import java.util.Arrays;

/**
 * The sparse product H = J′·W·J, where W holds the local second derivatives between elements and J
 * is their {@link Accumulation Jacobian}. Column i of the lower triangle is J′·(W·(J·eᵢ)), as in
 * Gustavson's method, so the memory is that of the factors and the result.
 */
final class Congruence {
  /** One thread's scratch arrays, zero between uses. */
  static final class Scratch {
    private final double[] byElement;
    private final boolean[] touched;
    private final int[] touchedElements;

    Scratch(int elements) {
      byElement = new double[elements];
      touched = new boolean[elements];
      touchedElements = new int[elements];
    }
  }

  final SparsePattern result;

  private final Accumulation jacobian;

  /** W with both triangles. */
  private final SparseView weights;

  /** J′, for the elements that W touches. */
  private final SparseView transpose;

  Congruence(int dimension, SparsePattern seconds, Accumulation jacobian) {
    this.jacobian = jacobian;
    this.weights = mirrored(seconds);
    IntList triples = new IntList();
    for (int element = 0; element < seconds.size(); element++) {
      if (weights.starts[element + 1] > weights.starts[element]) {
        addRow(triples, element);
      }
    }
    this.transpose = new SparseView(dimension, triples);
    this.result = pattern(dimension, new Scratch(seconds.size()));
  }

  private void addRow(IntList triples, int element) {
    for (int k = jacobian.start[element]; k < jacobian.end[element]; k++) {
      SparseView.add(triples, jacobian.sources[k], element, k);
    }
  }

  private static SparseView mirrored(SparsePattern seconds) {
    IntList triples = new IntList();
    for (int a = 0; a < seconds.size(); a++) {
      for (int k = seconds.starts[a]; k < seconds.starts[a + 1]; k++) {
        SparseView.add(triples, a, seconds.columns[k], k);
        if (seconds.columns[k] != a) {
          SparseView.add(triples, seconds.columns[k], a, k);
        }
      }
    }
    return new SparseView(seconds.size(), triples);
  }

  /** Returns the estimated multiplications in {@link #entries}. */
  static double cost(int dimension, SparsePattern seconds, Accumulation jacobian) {
    double[] reach = new double[seconds.size()];
    for (int a = 0; a < seconds.size(); a++) {
      for (int k = seconds.starts[a]; k < seconds.starts[a + 1]; k++) {
        int b = seconds.columns[k];
        reach[a] += jacobian.length(b);
        reach[b] += a == b ? 0 : jacobian.length(a);
      }
    }
    double cost = 0;
    for (int b = 0; b < reach.length; b++) {
      cost += reach[b] + Math.min(reach[b], dimension) * jacobian.length(b) / 2;
    }
    return cost;
  }

  private SparsePattern pattern(int dimension, Scratch scratch) {
    int[] starts = new int[dimension + 1];
    IntList rows = new IntList();
    int[] lastColumn = new int[dimension];
    Arrays.fill(lastColumn, -1);
    for (int i = 0; i < dimension; i++) {
      Interruption.check();
      rows.add(i);
      lastColumn[i] = i;
      // A full column needs no more searching, which makes a dense Hessian quick to recognise.
      int full = starts[i] + dimension - i;
      for (int t = touch(i, scratch) - 1; t >= 0; t--) {
        int element = scratch.touchedElements[t];
        scratch.touched[element] = false;
        if (rows.size() < full) {
          addRowsBelow(i, element, lastColumn, rows);
        }
      }
      rows.sortFrom(starts[i]);
      starts[i + 1] = rows.size();
    }
    return new SparsePattern(starts, rows.toArray());
  }

  private void addRowsBelow(int i, int element, int[] lastColumn, IntList rows) {
    int[] variables = jacobian.sources;
    for (int k = jacobian.end[element] - 1; k >= jacobian.start[element] && variables[k] > i; k--) {
      if (lastColumn[variables[k]] != i) {
        lastColumn[variables[k]] = i;
        rows.add(variables[k]);
      }
    }
  }

  /** Lists the elements where W·J·eᵢ may be other than zero, and returns their count. */
  private int touch(int i, Scratch scratch) {
    int count = 0;
    for (int p = transpose.starts[i]; p < transpose.starts[i + 1]; p++) {
      int a = transpose.columns[p];
      for (int q = weights.starts[a]; q < weights.starts[a + 1]; q++) {
        int b = weights.columns[q];
        if (!scratch.touched[b]) {
          scratch.touched[b] = true;
          scratch.touchedElements[count++] = b;
        }
      }
    }
    return count;
  }

  /** Writes the entries of the {@link #result}. It takes {@code sums} zeroed and leaves it so. */
  void entries(
      Runnable checkpoint,
      double[] w,
      double[] j,
      Scratch scratch,
      double[] sums,
      double[] entries) {
    for (int i = 0; i < result.size(); i++) {
      checkpoint.run();
      weigh(i, w, j, scratch.byElement);
      for (int t = 0, count = touch(i, scratch); t < count; t++) {
        int element = scratch.touchedElements[t];
        addRowFrom(i, element, scratch.byElement[element], j, sums);
        scratch.byElement[element] = 0;
        scratch.touched[element] = false;
      }
      for (int k = result.starts[i]; k < result.starts[i + 1]; k++) {
        entries[k] = sums[result.columns[k]];
        sums[result.columns[k]] = 0;
      }
    }
  }

  /** Adds W·J·eᵢ to {@code byElement}. */
  private void weigh(int i, double[] w, double[] j, double[] byElement) {
    for (int p = transpose.starts[i]; p < transpose.starts[i + 1]; p++) {
      int a = transpose.columns[p];
      double slope = j[transpose.sources[p]];
      for (int q = weights.starts[a]; q < weights.starts[a + 1]; q++) {
        byElement[weights.columns[q]] += SpecialFunctions.scale(slope, w[weights.sources[q]]);
      }
    }
  }

  private void addRowFrom(int i, int element, double weight, double[] j, double[] sums) {
    if (weight == 0) {
      return;
    }
    int[] variables = jacobian.sources;
    int first = jacobian.start[element];
    for (int k = jacobian.end[element] - 1; k >= first && variables[k] >= i; k--) {
      sums[variables[k]] += weight * j[k];
    }
  }
}
