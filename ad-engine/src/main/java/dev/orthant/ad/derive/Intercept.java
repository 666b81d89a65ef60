package dev.orthant.ad.derive;

import dev.orthant.ad.derive.Kernel.Store;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.ad.scalar.TermPool;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The part b of a recurrence's kernel that is affine in the state s, as b + L·s. */
public final class Intercept {
  private static final int NONLINEAR = -1;

  private Intercept() {}

  /**
   * Returns the stores of b. A kernel that uses an element of the state twice has none: in s + h·s,
   * the slope 1 + h would lose the last digits of h, and lose the same ones at every step.
   */
  public static Optional<List<Store>> of(Kernel kernel) {
    TermPool terms = kernel.terms;
    BitSet ofState = new BitSet();
    BitSet used = new BitSet();
    int[] atZero = new int[kernel.size()];
    for (int term = 0; term < atZero.length; term++) {
      boolean loaded = terms.isInput(term) && kernel.feedsBack(kernel.ports.get(terms.slot(term)));
      ofState.set(term, loaded);
      atZero[term] = loaded ? TermPool.ZERO : term;
      for (int k = 0; k < terms.arity(term); k++) {
        int operand = terms.operand(term, k);
        if (ofState.get(operand)) {
          atZero[term] = used.get(operand) ? NONLINEAR : atZero(terms, term, atZero, ofState);
          if (atZero[term] == NONLINEAR) {
            return Optional.empty();
          }
          used.set(operand);
          ofState.set(term);
        }
      }
    }
    int intercept = atZero[kernel.value().get(0).term()];
    return Optional.of(
        terms.isZero(intercept) ? List.of() : List.of(new Store(intercept, kernel.output)));
  }

  private static int atZero(TermPool terms, int term, int[] atZero, BitSet ofState) {
    int a = terms.operand(term, 0);
    int b = terms.operand(term, 1);
    if (terms.applies(term, Operator.ADD)) {
      return terms.plus(atZero[a], atZero[b]);
    }
    if (terms.applies(term, Operator.SUBTRACT)) {
      return terms.plus(atZero[a], terms.times(terms.constant(-1), atZero[b]));
    }
    if (terms.isProduct(term) && ofState.get(a) != ofState.get(b)) {
      return terms.times(atZero[a], atZero[b]);
    }
    if (terms.applies(term, Operator.DIVIDE) && !ofState.get(b)) {
      return terms.isZero(atZero[a])
          ? TermPool.ZERO
          : terms.apply(Operator.DIVIDE, atZero[a], atZero[b]);
    }
    return NONLINEAR;
  }
}
