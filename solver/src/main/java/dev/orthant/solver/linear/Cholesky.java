package dev.orthant.solver.linear;

import org.jspecify.annotations.Nullable;

/**
 * A Cholesky factor for matrices of one pattern. As a {@link LinearMap} it is the inverse of the
 * matrix last factored. Costs count the operations of a sparse product that take as long.
 */
public sealed interface Cholesky extends LinearMap permits EnvelopeCholesky, FrontalCholesky {
  /** Returns a factor in the natural order, if the matrix is small or narrowly banded. */
  static @Nullable Cholesky ifBanded(Pattern pattern, Runnable checkpoint) {
    return EnvelopeCholesky.ifCheap(pattern, checkpoint);
  }

  /** Returns a factor in a fill-reducing order, unless it has over {@code maxSize} entries. */
  static @Nullable Cholesky ordered(Pattern pattern, long maxSize, Runnable checkpoint) {
    Supernodes nodes = Supernodes.of(pattern, maxSize, checkpoint);
    return nodes == null ? null : new FrontalCholesky(nodes, checkpoint);
  }

  /** Factors the matrix plus diag(shift), and returns whether that is positive definite. */
  boolean factor(double[] entries, double[] shift);

  /** Returns the cost of {@link #factor}. */
  double factorCost();

  /** Returns the cost of {@link #apply}. */
  double solveCost();
}
