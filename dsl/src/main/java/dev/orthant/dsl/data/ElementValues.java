package dev.orthant.dsl.data;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of a param, or those of a variable or a formula at the current point. */
public final class ElementValues extends Elements implements Input {
  private final Entity.Valued entity;
  private double @Nullable [] values;
  private int unset;

  /** Takes the given values, with {@link Symbols#UNSET} for the rest, or null if there are none. */
  ElementValues(Domain domain, double @Nullable [] given, boolean shared) {
    super(domain);
    this.entity = (Entity.Valued) domain.entity();
    this.values = given;
    this.shared = shared;
    if (given == null && (entity.formula() == null || domain.size() == 0)) {
      array(); // Threads may share complete values, so nothing is left to be made later.
    }
    unset = given == null ? domain.size() : 0;
    for (int position = 0; given != null && position < given.length; position++) {
      unset += given[position] == Symbols.UNSET ? 1 : 0;
    }
  }

  /** Whether every element has a value. */
  public boolean isFull() {
    return unset == 0;
  }

  @Override
  protected boolean isComplete() {
    return unset == 0 || entity.formula() == null;
  }

  @Override
  protected boolean has(int position) {
    return values != null && values[position] != Symbols.UNSET;
  }

  @Override
  protected Vector missing(Vector positions) {
    return values == null && positions.isIdentity(domain.size())
        ? positions
        : super.missing(positions);
  }

  @Override
  protected void compute(Vector positions, Frame frame, Context context) {
    ScalarTerm formula = requireNonNull(entity.formula());
    TermEvaluator evaluator = new TermEvaluator(context);
    Vector computed =
        entity.symbolic() ? evaluator.value(formula, frame) : evaluator.number(formula, frame);
    write(positions, computed, frame.size());
  }

  private void write(Vector positions, Vector written, int rows) {
    if (positions.isIdentity(domain.size()) && rows == domain.size()) {
      values = written.spread(rows);
      shared = true;
      unset = 0;
      return;
    }
    double[] target = array();
    int[] places = positions.ints();
    double[] source = written.spread(rows);
    for (int row = 0; row < rows; row++) {
      int place = places[places.length == 1 ? 0 : row];
      unset -= target[place] == Symbols.UNSET ? 1 : 0;
      target[place] = source[row];
    }
  }

  private double[] array() {
    if (values == null) {
      values = new double[domain.size()];
      Arrays.fill(values, Symbols.UNSET);
    }
    return values;
  }

  /** These values with some replaced: the same object, unless it is shared. */
  ElementValues with(Vector positions, Vector written, int rows) {
    ElementValues target = shared ? new ElementValues(domain, array().clone(), false) : this;
    target.write(positions, written, rows);
    return target;
  }

  /** The elements at some positions, with {@link Symbols#UNSET} for any that has no value. */
  public Vector read(Vector positions, Context context) {
    demand(positions, context);
    Vector all = Vector.of(array(), entity.symbolic());
    Vector picked = all.gather(positions);
    if (picked != all) {
      return picked;
    }
    shared |= isComplete();
    return isComplete() ? all : Vector.of(array().clone(), entity.symbolic());
  }

  /** Computes every element unless that fails, and returns whether all have a value. */
  boolean completeIfPossible(Context context) {
    speculate(context);
    return isFull();
  }

  /** The positions of the elements that have a value by now. */
  public Vector known() {
    return isFull() ? domain.all() : AssignmentLog.setPositions(array());
  }

  @Override
  public Input counterpart(Context other) {
    return other.values(entity.name());
  }

  @Override
  public boolean matches(Input counterpart, Context other) {
    Vector known = known();
    return domain.agreesWith(other)
        && (known.size() == 0
            || Vector.of(array())
                .gather(known)
                .sameAs(((ElementValues) counterpart).read(known, other), known.size()));
  }
}
