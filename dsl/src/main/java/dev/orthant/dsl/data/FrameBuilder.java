package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Expands an indexing into a frame, one entry after another. */
final class FrameBuilder {
  private final TermEvaluator evaluator;

  FrameBuilder(TermEvaluator evaluator) {
    this.evaluator = evaluator;
  }

  private WorkLimits budget() {
    return evaluator.context.budget();
  }

  Frame expand(Indexing indexing, Frame outer) {
    Frame frame = outer;
    for (Indexing.Entry entry : indexing.entries()) {
      frame = frame.size() == 0 ? frame : extend(frame, entry, indexing.span());
    }
    ScalarTerm condition = indexing.condition();
    if (condition == null || frame.size() == 0) {
      return frame;
    }
    return frame.select(evaluator.number(condition, frame).rowsWhere(true, frame.size()));
  }

  Domain domain(Entity entity) {
    Indexing indexing = entity.domain();
    List<TupleSet> factors = factors(indexing, Frame.UNIT);
    if (factors == null) {
      Frame frame = expand(indexing, Frame.UNIT);
      return new Domain(entity, distinct(indexing, frame), frame);
    }
    TupleSet set = SetEvaluator.product(factors, indexing.span());
    Frame frame = Frame.UNIT;
    for (int k = 0; k < factors.size() && frame.size() > 0; k++) {
      frame = times(frame, factors.get(k), indexing.entries().get(k), indexing.span());
    }
    return new Domain(entity, set, frame);
  }

  /** The members of an indexing, on a frame of one row. */
  TupleSet members(Indexing indexing, Frame row) {
    List<TupleSet> factors = factors(indexing, row);
    return factors == null
        ? distinct(indexing, expand(indexing, row))
        : SetEvaluator.product(factors, indexing.span());
  }

  private TupleSet distinct(Indexing indexing, Frame frame) {
    boolean unit = indexing.arity() == 0 && frame.size() > 0;
    return unit ? TupleSet.unit() : evaluator.sets.distinct(indexing.dummies(), frame);
  }

  /** The sets that an indexing is the plain product of, or null if it is not one. */
  private @Nullable List<TupleSet> factors(Indexing indexing, Frame row) {
    if (indexing.condition() != null) {
      return null;
    }
    for (Indexing.Entry entry : indexing.entries()) {
      if (!entry.slice().isEmpty() || (entry.set().traits().dummies() & indexing.bound()) != 0) {
        return null;
      }
    }
    List<TupleSet> factors = new ArrayList<>();
    for (Indexing.Entry entry : indexing.entries()) {
      factors.addAll(evaluator.sets.each(entry.set(), row, entry.arity()));
    }
    return factors;
  }

  private Frame extend(Frame frame, Indexing.Entry entry, Span span) {
    Frame home = frame.home(entry.set().traits().dummies());
    boolean whole = entry.slice().isEmpty();
    if (whole && home.size() > 1 && entry.set() instanceof SetTerm.Range range) {
      return ranges(frame, new Ranges(range, frame, evaluator), entry.dummies(), span);
    }
    List<TupleSet> sets = evaluator.sets.each(entry.set(), home, entry.arity());
    if (whole && sets.size() == 1) {
      return times(frame, sets.get(0), entry, span);
    }
    Groups groups = evaluator.context.slices.get(entry);
    if (groups == null || !groups.isOf(sets)) {
      groups = new Groups(sets, entry, budget());
      evaluator.context.slices.put(entry, groups);
    }
    Vector[] keys = new Vector[1 + entry.slice().size()];
    keys[0] = frame.rowsIn(home);
    for (int k = 1; k < keys.length; k++) {
      keys[k] = evaluator.value(entry.slice().get(k - 1).value(), frame);
    }
    return groups.pairWith(frame, keys, budget(), span);
  }

  private Frame times(Frame frame, TupleSet set, Indexing.Entry entry, Span span) {
    budget().allocate((double) frame.size() * set.size(), span);
    return set.size() == 0 ? frame.none() : frame.times(set, entry.dummies());
  }

  /** Pairs each row with a range of its own. */
  private Frame ranges(Frame frame, Ranges ranges, Frame.Dummies dummies, Span span) {
    double[] counts = ranges.counts.spread(frame.size());
    double total = 0;
    boolean equal = ranges.step.size() == 1;
    for (double count : counts) {
      total += count;
      equal &= count == counts[0];
    }
    int size = budget().allocate(total, span);
    if (size == 0) {
      return frame.none();
    }
    if (equal) {
      return frame.timesWindow(ranges.first, ranges.step.at(0), (int) counts[0], dummies);
    }
    int[] starts = new int[counts.length + 1];
    double[] members = new double[size];
    for (int row = 0; row < counts.length; row++) {
      starts[row + 1] = starts[row] + (int) counts[row];
      fill(members, starts[row], starts[row + 1], ranges.first.at(row), ranges.step.at(row));
    }
    return frame.expand(starts, new Vector[] {Vector.of(members)}, dummies);
  }

  private static void fill(double[] members, int from, int to, double first, double step) {
    for (int t = from; t < to; t++) {
      members[t] = first + (t - from) * step;
    }
  }
}
