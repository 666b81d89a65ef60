package dev.orthant.ad.graph;

import dev.orthant.ad.loops.Strides;
import org.jspecify.annotations.Nullable;

/** The map t → first + t·stride. */
final class StridedIndex extends Index {
  private final int first;
  private final int stride;
  private final int count;

  StridedIndex(int first, int stride, int count) {
    this.first = first;
    this.stride = stride;
    this.count = count;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int at(int term) {
    return first + term * stride;
  }

  @Override
  public int[] positions() {
    int[] positions = new int[count];
    for (int t = 0; t < count; t++) {
      positions[t] = first + t * stride;
    }
    return positions;
  }

  @Override
  public void gather(double[] source, int from, int n, double[] out) {
    Strides.gather(source, at(from), stride, out, 0, n);
  }

  @Override
  public void scatter(
      double scale, double[] terms, int from, int n, double[] target, int shift, double[] spare) {
    Strides.scatter(scale, terms, 0, n, target, at(from) + shift, stride, spare);
  }

  @Override
  public Interval span(int from, int to) {
    return Interval.between(at(from), at(to - 1));
  }

  @Override
  public Index shifted(int offset) {
    return new StridedIndex(first + offset, stride, count);
  }

  @Override
  public Index pick(Index picks) {
    if (picks instanceof StridedIndex inner) {
      return strided(at(inner.first), stride * inner.stride, inner.count);
    }
    if (stride == 1) {
      return picks.shifted(first);
    }
    int[] picked = picks.positions().clone();
    for (int t = 0; t < picked.length; t++) {
      picked[t] = at(picked[t]);
    }
    return of(picked);
  }

  @Override
  public int[] firstsOfSegments(int length) {
    return new StridedIndex(first, stride * length, count / length).positions();
  }

  @Override
  public boolean isUniform() {
    return stride == 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StridedIndex that
        && first == that.first
        && stride == that.stride
        && count == that.count;
  }

  @Override
  public int hashCode() {
    return (first * 31 + stride) * 31 + count;
  }
}
