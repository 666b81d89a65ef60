package dev.orthant.dsl.nl;

import java.util.Arrays;

/** A list of ints that grows at its end. */
final class IntStack {
  private int[] values = new int[4];
  private int size;

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  int get(int index) {
    return values[index];
  }

  int size() {
    return size;
  }

  /** Removes the values from an index on, and returns them. */
  int[] removeFrom(int index) {
    int[] removed = Arrays.copyOfRange(values, index, size);
    size = index;
    return removed;
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
