package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The index set of an entity, or the rows of a table. Row r of the frame is member r of the set.
 */
public final class Domain implements Input {
  private final Entity entity;
  private final TupleSet set;
  private final Frame frame;

  Domain(Entity entity, TupleSet set, Frame frame) {
    this.entity = entity;
    this.set = set;
    this.frame = frame;
  }

  public Entity entity() {
    return entity;
  }

  public TupleSet set() {
    return set;
  }

  public Frame frame() {
    return frame;
  }

  public int size() {
    return set.size();
  }

  /** Every position, in order. */
  public Vector all() {
    return Vector.sequence(0, size());
  }

  /** The position of some subscripts, or -1. */
  public int find(List<?> subscripts, Symbols symbols) {
    boolean possible = size() > 0 && subscripts.size() == set.arity();
    return possible ? set.find(symbols.keys(subscripts)).intAt(0) : -1;
  }

  /** The position of some subscripts, which must be a member. */
  public int locate(List<?> subscripts, Symbols symbols) {
    int position = find(subscripts, symbols);
    if (position < 0) {
      throw outside(null, List.copyOf(subscripts), Map.of(), symbols);
    }
    return position;
  }

  /** The error for subscripts that are not a member. */
  DiagnosticException outside(
      @Nullable Span span, List<Object> subscripts, Map<String, String> dummies, Symbols symbols) {
    Span declared = entity.domain().span();
    return DataErrors.outsideDomain(
            span, entity.name(), subscripts, dummies, declared, symbols.members(set))
        .toException();
  }

  @Override
  public Input counterpart(Context other) {
    return other.domain(entity.name());
  }

  @Override
  public boolean matches(Input counterpart, Context other) {
    return set.sameAs(((Domain) counterpart).set);
  }
}
