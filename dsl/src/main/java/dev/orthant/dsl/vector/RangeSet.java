package dev.orthant.dsl.vector;

import dev.orthant.ad.scalar.Operator;
import org.jspecify.annotations.Nullable;

/** An arithmetic progression, whose positions are computed rather than looked up. */
final class RangeSet extends TupleSet {
  /** A key this close to a member, in steps, is that member: 0.3 is in 0..1 by 0.1. */
  private static final double TOLERANCE = 1e-9;

  private final double first;
  private final double step;
  private final int size;
  private final boolean whole;

  /** Made on first use. A race only repeats the work, since a column is immutable. */
  private @Nullable Vector members;

  RangeSet(double first, double step, int size) {
    this.first = first;
    this.step = step;
    this.size = size;
    whole =
        StridedVector.isSmallInteger(first)
            && StridedVector.isSmallInteger(step)
            && StridedVector.isSmallInteger(first + step * size);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int arity() {
    return 1;
  }

  @Override
  public Vector[] columns() {
    Vector column = members;
    if (column == null) {
      column =
          whole
              ? StridedVector.line((long) first, (long) step, size)
              : at(Vector.sequence(0, size));
      members = column;
    }
    return new Vector[] {column};
  }

  @Override
  public Vector[] columnsAt(Vector positions) {
    return new Vector[] {at(positions)};
  }

  @Override
  public boolean isKnownToStartWith(TupleSet other) {
    return other instanceof RangeSet range
        && range.first == first
        && range.step == step
        && range.size <= size;
  }

  private Vector at(Vector positions) {
    return positions
        .apply(Operator.MULTIPLY, Vector.of(step))
        .apply(Operator.ADD, Vector.of(first));
  }

  @Override
  public Vector find(Vector[] keys) {
    Vector key = keys[0];
    if (key.size() == 1) {
      return Vector.of((double) position(key.at(0)));
    }
    if (whole && step == 1 && key instanceof StridedVector lattice) {
      if (lattice.least() >= first && lattice.greatest() < first + size) {
        return key.apply(Operator.SUBTRACT, Vector.of(first));
      }
    }
    int[] positions = new int[key.size()];
    if (key instanceof DoubleVector) {
      double[] values = key.doubles();
      for (int t = 0; t < positions.length; t++) {
        positions[t] = position(values[t]);
      }
    } else {
      int[] values = key.ints();
      for (int t = 0; t < positions.length; t++) {
        positions[t] = position(values[t]);
      }
    }
    return Vector.of(positions);
  }

  private int position(double key) {
    double steps = step == 1 ? key - first : (key - first) / step;
    int nearest = (int) (steps + 0.5);
    return nearest >= 0 && nearest < size && Math.abs(steps - nearest) <= TOLERANCE ? nearest : -1;
  }

  @Override
  public boolean isApproximate() {
    return !whole;
  }

  /** A range is made anew wherever it is written, and an index on one serves all equal ones. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RangeSet range
        && first == range.first
        && step == range.step
        && size == range.size;
  }

  @Override
  public int hashCode() {
    return size;
  }
}
