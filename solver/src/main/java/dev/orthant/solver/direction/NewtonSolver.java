package dev.orthant.solver.direction;

import static dev.orthant.solver.problem.Tuning.CHEAP_FACTOR;
import static dev.orthant.solver.problem.Tuning.DIAGONAL_LIFE;
import static dev.orthant.solver.problem.Tuning.ENTRIES_PRICE;
import static dev.orthant.solver.problem.Tuning.FEW_STEPS;
import static dev.orthant.solver.problem.Tuning.MANY_STEPS;
import static dev.orthant.solver.problem.Tuning.TIGHTEST_RESIDUAL;

import dev.orthant.solver.linear.CappedCg;
import dev.orthant.solver.linear.CappedCg.Exit;
import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.linear.IncompleteCholesky;
import dev.orthant.solver.linear.LinearMap;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.HessianForms;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link NewtonSystem} loosely by preconditioned, capped conjugate gradients. The
 * preconditioner is chosen as one decides between renting and buying: each {@link Tier} serves
 * until one solve with it has cost as much as the next would.
 */
public final class NewtonSolver {
  private enum Tier {
    /** The diagonal and a {@link LimitedMemory}, with the objective's own products. */
    DIAGONAL,
    /** An incomplete factor of the Hessian's entries, or their diagonal if that breaks down. */
    ENTRIES,
    /** A complete factor. */
    FACTOR
  }

  /** What CG has seen of the Hessian. */
  public final LimitedMemory memory;

  private final int n;
  private final HessianForms hessian;
  private final NewtonSystem system;
  private final Damping damping;
  private final DirectSolver direct;

  private @Nullable CappedCg cg;
  private double[] diagonal = {};
  private Tier tier;

  /** The operations spent in CG so far. */
  private double spent;

  /** The products since the diagonal was evaluated. */
  private double diagonalAge = Double.POSITIVE_INFINITY;

  /** A factor that costs next to nothing is used from the start. */
  public NewtonSolver(HessianForms hessian, NewtonSystem system, Damping damping) {
    n = system.direction.length;
    this.hessian = hessian;
    this.system = system;
    this.damping = damping;
    direct = new DirectSolver(hessian, system, damping);
    memory = new LimitedMemory(n, hessian.productCost());
    double trifle = Math.max(2 * CHEAP_FACTOR, FEW_STEPS * hessian.productCost());
    double cost = hessian.entriesCost(trifle) + hessian.factorCost(trifle);
    tier = cost <= trifle ? Tier.FACTOR : Tier.DIAGONAL;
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
    while (tier != Tier.FACTOR) {
      Exit exit = iterate(accuracy);
      if (exit == Exit.CURVATURE_OF_DIRECTION) {
        followNegativeCurvature(cg());
      }
      if (exit != Exit.SLOW_CONVERGENCE) {
        return system.measure(lambda, exit != Exit.SOLUTION);
      }
      tier = tier == Tier.DIAGONAL ? Tier.ENTRIES : Tier.FACTOR;
      if (tier == Tier.ENTRIES) {
        load(x, false);
      }
    }
    NewtonStep step = direct.solve();
    Cholesky factor = direct.factor();
    if (factor == null
        || step.curved()
        || !hessian.isCheapToFactor()
        || !system.isHeldBySingularShift(step)) {
      return step;
    }
    refine(factor, step.lambda(), new CappedCg.Truncation(TIGHTEST_RESIDUAL, 0, FEW_STEPS));
    return system.measure(step.lambda(), false);
  }

  /** Finds Newton's own direction at x, as exactly as a few dozen products allow. */
  public void solveExactly(double[] x) {
    load(x, true);
    system.assemble(0);
    LinearMap factor = tier == Tier.FACTOR ? hessian.factor(system.shift) : null;
    int steps = Math.min(MANY_STEPS, FEW_STEPS + 2 * n);
    refine(factor != null ? factor : approximateInverse(), 0, new CappedCg.Truncation(0, 0, steps));
  }

  /**
   * Solves with the objective's own products. They resolve a matrix whose entries are singular to
   * rounding, as J'(Jv) does when J'J cannot.
   */
  private void refine(LinearMap preconditioner, double lambda, CappedCg.Cap cap) {
    system.removeSingularShift(lambda);
    hessian.preferOwnProducts();
    cg().solve(system, preconditioner, system.gradient, cap);
    if (Vectors.maxNorm(system.direction) == 0) { // The first direction had negative curvature.
      Vectors.copy(cg().direction, system.direction);
    }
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

  private CappedCg cg() {
    if (cg == null) {
      cg = new CappedCg(system.direction);
    }
    return cg;
  }

  private Exit iterate(double accuracy) {
    LinearMap preconditioner = approximateInverse();
    double inverseCost =
        preconditioner instanceof IncompleteCholesky ? hessian.assembledProductCost() : n;
    double stepCost = hessian.productCost() + inverseCost + 4.0 * n;
    return cg().solve(system, preconditioner, system.gradient, new CostCap(accuracy, stepCost));
  }

  private LinearMap approximateInverse() {
    diagonal = diagonal.length == n ? diagonal : new double[n];
    for (int i = 0; i < n; i++) {
      diagonal[i] = Math.abs(hessian.diagonal[i]) + system.shift[i] + 1e-12 * system.metric[i];
    }
    IncompleteCholesky factor = tier == Tier.ENTRIES ? hessian.incompleteFactor(diagonal) : null;
    if (factor != null) {
      return factor;
    }
    memory.prepare(diagonal, system.shift);
    return memory;
  }

  /** Raises λ to reverse the curvature along p, and steps along p as the new λ would have it. */
  private void followNegativeCurvature(CappedCg cg) {
    double square = Vectors.weightedSquare(system.metric, cg.direction);
    double reversed = Double.isFinite(cg.curvature()) ? -cg.curvature() : square;
    damping.raiseBy(Math.max(2 * reversed / square, 1e-30));
    reversed = Math.max(reversed, damping.lambda() * square / 4);
    Vectors.addScaled(cg.residualSquare() / reversed, cg.direction, cg.solution);
  }

  /** Ends CG at the accuracy, or once it has cost as much as the next tier would. */
  private final class CostCap implements CappedCg.Cap {
    private final double accuracy;
    private final double stepCost;

    CostCap(double accuracy, double stepCost) {
      this.accuracy = accuracy;
      this.stepCost = stepCost;
    }

    @Override
    public @Nullable Exit judgeIterate(CappedCg cg, long steps) {
      if (!(cg.relativeResidual() > accuracy)) {
        return Exit.SOLUTION;
      }
      boolean endless = steps > MANY_STEPS + 4.0 * Math.min(n, 5000);
      if (steps > FEW_STEPS
          && isNextTierCheaper(steps, endless ? Double.MAX_VALUE : steps * stepCost)) {
        return Exit.SLOW_CONVERGENCE;
      }
      if (endless) {
        return Exit.SOLUTION;
      }

      spent += stepCost;
      diagonalAge++;
      return null;
    }

    @Override
    public @Nullable Exit judgeDirection(CappedCg cg, long steps) {
      memory.record(cg.direction, cg.product, system.shift);
      return CappedCg.Cap.super.judgeDirection(cg, steps);
    }

    private boolean isNextTierCheaper(long steps, double cost) {
      return tier == Tier.DIAGONAL
          ? ENTRIES_PRICE * hessian.entriesCost(cost / ENTRIES_PRICE) < cost
          : hessian.factorCost(steps > MANY_STEPS ? spent : 0) < cost;
    }
  }
}
