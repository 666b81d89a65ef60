package dev.orthant.solver.constraints;

import dev.orthant.solver.linear.SparseRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The rows to blame at a minimum of the violation. There A′r is balanced by the bounds, so the
 * violated rows, weighted by r, contradict each other. That holds by itself for each group of them
 * that shared variables join, so only one group is named. If its rows are linear, r is a
 * certificate of infeasibility by Farkas's lemma.
 */
final class Conflict {
  /** A violation below this share of the largest is the barrier's doing. */
  private static final double NEGLIGIBLE = 1e-4;

  private Conflict() {}

  /** Returns the group of the most violated row, with the most violated first. */
  static int[] at(SlackForm form, Iterate p) {
    double least = NEGLIGIBLE * form.scaledViolation(p, 0);
    int[] violated =
        IntStream.range(0, form.m)
            .filter(i -> form.violation(p, i) > least)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -(float) form.violation(p, i)))
            .mapToInt(i -> i)
            .toArray();
    SparseRows a = form.pattern;
    if (a == null) {
      return violated;
    }
    int[] leader = IntStream.range(0, form.n + form.m).toArray();
    for (int i : violated) {
      for (int k = a.starts[i]; k < a.starts[i + 1]; k++) {
        leader[root(leader, a.columns[k])] = root(leader, form.n + i);
      }
    }
    int group = root(leader, form.n + violated[0]);
    return Arrays.stream(violated).filter(i -> root(leader, form.n + i) == group).toArray();
  }

  private static int root(int[] leader, int member) {
    int root = member;
    while (leader[root] != root) {
      leader[root] = leader[leader[root]];
      root = leader[root];
    }
    return root;
  }
}
