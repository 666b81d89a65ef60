package dev.orthant.ad.derive;

import dev.orthant.ad.scalar.LocalDerivatives;
import dev.orthant.ad.scalar.LocalDerivatives.Second;
import dev.orthant.ad.scalar.LocalDerivatives.Slope;
import dev.orthant.ad.scalar.TermPool;
import java.util.function.IntPredicate;

/**
 * Reverse-over-forward differentiation of an expression whose terms are uᵢ = φᵢ(uⱼ, …), with j
 * before i. Write ∂ⱼφᵢ and ∂ⱼ∂ₖφᵢ for the {@linkplain LocalDerivatives local derivatives}. Then
 *
 * <pre>
 *   forwards,  tangents:  ṫᵢ  = Σⱼ ∂ⱼφᵢ·ṫⱼ                      from ṫ = v at the inputs
 *   backwards, adjoints:  aⱼ += ∂ⱼφᵢ·aᵢ                         from a = 1 at the result
 *   backwards, products:  pⱼ += ∂ⱼφᵢ·pᵢ + aᵢ·Σₖ ∂ⱼ∂ₖφᵢ·ṫₖ       from p = 0 at the result
 * </pre>
 *
 * <p>At the inputs, a is the gradient g and p is the product Hv. The third line is the derivative
 * of the second along v, and equally the reverse sweep over the first, whose result is g′v.
 *
 * <p>The sweeps run once, on symbols: each returns, for every term, the name of a new term in the
 * same pool. So zeros, ones and shared factors cost nothing at run time. Only ṫ and p depend on v,
 * and they only multiply and add, which is why further products at one point are cheap.
 */
final class ReverseOverForward {
  private final TermPool terms;
  private final int result;
  private final LocalDerivatives[] locals;

  /** Takes the first {@code size} terms of a pool as the expression. */
  ReverseOverForward(TermPool terms, int size, int result) {
    this.terms = terms;
    this.result = result;
    locals = new LocalDerivatives[size];
    for (int i = 0; i < size; i++) {
      locals[i] = LocalDerivatives.of(terms, i);
    }
  }

  /** Returns ṫ, given its values at some inputs. */
  int[] tangents(int[] inputs, int[] direction) {
    int[] tangents = new int[locals.length];
    for (int k = 0; k < inputs.length; k++) {
      tangents[inputs[k]] = direction[k];
    }
    for (int i = 0; i < locals.length; i++) {
      for (Slope slope : locals[i].slopes()) {
        accumulate(tangents, i, slope.partial(), tangents[slope.operand()]);
      }
    }
    return tangents;
  }

  /** Returns a, given its value at the result. */
  int[] adjoints(int seed) {
    int[] adjoints = new int[locals.length];
    adjoints[result] = seed;
    for (int i = result; i >= 0; i--) {
      pullBack(adjoints, i);
    }
    return adjoints;
  }

  /**
   * Returns p, given its value at the result. Only the terms that are {@code curved} add their
   * second derivatives: all for the Hessian, and the squares alone for the Gauss-Newton matrix.
   */
  int[] products(int[] adjoints, int[] tangents, int seed, IntPredicate curved) {
    int[] products = new int[locals.length];
    products[result] = seed;
    for (int i = result; i >= 0; i--) {
      pullBack(products, i);
      if (curved.test(i)) {
        addCurvature(products, i, adjoints[i], tangents);
      }
    }
    return products;
  }

  /** sumsⱼ += ∂ⱼφᵢ·sumsᵢ. */
  private void pullBack(int[] sums, int i) {
    for (Slope slope : locals[i].slopes()) {
      accumulate(sums, slope.operand(), slope.partial(), sums[i]);
    }
  }

  /** pⱼ += aᵢ·Σₖ ∂ⱼ∂ₖφᵢ·ṫₖ. */
  private void addCurvature(int[] products, int i, int adjoint, int[] tangents) {
    for (Second second : locals[i].seconds()) {
      int weight = terms.times(adjoint, second.partial());
      accumulate(products, second.left(), weight, tangents[second.right()]);
      if (second.left() != second.right()) {
        accumulate(products, second.right(), weight, tangents[second.left()]);
      }
    }
  }

  private void accumulate(int[] sums, int i, int a, int b) {
    if (!terms.isZero(b)) {
      sums[i] = terms.plus(sums[i], terms.times(a, b));
    }
  }
}
