package dev.orthant.ad;

import dev.orthant.ad.sparse.SparsePattern;
import java.util.List;
import java.util.Optional;

/** Where the constraints' Jacobian may be other than zero, by rows. Threads may share it. */
public final class JacobianPattern {
  private final int[] rowStarts;
  private final int[] columns;

  private JacobianPattern(int[] rowStarts, int[] columns) {
    this.rowStarts = rowStarts;
    this.columns = columns;
  }

  /** Interleaves the rows of the blocks, unless one of them has no pattern. */
  static Optional<JacobianPattern> of(int rowCount, List<RowGroup> blocks) {
    int[] starts = new int[rowCount + 1];
    for (RowGroup block : blocks) {
      if (block.jacobian().isEmpty()) {
        return Optional.empty();
      }
      SparsePattern own = block.jacobian().orElseThrow().pattern;
      int[] rows = block.rows();
      for (int r = 0; r < rows.length; r++) {
        starts[rows[r] + 1] = own.starts[r + 1] - own.starts[r];
      }
    }
    for (int row = 0; row < rowCount; row++) {
      starts[row + 1] += starts[row];
    }
    int[] columns = new int[starts[rowCount]];
    for (RowGroup block : blocks) {
      SparsePattern own = block.jacobian().orElseThrow().pattern;
      int[] rows = block.rows();
      for (int r = 0; r < rows.length; r++) {
        int length = own.starts[r + 1] - own.starts[r];
        System.arraycopy(own.columns, own.starts[r], columns, starts[rows[r]], length);
      }
    }
    return Optional.of(new JacobianPattern(starts, columns));
  }

  /** Returns where the entries of each row start, then their count. Do not change it. */
  public int[] rowStarts() {
    return rowStarts;
  }

  /** Returns the variable of each entry, ascending within a row. Do not change it. */
  public int[] columns() {
    return columns;
  }
}
