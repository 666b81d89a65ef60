package dev.orthant.solver.direction;

import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.linear.Vectors;

/** Finds the lowest eigenvector of A, relative to a diagonal matrix D, from a factor of A. */
public final class InverseIteration {
  private InverseIteration() {}

  /** Repeats v ← A⁻¹Dv, scaled so that v'Dv = 1. */
  public static void run(Cholesky factor, double[] metric, int steps, double[] v, double[] work) {
    for (int k = 0; k < steps; k++) {
      Vectors.multiply(metric, v, work);
      factor.apply(work, v);
      Vectors.scale(1 / Vectors.maxNorm(v), v, v); // Or the next line may overflow.
      Vectors.scale(1 / Math.sqrt(Vectors.weightedSquare(metric, v)), v, v);
    }
  }
}
