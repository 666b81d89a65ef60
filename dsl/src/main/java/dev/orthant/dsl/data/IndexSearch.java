package dev.orthant.dsl.data;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.Selector;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Grouping;
import dev.orthant.dsl.vector.Matches;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks up, for each row of a frame, the members of an entry's set that its {@link Selector}
 * admits. The cost follows the members that are found, and not the rows times the set.
 */
final class IndexSearch {
  private final TermEvaluator evaluator;
  private final Frame frame;
  private final Indexing.Entry entry;
  private final TupleSet set;

  /** The number of pairs that would be tried without a search. */
  private final double pairs;

  IndexSearch(
      TermEvaluator evaluator, Frame frame, Indexing.Entry entry, TupleSet set, double pairs) {
    this.evaluator = evaluator;
    this.frame = frame;
    this.entry = entry;
    this.set = set;
    this.pairs = pairs;
  }

  /** The positions in the set, in its order, or null if a search saves too little. */
  @Nullable Matches find(Selector selector) {
    return union(List.of(selector));
  }

  private @Nullable Matches union(List<Selector> alternatives) {
    List<Matches> parts = new ArrayList<>();
    double count = 0;
    for (Selector alternative : alternatives) {
      Matches part = search(alternative);
      if (part == null) {
        return null;
      }
      parts.add(part);
      count += (double) part.count();
    }
    return reserve(count) ? Matches.union(parts) : null;
  }

  /** Accounts for some matches, unless they are so many that trying every pair is as good. */
  private boolean reserve(double count) {
    if (count > 0.75 * pairs) {
      return false;
    }
    evaluator.context.budget().allocate(count, entry.set().span());
    return true;
  }

  private @Nullable Matches search(Selector selector) {
    if (selector instanceof Selector.Equal equal) {
      return withKeys(equal.keys(), evaluator.values(equal.probes(), frame), frame.size());
    } else if (selector instanceof Selector.Between between) {
      Vector lower = tightest(between.lower(), Operator.MAX, Double.NEGATIVE_INFINITY);
      Vector upper = tightest(between.upper(), Operator.MIN, Double.POSITIVE_INFINITY);
      return index(List.of(between.key()), true).between(lower, upper, frame.size());
    } else if (selector instanceof Selector.InSet inSet) {
      return inSet(inSet);
    } else if (selector instanceof Selector.AnyOf any) {
      return union(any.parts());
    }
    Matches fewest = null;
    for (Selector part : ((Selector.AllOf) selector).parts()) {
      Matches matches = search(part);
      if (fewest == null || (matches != null && matches.count() < fewest.count())) {
        fewest = matches;
      }
    }
    return fewest;
  }

  private Vector tightest(List<ScalarTerm> bounds, Operator choice, double none) {
    Vector tightest = Vector.of(none);
    for (ScalarTerm bound : bounds) {
      tightest = tightest.apply(choice, evaluator.number(bound, frame));
    }
    return tightest;
  }

  private Grouping index(List<ScalarTerm> keys, boolean sorted) {
    return evaluator.context.indexes().byKeys(set, entry.dummies(), keys, sorted, evaluator);
  }

  /** A set is its own index on its dummies. */
  private Matches withKeys(List<ScalarTerm> keys, Vector[] probes, int count) {
    boolean own = keys.size() == set.arity();
    for (int k = 0; own && k < keys.size(); k++) {
      own =
          keys.get(k) instanceof ScalarTerm.Dummy dummy
              && dummy.slot() == entry.dummies().firstSlot() + k;
    }
    return own ? Matches.of(set.find(probes), count) : index(keys, false).equalTo(probes, count);
  }

  /**
   * From the probes to the tuples that have them, and from those to the members with their keys.
   */
  private @Nullable Matches inSet(Selector.InSet test) {
    Frame home = frame.home(test.set().traits().dummies());
    int arity = test.set().shape().arity();
    List<TupleSet> sets = evaluator.sets.each(test.set(), home, arity);
    double tuples = 0;
    for (TupleSet each : sets) {
      if (each.isApproximate()) {
        return null;
      }
      tuples += each.size();
    }
    if (tuples == 0) {
      return Matches.of(Vector.of(-1.0), frame.size());
    }
    // The index on one set is kept, so it pays even if this search alone is small.
    if (tuples > pairs && !(sets.size() == 1 && sets.get(0).isListed())) {
      return null;
    }
    Context context = evaluator.context;
    Slicing slicing =
        context.indexes().slicing(sets, arity, test.probePlaces(), test.set().span(), context);
    Vector[] probes = evaluator.values(test.probes(), frame);
    Matches found = slicing.find(frame.rowsIn(home), probes, frame.size());
    if (!reserve((double) found.count())) {
      return null;
    }
    Vector members = found.flat();
    Matches keyed =
        withKeys(test.keys(), slicing.components(test.keyPlaces(), members), members.size());
    return reserve((double) keyed.count()) ? found.then(keyed) : null;
  }
}
