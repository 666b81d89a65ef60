package dev.orthant.dsl.vector;

import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;
import java.util.List;

/** An immutable, ordered set of tuples. A member's position is its rank in that order, from 0. */
public abstract sealed class TupleSet permits RangeSet, ProductSet, ListedSet {
  TupleSet() {}

  /** The set whose one member is the empty tuple: what a scalar is indexed over. */
  public static TupleSet unit() {
    return ProductSet.UNIT;
  }

  /** The numbers first + k·step, for k below count. */
  public static TupleSet range(double first, double step, int count) {
    return new RangeSet(first, step, count);
  }

  /** The Cartesian product, last factor fastest. Its size must fit an int. */
  public static TupleSet product(List<TupleSet> factors) {
    return factors.size() == 1 ? factors.get(0) : new ProductSet(factors);
  }

  /** The distinct rows of some columns, in the order of their first appearance. */
  public static TupleSet distinct(Vector[] columns, int rows) {
    return ListedSet.of(columns, rows, 0);
  }

  public static TupleSet empty(int arity) {
    Vector[] columns = new Vector[arity];
    Arrays.fill(columns, Vector.sequence(0, 0));
    return distinct(columns, 0);
  }

  /** All members of some sets of one arity, in order. */
  public static TupleSet union(List<TupleSet> sets, int arity) {
    int total = 0;
    for (TupleSet set : sets) {
      total += set.size();
    }
    return distinct(concatenate(sets, arity, total), total);
  }

  /** The columns of some sets, one set after the other. */
  public static Vector[] concatenate(List<TupleSet> sets, int arity, int total) {
    double[][] values = new double[arity][total];
    boolean text = false;
    int filled = 0;
    for (TupleSet set : sets) {
      Vector[] columns = set.columns();
      for (int k = 0; k < arity && set.size() > 0; k++) {
        System.arraycopy(columns[k].spread(set.size()), 0, values[k], filled, set.size());
        text |= columns[k].mayHoldText();
      }
      filled += set.size();
    }
    Vector[] joined = new Vector[arity];
    for (int k = 0; k < arity; k++) {
      joined[k] = Vector.of(values[k], text);
    }
    return joined;
  }

  public abstract int size();

  public abstract int arity();

  /** The members, with one column for each component, in a new array. */
  public abstract Vector[] columns();

  /** The position of each row of the keys, or -1 where it is not a member. */
  public abstract Vector find(Vector[] keys);

  /** Whether members are computed by fractional steps, so that a key need only be near one. */
  public boolean isApproximate() {
    return false;
  }

  /** Whether the members take memory, as those of a range or a product do not. */
  public final boolean isListed() {
    return this instanceof ListedSet;
  }

  /** The extents of the box that the members fill. */
  int[] shape() {
    return new int[] {size()};
  }

  /** The components of the members at some positions. */
  public Vector[] columnsAt(Vector positions) {
    Vector[] columns = columns();
    for (int k = 0; k < columns.length; k++) {
      columns[k] = columns[k].gather(positions);
    }
    return columns;
  }

  /** Whether two sets have the same members in the same order. */
  public final boolean sameAs(TupleSet other) {
    if (this == other || size() != other.size() || arity() != other.arity()) {
      return this == other;
    }
    return size() == 0 || other.find(columns()).sameAs(Vector.sequence(0, size()), size());
  }

  /** Whether the way that this is stored shows that its first members are those of another set. */
  public abstract boolean isKnownToStartWith(TupleSet other);

  /** The first row of the keys that repeats an earlier one, given that this is their set, or -1. */
  public final int firstRepeat(Vector[] keys, int rows) {
    if (size() == rows) {
      return -1;
    }
    Vector positions = find(keys);
    int row = 0;
    while (positions.intAt(row) == row) {
      row++;
    }
    return row;
  }

  /**
   * These members and then those of another set of the same arity. Adding a few members to a listed
   * set, at either end, takes time in proportion to the few.
   */
  public final TupleSet union(TupleSet other) {
    if (this instanceof ListedSet listed && other.size() <= size()) {
      TupleSet fresh = other.filter(this, false);
      return fresh.size() == 0 ? this : listed.extended(fresh, true);
    }
    if (other instanceof ListedSet listed && size() > 0 && filter(other, true).size() == 0) {
      return listed.extended(this, false);
    }
    return union(List.of(this, other), arity());
  }

  /** The members that are in another set if {@code inside}, and else those that are not. */
  public final TupleSet filter(TupleSet other, boolean inside) {
    if (size() == 0 || other.size() == 0) {
      return inside ? empty(arity()) : this;
    }
    if (!inside
        && other.size() == 1
        && !other.isApproximate()
        && this instanceof ListedSet listed) {
      int position = find(other.columns()).intAt(0);
      if (position <= 0 || position == size() - 1) {
        return position < 0
            ? this
            : position == 0 ? listed.run(1, size()) : listed.run(0, position);
      }
    }
    Vector found = other.find(columns()).apply(Operator.GREATER_OR_EQUAL, Vector.of(0.0));
    Vector kept = found.rowsWhere(inside, size());
    return distinct(columnsAt(kept), kept.size());
  }
}
