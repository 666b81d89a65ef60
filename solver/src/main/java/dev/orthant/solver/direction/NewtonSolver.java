package dev.orthant.solver.direction;

import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.linear.ConjugateGradient;
import dev.orthant.solver.linear.IncompleteCholesky;
import dev.orthant.solver.linear.LinearMap;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.HessianForms;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link NewtonSystem} loosely by preconditioned conjugate gradients, capped at negative
 * curvature. The preconditioner is chosen as one decides between renting and buying: each {@link
 * Tier} serves until one solve with it has cost as much as the next would.
 */
public final class NewtonSolver {
  private enum Tier {
    /** The diagonal, with the objective's own products. */
    DIAGONAL,
    /** An incomplete factor of the Hessian's entries, or their diagonal if that breaks down. */
    ENTRIES,
    /** A complete factor, which is kept for as long as that is cheaper than a fresh one. */
    FACTOR
  }

  private enum Exit {
    SOLVED,
    NEGATIVE_CURVATURE,
    TOO_COSTLY
  }

  /** A factor that costs no more than this, or than so many products, is used from the start. */
  private static final double TRIFLING_COST = 2e5;

  private static final double TRIFLING_PRODUCTS = 10;

  /** A solve this short gives no cause to look for a better preconditioner. */
  private static final double FEW_STEPS = 10;

  /** Only a solve this long justifies a fill-reducing ordering. */
  private static final double MANY_STEPS = 40;

  /** The products that a diagonal serves for, before its cost is paid again. */
  private static final double DIAGONAL_LIFE = 8;

  /** The cost of a step's vector operations, for each variable. */
  private static final double VECTOR_COST = 4;

  /** The price of turning to entries, in evaluations: their pattern must be found first. */
  private static final double ENTRIES_PRICE = 15;

  private final int n;
  private final HessianForms hessian;
  private final NewtonSystem system;
  private final Damping damping;
  private final DirectSolver direct;
  private @Nullable ConjugateGradient cg;
  private double[] diagonal = {};
  private Tier tier;

  private double spent;
  private double diagonalAge = Double.POSITIVE_INFINITY;
  private int freshFactorsDue;

  public NewtonSolver(HessianForms hessian, NewtonSystem system, Damping damping) {
    n = system.direction.length;
    this.hessian = hessian;
    this.system = system;
    this.damping = damping;
    direct = new DirectSolver(hessian, system, damping);
    double trifle = Math.max(TRIFLING_COST, TRIFLING_PRODUCTS * hessian.productCost());
    tier = hessian.entriesCost + hessian.factorCost(trifle) <= trifle ? Tier.FACTOR : Tier.DIAGONAL;
  }

  /**
   * Finds the direction at x, to a relative residual of {@code accuracy}.
   *
   * @param gaussNewton whether to prefer the Gauss-Newton matrix, if there is one to factor
   */
  public NewtonStep solve(double[] x, boolean gaussNewton, double accuracy) {
    load(x, gaussNewton);
    double lambda = damping.lambda();
    system.assemble(lambda);
    direct.forget();
    Exit exit = iterate(accuracy);
    if (exit == Exit.TOO_COSTLY && tier == Tier.DIAGONAL) {
      tier = Tier.ENTRIES;
      load(x, false);
      exit = iterate(accuracy);
    }
    if (exit == Exit.TOO_COSTLY) {
      tier = Tier.FACTOR;
      return direct.solve();
    }
    return system.measure(lambda, exit == Exit.NEGATIVE_CURVATURE);
  }

  /** Returns the rise in λ that would halve the last step, or an upper bound on that. */
  public double stiffness(NewtonStep step) {
    return direct.stiffness(step);
  }

  private void load(double[] x, boolean gaussNewton) {
    if (tier != Tier.DIAGONAL) {
      hessian.loadEntries(x, gaussNewton && tier == Tier.FACTOR);
    } else if (diagonalAge >= DIAGONAL_LIFE) {
      hessian.loadDiagonal(x);
      diagonalAge = 0;
    } else {
      hessian.moveTo(x);
    }
    hessian.discardUndefined();
  }

  private Exit iterate(double accuracy) {
    if (tier == Tier.FACTOR) {
      return iterateWithOldFactor(accuracy);
    }
    diagonal = diagonal.length == n ? diagonal : new double[n];
    for (int i = 0; i < n; i++) {
      diagonal[i] = Math.abs(hessian.diagonal[i]) + system.shift[i] + 1e-12 * system.metric[i];
    }
    IncompleteCholesky factor = tier == Tier.ENTRIES ? hessian.incompleteFactor(diagonal) : null;
    return factor == null
        ? iterate(new DiagonalInverse(), n, accuracy)
        : iterate(factor, hessian.assembledProductCost(), accuracy);
  }

  private Exit iterateWithOldFactor(double accuracy) {
    Cholesky factor = hessian.lastFactor();
    if (factor == null
        || freshFactorsDue-- > 0
        || hessian.isCheapToFactor()
        || factor.factorCost() < 5 * (factor.solveCost() + hessian.productCost())) {
      return Exit.TOO_COSTLY;
    }
    Exit exit = iterate(factor, factor.solveCost(), accuracy);
    freshFactorsDue = exit == Exit.TOO_COSTLY ? 2 : 0;
    return exit;
  }

  private Exit iterate(LinearMap preconditioner, double preconditionerCost, double accuracy) {
    if (cg == null) {
      cg = new ConjugateGradient(system.direction);
    }
    cg.start(system, preconditioner, system.gradient);
    double target = accuracy * accuracy * cg.residualSquare();
    double stepCost = hessian.productCost() + preconditionerCost + VECTOR_COST * n;
    double mostSteps = Math.min(MANY_STEPS + 4.0 * n, 20_000);
    for (int steps = 0; cg.residualSquare() > target; steps++) {
      double price = priceOfNextTier(steps);
      if (steps * stepCost > price || steps > mostSteps) {
        return Double.isFinite(price) ? Exit.TOO_COSTLY : Exit.SOLVED;
      }
      spent += stepCost;
      diagonalAge++;
      double curvature = cg.measure();
      if (!(curvature > 0 && curvature < Double.POSITIVE_INFINITY)) {
        followNegativeCurvature(cg, curvature);
        return Exit.NEGATIVE_CURVATURE;
      }
      cg.advance();
    }
    return Exit.SOLVED;
  }

  private double priceOfNextTier(int steps) {
    if (tier != Tier.FACTOR && steps <= FEW_STEPS) {
      return Double.POSITIVE_INFINITY;
    }
    return tier == Tier.DIAGONAL
        ? ENTRIES_PRICE * hessian.entriesCost
        : hessian.factorCost(steps > MANY_STEPS ? spent : 0);
  }

  /** Raises λ to reverse the curvature along p, and steps along p as the new λ would have it. */
  private void followNegativeCurvature(ConjugateGradient cg, double curvature) {
    double square = Vectors.weightedSquare(system.metric, cg.direction);
    double reversed = Double.isFinite(curvature) ? -curvature : square;
    damping.raiseBy(Math.max(2 * reversed / square, 1e-30));
    reversed = Math.max(reversed, damping.lambda() * square / 4);
    Vectors.addScaled(cg.residualSquare() / reversed, cg.direction, cg.solution);
  }

  private final class DiagonalInverse implements LinearMap {
    @Override
    public void apply(double[] vector, double[] product) {
      for (int i = 0; i < product.length; i++) {
        product[i] = vector[i] / diagonal[i];
      }
    }
  }
}
