package dev.orthant.solver.linear;

import java.util.Arrays;

/** One part of a {@link TreeSplit}: its share of a {@link SparseLdl}, and the room to find it. */
final class Elimination {
  /** From each part a front takes this many delayed pivots, and one more for each of its rows. */
  private static final int SPARE_DELAYS = 100;

  final LdlFactors factors;

  /** Whether the last {@link #run} found pivots for all that it could not delay. */
  boolean succeeded;

  private final Supernodes nodes;
  private final int[] supernodes;

  /** The parent of each supernode, or −1. */
  private final int[] parents;

  /** The parts that end before this one begins, and leave it their complements. */
  private final Elimination[] earlier;

  private final Partner partner;
  private final PivotingFront front;
  private final ComplementStack stack;
  private final Leaves leaves;

  /** How many pivots this part has delayed to each supernode. */
  private final int[] delayed;

  private final int[] placeOfRow;

  Elimination(
      Supernodes nodes, int[] parents, int[] supernodes, Partner partner, Elimination... earlier) {
    this.nodes = nodes;
    this.parents = parents;
    this.supernodes = supernodes;
    this.partner = partner;
    this.earlier = earlier;
    int n = nodes.order.length;
    factors = new LdlFactors(n, nodes.factorSize);
    leaves = new Leaves(nodes, factors);
    // The partner is free to help only in the trunk, when no other part is running.
    boolean trunk = supernodes.length == nodes.count() || earlier.length > 0;
    front = new PivotingFront(factors, partner, /* sharesUpdates= */ trunk);
    stack = new ComplementStack(supernodes.length);
    delayed = new int[nodes.count()];
    placeOfRow = new int[n];
  }

  /** Factors this part of the reordered matrix plus diag(shift). */
  void run(double[] entries, double[] shift, double maxGrowth) {
    factors.clear();
    stack.clear();
    leaves.clear();
    Arrays.fill(delayed, 0);
    boolean regular = true;
    for (int k = 0; k < supernodes.length && regular; k++) {
      if ((k & 0xfff) == 0) {
        partner.checkpoint();
      }
      int s = supernodes[k];
      regular =
          leaves.eliminate(s, parents[s], entries, shift, maxGrowth)
              || eliminate(assemble(s, entries, shift), parents[s], maxGrowth);
    }
    succeeded = regular;
  }

  /** Fills the front of a supernode, and returns how many of its columns are fully summed. */
  private int assemble(int s, double[] entries, double[] shift) {
    int late = delayed[s];
    for (Elimination part : earlier) {
      late += part.delayed[s];
    }
    loadEntries(s, late, entries, shift);
    leaves.addTo(front, s, placeOfRow);
    int place = stack.popInto(front.columns, front.rows, 0, s, placeOfRow);
    for (Elimination part : earlier) {
      place = part.stack.popInto(front.columns, front.rows, place, s, placeOfRow);
    }
    return late + nodes.width(s);
  }

  private void loadEntries(int s, int late, double[] entries, double[] shift) {
    int[] rows = nodes.rows[s];
    front.clear(late + rows.length);
    for (int i = 0; i < rows.length; i++) {
      placeOfRow[rows[i]] = late + i;
      front.rows[late + i] = rows[i];
    }
    for (int j = 0; j < nodes.width(s); j++) {
      double[] column = front.columns[late + j];
      for (int k = nodes.entryStarts[rows[j]]; k < nodes.entryStarts[rows[j] + 1]; k++) {
        column[placeOfRow[nodes.entryRows[k]]] = entries[k];
      }
      column[late + j] += shift[nodes.order[rows[j]]];
    }
  }

  private boolean eliminate(int summed, int parent, double maxGrowth) {
    int room = parent < 0 ? 0 : SPARE_DELAYS + nodes.rows[parent].length - delayed[parent];
    front.eliminate(summed, maxGrowth);
    if (summed - front.done > room) {
      front.eliminate(summed, Double.MAX_VALUE);
    }
    int left = summed - front.done;
    if (left <= room && parent >= 0) {
      delayed[parent] += left;
      stack.push(front.columns, front.rows, front.done, front.size, left, parent);
    }
    return left <= room;
  }
}
