package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.Selector;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Matches;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Expands an indexing into a frame, one entry after another. */
final class FrameBuilder {
  /** Fewer pairs of a row and a member are sooner tried than looked up. */
  private static final int FEWEST_PAIRS_TO_SEARCH = 64;

  /**
   * A larger reduction of data goes block by block, which bounds its memory and the time between
   * checks for an interrupt. A smaller one is kept whole, since blocks repeat what rows share.
   */
  private static final int MOST_ROWS_AT_ONCE = 1 << 22;

  private static final int ROWS_PER_BLOCK = 1 << 20;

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
      frame = extend(guarded(frame, entry.guards()), entry, indexing.span());
    }
    return tested(frame, indexing);
  }

  /** Hands on the rows of {@link #expand} in order, and in several frames if they are very many. */
  void forEachBlock(Indexing indexing, Frame outer, Consumer<Frame> action) {
    forEachBlock(indexing, 0, outer, action);
  }

  private void forEachBlock(Indexing indexing, int next, Frame rows, Consumer<Frame> action) {
    if (next == indexing.entries().size()) {
      int step = rows.size() <= MOST_ROWS_AT_ONCE ? rows.size() : ROWS_PER_BLOCK;
      for (int first = 0; first < rows.size(); first += step) {
        action.accept(tested(part(rows, first, step), indexing));
      }
      return;
    }
    Indexing.Entry entry = indexing.entries().get(next);
    Frame frame = guarded(rows, entry.guards());
    int pairs = WorkLimits.count(productSize(frame, entry), indexing.span());
    int step =
        pairs <= MOST_ROWS_AT_ONCE
            ? frame.size()
            : (int) Math.ceil((double) frame.size() * ROWS_PER_BLOCK / pairs);
    for (int first = 0; first < frame.size(); first += step) {
      Frame part = part(frame, first, step);
      forEachBlock(indexing, next + 1, extend(part, entry, indexing.span()), action);
    }
  }

  private static Frame part(Frame frame, int first, int most) {
    return frame.select(Vector.sequence(first, Math.min(most, frame.size() - first)));
  }

  /** The rows that an entry will make, if it pairs many rows with a whole set or range; else 0. */
  private double productSize(Frame frame, Indexing.Entry entry) {
    SetTerm set = entry.set();
    if (frame.size() <= 1 || entry.selector() != null || !entry.slice().isEmpty()) {
      return 0;
    }
    if (set instanceof SetTerm.Range range) {
      return new Ranges(range, frame, evaluator).total(frame.size());
    }
    boolean stored = set instanceof SetTerm.Named || set instanceof SetTerm.Rows;
    return stored && set.traits().dummies() == 0
        ? (double) frame.size() * evaluator.set(set, Frame.UNIT).size()
        : 0;
  }

  private Frame tested(Frame frame, Indexing indexing) {
    ScalarTerm condition = indexing.condition();
    if (condition == null || frame.size() == 0) {
      return frame;
    }
    return frame.select(evaluator.number(condition, frame).rowsWhere(true, frame.size()));
  }

  /** The rows that pass some parts of the condition. */
  private Frame guarded(Frame frame, List<ScalarTerm> guards) {
    Frame kept = frame;
    for (int k = 0; k < guards.size() && kept.size() > 0; k++) {
      try {
        kept = kept.select(evaluator.number(guards.get(k), kept).rowsWhere(true, kept.size()));
      } catch (DiagnosticException fault) {
        rethrowIfFinal(fault);
      }
    }
    return kept;
  }

  /**
   * A part of the condition that is tested early may fail on rows that another part rules out. It
   * is then left to the test of the whole condition, which reports the fault if it is one.
   */
  private void rethrowIfFinal(DiagnosticException fault) {
    if (budget().isSpent()) {
      throw fault;
    }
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
    if (frame.size() == 0) {
      return frame;
    }
    Frame home = frame.home(entry.set().traits().dummies());
    boolean whole = entry.slice().isEmpty();
    if (whole && home.size() > 1 && entry.set() instanceof SetTerm.Range range) {
      Ranges ranges = new Ranges(range, frame, evaluator);
      Frame found = searched(frame, entry, ranges);
      return found != null ? found : ranges(frame, ranges, entry.dummies(), span);
    }
    List<TupleSet> sets = evaluator.sets.each(entry.set(), home, entry.arity());
    if (whole && sets.size() == 1) {
      TupleSet set = sets.get(0);
      Frame found = searched(frame, entry, set, (double) frame.size() * set.size());
      return found != null ? found : times(frame, set, entry, span);
    }
    return sliced(frame, entry, sets, frame.rowsIn(home), span);
  }

  /** Pairs each row with the members that the entry's selector admits, if that saves work. */
  private @Nullable Frame searched(Frame frame, Indexing.Entry entry, TupleSet set, double pairs) {
    Selector selector = entry.selector();
    if (selector == null || pairs < FEWEST_PAIRS_TO_SEARCH) {
      return null;
    }
    Matches matches = null;
    try {
      matches = new IndexSearch(evaluator, frame, entry, set, pairs).find(selector);
    } catch (DiagnosticException fault) {
      rethrowIfFinal(fault);
    }
    if (matches == null) {
      return null;
    }
    return matches.count() == 0
        ? frame.none()
        : frame.expand(matches.starts(), set.columnsAt(matches.flat()), entry.dummies());
  }

  /** Searches the one range that spans those of all rows, and keeps what lies in each row's own. */
  private @Nullable Frame searched(Frame frame, Indexing.Entry entry, Ranges ranges) {
    TupleSet hull = entry.selector() == null ? null : ranges.hull();
    Frame found = hull == null ? null : searched(frame, entry, hull, ranges.total(frame.size()));
    if (found == null || found.size() == 0) {
      return found;
    }
    Vector members = found.column(entry.dummies().firstSlot());
    Vector ranks = new Ranges((SetTerm.Range) entry.set(), found, evaluator).ranks(members);
    return found.select(ranks.rowsWhere(true, found.size()));
  }

  /** Pairs each row with those members of its own set that have the components that it fixes. */
  private Frame sliced(
      Frame frame, Indexing.Entry entry, List<TupleSet> sets, Vector owners, Span span) {
    List<Integer> fixed = new ArrayList<>();
    List<Integer> free = new ArrayList<>();
    List<ScalarTerm> values = new ArrayList<>();
    for (Indexing.Fixed component : entry.slice()) {
      fixed.add(component.component());
      values.add(component.value());
    }
    for (int component = 0; component < entry.arity(); component++) {
      if (!fixed.contains(component)) {
        free.add(component);
      }
    }
    Context context = evaluator.context;
    Slicing slicing =
        context.indexes().slicing(sets, entry.arity(), fixed, entry.set().span(), context);
    Matches matches = slicing.find(owners, evaluator.values(values, frame), frame.size());
    return budget().allocate((double) matches.count(), span) == 0
        ? frame.none()
        : frame.expand(matches.starts(), slicing.components(free, matches.flat()), entry.dummies());
  }

  private Frame times(Frame frame, TupleSet set, Indexing.Entry entry, Span span) {
    budget().allocate((double) frame.size() * set.size(), span);
    return set.size() == 0 ? frame.none() : frame.times(set, entry.dummies());
  }

  /** Pairs each row with a range of its own. */
  private Frame ranges(Frame frame, Ranges ranges, Frame.Dummies dummies, Span span) {
    double[] counts = ranges.counts.spread(frame.size());
    boolean equal = ranges.step.size() == 1;
    for (double count : counts) {

      equal &= count == counts[0];
    }
    int size = budget().allocate(ranges.total(frame.size()), span);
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
