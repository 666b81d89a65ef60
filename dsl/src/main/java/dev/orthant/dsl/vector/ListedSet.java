package dev.orthant.dsl.vector;

import java.util.Arrays;

/** Any tuples, stored by column and found through an open-addressed hash table. */
final class ListedSet extends TupleSet {
  private final double[][] members;
  private final boolean mayHoldText;
  private int size;

  /** Each slot holds a position plus 1, or 0 if it is free. At most half are in use. */
  private int[] slots = new int[8];

  ListedSet(Vector[] columns, int rows) {
    double[][] keys = new double[columns.length][];
    boolean text = false;
    for (int k = 0; k < keys.length; k++) {
      keys[k] = columns[k].spread(rows);
      text |= columns[k].mayHoldText();
    }
    mayHoldText = text;
    members = new double[keys.length][slots.length / 2];
    for (int row = 0; row < rows; row++) {
      add(keys, row);
    }
    resize(size);
  }

  private void add(double[][] keys, int row) {
    if (2 * size == slots.length) {
      slots = new int[2 * slots.length];
      resize(slots.length / 2);
      for (int position = 0; position < size; position++) {
        slots[slotOf(members, position)] = position + 1;
      }
    }
    int slot = slotOf(keys, row);
    if (slots[slot] == 0) {
      for (int k = 0; k < keys.length; k++) {
        members[k][size] = keys[k][row] + 0.0;
      }
      slots[slot] = ++size;
    }
  }

  private void resize(int capacity) {
    for (int k = 0; k < members.length; k++) {
      members[k] = Arrays.copyOf(members[k], capacity);
    }
  }

  /** The slot that holds a row of the keys, or the free slot where it belongs. */
  private int slotOf(double[][] keys, int row) {
    long hash = 0;
    for (double[] key : keys) {
      hash ^= bits(key[row]);
      hash = (hash ^ hash >>> 32) * 0x9E37_79B9_7F4A_7C15L;
    }
    int mask = slots.length - 1;
    int slot = (int) (hash >>> 32) & mask;
    while (slots[slot] != 0 && !matches(slots[slot] - 1, keys, row)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean matches(int position, double[][] keys, int row) {
    for (int k = 0; k < keys.length; k++) {
      if (bits(members[k][position]) != bits(keys[k][row])) {
        return false;
      }
    }
    return true;
  }

  /** Adding 0 makes the two zeros one. */
  private static long bits(double key) {
    return Double.doubleToLongBits(key + 0.0);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int arity() {
    return members.length;
  }

  @Override
  public Vector[] columns() {
    Vector[] columns = new Vector[members.length];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = Vector.of(members[k], mayHoldText);
    }
    return columns;
  }

  @Override
  public Vector find(Vector[] keys) {
    int rows = 1;
    for (Vector key : keys) {
      rows = key.size() == 1 ? rows : key.size();
    }
    double[][] values = new double[keys.length][];
    for (int k = 0; k < values.length; k++) {
      values[k] = keys[k].spread(rows);
    }
    int[] positions = new int[rows];
    for (int row = 0; row < rows && size > 0; row++) {
      positions[row] = slots[slotOf(values, row)];
    }
    for (int row = 0; row < rows; row++) {
      positions[row]--;
    }
    return Vector.of(positions);
  }
}
