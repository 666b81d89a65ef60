package dev.orthant.dsl.vector;

import dev.orthant.ad.graph.Index;
import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column of whole numbers that is stored as a formula. Its rows are the cells of a box, last
 * coordinate fastest, and a cell holds base + Σ strides[d]·coordinate[d]. The dummies of a product
 * of ranges have this form, and so have subscripts such as {@code i+1} and the positions that they
 * select, which therefore take no memory.
 */
final class StridedVector extends Vector {
  /** Values stay within an int, so that sums and products of two cannot overflow a long. */
  private static final long LARGEST = Integer.MAX_VALUE;

  private final long base;
  private final int[] shape;
  private final long[] strides;
  private final int size;

  private StridedVector(long base, int[] shape, long[] strides) {
    this.base = base;
    this.shape = shape;
    this.strides = strides;
    int cells = 1;
    for (int extent : shape) {
      cells *= extent;
    }
    this.size = cells;
  }

  static StridedVector line(long first, long step, int count) {
    return new StridedVector(first, new int[] {count}, new long[] {count > 1 ? step : 0});
  }

  /** Maps each cell of a box to its row in the box of the coordinates in [from, to). */
  static StridedVector projection(int[] shape, int from, int to) {
    long[] strides = new long[shape.length];
    long stride = 1;
    for (int d = to - 1; d >= from; d--) {
      strides[d] = shape[d] > 1 ? stride : 0;
      stride *= shape[d];
    }
    return new StridedVector(0, shape, strides);
  }

  static boolean isSmallInteger(double value) {
    return value == (int) value;
  }

  /** Returns a ∘ b if that is a lattice too, and else null. */
  static @Nullable Vector combine(Operator operator, Vector a, Vector b) {
    StridedVector model = a instanceof StridedVector left && left.size > 1 ? left : null;
    if (model == null && b instanceof StridedVector right && right.size > 1) {
      model = right;
    }
    StridedVector x = model == null ? null : model.conform(a);
    StridedVector y = model == null ? null : model.conform(b);
    if (x == null || y == null) {
      return null;
    }
    if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
      return x.plus(operator == Operator.ADD ? 1 : -1, y);
    }
    if (operator == Operator.MULTIPLY && (a.size() == 1 || b.size() == 1)) {
      return a.size() == 1 ? y.constant(0).plus(x.base, y) : x.constant(0).plus(y.base, x);
    }
    return null;
  }

  private @Nullable StridedVector conform(Vector other) {
    if (other.size() == 1) {
      return isSmallInteger(other.at(0)) ? constant((long) other.at(0)) : null;
    }
    return other instanceof StridedVector lattice && Arrays.equals(shape, lattice.shape)
        ? lattice
        : null;
  }

  private StridedVector constant(long value) {
    return new StridedVector(value, shape, new long[shape.length]);
  }

  private @Nullable StridedVector plus(long factor, StridedVector other) {
    long[] sum = new long[shape.length];
    for (int d = 0; d < sum.length; d++) {
      sum[d] = strides[d] + factor * other.strides[d];
    }
    StridedVector result = new StridedVector(base + factor * other.base, shape, sum);
    return result.least() >= -LARGEST && result.greatest() <= LARGEST ? result : null;
  }

  double least() {
    return corner(-1);
  }

  double greatest() {
    return corner(1);
  }

  private double corner(int sign) {
    double value = (double) base;
    for (int d = 0; d < shape.length; d++) {
      value += Long.signum(strides[d]) == sign ? (double) strides[d] * (shape[d] - 1) : 0;
    }
    return value;
  }

  /** Whether row t holds base + t·{@link #step}. */
  private boolean isLine() {
    long expected = step();
    for (int d = shape.length - 1; d >= 0; d--) {
      if (shape[d] > 1 && strides[d] != expected) {
        return false;
      }
      expected *= shape[d];
    }
    return true;
  }

  private long step() {
    return lastMoving() < 0 ? 0 : strides[lastMoving()];
  }

  /** Returns the last coordinate that takes several values, or −1. */
  private int lastMoving() {
    int d = shape.length - 1;
    while (d >= 0 && shape[d] <= 1) {
      d--;
    }
    return d;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double at(int row) {
    long value = base;
    int rest = row;
    for (int d = shape.length - 1; d >= 0; d--) {
      value += strides[d] * (rest % shape[d]);
      rest /= shape[d];
    }
    return (double) value;
  }

  @Override
  public int[] ints() {
    int[] out = new int[size];
    if (size == 0) {
      return out;
    }
    out[0] = (int) base;
    int filled = 1;
    for (int d = shape.length - 1; d >= 0; d--) {
      extend(out, filled, filled * shape[d], (int) strides[d]);
      filled *= shape[d];
    }
    return out;
  }

  /** Continues a block of values with copies of it, each a stride above the one before. */
  private static void extend(int[] values, int block, int end, int stride) {
    for (int t = block; t < end; t++) {
      values[t] = values[t - block] + stride;
    }
  }

  @Override
  public double[] doubles() {
    if (!isLine()) {
      return Vector.of(ints()).doubles();
    }
    double[] out = new double[size];
    double first = (double) base;
    double step = (double) step();
    for (int t = 0; t < out.length; t++) {
      out[t] = first + step * t;
    }
    return out;
  }

  @Override
  public Vector gather(Vector rows) {
    if (size == 1) {
      return this;
    }
    if (rows.size() == 1) {
      return Vector.of(at(rows.intAt(0)));
    }
    StridedVector regular = rows instanceof StridedVector lattice ? compose(lattice) : null;
    if (regular != null) {
      return regular;
    }
    if (rows.size() >= size) {
      return Vector.of(ints()).gather(rows);
    }
    int[] out = rows.ints().clone();
    for (int t = 0; t < out.length; t++) {
      out[t] = (int) at(out[t]);
    }
    return Vector.of(out);
  }

  /** Gathers by a lattice, if this is a line or the other projects onto this one's box. */
  private @Nullable StridedVector compose(StridedVector rows) {
    long[] composed = new long[rows.shape.length];
    if (isLine()) {
      for (int d = 0; d < composed.length; d++) {
        composed[d] = rows.strides[d] * step();
      }
      return new StridedVector(base + rows.base * step(), rows.shape, composed);
    }
    for (int from = 0, to = shape.length; rows.base == 0 && to <= composed.length; from++, to++) {
      if (Arrays.equals(rows.shape, from, to, shape, 0, shape.length)
          && Arrays.equals(rows.strides, projection(rows.shape, from, to).strides)) {
        System.arraycopy(strides, 0, composed, from, shape.length);
        return new StridedVector(base, rows.shape, composed);
      }
    }
    return null;
  }

  @Override
  public int firstNegative() {
    return least() >= 0 ? -1 : super.firstNegative();
  }

  @Override
  public boolean isIdentity(int count) {
    return size == count && base == 0 && (size <= 1 || (step() == 1 && isLine()));
  }

  @Override
  public Index toIndex() {
    if (isLine() || size == 0) {
      return isLine() ? Index.strided((int) base, (int) step(), size) : Index.of();
    }
    int last = lastMoving();
    int[] firsts = new StridedVector(base, Arrays.copyOf(shape, last), strides).ints();
    int[] starts = line(0, shape[last], firsts.length + 1).ints();
    return Index.ofRuns(starts, firsts, (int) step());
  }
}
