package dev.orthant.dsl.vector;

import dev.orthant.ad.graph.Index;
import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;

/**
 * One value for each row of a {@link Frame}. A column of size 1 stands for any number of equal
 * rows. A column of whole numbers also serves as a list of rows or positions.
 */
public abstract sealed class Vector permits StridedVector, IntVector, DoubleVector {
  Vector() {}

  public static Vector of(double value) {
    return new DoubleVector(new double[] {value}, Symbols.isText(value));
  }

  /** Wraps numbers, without copying them. */
  public static Vector of(double[] numbers) {
    return new DoubleVector(numbers, false);
  }

  /** Wraps values, of which some may be {@link Symbols} if {@code mayHoldText}. */
  public static Vector of(double[] values, boolean mayHoldText) {
    return new DoubleVector(values, mayHoldText);
  }

  /** Wraps values, after looking whether any is text. */
  public static Vector ofMixed(double[] values) {
    return new DoubleVector(values, new DoubleVector(values, true).firstText() >= 0);
  }

  /** Wraps whole numbers, without copying them. */
  public static Vector of(int[] integers) {
    return new IntVector(integers);
  }

  /** The numbers first, first + 1, … */
  public static Vector sequence(int first, int count) {
    return StridedVector.line(first, 1, count);
  }

  public abstract int size();

  public abstract double at(int row);

  /** The values, in an array of length {@link #size} that the caller does not change. */
  public abstract double[] doubles();

  /** The column whose row t is row {@code rows.at(t)} of this one. */
  public abstract Vector gather(Vector rows);

  public boolean mayHoldText() {
    return false;
  }

  public final int intAt(int row) {
    return (int) at(row);
  }

  /** The values as whole numbers, in an array that the caller does not change. */
  public int[] ints() {
    double[] values = doubles();
    int[] out = new int[values.length];
    for (int t = 0; t < out.length; t++) {
      out[t] = (int) values[t];
    }
    return out;
  }

  /** Like {@link #doubles}, with a single value repeated to fill {@code count} rows. */
  public final double[] spread(int count) {
    if (size() == count) {
      return doubles();
    }
    double[] out = new double[count];
    if (count > 0) {
      Arrays.fill(out, at(0));
    }
    return out;
  }

  /** The first row that holds a negative number, or -1. */
  public int firstNegative() {
    for (int t = 0; t < size(); t++) {
      if (at(t) < 0) {
        return t;
      }
    }
    return -1;
  }

  /** The first row that holds NaN, or -1. */
  public int firstNaN() {
    return -1;
  }

  /** Whether two columns agree on each of {@code count} rows. */
  public final boolean sameAs(Vector other, int count) {
    return this == other
        || (isIdentity(count) && other.isIdentity(count))
        || Arrays.equals(spread(count), other.spread(count));
  }

  /** The first row that holds text, or -1. */
  public final int firstText() {
    for (int t = 0; mayHoldText() && t < size(); t++) {
      if (Symbols.isText(at(t))) {
        return t;
      }
    }
    return -1;
  }

  /** The rows, out of {@code count}, that are nonzero if {@code truth}, and else zero. */
  public final Vector rowsWhere(boolean truth, int count) {
    if (size() == 1) {
      return sequence(0, (at(0) != 0) == truth ? count : 0);
    }
    double[] values = doubles();
    int found = 0;
    for (double value : values) {
      found += (value != 0) == truth ? 1 : 0;
    }
    int[] rows = new int[found];
    for (int t = 0, next = 0; next < found; t++) {
      if ((values[t] != 0) == truth) {
        rows[next++] = t;
      }
    }
    return ascending(rows);
  }

  /** Wraps strictly increasing rows, or replaces them by a formula if they have no gaps. */
  public static Vector ascending(int[] rows) {
    int count = rows.length;
    return count > 0 && rows[count - 1] - rows[0] == count - 1
        ? sequence(rows[0], count)
        : of(rows);
  }

  /** Whether this is 0, 1, … {@code count} − 1. */
  public boolean isIdentity(int count) {
    return count == 1 && size() == 1 && at(0) == 0;
  }

  /** These positions as the engine takes them. */
  public Index toIndex() {
    return size() == 1 ? Index.strided(intAt(0), 0, 1) : Index.of(ints());
  }

  /** Applies an operator of one argument to each row. */
  public final Vector apply(Operator operator) {
    if (operator == Operator.NEGATE && this instanceof StridedVector) {
      return of(0.0).apply(Operator.SUBTRACT, this);
    }
    return size() == 1 ? number(operator.value(at(0))) : of(operator.values(doubles()));
  }

  /** Applies an operator of two arguments to each pair of rows. */
  public final Vector apply(Operator operator, Vector other) {
    if (size() == 1 && other.size() == 1) {
      return number(operator.value(at(0), other.at(0)));
    }
    Vector regular = StridedVector.combine(operator, this, other);
    return regular != null ? regular : of(operator.values(doubles(), other.doubles()));
  }

  private static Vector number(double value) {
    return of(new double[] {value});
  }
}
