package dev.orthant.solver.linear;

import java.util.Arrays;

/**
 * Eliminates the supernodes of a {@link SparseLdl} that have one column and no children, as most of
 * an augmented matrix's do. They need no front: the complement is an outer product, which the
 * parent takes straight from L.
 */
final class Leaves {
  private final Supernodes nodes;
  private final LdlFactors factors;

  /** For each supernode: its last leaf, or −1. For each leaf: the one before, or −1. */
  private final int[] last;

  private final int[] previous;
  private final int[] panels;
  private final double[] pivots;
  private final double[][] column = {{}};

  Leaves(Supernodes nodes, LdlFactors factors) {
    this.nodes = nodes;
    this.factors = factors;
    last = new int[nodes.count()];
    previous = new int[nodes.count()];
    panels = new int[nodes.count()];
    pivots = new double[nodes.count()];
  }

  void clear() {
    Arrays.fill(last, -1);
  }

  /**
   * Eliminates a supernode and returns true, if it is a leaf whose pivot keeps the growth within a
   * limit. Its entries are those of the reordered matrix, whose rows ascend in each column.
   */
  boolean eliminate(int s, int parent, double[] entries, double[] shift, double maxGrowth) {
    int j = nodes.first[s];
    if (nodes.children[s] > 0 || nodes.first[s + 1] > j + 1) {
      return false;
    }
    int[] rows = nodes.rows[s];
    int start = nodes.entryStarts[j];
    double pivot = entries[start] + shift[nodes.order[j]];
    if (column[0].length < rows.length) {
      column[0] = new double[2 * rows.length];
    }
    double[] multipliers = column[0];
    double inverse = 1 / pivot;
    boolean stable = Math.abs(pivot) >= Double.MIN_NORMAL;
    for (int i = 1; i < rows.length; i++) {
      multipliers[i] = entries[start + i] * inverse;
      stable &= multipliers[i] <= maxGrowth && multipliers[i] >= -maxGrowth;
    }
    if (stable) {
      factors.addPivot(j, inverse);
      panels[s] = factors.lower.add(column, 1, rows, 0, rows.length);
      pivots[s] = pivot;
      if (parent >= 0) {
        previous[s] = last[parent];
        last[parent] = s;
      }
    }
    return stable;
  }

  /** Adds the complements of a supernode's leaves to its front. */
  void addTo(PivotingFront front, int supernode, int[] placeOfRow) {
    for (int s = last[supernode]; s >= 0; s = previous[s]) {
      factors.lower.subtractOuterProduct(panels[s], pivots[s], front.columns, placeOfRow);
    }
  }
}
