package dev.orthant.solver.linear;

import org.jspecify.annotations.Nullable;

/**
 * Sparse LL' by the multifrontal method. In postorder, each supernode gathers its entries and its
 * children's Schur complements into a dense {@link Front}, factors its own columns there, and
 * leaves its complement on a stack for its parent.
 */
final class FrontalCholesky implements Cholesky {
  private final Supernodes nodes;
  private final Runnable checkpoint;

  /** Where each supernode's packed columns start in {@link #values}. */
  private final int[] offsets;

  private final int largestFront;
  private final double factorCost;
  private final int[] placeOfRow;
  private final int[] parents;
  private final ComplementStack stack;
  private final double[] permuted;
  private final double[] local;
  private @Nullable Front front;
  private double[] values = new double[0];

  FrontalCholesky(Supernodes nodes, Runnable checkpoint) {
    this.nodes = nodes;
    this.checkpoint = checkpoint;
    offsets = new int[nodes.count() + 1];
    int largest = 0;
    for (int s = 0; s < nodes.count(); s++) {
      int size = nodes.rows[s].length;
      int rest = size - nodes.width(s);
      offsets[s + 1] = offsets[s] + triangle(size) - triangle(rest);
      largest = Math.max(largest, size);
    }
    largestFront = largest;
    factorCost = nodes.factorCost();
    placeOfRow = new int[nodes.order.length];
    parents = nodes.parents();
    stack = new ComplementStack(nodes.count());
    permuted = new double[nodes.order.length];
    local = new double[largest];
  }

  private static int triangle(int size) {
    return (int) (size * (size + 1L) / 2);
  }

  @Override
  public double factorCost() {
    return factorCost;
  }

  @Override
  public double solveCost() {
    return 2.0 * offsets[nodes.count()] + 20.0 * permuted.length;
  }

  @Override
  public boolean factor(double[] entries, double[] shift) {
    if (front == null) {
      front = new Front(largestFront, checkpoint);
      values = new double[offsets[nodes.count()]];
    }
    stack.clear();
    for (int s = 0; s < nodes.count(); s++) {
      if ((s & 0xfff) == 0) {
        checkpoint.run();
      }
      loadEntries(s, front, entries, shift);
      int[] rows = nodes.rows[s];
      stack.popInto(front.columns, rows, 0, s, placeOfRow);
      if (!front.eliminate(nodes.width(s))) {
        return false;
      }
      front.pack(nodes.width(s), values, offsets[s]);
      if (parents[s] >= 0) {
        stack.push(front.columns, rows, nodes.width(s), rows.length, 0, parents[s]);
      }
    }
    return true;
  }

  private void loadEntries(int s, Front front, double[] entries, double[] shift) {
    int[] rows = nodes.rows[s];
    front.clear(rows.length);
    for (int i = 0; i < rows.length; i++) {
      placeOfRow[rows[i]] = i;
    }
    for (int j = 0; j < nodes.width(s); j++) {
      double[] column = front.columns[j];
      for (int k = nodes.entryStarts[rows[j]]; k < nodes.entryStarts[rows[j] + 1]; k++) {
        column[placeOfRow[nodes.entryRows[k]]] = entries[nodes.entrySources[k]];
      }
      column[j] += shift[nodes.order[rows[j]]];
    }
  }

  @Override
  public void apply(double[] vector, double[] product) {
    Vectors.gather(vector, nodes.order, permuted);
    for (int s = 0; s < nodes.count(); s++) {
      forward(s);
    }
    for (int s = nodes.count() - 1; s >= 0; s--) {
      backward(s);
    }
    Vectors.gather(permuted, nodes.position, product);
  }

  private void forward(int s) {
    int[] rows = nodes.rows[s];
    int origin = offsets[s];
    for (int j = 0; j < nodes.width(s); j++) {
      double known = permuted[rows[j]] * values[origin + j];
      permuted[rows[j]] = known;
      for (int i = j + 1; i < rows.length; i++) {
        permuted[rows[i]] -= known * values[origin + i];
      }
      origin += rows.length - j - 1;
    }
  }

  private void backward(int s) {
    int[] rows = nodes.rows[s];
    int width = nodes.width(s);
    for (int i = 0; i < rows.length; i++) {
      local[i] = permuted[rows[i]];
    }
    int origin = offsets[s + 1] - rows.length;
    for (int j = width - 1; j >= 0; j--) {
      double sum = local[j];
      for (int i = rows.length - 1; i > j; i--) {
        sum -= values[origin + i] * local[i];
      }
      local[j] = sum * values[origin + j];
      permuted[rows[j]] = local[j];
      origin -= rows.length - j;
    }
  }
}
