package dev.orthant.dsl.lower;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.List;
import java.util.Optional;

/**
 * What a term with variables is translated into. A value has one element for each row of a frame,
 * or a single one that stands for all.
 */
interface Algebra<V> {
  V constant(double value);

  /** A term with no variables. If it is guarded by a condition on variables, it may be NaN. */
  V data(ScalarTerm term, Frame frame, boolean guarded);

  /** The variables at some positions of a point. */
  V variables(Vector positions);

  V gather(V source, Vector rows);

  V apply(Operator operator, V a, Site site);

  V apply(Operator operator, V a, V b, Site site);

  V select(V condition, V a, V b);

  /** Puts each part at its rows, which together cover each of {@code size} rows once. */
  V merge(int size, List<V> parts, List<Vector> rows);

  /** Element s of the result folds the terms from starts[s] up to starts[s+1]. */
  V reduce(ScalarTerm.Reduction reduction, V body, int[] starts, Site site);

  V logSumExp(List<V> arguments, Site site);

  /** Whether a recurrence can be had whole, and not only step by step. */
  default boolean hasLoops() {
    return false;
  }

  /** The unknown of a {@link #recurrence}. */
  default V state(int size) {
    throw new UnsupportedOperationException();
  }

  /** The array that equals the body when the state does, unless an element depends on itself. */
  default Optional<V> recurrence(V state, V body) {
    throw new UnsupportedOperationException();
  }
}
