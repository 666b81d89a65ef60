package dev.orthant.dsl.vector;

import java.util.Arrays;

/** The rows of some key columns, grouped by their keys, as in the index of a database. */
public final class Grouping {
  /** The keys of each group. */
  private final TupleSet keys;

  /** Group g has the rows order[starts[g]] up to order[starts[g+1]], in increasing order. */
  private final int[] starts;

  private final int[] order;

  private Grouping(TupleSet keys, Vector[] columns, int rows) {
    this.keys = keys;
    Vector groups = keys.find(columns);
    starts = new int[keys.size() + 1];
    for (int row = 0; row < rows; row++) {
      starts[groups.intAt(row) + 1]++;
    }
    for (int group = 0; group < keys.size(); group++) {
      starts[group + 1] += starts[group];
    }
    order = new int[rows];
    int[] filled = starts.clone();
    for (int row = 0; row < rows; row++) {
      order[filled[groups.intAt(row)]++] = row;
    }
  }

  /** Groups rows for {@link #equalTo}. */
  public static Grouping of(Vector[] columns, int rows) {
    return new Grouping(TupleSet.distinct(columns, rows), columns, rows);
  }

  /** Groups rows in the order of one number, for {@link #between}. */
  public static Grouping sorted(Vector column, int rows) {
    double[] values = column.spread(rows).clone();
    Arrays.sort(values);
    TupleSet keys = TupleSet.distinct(new Vector[] {Vector.of(values)}, rows);
    return new Grouping(keys, new Vector[] {column}, rows);
  }

  /** For each of {@code count} probes, the rows that have those keys. */
  public Matches equalTo(Vector[] probes, int count) {
    Vector groups = keys.find(probes);
    int[] from = new int[count];
    int[] to = new int[count];
    for (int probe = 0; probe < count; probe++) {
      int group = groups.intAt(probe);
      if (group >= 0) {
        from[probe] = starts[group];
        to[probe] = starts[group + 1];
      }
    }
    return new Matches(order, from, to);
  }

  /** For each of {@code count} closed intervals, the rows whose key lies in it. */
  public Matches between(Vector lower, Vector upper, int count) {
    double[] values = keys.columns()[0].doubles();
    int[] from = new int[count];
    int[] to = new int[count];
    for (int probe = 0; probe < count; probe++) {
      // Adding 0 makes the two zeros one, as they are in the keys.
      int first = Arrays.binarySearch(values, lower.at(probe) + 0.0);
      int last = Arrays.binarySearch(values, upper.at(probe) + 0.0);
      from[probe] = starts[first < 0 ? ~first : first];
      to[probe] = Math.max(from[probe], starts[last < 0 ? ~last : last + 1]);
    }
    return new Matches(order, from, to);
  }
}
