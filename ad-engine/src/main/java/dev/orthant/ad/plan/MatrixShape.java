package dev.orthant.ad.plan;

import java.util.Optional;

/**
 * The layout of a sum that is a matrix product: out(r, v) = Σₖ narrow(r, k)·wide(v, k), where v is
 * the longer of the two outer dimensions, along which the loops run.
 *
 * @param narrowOperand which factor of the sum's body, 0 or 1, is the narrow one
 */
record MatrixShape(
    int narrowOperand, int rows, int width, int depth, Grid narrow, Grid wide, Grid out) {
  private static final int LEAST_WIDTH = 16;

  /** The positions first + a·outer + b·inner of a matrix in a buffer. */
  record Grid(int first, int outer, int inner) {
    Grid transposed() {
      return new Grid(first, /* outer= */ inner, /* inner= */ outer);
    }

    int at(int a, int b) {
      return first + a * outer + b * inner;
    }
  }

  /** Recognises dot products in which one factor follows only the row, the other the column. */
  static Optional<MatrixShape> of(Segments left, Segments right, Segments out) {
    return withRowsFrom(0, left, right, out).or(() -> withRowsFrom(1, right, left, out));
  }

  /** Tries results (i, j), j fastest. They may be stored by rows or by columns. */
  private static Optional<MatrixShape> withRowsFrom(
      int p, Segments byI, Segments byJ, Segments out) {
    int results = out.firsts.length;
    int columns = 1;
    while (columns < results && byI.firsts[columns] == byI.firsts[0]) {
      columns++;
    }
    int rows = results / columns;
    Grid i = new Grid(byI.firsts[0], step(byI, columns), byI.stride);
    Grid j = new Grid(byJ.firsts[0], columns > 1 ? step(byJ, 1) : 0, byJ.stride);
    Grid ij = new Grid(out.firsts[0], step(out, columns), step(out, 1));
    boolean regular =
        rows * columns == results
            && Math.max(rows, columns) >= LEAST_WIDTH
            && byI.fits(columns, i.outer, 0)
            && byJ.fits(columns, 0, j.outer)
            && out.fits(columns, ij.outer, ij.inner);
    if (!regular) {
      return Optional.empty();
    }
    return Optional.of(
        columns >= rows
            ? new MatrixShape(p, rows, columns, out.depth, i, j, ij)
            : new MatrixShape(1 - p, columns, rows, out.depth, j, i, ij.transposed()));
  }

  private static int step(Segments segments, int to) {
    return to < segments.firsts.length ? segments.firsts[to] - segments.firsts[0] : 0;
  }
}
