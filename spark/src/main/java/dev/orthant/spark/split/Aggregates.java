package dev.orthant.spark.split;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Precomputed;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stands in for the aggregates of a model, with their values over the whole table. */
final class Aggregates implements Precomputed {
  /** An aggregate was needed before its value had been found. */
  static final class NotYetKnown extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotYetKnown() {
      super(null, null, false, false);
    }
  }

  private final List<Aggregate> all;
  private final Map<Integer, Aggregate.Value> known;
  private final IdentityHashMap<ResolvedTerm, Integer> numbers = new IdentityHashMap<>();

  /** Leaves one aggregate, unless it is -1, to be evaluated over the rows at hand. */
  Aggregates(List<Aggregate> all, Map<Integer, Aggregate.Value> known, int local) {
    this.all = all;
    this.known = known;
    for (int k = 0; k < all.size(); k++) {
      if (k != local) {
        numbers.put(all.get(k).term(), k);
      }
    }
  }

  private Aggregate.Value value(int number) {
    Aggregate.Value value = known.get(number);
    if (value == null) {
      throw new NotYetKnown();
    }
    return value;
  }

  @Override
  public @Nullable Vector numbers(ScalarTerm term, Frame frame, Context context) {
    Integer number = numbers.get(term);
    if (number == null) {
      return null;
    }
    Map<List<Object>, Double> totals = value(number).numbers();
    double[] values = new double[frame.size()];
    Arrays.setAll(
        values, row -> totals.getOrDefault(all.get(number).key(frame, row, context), Double.NaN));
    return Vector.of(values);
  }

  @Override
  public @Nullable TupleSet members(SetTerm term, Frame row, Context context) {
    Integer number = numbers.get(term);
    if (number == null) {
      return null;
    }
    List<Object> key = all.get(number).key(row, 0, context);
    List<List<Object>> members = new ArrayList<>(value(number).sets().getOrDefault(key, Set.of()));
    Vector[] columns = new Vector[Math.max(1, term.shape().arity())];
    Arrays.setAll(
        columns,
        k ->
            Vector.ofMixed(
                members.stream()
                    .mapToDouble(member -> context.symbols().encode(member.get(k)))
                    .toArray()));
    return TupleSet.distinct(columns, members.size());
  }
}
