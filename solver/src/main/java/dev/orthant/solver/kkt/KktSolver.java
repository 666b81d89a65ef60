package dev.orthant.solver.kkt;

import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.LoopOptions;

/**
 * Solves systems with the augmented matrix of some {@link KktBlocks}.
 *
 * <pre>
 *       ┌ H + W   A′ ┐    n variables
 *   K = └   A    −D  ┘    m rows
 * </pre>
 *
 * <p>W ≥ 0 and D > 0 are diagonal, and are given as one vector, the shift (W, −D). K has exactly m
 * negative eigenvalues just when the condensed matrix H + W + A′D⁻¹A is positive definite. That
 * matrix is never formed, since one dense row would fill it.
 */
public interface KktSolver {
  /** An entry of W that holds a variable still, or an entry of D that leaves a row out. */
  double HUGE = 1e60;

  /** What is known of the signs of K's eigenvalues. */
  enum Inertia {
    /** The condensed matrix is positive definite, as far as has been seen. */
    CORRECT,
    /** The condensed matrix has a negative eigenvalue. */
    INDEFINITE,
    /** K is singular to working precision. */
    SINGULAR
  }

  /** Returns a solver that suits the sizes and the sparsity of the blocks. */
  static KktSolver of(KktBlocks blocks, LoopOptions options) {
    return new CheaperKktSolver(blocks, options);
  }

  /** Reads the blocks at their present point, and returns whether H is finite there. */
  boolean load();

  /** Prepares to solve with this shift, which must stay as it is meanwhile. */
  Inertia factor(double[] shift);

  /** Solves K·solution = right. Returns false if K proves to have the wrong inertia. */
  boolean solve(double[] right, double[] solution);

  /**
   * Certifies that the condensed matrix is positive definite, with a bound of 0, or writes (d,
   * D⁻¹Ad) for a direction d of negative curvature. It may raise W in {@code shift}.
   */
  Verdict examine(double[] shift, double[] direction);
}
