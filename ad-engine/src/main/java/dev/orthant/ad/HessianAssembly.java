package dev.orthant.ad;

import org.jspecify.annotations.Nullable;

/** One thread's numbers for a {@link HessianPattern}. */
final class HessianAssembly {
  private final HessianPattern pattern;
  private final double[] slopes;
  private final double[] jacobianEntries;
  private final double[] sums;
  private double @Nullable [] ownBends;
  private Congruence.@Nullable Scratch scratch;

  HessianAssembly(HessianPattern pattern) {
    this.pattern = pattern;
    Accumulation jacobian = pattern.jacobian;
    slopes = new double[pattern.slopeCount];
    jacobianEntries = new double[jacobian == null ? 0 : jacobian.sources.length];
    sums = new double[jacobian == null ? 0 : pattern.dimension];
  }

  /** Writes the diagonal at the workspace's point. */
  void diagonal(Workspace workspace, boolean gaussNewton, double[] diagonal) {
    double[] bends = collect(workspace, gaussNewton, ownBends());
    Accumulation jacobian = pattern.jacobian;
    if (jacobian != null) {
      Congruence.diagonal(pattern.bends, bends, jacobian, jacobianEntries, diagonal);
      return;
    }
    for (int v = 0; v < diagonal.length; v++) {
      diagonal[v] = bends[pattern.bends.starts[v]];
    }
  }

  /** Writes the lower triangle at the workspace's point. */
  void entries(Workspace workspace, boolean gaussNewton, double[] entries) {
    if (pattern.jacobian == null) {
      collect(workspace, gaussNewton, entries);
      return;
    }
    if (scratch == null) {
      scratch = new Congruence.Scratch(pattern.bends.size());
    }
    double[] bends = collect(workspace, gaussNewton, ownBends());
    pattern.congruence().entries(bends, jacobianEntries, scratch, sums, entries);
  }

  private double[] ownBends() {
    if (ownBends == null) {
      ownBends = new double[pattern.bends.columns.length];
    }
    return ownBends;
  }

  /** Writes W into {@code bends}, which it returns, and computes the Jacobian. */
  private double[] collect(Workspace workspace, boolean gaussNewton, double[] bends) {
    workspace.bulk.zero(workspace, slopes);
    workspace.bulk.zero(workspace, bends);
    workspace.bind(Space.ENTRIES, Space.SLOPES, slopes);
    workspace.bind(Space.ENTRIES, Space.BENDS, bends);
    for (Curved.Writer writer : pattern.writers) {
      writer.write(workspace, gaussNewton);
    }
    doubleDiagonal(pattern.bends, bends);
    if (pattern.jacobian != null) {
      pattern.jacobian.evaluate(slopes, jacobianEntries, sums);
    }
    return bends;
  }

  /** The writers give U of W = U + U′, already folded into one triangle. */
  private static void doubleDiagonal(SparsePattern pattern, double[] bends) {
    for (int row = 0; row < pattern.size(); row++) {
      int first = pattern.starts[row];
      if (first < pattern.starts[row + 1] && pattern.columns[first] == row) {
        bends[first] *= 2;
      }
    }
  }
}
