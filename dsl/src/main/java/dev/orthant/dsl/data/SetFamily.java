package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The members of a set, or of each set in an indexed family. */
public final class SetFamily extends Elements implements Input {
  private final Entity.Family entity;
  private final @Nullable TupleSet[] given;

  /** The same array, unless what is given must first be put in order. */
  private final @Nullable TupleSet[] sets;

  private int unset;

  SetFamily(Domain domain, @Nullable TupleSet[] given) {
    super(domain);
    entity = (Entity.Family) domain.entity();
    this.given = given;
    sets = entity.ordering() == null ? given : new TupleSet[given.length];
    for (TupleSet set : sets) {
      unset += set == null ? 1 : 0;
    }
  }

  @Override
  protected boolean isComplete() {
    return unset == 0 || (entity.formula() == null && entity.ordering() == null);
  }

  @Override
  protected boolean has(int position) {
    return sets[position] != null;
  }

  @Override
  protected void compute(Vector positions, Frame frame, Context context) {
    TermEvaluator evaluator = new TermEvaluator(context);
    for (int row = 0; row < frame.size(); row++) {
      int position = positions.intAt(row);
      TupleSet set = given[position];
      SetTerm formula = entity.formula();
      if (set == null && formula != null) {
        set = evaluator.set(formula, frame.row(row));
      }
      if (set != null && !has(position)) {
        set = SetEvaluator.ofArity(set, entity.shape().arity(), entity.header().span());
        sets[position] = inOrder(set, position, evaluator, frame.row(row));
        unset--;
      }
    }
  }

  private TupleSet inOrder(TupleSet set, int position, TermEvaluator evaluator, Frame row) {
    Entity.Ordering ordering = entity.ordering();
    if (ordering == null || set.size() == 0) {
      return set;
    }
    Symbols symbols = evaluator.context.symbols();
    if (ordering.by() == null) {
      return ascending(set.columns()[0], symbols);
    }
    TupleSet by =
        SetEvaluator.ofArity(evaluator.set(ordering.by(), row), set.arity(), ordering.span());
    Vector places = by.find(set.columns());
    int stray = places.firstNegative();
    if (stray >= 0) {
      String name = Phrases.element(entity.name(), symbols.member(domain.set(), position));
      throw DataErrors.notInOrdering(ordering.span(), name, symbols.member(set, stray))
          .toException();
    }
    int[] sorted = places.ints().clone();
    Arrays.sort(sorted);
    return TupleSet.distinct(by.columnsAt(Vector.of(sorted)), sorted.length);
  }

  private static TupleSet ascending(Vector members, Symbols symbols) {
    Comparator<Double> order =
        Comparator.<Double, Boolean>comparing(Symbols::isText)
            .thenComparing(member -> Symbols.isText(member) ? symbols.text(member) : "")
            .thenComparing(Comparator.naturalOrder());
    double[] sorted =
        Arrays.stream(members.doubles())
            .boxed()
            .sorted(order)
            .mapToDouble(member -> member)
            .toArray();
    return TupleSet.distinct(new Vector[] {Vector.ofMixed(sorted)}, sorted.length);
  }

  /** These sets with one replaced: the same object, unless it is shared. */
  SetFamily with(int position, TupleSet members) {
    if (shared || entity.ordering() != null) {
      @Nullable TupleSet[] copy = given.clone();
      copy[position] = members;
      return new SetFamily(domain, copy);
    }
    unset -= has(position) ? 0 : 1;
    sets[position] = members;
    return this;
  }

  /** One set, or null if it has not been given. */
  public @Nullable TupleSet read(int position, Context context) {
    demand(Vector.of((double) position), context);
    return sets[position];
  }

  /** The positions of the sets that are known by now. */
  public Vector known() {
    double[] flags = new double[sets.length];
    for (int position = 0; position < sets.length; position++) {
      flags[position] = has(position) ? 1 : 0;
    }
    return Vector.of(flags).rowsWhere(true, sets.length);
  }

  @Override
  public Input counterpart(Context other) {
    return other.family(entity.name());
  }

  @Override
  public boolean matches(Input counterpart, Context other) {
    boolean same = domain.agreesWith(other);
    for (int position = 0; same && position < sets.length; position++) {
      TupleSet own = sets[position];
      TupleSet theirs = own == null ? null : ((SetFamily) counterpart).read(position, other);
      same = own == null || (theirs != null && own.sameAs(theirs));
    }
    return same;
  }
}
