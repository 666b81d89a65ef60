package dev.orthant.ad;

import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.plan.Planner;
import dev.orthant.ad.sparse.SparseJacobian;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Some of a program's rows, planned as one array: the linear ones, or all the others. */
final class RowGroup {
  /** The row of the whole program that each element of the array is. */
  final int[] rows;

  final Plan plan;
  /** Where each family, whose rows are consecutive, starts in {@link #rows}; then their count. */
  private final int[] runs;

  private boolean searched;
  private @Nullable SparseJacobian jacobian;

  RowGroup(List<RowFamily> families, int[] rows, int dimension) {
    this.rows = rows;
    this.plan = Planner.array(families, dimension);
    runs = new int[families.size() + 1];
    for (int f = 0; f < families.size(); f++) {
      runs[f + 1] = runs[f] + families.get(f).count();
    }
  }

  /** Returns the structure of the block's Jacobian, unless that is too large to form. */
  synchronized Optional<SparseJacobian> jacobian() {
    if (!searched) {
      jacobian = SparseJacobian.of(plan).orElse(null);
      searched = true;
    }
    return Optional.ofNullable(jacobian);
  }

  /** Copies this block's elements out of an array over all rows. */
  void gather(double[] all, double[] own) {
    for (int f = 0; f + 1 < runs.length; f++) {
      System.arraycopy(all, rows[runs[f]], own, runs[f], runs[f + 1] - runs[f]);
    }
  }

  /** Copies this block's elements into an array over all rows. */
  void scatter(double[] own, double[] all) {
    for (int f = 0; f + 1 < runs.length; f++) {
      System.arraycopy(own, runs[f], all, rows[runs[f]], runs[f + 1] - runs[f]);
    }
  }

  /** Copies the entries of this block's Jacobian to their places in that of all rows. */
  void scatterEntries(double[] own, JacobianPattern pattern, double[] all) {
    int[] starts = pattern.rowStarts();
    for (int f = 0, next = 0; f + 1 < runs.length; f++) {
      int first = starts[rows[runs[f]]];
      int length = starts[rows[runs[f + 1] - 1] + 1] - first;
      System.arraycopy(own, next, all, first, length);
      next += length;
    }
  }
}
