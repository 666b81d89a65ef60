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
  private boolean searched;
  private @Nullable SparseJacobian jacobian;

  RowGroup(List<RowFamily> families, int[] rows, int dimension) {
    this.rows = rows;
    this.plan = Planner.array(families, dimension);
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
    for (int r = 0; r < rows.length; r++) {
      own[r] = all[rows[r]];
    }
  }

  /** Copies this block's elements into an array over all rows. */
  void scatter(double[] own, double[] all) {
    for (int r = 0; r < rows.length; r++) {
      all[rows[r]] = own[r];
    }
  }

  /** Copies the entries of this block's Jacobian to their places in that of all rows. */
  void scatterEntries(double[] own, JacobianPattern pattern, double[] all) {
    int[] starts = pattern.rowStarts();
    for (int r = 0, next = 0; r < rows.length; r++) {
      for (int k = starts[rows[r]]; k < starts[rows[r] + 1]; k++) {
        all[k] = own[next++];
      }
    }
  }
}
