package dev.orthant.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A unit lower triangular matrix, as panels of columns that share their rows. A panel's first rows
 * are its own columns, and its entries below the diagonal are packed by columns. They lie in slabs,
 * so that a factor which outgrows its estimate is never copied.
 */
final class LowerPanels {
  private static final int LONGEST_SLAB = 1 << 17;

  private final int slabLength;
  private final List<double[]> slabs = new ArrayList<>();

  /** For each panel: its slab, where it starts there, its columns, and where its rows start. */
  private final double[][] slabOf;

  private final int[] offsets;
  private final int[] widths;
  private final int[] rowStarts;
  private int[] rows = new int[0];
  private int count;
  private int slab;
  private int used;

  LowerPanels(int n, long expectedSize) {
    slabLength = (int) Math.min(LONGEST_SLAB, expectedSize);
    slabs.add(new double[slabLength]);
    slabOf = new double[n][];
    offsets = new int[n];
    widths = new int[n];
    rowStarts = new int[n + 1];
  }

  void clear() {
    count = 0;
    slab = 0;
    used = 0;
  }

  /**
   * Adds a panel whose rows are {@code names} in [from, to). Each column has its entries at those
   * same places. Returns the panel's number.
   */
  int add(double[][] columns, int width, int[] names, int from, int to) {
    int size = to - from;
    double[] values = reserve(width * size - width * (width + 1) / 2);
    slabOf[count] = values;
    offsets[count] = used;
    widths[count] = width;
    for (int j = 0; j < width; j++) {
      System.arraycopy(columns[j], from + j + 1, values, used, size - j - 1);
      used += size - j - 1;
    }
    int start = rowStarts[count];
    if (start + size > rows.length) {
      rows = Arrays.copyOf(rows, 2 * (start + size));
    }
    System.arraycopy(names, from, rows, start, size);
    rowStarts[count + 1] = start + size;
    return count++;
  }

  private double[] reserve(int length) {
    if (used + length > slabs.get(slab).length) {
      used = 0;
      if (++slab == slabs.size() || slabs.get(slab).length < length) {
        slabs.add(slab, new double[Math.max(slabLength, length)]);
      }
    }
    return slabs.get(slab);
  }

  /** Subtracts pivot·ll′ from a front, for the one column l of a panel, whose rows ascend. */
  void subtractOuterProduct(int panel, double pivot, double[][] front, int[] placeOfRow) {
    double[] values = slabOf[panel];
    int end = rowStarts[panel + 1];
    int origin = offsets[panel] - rowStarts[panel] - 1;
    for (int j = rowStarts[panel] + 1; j < end; j++) {
      double[] target = front[placeOfRow[rows[j]]];
      double weight = pivot * values[origin + j];
      for (int i = j; i < end; i++) {
        target[placeOfRow[rows[i]]] -= weight * values[origin + i];
      }
    }
  }

  /** Sets x ← L⁻¹x. */
  void solve(double[] x) {
    for (int panel = 0; panel < count; panel++) {
      forward(panel, x);
    }
  }

  /** Sets x ← L⁻ᵀx. */
  void solveTransposed(double[] x) {
    for (int panel = count - 1; panel >= 0; panel--) {
      backward(panel, x);
    }
  }

  // Below, j and i are places in `rows`, and the entry i of column j lies at origin + i. The next
  // column's origin is end − j − 2 further on. Four columns at a time share each look-up of x.

  private void forward(int panel, double[] x) {
    double[] values = slabOf[panel];
    int j = rowStarts[panel];
    int end = rowStarts[panel + 1];
    int last = j + widths[panel];
    int origin = offsets[panel] - j - 1;
    for (; j + 4 <= last; j += 4) {
      forwardFour(values, origin, j, end, x);
      origin += 4 * (end - j) - 14;
    }
    for (; j < last; j++) {
      double known = x[rows[j]];
      for (int i = j + 1; i < end; i++) {
        x[rows[i]] -= known * values[origin + i];
      }
      origin += end - j - 2;
    }
  }

  private void forwardFour(double[] values, int a, int j, int end, double[] x) {
    int[] names = rows;
    int b = a + end - j - 2;
    int c = b + end - j - 3;
    int d = c + end - j - 4;
    double xa = x[names[j]];
    double xb = x[names[j + 1]] - xa * values[a + j + 1];
    double xc = x[names[j + 2]] - xa * values[a + j + 2] - xb * values[b + j + 2];
    double xd =
        x[names[j + 3]] - xa * values[a + j + 3] - xb * values[b + j + 3] - xc * values[c + j + 3];
    x[names[j + 1]] = xb;
    x[names[j + 2]] = xc;
    x[names[j + 3]] = xd;
    for (int i = j + 4; i < end; i++) {
      x[names[i]] -=
          (xa * values[a + i] + xb * values[b + i]) + (xc * values[c + i] + xd * values[d + i]);
    }
  }

  private void backward(int panel, double[] x) {
    double[] values = slabOf[panel];
    int first = rowStarts[panel];
    int end = rowStarts[panel + 1];
    int width = widths[panel];
    int j = first + width;
    int origin = offsets[panel] - first - 1 + width * (end - first) - width * (width + 3) / 2;
    for (int single = width % 4; single > 0; single--) {
      j--;
      origin -= end - j - 2;
      double sum = x[rows[j]];
      for (int i = end - 1; i > j; i--) {
        sum -= values[origin + i] * x[rows[i]];
      }
      x[rows[j]] = sum;
    }
    while (j > first) {
      j -= 4;
      origin -= 4 * (end - j) - 14;
      backwardFour(values, origin, j, end, x);
    }
  }

  private void backwardFour(double[] values, int a, int j, int end, double[] x) {
    int[] names = rows;
    int b = a + end - j - 2;
    int c = b + end - j - 3;
    int d = c + end - j - 4;
    double xa = x[names[j]];
    double xb = x[names[j + 1]];
    double xc = x[names[j + 2]];
    double xd = x[names[j + 3]];
    for (int i = j + 4; i < end; i++) {
      double known = x[names[i]];
      xa -= values[a + i] * known;
      xb -= values[b + i] * known;
      xc -= values[c + i] * known;
      xd -= values[d + i] * known;
    }
    xc -= values[c + j + 3] * xd;
    xb -= values[b + j + 3] * xd + values[b + j + 2] * xc;
    x[names[j]] = xa - (values[a + j + 3] * xd + values[a + j + 2] * xc + values[a + j + 1] * xb);
    x[names[j + 1]] = xb;
    x[names[j + 2]] = xc;
    x[names[j + 3]] = xd;
  }
}
