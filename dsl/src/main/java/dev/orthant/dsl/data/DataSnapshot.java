package dev.orthant.dsl.data;

import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a name has been given and no more, for saving. Subscripts outside its set are left out. */
public final class DataSnapshot {
  private final AssignedData given;
  private final Domain domain;
  private final Symbols symbols;

  /** If the index set cannot be computed yet, every subscript that was given is kept. */
  public DataSnapshot(Entity entity, Context context) {
    given = context.state().given(entity.name());
    symbols = context.symbols();
    domain = domainOf(entity, given, context);
  }

  private static Domain domainOf(Entity entity, AssignedData given, Context context) {
    try {
      return context.domain(entity.name());
    } catch (DiagnosticException e) {
      if (context.budget().isSpent()) {
        throw e;
      }
      List<TupleSet> named = new ArrayList<>();
      for (AssignmentLog log : Arrays.asList(given.assignments(), given.flags())) {
        if (log != null) {
          named.add(log.subscripts());
        }
      }
      return new Domain(entity, TupleSet.union(named, entity.domain().arity()), Frame.UNIT);
    }
  }

  public Domain domain() {
    return domain;
  }

  /** The value at each position, or {@link Symbols#UNSET}. */
  public double[] values() {
    AssignedData.Array array = given.array();
    boolean fits = array != null && array.values().size() == domain.size();
    double[] base =
        array != null && fits
            ? array.values().doubles()
            : Vector.of(Symbols.UNSET).spread(domain.size());
    AssignmentLog log = given.assignments();
    return log == null ? base : log.lenient().replay(domain, base, symbols);
  }

  /** The set at each position, or null. */
  public @Nullable TupleSet[] sets() {
    @Nullable TupleSet[] sets = new TupleSet[domain.size()];
    AssignmentLog log = given.assignments();
    if (log != null) {
      log.lenient().place(domain, sets, symbols);
    }
    return sets;
  }
}
