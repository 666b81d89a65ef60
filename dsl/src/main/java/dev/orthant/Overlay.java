package dev.orthant;

import java.util.Arrays;

/** Values that replace some entries of a vector. It is immutable. */
final class Overlay {
  static final Overlay NONE = new Overlay(new double[0]);

  /** NaN where an entry is not replaced; empty if none is. */
  private final double[] values;

  private Overlay(double[] values) {
    this.values = values;
  }

  /** Replaces every entry. The array is kept. */
  static Overlay of(double[] values) {
    return new Overlay(values);
  }

  boolean isEmpty() {
    return values.length == 0;
  }

  /** Also replaces {@code count} entries from {@code offset}, by as many values or all by one. */
  Overlay with(int dimension, int offset, int count, double[] replacements) {
    double[] merged = isEmpty() ? blank(dimension) : values.clone();
    if (replacements.length == count) {
      System.arraycopy(replacements, 0, merged, offset, count);
    } else {
      Arrays.fill(merged, offset, offset + count, replacements[0]);
    }
    return new Overlay(merged);
  }

  /** No longer replaces {@code count} entries from {@code offset}. */
  Overlay without(int offset, int count) {
    return isEmpty() ? this : with(values.length, offset, count, new double[] {Double.NaN});
  }

  /** This overlay on top of an older one. */
  Overlay over(Overlay older) {
    return older.isEmpty() ? this : new Overlay(over(older.values));
  }

  /** A vector with its entries replaced, which is the vector itself if none is. */
  double[] over(double[] vector) {
    if (isEmpty()) {
      return vector;
    }
    double[] merged = values.clone();
    for (int i = 0; i < merged.length; i++) {
      if (Double.isNaN(merged[i])) {
        merged[i] = vector[i];
      }
    }
    return merged;
  }

  /** The overlay for another layout, whose entry i is this one's {@code sources[i]}, or none. */
  Overlay gathered(int[] sources) {
    if (isEmpty()) {
      return this;
    }
    double[] moved = new double[sources.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = sources[i] < 0 ? Double.NaN : values[sources[i]];
    }
    return new Overlay(moved);
  }

  private static double[] blank(int dimension) {
    double[] blank = new double[dimension];
    Arrays.fill(blank, Double.NaN);
    return blank;
  }
}
