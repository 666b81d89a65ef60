package dev.orthant.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The tree of supernodes, cut into two sets of whole branches and the trunk that joins them, as
 * Geist and Ng do. The sets can be factored at the same time. The cut depends on the pattern alone,
 * so the bits of a factor do not depend on the threads.
 */
final class TreeSplit {
  /** A factor that costs less is not worth waking a thread for. */
  private static final double LEAST_COST = 2e6;

  /** A branch costs at least one part in so many of the whole. Twigs stay with the trunk. */
  private static final int MOST_BRANCHES = 64;

  /** The share of the time that a cut must save. */
  private static final double LEAST_SAVING = 0.1;

  /**
   * The supernodes of each set, in the order of their elimination. Branches with later parents come
   * first, so that each complement is on top of its stack when the trunk wants it.
   */
  final int[][] sides = {{}, {}};

  final int[] trunk;

  private final int[] parents;

  /** The cost of the subtree under each supernode, and its number of supernodes. */
  private final double[] costs;

  private final int[] sizes;

  TreeSplit(Supernodes nodes, int[] parents) {
    this.parents = parents;
    costs = new double[parents.length];
    sizes = new int[parents.length];
    for (int s = 0; s < parents.length; s++) {
      addSubtree(s, nodes.factorCost(s));
    }
    double total = nodes.factorCost();
    boolean[] cutOff = new boolean[parents.length];
    if (total >= LEAST_COST) {
      List<List<Integer>> roots = bestCut(total);
      for (int side = 0; side < sides.length; side++) {
        sides[side] = list(roots.get(side), cutOff);
      }
    }
    trunk = new int[parents.length - sides[0].length - sides[1].length];
    for (int s = 0, count = 0; s < parents.length; s++) {
      if (!cutOff[s]) {
        trunk[count++] = s;
      }
    }
  }

  private void addSubtree(int s, double ownCost) {
    costs[s] += ownCost;
    sizes[s]++;
    if (parents[s] >= 0) {
      costs[parents[s]] += costs[s];
      sizes[parents[s]] += sizes[s];
    }
  }

  /** Keeps giving the root of the dearest branch to the trunk, and returns the best cut seen. */
  private List<List<Integer>> bestCut(double total) {
    List<List<Integer>> best = List.of(new ArrayList<>(), new ArrayList<>());
    double bestSaving = LEAST_SAVING * total;
    List<Integer> branches = new ArrayList<>();
    addBranches(parents.length - 1, 0, total / MOST_BRANCHES, branches);
    for (double cost = total; !branches.isEmpty() && cost / 2 > bestSaving; ) {
      List<List<Integer>> roots = List.of(new ArrayList<>(), new ArrayList<>());
      double[] loads = new double[2];
      for (int root : branches) {
        int side = loads[0] <= loads[1] ? 0 : 1;
        roots.get(side).add(root);
        loads[side] += costs[root];
      }
      cost = loads[0] + loads[1];
      if (Math.min(loads[0], loads[1]) > bestSaving) {
        bestSaving = Math.min(loads[0], loads[1]);
        best = roots;
      }
      int dearest = branches.remove(0);
      addBranches(dearest - 1, dearest - sizes[dearest] + 1, total / MOST_BRANCHES, branches);
    }
    return best;
  }

  /** Adds the subtrees from {@code last} down to {@code first} to a list with the dearest first. */
  private void addBranches(int last, int first, double leastCost, List<Integer> branches) {
    for (int root = last; root >= first; root -= sizes[root]) {
      if (costs[root] >= leastCost && sizes[root] > 1) {
        int place = 0;
        while (place < branches.size() && costs[branches.get(place)] >= costs[root]) {
          place++;
        }
        branches.add(place, root);
      }
    }
  }

  private int[] list(List<Integer> roots, boolean[] cutOff) {
    roots.sort((a, b) -> Integer.compareUnsigned(parents[b], parents[a]));
    int[] supernodes = new int[parents.length];
    int count = 0;
    for (int root : roots) {
      for (int s = root - sizes[root] + 1; s <= root; s++) {
        supernodes[count++] = s;
        cutOff[s] = true;
      }
    }
    return Arrays.copyOf(supernodes, count);
  }
}
