package dev.orthant.dsl.vector;

import dev.orthant.ad.Operator;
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
  private @Nullable Column members;

  RangeSet(double first, double step, int size) {
    this.first = first;
    this.step = step;
    this.size = size;
    whole =
        Lattice.isSmallInteger(first)
            && Lattice.isSmallInteger(step)
            && Lattice.isSmallInteger(first + step * size);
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
  public Column[] columns() {
    Column column = members;
    if (column == null) {
      column = whole ? Lattice.line((long) first, (long) step, size) : at(Column.sequence(0, size));
      members = column;
    }
    return new Column[] {column};
  }

  @Override
  public Column[] columnsAt(Column positions) {
    return new Column[] {at(positions)};
  }

  private Column at(Column positions) {
    return positions
        .apply(Operator.MULTIPLY, Column.of(step))
        .apply(Operator.ADD, Column.of(first));
  }

  @Override
  public Column find(Column[] keys) {
    Column key = keys[0];
    if (key.size() == 1) {
      return Column.of((double) position(key.at(0)));
    }
    if (whole && step == 1 && key instanceof Lattice lattice) {
      if (lattice.least() >= first && lattice.greatest() < first + size) {
        return key.apply(Operator.SUBTRACT, Column.of(first));
      }
    }
    int[] positions = new int[key.size()];
    if (key instanceof DoubleColumn) {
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
    return Column.of(positions);
  }

  private int position(double key) {
    double steps = step == 1 ? key - first : (key - first) / step;
    int nearest = (int) (steps + 0.5);
    return nearest >= 0 && nearest < size && Math.abs(steps - nearest) <= TOLERANCE ? nearest : -1;
  }
}
