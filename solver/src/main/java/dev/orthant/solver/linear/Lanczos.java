package dev.orthant.solver.linear;

import java.util.SplittableRandom;

/**
 * The minimum-eigenvalue oracle, Procedure 3 of O'Neill and Wright, by the Lanczos method from a
 * random start, in O(n) memory. It finds a v with v'Av ≤ −t‖v‖², or certifies λmin ≥ −b, for t ≤ b.
 *
 * <p>A Ritz value falls to −t just when the LDL' factorisation of T + tI, for the Lanczos matrix T,
 * meets a pivot that is not positive. That pivot is v'(A + tI)v for the conjugate direction v.
 *
 * <p>Two rules certify, and each is wrong with probability at most δ/2. One is the paper's bound on
 * the steps, given M ≥ ‖A‖. The other needs no M. The next Lanczos vector is q(A)v₁, where the
 * roots of q are the Ritz values, and it has length 1. So if λmin < −b, then v₁ has a component of
 * at most 1/|q(−b)| along that eigenvector, which has probability at most √(2n/π)/|q(−b)|.
 */
public final class Lanczos {
  /** What a search showed. */
  public enum Outcome {
    CERTIFIED,
    NEGATIVE_CURVATURE,
    /** A product was not finite, or the steps allowed ran out. */
    UNDECIDED
  }

  private final SplittableRandom random;
  private final double failureProbability;
  private double margin;
  private double stepsToMargin;

  /** Takes the seed of the random starts, and δ. */
  public Lanczos(long seed, double failureProbability) {
    random = new SplittableRandom(seed);
    this.failureProbability = failureProbability;
  }

  /** Returns the paper's bound on the steps that find λmin to within ε/2, if ‖A‖ ≤ M. */
  public static double stepBound(int n, double normBound, double epsilon, double delta) {
    return 1
        + Math.ceil(0.5 * Math.log(2.75 * n / (delta * delta)) * Math.sqrt(normBound / epsilon));
  }

  /**
   * Runs Procedure 3, with t = ε/2 and b = ε.
   *
   * @param normBound M ≥ ‖A‖, or 0 if none is known
   * @param v receives the unit direction of negative curvature, if there is one
   */
  public Outcome search(LinearMap matrix, double epsilon, double normBound, double[] v) {
    double enough =
        normBound > 0
            ? stepBound(v.length, normBound, epsilon, failureProbability / 2)
            : Double.POSITIVE_INFINITY;
    return run(matrix, epsilon / 2, epsilon, enough, Outcome.CERTIFIED, v);
  }

  /**
   * Decides within {@code maxSteps} whether A is positive semidefinite: t = b = 0.
   *
   * @param margin the Ritz value that {@link #stepsToMargin} watches for
   */
  public Outcome testDefinite(LinearMap matrix, double margin, double maxSteps, double[] v) {
    this.margin = margin;
    return run(matrix, 0, 0, maxSteps, Outcome.UNDECIDED, v);
  }

  /** Returns the steps that the last test took to bring a Ritz value to its margin, or infinity. */
  public double stepsToMargin() {
    return stepsToMargin;
  }

  private Outcome run(
      LinearMap matrix, double t, double b, double maxSteps, Outcome afterLastStep, double[] v) {
    int n = v.length;
    double[] current = new double[n];
    double[] previous = new double[n];
    double[] product = new double[n];
    for (int i = 0; i < n; i++) {
      current[i] = random.nextGaussian();
    }
    Vectors.scale(1 / Vectors.norm(current), current, current);
    Vectors.copy(current, v);
    double risk = Math.sqrt(2.0 * n / Math.PI);
    double beta = 0;
    double searchPivot = 1;
    double boundPivot = 1;
    double marginPivot = 1;
    stepsToMargin = Double.POSITIVE_INFINITY;
    for (long step = 1; step <= maxSteps; step++) {
      matrix.apply(current, product);
      Vectors.combine(1, product, -beta, previous);
      double alpha = Vectors.dot(current, previous);
      if (!Double.isFinite(alpha)) {
        return Outcome.UNDECIDED;
      }
      searchPivot = alpha + t - beta * (beta / searchPivot);
      boundPivot = alpha + b - beta * (beta / boundPivot);
      marginPivot = alpha - margin - beta * (beta / marginPivot);
      stepsToMargin = marginPivot <= 0 ? Math.min(stepsToMargin, (double) step) : stepsToMargin;
      if (searchPivot <= 0) {
        Vectors.scale(1 / Vectors.norm(v), v, v);
        return Outcome.NEGATIVE_CURVATURE;
      }
      Vectors.addScaled(-alpha, current, previous);
      beta = Vectors.norm(previous);
      risk *= beta / boundPivot; // |q(−b)| is the product of the pivots over that of the betas.
      if (risk <= failureProbability / 2) {
        return Outcome.CERTIFIED;
      }
      double[] next = previous;
      previous = current;
      current = next;
      Vectors.scale(1 / beta, current, current);
      Vectors.combine(1, current, -beta / searchPivot, v);
    }
    return afterLastStep;
  }
}
