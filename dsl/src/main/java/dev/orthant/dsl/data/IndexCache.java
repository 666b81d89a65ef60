package dev.orthant.dsl.data;

import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Grouping;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.grammar.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The indexes on sets that were used last. A loop, or a family of sets, searches one set once for
 * each of its own members, and must not index it anew each time.
 */
final class IndexCache {
  private static final int CAPACITY = 16;

  /** Terms are compared part by part, which is cheap only if they are low. */
  private static final int TALLEST_KEY = 8;

  /**
   * A record's own equals and hashCode take a cold JVM tens of milliseconds to link, and terms are
   * records. Their places in the text nearly always tell them apart without that.
   */
  private record KeyName(TupleSet set, int firstSlot, List<ScalarTerm> keys, boolean sorted) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof KeyName that
          && firstSlot == that.firstSlot
          && sorted == that.sorted
          && set.equals(that.set)
          && keys.equals(that.keys);
    }

    @Override
    public int hashCode() {
      return 31 * set.hashCode() + keys.get(0).span().hashCode();
    }
  }

  /** An index on computed keys holds for as long as what they were computed from. */
  private record KeyIndex(Grouping groups, Set<Input> inputs) {}

  private final Map<List<?>, Slicing> slicings = new LinkedHashMap<>(0, 1, true);
  private final Map<KeyName, KeyIndex> keyIndexes = new LinkedHashMap<>(0, 1, true);

  /** Some sets, indexed by some of their components. */
  Slicing slicing(List<TupleSet> sets, int arity, List<Integer> fixed, Span span, Context context) {
    List<?> name = List.of(sets, fixed);
    Slicing slicing = slicings.get(name);
    if (slicing == null) {
      double members = 0;
      for (TupleSet set : sets) {
        members += set.size();
      }
      slicing = new Slicing(sets, arity, context.budget().allocate(members, span), fixed);
      keep(slicings, name, slicing);
    }
    return slicing;
  }

  /** A set, indexed by terms in the dummies that run over it; by their order if {@code sorted}. */
  Grouping byKeys(
      TupleSet set,
      Frame.Dummies dummies,
      List<ScalarTerm> keys,
      boolean sorted,
      TermEvaluator user) {
    KeyName name = new KeyName(set, dummies.firstSlot(), keys, sorted);
    boolean low = true;
    for (ScalarTerm key : keys) {
      low &= key.traits().height() <= TALLEST_KEY;
    }
    KeyIndex index = low ? keyIndexes.get(name) : null;
    if (index == null || !isCurrent(index, user.context)) {
      TermEvaluator evaluator = new TermEvaluator(user.context);
      int size = user.context.budget().allocate(set.size(), keys.get(0).span());
      Frame members = Frame.UNIT.times(set, dummies);
      Grouping groups =
          sorted
              ? Grouping.sorted(evaluator.number(keys.get(0), members), size)
              : Grouping.of(evaluator.values(keys, members), size);
      index = new KeyIndex(groups, evaluator.inputs());
      if (low && !evaluator.hasReadSuffix()) {
        keep(keyIndexes, name, index);
      }
    }
    for (Input input : index.inputs) {
      if (user.noted(input) instanceof Elements elements) {
        elements.share(); // An assignment now makes a new object, by which the index is seen stale.
      }
    }
    return index.groups;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isCurrent(KeyIndex index, Context context) {
    for (Input input : index.inputs) {
      if (input.counterpart(context) != input) {
        return false;
      }
    }
    return true;
  }

  private static <K, V> void keep(Map<K, V> recent, K name, V index) {
    recent.put(name, index);
    if (recent.size() > CAPACITY) {
      recent.remove(recent.keySet().iterator().next());
    }
  }

  void clear() {
    slicings.clear();
    keyIndexes.clear();
  }
}
