package dev.orthant.solver.kkt;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Verdict;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Solves by a sparse LDL′ factor, whose inertia is an eigenvalue oracle that cannot fail. */
final class DirectKktSolver implements KktSolver {
  private static final double FIRST_TRIAL_SHIFT = 1e-6;
  private static final int MOST_INVERSE_ITERATIONS = 60;

  private final KktBlocks blocks;
  private final KktFactor factor;
  private final double[] hessian;
  private final SplittableRandom random;

  DirectKktSolver(KktBlocks blocks, KktFactor factor, int hessianSize, long seed) {
    this.blocks = blocks;
    this.factor = factor;
    hessian = new double[hessianSize];
    random = new SplittableRandom(seed);
  }

  @Override
  public boolean load() {
    blocks.hessianEntries(hessian);
    factor.load(hessian);
    return Vectors.isFinite(hessian);
  }

  @Override
  public Inertia factor(double[] shift) {
    return factor.factor(shift);
  }

  @Override
  public boolean solve(double[] right, double[] solution) {
    return factor.solve(right, solution);
  }

  @Override
  public Verdict examine(double[] shift, double[] direction) {
    if (factor(shift) == Inertia.CORRECT) {
      return new Verdict.Certified(Verdict.Proof.CHOLESKY, 0, 0);
    }
    double[] given = Arrays.copyOf(shift, blocks.n);
    double tau = FIRST_TRIAL_SHIFT;
    while (!isDefiniteWith(tau, given, shift)) {
      tau *= 16;
      if (tau > HUGE) {
        return Verdict.Refused.UNDECIDED;
      }
    }
    if (isDefiniteWith(tau / 4, given, shift)) {
      tau /= 4;
    } else {
      isDefiniteWith(tau, given, shift);
    }
    return findsNegativeCurvature(tau, direction)
        ? Verdict.Refused.NEGATIVE_CURVATURE
        : Verdict.Refused.UNDECIDED;
  }

  private boolean isDefiniteWith(double tau, double[] given, double[] shift) {
    for (int j = 0; j < given.length; j++) {
      shift[j] = given[j] + tau;
    }
    return factor(shift) == Inertia.CORRECT;
  }

  /**
   * Runs inverse iteration on the condensed matrix C. If (C + τI)d = b, then d′Cd = d′b − τd′d,
   * which needs no product.
   */
  private boolean findsNegativeCurvature(double tau, double[] direction) {
    int n = blocks.n;
    double[] right = new double[direction.length];
    for (int j = 0; j < n; j++) {
      right[j] = random.nextGaussian();
    }
    double curvature = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_INVERSE_ITERATIONS; k++) {
      factor.apply(right, direction);
      double along = Vectors.dot(right, direction);
      System.arraycopy(direction, 0, right, 0, n);
      double square = Vectors.dot(right, right);
      Vectors.scale(1 / Math.sqrt(square), right, right);
      double last = curvature;
      curvature = along / square - tau;
      if (curvature < 0 && last - curvature < -0.01 * curvature) {
        break;
      }
    }
    return curvature < 0;
  }
}
