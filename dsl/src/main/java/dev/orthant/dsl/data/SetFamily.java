package dev.orthant.dsl.data;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The members of a set, or of each set in an indexed family. */
public final class SetFamily extends Elements implements Input {
  private final Entity.Family entity;
  private final @Nullable TupleSet[] sets;
  private int unset;

  SetFamily(Domain domain, @Nullable TupleSet[] given) {
    super(domain);
    entity = (Entity.Family) domain.entity();
    sets = given;
    for (TupleSet set : given) {
      unset += set == null ? 1 : 0;
    }
  }

  @Override
  protected boolean isComplete() {
    return unset == 0 || entity.formula() == null;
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
      if (sets[position] == null) {
        TupleSet set = evaluator.set(requireNonNull(entity.formula()), frame.row(row));
        sets[position] = SetEvaluator.ofArity(set, entity.shape().arity(), entity.header().span());
        unset--;
      }
    }
  }

  /** These sets with one replaced: the same object, unless it is shared. */
  SetFamily with(int position, TupleSet members) {
    SetFamily target = shared ? new SetFamily(domain, sets.clone()) : this;
    target.unset -= has(position) ? 0 : 1;
    target.sets[position] = members;
    return target;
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
