package dev.orthant.dsl.vector;

import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Any tuples, stored by column and found through an open-addressed hash table.
 *
 * <p>A set is a run of the cells of its columns. A set that differs from another only at an end
 * shares its columns and its table, so a loop that adds one member at a time takes linear time. A
 * cell never changes once it is written, and each set ignores the cells outside its run, so other
 * threads may read a set while it is being extended.
 */
final class ListedSet extends TupleSet {
  private final double[][] cells;

  /** Each slot holds a cell plus 1, or 0 if it is free. At most half are in use. */
  private final int[] slots;

  /** The first cell that any set has used and the end of them, under the lock of this array. */
  private final int[] used;

  private final int from;
  private final int to;
  private final boolean mayHoldText;

  /** The run as columns of their own. A race only repeats the work. */
  private volatile double @Nullable [][] trimmed;

  private ListedSet(double[][] cells, int[] slots, int[] used, int from, int to, boolean text) {
    this.cells = cells;
    this.slots = slots;
    this.used = used;
    this.from = from;
    this.to = to;
    this.mayHoldText = text;
  }

  /** The distinct rows of some columns, with some free cells on either side of them. */
  static ListedSet of(Vector[] columns, int rows, int room) {
    double[][] keys = spread(columns, rows);
    int capacity = Integer.highestOneBit(2 * room + 2) * 2;
    double[][] cells = new double[keys.length][capacity];
    int[] slots = new int[2 * capacity];
    int end = room;
    for (int row = 0; row < rows; row++) {
      Interrupts.poll(row);
      if (end + room == capacity) {
        capacity *= 2;
        resize(cells, capacity);
        slots = new int[2 * capacity];
        for (int cell = room; cell < end; cell++) {
          Interrupts.poll(cell);
          slots[slotOf(cells, slots, cells, cell, 0, 0)] = cell + 1;
        }
      }
      int slot = slotOf(cells, slots, keys, row, room, end);
      if (slots[slot] == 0) {
        write(cells, end, keys, row);
        slots[slot] = ++end;
      }
    }
    resize(cells, end + room);
    return new ListedSet(cells, slots, new int[] {room, end}, room, end, holdsText(columns));
  }

  private static double[][] spread(Vector[] columns, int rows) {
    double[][] keys = new double[columns.length][];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = columns[k].spread(rows);
    }
    return keys;
  }

  private static boolean holdsText(Vector[] columns) {
    boolean text = false;
    for (Vector column : columns) {
      text |= column.mayHoldText();
    }
    return text;
  }

  private static void resize(double[][] cells, int capacity) {
    for (int k = 0; k < cells.length; k++) {
      cells[k] = Arrays.copyOf(cells[k], capacity);
    }
  }

  private static void write(double[][] cells, int cell, double[][] keys, int row) {
    for (int k = 0; k < keys.length; k++) {
      cells[k][cell] = keys[k][row] + 0.0;
    }
  }

  /** The slot of the cell in [from, to) that holds a row of the keys, or else a free slot. */
  private static int slotOf(
      double[][] cells, int[] slots, double[][] keys, int row, int from, int to) {
    long hash = 0;
    for (double[] key : keys) {
      hash ^= bits(key[row]);
      hash = (hash ^ hash >>> 32) * 0x9E37_79B9_7F4A_7C15L;
    }
    int mask = slots.length - 1;
    for (int slot = (int) (hash >>> 32) & mask; ; slot = (slot + 1) & mask) {
      int cell = slots[slot] - 1;
      if (cell < 0 || (cell >= from && cell < to && matches(cells, cell, keys, row))) {
        return slot;
      }
    }
  }

  private static boolean matches(double[][] cells, int cell, double[][] keys, int row) {
    for (int k = 0; k < keys.length; k++) {
      if (bits(cells[k][cell]) != bits(keys[k][row])) {
        return false;
      }
    }
    return true;
  }

  /** Adding 0 makes the two zeros one. */
  private static long bits(double key) {
    return Double.doubleToLongBits(key + 0.0);
  }

  /** This with more members, none of them here, at its end or else at its start. */
  ListedSet extended(TupleSet more, boolean atEnd) {
    int count = more.size();
    int start = atEnd ? to : from - count;
    Vector[] columns = more.columns();
    synchronized (used) {
      boolean free = atEnd ? to == used[1] && to + count <= cells[0].length : from == used[0];
      if (free && start >= 0) {
        double[][] keys = spread(columns, count);
        for (int row = 0; row < count; row++) {
          write(cells, start + row, keys, row);
          slots[slotOf(cells, slots, keys, row, 0, 0)] = start + row + 1;
        }
        int first = Math.min(from, start);
        int end = Math.max(to, start + count);
        used[0] = Math.min(used[0], first);
        used[1] = Math.max(used[1], end);
        return new ListedSet(cells, slots, used, first, end, mayHoldText || holdsText(columns));
      }
    }
    return of(columns(), size(), count + size() / 4).extended(more, atEnd);
  }

  /** The members at the positions from start up to end. */
  ListedSet run(int start, int end) {
    return new ListedSet(cells, slots, used, from + start, from + end, mayHoldText);
  }

  @Override
  public boolean isKnownToStartWith(TupleSet other) {
    return other instanceof ListedSet listed
        && listed.cells == cells
        && listed.from == from
        && listed.to <= to;
  }

  @Override
  public int size() {
    return to - from;
  }

  @Override
  public int arity() {
    return cells.length;
  }

  @Override
  public Vector[] columns() {
    double[][] own = trimmed;
    if (own == null) {
      own = cells.clone();
      for (int k = 0; k < own.length; k++) {
        own[k] = own[k].length == size() ? own[k] : Arrays.copyOfRange(own[k], from, to);
      }
      trimmed = own;
    }
    Vector[] columns = new Vector[own.length];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = Vector.of(own[k], mayHoldText);
    }
    return columns;
  }

  @Override
  public Vector[] columnsAt(Vector positions) {
    if (positions.size() >= size()) {
      return super.columnsAt(positions);
    }
    Vector picks = positions.apply(Operator.ADD, Vector.of((double) from));
    Vector[] columns = new Vector[cells.length];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = Vector.of(cells[k], mayHoldText).gather(picks);
    }
    return columns;
  }

  @Override
  public Vector find(Vector[] keys) {
    int rows = 1;
    for (Vector key : keys) {
      rows = key.size() == 1 ? rows : key.size();
    }
    double[][] values = spread(keys, rows);
    int[] positions = new int[rows];
    for (int row = 0; row < rows; row++) {
      Interrupts.poll(row);
      int cell = to == from ? -1 : slots[slotOf(cells, slots, values, row, from, to)] - 1;
      positions[row] = cell >= from && cell < to ? cell - from : -1;
    }
    return Vector.of(positions);
  }
}
