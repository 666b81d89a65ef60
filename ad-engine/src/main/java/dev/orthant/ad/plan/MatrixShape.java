package dev.orthant.ad.plan;

import dev.orthant.ad.graph.Index;
import java.util.Optional;

/**
 * The layout of a sum that is a matrix product: out(r, v) = Σₖ narrow(r, k)·wide(v, k), where v is
 * the longer of the two outer dimensions, along which the loops run.
 *
 * @param narrowOperand which factor of the sum's body, 0 or 1, is the narrow one
 */
record MatrixShape(
    int narrowOperand, int rows, int width, int depth, Grid narrow, Grid wide, Grid out) {
  private static final int FEWEST_TERMS = 512;
  private static final int LEAST_WIDTH = 16;

  /** The positions first + a·outer + b·inner of a matrix in a buffer. */
  record Grid(int first, int outer, int inner) {
    int at(int a, int b) {
      return first + a * outer + b * inner;
    }
  }

  /** Recognises the segment sums, of {@code results} elements, of a product of two loads. */
  static Optional<MatrixShape> of(Index left, Index right, Index target, int results) {
    int count = target.count();
    int depth = count / results;
    if (count < FEWEST_TERMS || depth < 2 || results < LEAST_WIDTH || depth * results != count) {
      return Optional.empty();
    }
    if (!fits(target.positions(), results, 1, depth, new int[] {0, 1, 0, 0})) {
      return Optional.empty();
    }
    int[][] loads = {left.positions(), right.positions()};
    return withRowsFrom(0, loads, results, depth).or(() -> withRowsFrom(1, loads, results, depth));
  }

  /** Tries results (i, j), j fastest, where one operand follows only i and the other only j. */
  private static Optional<MatrixShape> withRowsFrom(int p, int[][] loads, int results, int depth) {
    int[] byI = loads[p];
    int[] byJ = loads[1 - p];
    int columns = 1;
    while (columns < results && byI[columns * depth] == byI[0]) {
      columns++;
    }
    int rows = results / columns;
    Grid i = new Grid(byI[0], rows > 1 ? byI[columns * depth] - byI[0] : 0, byI[1] - byI[0]);
    Grid j = new Grid(byJ[0], columns > 1 ? byJ[depth] - byJ[0] : 0, byJ[1] - byJ[0]);
    boolean regular =
        rows * columns == results
            && Math.max(rows, columns) >= LEAST_WIDTH
            && fits(byI, rows, columns, depth, new int[] {i.first, i.outer, 0, i.inner})
            && fits(byJ, rows, columns, depth, new int[] {j.first, 0, j.outer, j.inner});
    if (!regular) {
      return Optional.empty();
    }
    return Optional.of(
        columns >= rows
            ? new MatrixShape(p, rows, columns, depth, i, j, new Grid(0, columns, 1))
            : new MatrixShape(1 - p, columns, rows, depth, j, i, new Grid(0, 1, columns)));
  }

  /** Whether term (i, j, k) lies at steps·(1, i, j, k). */
  private static boolean fits(int[] positions, int rows, int columns, int depth, int[] steps) {
    for (int result = 0; result < rows * columns; result++) {
      int first = steps[0] + result / columns * steps[1] + result % columns * steps[2];
      if (!isRun(positions, result * depth, depth, first, steps[3])) {
        return false;
      }
    }
    return true;
  }

  private static boolean isRun(int[] positions, int from, int count, int first, int stride) {
    for (int k = 0; k < count; k++) {
      if (positions[from + k] != first + k * stride) {
        return false;
      }
    }
    return true;
  }
}
