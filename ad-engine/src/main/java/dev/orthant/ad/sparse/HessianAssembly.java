package dev.orthant.ad.sparse;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.run.SweepMemory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's numbers for a {@link HessianPattern}. */
public final class HessianAssembly {
  private final HessianPattern pattern;
  private final double[] slopes;
  private final double[] jacobianEntries;
  private final double[] sums;
  private boolean finiteFactors;
  private double @Nullable [] ownSeconds;
  private Congruence.@Nullable Scratch scratch;

  public HessianAssembly(HessianPattern pattern) {
    this.pattern = pattern;
    Accumulation jacobian = pattern.jacobian;
    slopes = new double[pattern.slopeCount];
    jacobianEntries = new double[jacobian == null ? 0 : jacobian.sources.length];
    sums = new double[jacobian == null ? 0 : pattern.dimension];
  }

  /** Writes the diagonal at the workspace's point. */
  public void diagonal(SweepMemory workspace, boolean gaussNewton, double[] diagonal) {
    double[] seconds = collect(workspace, pattern.diagonalWriters(), gaussNewton, ownSeconds());
    if (pattern.jacobian != null) {
      pattern.diagonal().compute(seconds, jacobianEntries, diagonal);
      return;
    }
    for (int v = 0; v < diagonal.length; v++) {
      diagonal[v] = seconds[pattern.seconds.starts[v]];
    }
  }

  /** Writes the lower triangle at the workspace's point. */
  public void entries(SweepMemory workspace, boolean gaussNewton, double[] entries) {
    if (pattern.jacobian == null) {
      collect(workspace, pattern.entryWriters(), gaussNewton, entries);
      return;
    }
    if (scratch == null) {
      scratch = new Congruence.Scratch(pattern.seconds.size());
    }
    double[] seconds = collect(workspace, pattern.entryWriters(), gaussNewton, ownSeconds());
    pattern
        .congruence()
        .entries(workspace.checkpoint, seconds, jacobianEntries, scratch, sums, entries);
  }

  /** Whether J and W were finite in the last J′·W·J, in which zero wins over infinity. */
  public boolean hadFiniteFactors() {
    return finiteFactors;
  }

  private double[] ownSeconds() {
    if (ownSeconds == null) {
      ownSeconds = new double[pattern.seconds.columns.length];
    }
    return ownSeconds;
  }

  /** Writes W into {@code seconds}, which it returns, and computes the Jacobian. */
  private double[] collect(
      SweepMemory workspace,
      List<LocalEntries.Writer> writers,
      boolean gaussNewton,
      double[] seconds) {
    workspace.passes.zero(workspace, slopes);
    workspace.passes.zero(workspace, seconds);
    workspace.bind(Space.ENTRIES, Space.SLOPES, slopes);
    workspace.bind(Space.ENTRIES, Space.SECONDS, seconds);
    for (int k = 0; k < writers.size(); k++) {
      writers.get(k).write(workspace, gaussNewton);
    }
    doubleDiagonal(pattern.seconds, seconds);
    if (pattern.jacobian != null) {
      pattern.jacobian.evaluate(slopes, jacobianEntries, sums);
    }
    finiteFactors =
        pattern.jacobian == null
            || (workspace.passes.isFinite(workspace, slopes)
                && workspace.passes.isFinite(workspace, seconds));
    return seconds;
  }

  /** The writers give U of W = U + U′, already folded into one triangle. */
  private static void doubleDiagonal(SparsePattern pattern, double[] seconds) {
    for (int row = 0; row < pattern.size(); row++) {
      int first = pattern.starts[row];
      if (first < pattern.starts[row + 1] && pattern.columns[first] == row) {
        seconds[first] *= 2;
      }
    }
  }
}
