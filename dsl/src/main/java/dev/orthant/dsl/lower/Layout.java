package dev.orthant.dsl.lower;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.data.AssignmentLog;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.problem.Names;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Where each scalar variable lies in a point, or each row among the rows: in order of declaration,
 * last subscript fastest.
 */
public final class Layout implements Names {
  private final List<Domain> domains = new ArrayList<>();
  private final Map<String, Integer> ranks = new HashMap<>();
  private final int[] offsets;
  private final Symbols symbols;

  /** The subscripts of each variable, kept once asked for, since a result names every scalar. */
  private final AtomicReferenceArray<Vector @Nullable []> members;

  public static Layout ofVariables(Context context) {
    return new Layout(Entity.Variable.class, "variable", context);
  }

  static Layout ofRows(Context context) {
    return new Layout(Entity.Constraint.class, "row", context);
  }

  private Layout(Class<? extends Entity> kind, String noun, Context context) {
    symbols = context.symbols();
    ErrorCollector problems = new ErrorCollector(context.budget());
    for (Entity entity : context.catalog().entities()) {
      try {
        if (kind.isInstance(entity)) {
          ranks.put(entity.name(), domains.size());
          domains.add(context.domain(entity.name()));
        }
      } catch (DiagnosticException e) {
        problems.add(e);
      }
    }
    problems.throwIfAny();
    members = new AtomicReferenceArray<>(domains.size());
    offsets = new int[domains.size() + 1];
    for (int k = 0; k < domains.size(); k++) {
      Span span = domains.get(k).entity().header().span();
      offsets[k + 1] = WorkLimits.count((double) offsets[k] + domains.get(k).size(), span);
      WorkLimits.requireRoom(offsets[k + 1], 1, noun, span);
    }
  }

  @Override
  public int size() {
    return offsets[domains.size()];
  }

  /** The index set of each variable. */
  public List<Domain> domains() {
    return domains;
  }

  /** The index set of a variable, or null for any other name. */
  public @Nullable Domain domain(String name) {
    Integer rank = ranks.get(name);
    return rank == null ? null : domains.get(rank);
  }

  /** The position of a variable's first scalar. */
  public int offset(String variable) {
    return offsets[requireNonNull(ranks.get(variable))];
  }

  @Override
  public int indexOf(String name, List<?> subscripts) {
    Domain domain = domain(name);
    int position = domain == null ? -1 : domain.find(subscripts, symbols);
    return position < 0 ? -1 : offset(name) + position;
  }

  /** The last variable that starts at or before a position, which passes over empty ones. */
  private int rankAt(int position) {
    int low = 0;
    for (int high = domains.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (offsets[middle] <= position) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  Entity entityAt(int position) {
    return domains.get(rankAt(position)).entity();
  }

  @Override
  public List<Block> blocks() {
    return new LazyList<>(domains.size(), this::block);
  }

  @Override
  public Block blockAt(int position) {
    return block(rankAt(position));
  }

  private Block block(int rank) {
    Entity entity = domains.get(rank).entity();
    int size = offsets[rank + 1] - offsets[rank];
    return new Block(
        entity.name(), offsets[rank], size, entity.domain().arity(), entity.header().span());
  }

  @Override
  public List<Object> subscripts(int position) {
    int rank = rankAt(position);
    return symbols.decode(members(rank), position - offsets[rank]);
  }

  @Override
  public String name(int position) {
    int rank = rankAt(position);
    StringBuilder name = new StringBuilder(32).append(domains.get(rank).entity().name());
    char separator = '[';
    for (Vector column : members(rank)) {
      double subscript = column.at(position - offsets[rank]);
      name.append(separator);
      if (subscript == (int) subscript) {
        name.append((int) subscript); // The usual case, with no box and no string of its own.
      } else {
        name.append(Phrases.item(symbols.decode(subscript)));
      }
      separator = ',';
    }
    return (separator == '[' ? name : name.append(']')).toString();
  }

  private Vector[] members(int rank) {
    Vector[] columns = members.get(rank);
    if (columns == null) {
      columns = domains.get(rank).set().columns();
      members.set(rank, columns);
    }
    return columns;
  }

  /** The current value of every variable, or the current dual of every row. */
  double[] current(Context context) {
    double[] point = new double[size()];
    for (int k = 0; k < domains.size(); k++) {
      Domain domain = domains.get(k);
      if (domain.size() > 0) {
        double[] values =
            context.values(domain.entity().name()).read(domain.all(), context).doubles();
        System.arraycopy(values, 0, point, offsets[k], values.length);
      }
    }
    return point;
  }

  /** Gives every variable of a state its value at a point, or every row its dual. */
  public void moveTo(double[] point, State state) {
    for (int k = 0; k < domains.size(); k++) {
      Domain domain = domains.get(k);
      Vector values = Vector.of(Arrays.copyOfRange(point, offsets[k], offsets[k + 1]));
      String name = domain.entity().name();
      state.give(
          name,
          state
              .given(name)
              .withLog(AssignmentLog.of(domain.set().columns(), domain.size(), values, null)));
    }
  }
}
