package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans an indexing as a database plans a join. Each part of the condition is tested as soon as its
 * dummies have values, and those that tie an entry to the dummies before it become its {@link
 * Selector}.
 */
final class JoinPlanner {
  /** A bound that was moved across a sum is loosened by this share of its terms, for rounding. */
  private static final double SLACK = 1e-12;

  /** The masks of the entry's dummies and of those before it. */
  private final long own;

  private final long earlier;

  private JoinPlanner(Indexing.Entry entry) {
    own = entry.dummies().mask();
    earlier = (1L << entry.dummies().firstSlot()) - 1;
  }

  /** The entries, each with the tests that can precede it and with its selector. */
  static List<Indexing.Entry> plan(List<Indexing.Entry> entries, ScalarTerm condition) {
    List<ScalarTerm> open = new ArrayList<>();
    addConjuncts(condition, open);
    List<Indexing.Entry> planned = new ArrayList<>();
    for (Indexing.Entry entry : entries) {
      JoinPlanner planner = new JoinPlanner(entry);
      List<ScalarTerm> guards = new ArrayList<>();
      List<ScalarTerm> rest = new ArrayList<>();
      for (ScalarTerm test : open) {
        (planner.isProbe(test) ? guards : rest).add(test);
      }
      open = rest;
      // With no dummy before it, an entry is tried once, which costs less than an index would.
      Selector selector = planner.earlier == 0 ? null : planner.allOf(open);
      planned.add(
          new Indexing.Entry(entry.set(), entry.dummies(), entry.slice(), guards, selector));
    }
    return planned;
  }

  private static void addConjuncts(ScalarTerm test, List<ScalarTerm> conjuncts) {
    List<ScalarTerm> parts = TermFactory.conjuncts(test);
    if (parts.isEmpty()) {
      conjuncts.add(test);
    }
    for (ScalarTerm part : parts) {
      addConjuncts(part, conjuncts);
    }
  }

  private boolean isKey(ResolvedTerm term) {
    long dummies = term.traits().dummies();
    return dummies != 0 && (dummies & ~own) == 0;
  }

  private boolean isProbe(ResolvedTerm term) {
    return (term.traits().dummies() & ~earlier) == 0;
  }

  /** Equalities become one look-up on all their keys, and bounds on one key become one interval. */
  private @Nullable Selector allOf(List<ScalarTerm> tests) {
    List<Selector> parts = new ArrayList<>();
    for (ScalarTerm test : tests) {
      Selector selector = selector(test);
      for (int k = 0; selector != null && k < parts.size(); k++) {
        Selector both = merged(parts.get(k), selector);
        if (both != null) {
          parts.set(k, both);
          selector = null;
        }
      }
      if (selector != null) {
        parts.add(selector);
      }
    }
    return parts.isEmpty() ? null : parts.size() == 1 ? parts.get(0) : new Selector.AllOf(parts);
  }

  private static @Nullable Selector merged(Selector first, Selector second) {
    if (first instanceof Selector.Equal a && second instanceof Selector.Equal b) {
      return new Selector.Equal(concat(a.keys(), b.keys()), concat(a.probes(), b.probes()));
    }
    if (first instanceof Selector.Between a
        && second instanceof Selector.Between b
        && isSame(a.key(), b.key())) {
      return new Selector.Between(
          a.key(), concat(a.lower(), b.lower()), concat(a.upper(), b.upper()));
    }
    return null;
  }

  private static List<ScalarTerm> concat(List<ScalarTerm> first, List<ScalarTerm> second) {
    List<ScalarTerm> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** Whether two terms, written in different places, name the same dummy, element or cell. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(ScalarTerm first, ScalarTerm second) {
    if (first instanceof ScalarTerm.Dummy a && second instanceof ScalarTerm.Dummy b) {
      return a.slot() == b.slot();
    } else if (first instanceof ScalarTerm.Cell a && second instanceof ScalarTerm.Cell b) {
      return a.table().equals(b.table())
          && a.column().text().equals(b.column().text())
          && isSame(a.row(), b.row());
    } else if (first instanceof ScalarTerm.Reference a
        && second instanceof ScalarTerm.Reference b) {
      boolean same =
          a.name().equals(b.name())
              && a.suffix() == b.suffix()
              && a.subscripts().size() == b.subscripts().size();
      for (int k = 0; same && k < a.subscripts().size(); k++) {
        same = isSame(a.subscripts().get(k), b.subscripts().get(k));
      }
      return same;
    }
    return first == second;
  }

  private @Nullable Selector selector(ScalarTerm test) {
    Span span = test.span();
    if (isKey(test)) {
      return new Selector.Equal(
          List.of(TermFactory.not(test, span)), List.of(TermFactory.literal(0, span)));
    }
    if (test instanceof ScalarTerm.Compare compare) {
      ScalarTerm.Rank rank = TermFactory.membership(compare);
      return rank != null ? inSet(rank.tuple(), rank.set()) : comparison(compare);
    }
    List<Selector> alternatives = new ArrayList<>();
    for (ScalarTerm disjunct : TermFactory.disjuncts(test)) {
      Selector selector = selector(disjunct);
      if (selector == null) {
        return null;
      }
      alternatives.add(selector);
    }
    return alternatives.isEmpty()
        ? allOf(TermFactory.conjuncts(test))
        : new Selector.AnyOf(alternatives);
  }

  private @Nullable Selector inSet(List<ScalarTerm> tuple, SetTerm set) {
    if (!isProbe(set)) {
      return null;
    }
    if (set instanceof SetTerm.Range range) {
      return inRange(tuple.get(0), range);
    }
    List<Integer> keyPlaces = new ArrayList<>();
    List<Integer> probePlaces = new ArrayList<>();
    List<ScalarTerm> keys = new ArrayList<>();
    List<ScalarTerm> probes = new ArrayList<>();
    for (int place = 0; place < tuple.size(); place++) {
      ScalarTerm component = tuple.get(place);
      if (isKey(component)) {
        keyPlaces.add(place);
        keys.add(component);
      } else if (isProbe(component)) {
        probePlaces.add(place);
        probes.add(component);
      }
    }
    return keys.isEmpty() ? null : new Selector.InSet(set, keyPlaces, keys, probePlaces, probes);
  }

  /** A step beyond each end covers the tolerance with which a range is searched. */
  private @Nullable Selector inRange(ScalarTerm member, SetTerm.Range range) {
    if (!(isKey(member) && range.step() instanceof ScalarTerm.Literal step && step.value() > 0)) {
      return null;
    }
    return new Selector.Between(
        member,
        List.of(TermFactory.apply(Operator.SUBTRACT, range.from(), step, range.span())),
        List.of(TermFactory.apply(Operator.ADD, range.to(), step, range.span())));
  }

  private @Nullable Selector comparison(ScalarTerm.Compare compare) {
    Operator operator = compare.operator();
    ScalarTerm left = compare.left();
    ScalarTerm right = compare.right();
    if (operator == Operator.NOT_EQUAL) {
      return null;
    }
    if (operator == Operator.EQUAL && isKey(left) && isProbe(right)) {
      return new Selector.Equal(List.of(left), List.of(right));
    }
    if (operator == Operator.EQUAL && isKey(right) && isProbe(left)) {
      return new Selector.Equal(List.of(right), List.of(left));
    }
    if (operator == Operator.EQUAL) {
      return isProbe(left) ? bounded(right, left, true) : bounded(left, right, true);
    }
    boolean less = operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL;
    return less ? bounded(left, right, false) : bounded(right, left, false);
  }

  /** Solves {@code small <= large}, or their equality, for the one key among their terms. */
  private @Nullable Selector bounded(ScalarTerm small, ScalarTerm large, boolean equal) {
    if (small instanceof ScalarTerm.Apply apply
        && apply.operator() == Operator.ABS
        && !isKey(small)
        && isProbe(large)) {
      ScalarTerm signed = apply.argument();
      Selector above = bounded(signed, large, false);
      Selector below =
          bounded(TermFactory.apply(Operator.NEGATE, signed, signed.span()), large, false);
      return above == null || below == null ? null : merged(above, below);
    }
    // With the terms of small − large as ±key + rest, the key is bounded by ∓rest.
    List<ScalarTerm.Link> terms = new ArrayList<>();
    addTerms(small, true, terms);
    addTerms(large, false, terms);
    List<ScalarTerm.Link> keys = new ArrayList<>(terms);
    keys.removeIf(term -> isProbe(term.operand()));
    if (keys.size() != 1 || !isKey(keys.get(0).operand())) {
      return null;
    }
    terms.removeIf(term -> !isProbe(term.operand()));
    boolean positive = keys.get(0).operator() == Operator.ADD;
    Span span = small.span();
    ScalarTerm rest = TermFactory.chain(TermFactory.literal(0, span), terms, span);
    ScalarTerm bound = positive ? TermFactory.apply(Operator.NEGATE, rest, span) : rest;
    ScalarTerm slack = slack(terms, span);
    ScalarTerm lower = TermFactory.apply(Operator.SUBTRACT, bound, slack, span);
    ScalarTerm upper = TermFactory.apply(Operator.ADD, bound, slack, span);
    return new Selector.Between(
        keys.get(0).operand(),
        equal || !positive ? List.of(lower) : List.of(),
        equal || positive ? List.of(upper) : List.of());
  }

  private static ScalarTerm slack(List<ScalarTerm.Link> terms, Span span) {
    List<ScalarTerm.Link> sizes = new ArrayList<>();
    for (ScalarTerm.Link term : terms) {
      ScalarTerm size = TermFactory.apply(Operator.ABS, term.operand(), span);
      sizes.add(new ScalarTerm.Link(Operator.ADD, size, span));
    }
    sizes.add(new ScalarTerm.Link(Operator.MULTIPLY, TermFactory.literal(SLACK, span), span));
    return TermFactory.chain(TermFactory.literal(0, span), sizes, span);
  }

  /** Takes a sum apart until each term is a key, a probe or no sum. */
  private void addTerms(ScalarTerm term, boolean plus, List<ScalarTerm.Link> terms) {
    boolean mixed = !isKey(term) && !isProbe(term);
    if (mixed && term instanceof ScalarTerm.Apply apply && apply.operator() == Operator.NEGATE) {
      addTerms(apply.argument(), !plus, terms);
    } else if (mixed && term instanceof ScalarTerm.Chain chain && isSum(chain)) {
      addTerms(chain.first(), plus, terms);
      for (ScalarTerm.Link link : chain.links()) {
        addTerms(link.operand(), plus == (link.operator() == Operator.ADD), terms);
      }
    } else {
      terms.add(new ScalarTerm.Link(plus ? Operator.ADD : Operator.SUBTRACT, term, term.span()));
    }
  }

  private static boolean isSum(ScalarTerm.Chain chain) {
    for (ScalarTerm.Link link : chain.links()) {
      if (link.operator() != Operator.ADD && link.operator() != Operator.SUBTRACT) {
        return false;
      }
    }
    return true;
  }
}
