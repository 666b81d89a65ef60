package dev.orthant.dsl.vector;

import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;
import java.util.List;

/** A Cartesian product, whose positions follow from those in its factors. */
final class ProductSet extends TupleSet {
  static final ProductSet UNIT = new ProductSet(List.of());

  private final List<TupleSet> factors;
  private final int size;
  private final int arity;

  ProductSet(List<TupleSet> factors) {
    this.factors = factors;
    int members = 1;
    int components = 0;
    for (TupleSet factor : factors) {
      members *= factor.size();
      components += factor.arity();
    }
    size = members;
    arity = components;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int arity() {
    return arity;
  }

  /** The last factor runs fastest, so only the first may have grown. */
  @Override
  public boolean isKnownToStartWith(TupleSet other) {
    if (!(other instanceof ProductSet product) || product.factors.size() != factors.size()) {
      return false;
    }
    for (int k = 0; k < factors.size(); k++) {
      TupleSet theirs = product.factors.get(k);
      if (!(k == 0 ? factors.get(k).isKnownToStartWith(theirs) : factors.get(k).sameAs(theirs))) {
        return false;
      }
    }
    return true;
  }

  @Override
  int[] shape() {
    int[] shape = {};
    for (TupleSet factor : factors) {
      shape = Frame.join(shape, factor.shape());
    }
    return shape;
  }

  @Override
  public Vector[] columns() {
    int[] shape = shape();
    Vector[] columns = new Vector[arity];
    int component = 0;
    int axis = 0;
    for (TupleSet factor : factors) {
      int axes = factor.shape().length;
      Vector rows = StridedVector.projection(shape, axis, axis + axes);
      for (Vector column : factor.columns()) {
        columns[component++] = column.gather(rows);
      }
      axis += axes;
    }
    return columns;
  }

  @Override
  public Vector[] columnsAt(Vector positions) {
    Vector[] columns = new Vector[arity];
    Vector rest = positions;
    int component = arity;
    for (int f = factors.size() - 1; f >= 0; f--) {
      TupleSet factor = factors.get(f);
      Vector extent = Vector.of((double) factor.size());
      component -= factor.arity();
      Vector[] part = factor.columnsAt(rest.apply(Operator.REMAINDER, extent));
      System.arraycopy(part, 0, columns, component, part.length);
      rest = rest.apply(Operator.QUOTIENT, extent);
    }
    return columns;
  }

  @Override
  public Vector find(Vector[] keys) {
    Vector positions = Vector.of(0.0);
    int component = 0;
    for (TupleSet factor : factors) {
      Vector part = factor.find(Arrays.copyOfRange(keys, component, component + factor.arity()));
      positions = component == 0 ? part : nest(positions, factor.size(), part);
      component += factor.arity();
    }
    return positions;
  }

  /** Returns outer·extent + inner, or -1 where either is. */
  private static Vector nest(Vector outer, int extent, Vector inner) {
    if (isRegular(outer) && isRegular(inner)) {
      return outer.apply(Operator.MULTIPLY, Vector.of((double) extent)).apply(Operator.ADD, inner);
    }
    int[] a = outer.ints();
    int[] b = inner.ints();
    int[] out = new int[a.length == 1 ? b.length : a.length];
    for (int t = 0; t < out.length; t++) {
      int high = a[a.length == 1 ? 0 : t];
      int low = b[b.length == 1 ? 0 : t];
      out[t] = high < 0 || low < 0 ? -1 : high * extent + low;
    }
    return Vector.of(out);
  }

  private static boolean isRegular(Vector positions) {
    return (positions.size() == 1 || positions instanceof StridedVector)
        && positions.firstNegative() < 0;
  }

  @Override
  public boolean isApproximate() {
    return factors.stream().anyMatch(TupleSet::isApproximate);
  }
}
