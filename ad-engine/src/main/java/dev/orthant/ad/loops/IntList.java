package dev.orthant.ad.loops;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
  private int[] items = new int[8];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + (size >> 1));
    }
    items[size++] = item;
  }

  public int get(int position) {
    return items[position];
  }

  public int pop() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  /** Sorts the items from a position to the end. */
  public void sortFrom(int position) {
    Arrays.sort(items, position, size);
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
