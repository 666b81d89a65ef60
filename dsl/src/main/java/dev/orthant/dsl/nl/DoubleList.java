package dev.orthant.dsl.nl;

import java.util.Arrays;

/** A list of doubles that grows at its end. */
final class DoubleList {
  private double[] values = new double[4];
  private int size;

  void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  double get(int index) {
    return values[index];
  }

  int size() {
    return size;
  }

  double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
