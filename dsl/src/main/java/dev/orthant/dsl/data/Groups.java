package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The members of some sets, grouped by their set and by the components that a slice fixes, so that
 * each row of a frame finds its own members without a search.
 */
final class Groups {
  private final List<TupleSet> sets;
  private final Frame.Dummies dummies;

  /** The number of a set and the fixed components, for each group. */
  private final TupleSet keys;

  /** Group g has the members order[starts[g]] up to order[starts[g+1]]. */
  private final int[] starts;

  private final int[] order;

  /** The other components of every member. */
  private final List<Vector> free = new ArrayList<>();

  Groups(List<TupleSet> sets, Indexing.Entry entry, WorkLimits budget) {
    this.sets = sets;
    this.dummies = entry.dummies();
    double members = 0;
    for (TupleSet set : sets) {
      members += set.size();
    }
    int total = budget.allocate(members, entry.set().span());
    Vector[] columns = TupleSet.concatenate(sets, entry.arity(), total);
    Vector[] fixed = new Vector[1 + entry.slice().size()];
    fixed[0] = owners(sets, total);
    for (int k = 0, next = 0; k < columns.length; k++) {
      if (next < entry.slice().size() && entry.slice().get(next).component() == k) {
        fixed[++next] = columns[k];
      } else {
        free.add(columns[k]);
      }
    }
    keys = TupleSet.distinct(fixed, total);
    int[] groups = keys.find(fixed).ints();
    starts = new int[keys.size() + 1];
    for (int group : groups) {
      starts[group + 1]++;
    }
    for (int group = 0; group < keys.size(); group++) {
      starts[group + 1] += starts[group];
    }
    order = new int[total];
    int[] filled = starts.clone();
    for (int member = 0; member < total; member++) {
      order[filled[groups[member]]++] = member;
    }
  }

  private static Vector owners(List<TupleSet> sets, int total) {
    int[] owners = new int[total];
    for (int set = 0, from = 0; set < sets.size(); set++) {
      Arrays.fill(owners, from, from + sets.get(set).size(), set);
      from += sets.get(set).size();
    }
    return Vector.of(owners);
  }

  boolean isOf(List<TupleSet> others) {
    return sets.equals(others);
  }

  /** Pairs each row of a frame with the members of the group that its keys name. */
  Frame pairWith(Frame frame, Vector[] rowKeys, WorkLimits budget, Span span) {
    Vector groups = keys.find(rowKeys);
    double total = 0;
    for (int row = 0; row < frame.size(); row++) {
      total += sizeOf(groups.intAt(row));
    }
    int[] picks = new int[budget.allocate(total, span)];
    if (picks.length == 0) {
      return frame.none();
    }
    int[] rowStarts = new int[frame.size() + 1];
    for (int row = 0; row < frame.size(); row++) {
      int group = groups.intAt(row);
      System.arraycopy(order, starts[Math.max(group, 0)], picks, rowStarts[row], sizeOf(group));
      rowStarts[row + 1] = rowStarts[row] + sizeOf(group);
    }
    Vector[] columns = new Vector[free.size()];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = free.get(k).gather(Vector.of(picks));
    }
    return frame.expand(rowStarts, columns, dummies);
  }

  private int sizeOf(int group) {
    return group < 0 ? 0 : starts[group + 1] - starts[group];
  }
}
