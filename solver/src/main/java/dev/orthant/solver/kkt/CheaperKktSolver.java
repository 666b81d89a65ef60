package dev.orthant.solver.kkt;

import dev.orthant.solver.linear.Pattern;
import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.SecondDerivatives;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the factor and conjugate gradients. A cheap factor is used from the start. A dear
 * one waits until conjugate gradients have cost more at one point than it would.
 */
final class CheaperKktSolver implements KktSolver {
  /** A factor is cheap at this many operations, or at this many for each entry of the matrix. */
  private static final double CHEAP_COST = 2e7;

  private static final double CHEAP_COST_PER_ENTRY = 2000;

  /** The most entries of a factor, which take 12 bytes each. */
  private static final long MOST_ENTRIES = 30_000_000;

  private final KktBlocks blocks;
  private final LoopOptions options;
  private final @Nullable KktFactor factor;
  private final int hessianSize;
  private final double directCost;
  private KktSolver chosen;
  private double workAtLastPoint;

  CheaperKktSolver(KktBlocks blocks, LoopOptions options) {
    this.blocks = blocks;
    this.options = options;
    SecondDerivatives hessian = blocks.hessian();
    SparseRows a = blocks.pattern;
    if (a != null && hessian != null && Double.isFinite(hessian.entriesCost())) {
      Pattern pattern = hessian.pattern();
      hessianSize = pattern.size();
      factor = KktFactor.of(blocks, pattern, a, MOST_ENTRIES);
      directCost =
          factor == null ? Double.POSITIVE_INFINITY : factor.factorCost() + hessian.entriesCost();
    } else {
      hessianSize = 0;
      factor = null;
      directCost = Double.POSITIVE_INFINITY;
    }
    double productCost =
        blocks.n
            + blocks.m
            + (a == null ? 0 : a.size())
            + (hessian == null ? 0 : hessian.productCost());
    double cheap = Math.max(CHEAP_COST, CHEAP_COST_PER_ENTRY * productCost);
    if (factor != null && directCost <= cheap) {
      chosen = direct(factor);
    } else {
      var preconditioner = new ConstraintPreconditioner(blocks, MOST_ENTRIES, cheap);
      chosen = new IterativeKktSolver(blocks, preconditioner, productCost, options);
    }
  }

  private KktSolver direct(KktFactor factor) {
    return new DirectKktSolver(blocks, factor, hessianSize, options.seed());
  }

  @Override
  public boolean load() {
    if (factor != null && chosen instanceof IterativeKktSolver iterative) {
      if (iterative.work() - workAtLastPoint > directCost) {
        chosen = direct(factor);
      }
      workAtLastPoint = iterative.work();
    }
    return chosen.load();
  }

  @Override
  public Inertia factor(double[] shift) {
    return chosen.factor(shift);
  }

  @Override
  public boolean solve(double[] right, double[] solution) {
    return chosen.solve(right, solution);
  }

  @Override
  public Verdict examine(double[] shift, double[] direction) {
    return chosen.examine(shift, direction);
  }
}
