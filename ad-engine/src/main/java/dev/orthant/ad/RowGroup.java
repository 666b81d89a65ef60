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

  final Plan plan;

  /** Where each family starts among all rows. */
  private final int[] firsts;

  /** Where each family starts in this group's array, and then the array's length. */
  private final int[] offsets;

  private boolean searched;
  private @Nullable SparseJacobian jacobian;

  /** Takes the families, none of them empty, and the row of the whole program where each begins. */
  RowGroup(List<RowFamily> families, int[] firsts, int dimension) {
    this.firsts = firsts;
    this.plan = Planner.array(families, dimension);
    offsets = new int[families.size() + 1];
    for (int f = 0; f < families.size(); f++) {
      offsets[f + 1] = offsets[f] + families.get(f).count();
    }
  }

  int size() {
    return offsets[firsts.length];
  }

  private int length(int family) {
    return offsets[family + 1] - offsets[family];
  }

  /** Returns the row of the whole program that each element of the array is. */
  int[] rows() {
    int[] rows = new int[size()];
    for (int f = 0; f < firsts.length; f++) {
      for (int k = 0; k < length(f); k++) {
        rows[offsets[f] + k] = firsts[f] + k;
      }
    }
    return rows;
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
    for (int f = 0; f < firsts.length; f++) {
      System.arraycopy(all, firsts[f], own, offsets[f], length(f));
    }
  }

  /** Copies this block's elements into an array over all rows. */
  void scatter(double[] own, double[] all) {
    for (int f = 0; f < firsts.length; f++) {
      System.arraycopy(own, offsets[f], all, firsts[f], length(f));
    }
  }

  /** Copies the entries of this block's Jacobian to their places in that of all rows. */
  void scatterEntries(double[] own, JacobianPattern pattern, double[] all) {
    int[] starts = pattern.rowStarts();
    for (int f = 0, next = 0; f < firsts.length; f++) {
      int first = starts[firsts[f]];
      int length = starts[firsts[f] + length(f)] - first;
      System.arraycopy(own, next, all, first, length);
      next += length;
    }
  }
}
