package dev.orthant.solver.optimality;

import static dev.orthant.solver.problem.Tuning.CERTIFICATE_COST;
import static dev.orthant.solver.problem.Tuning.CURVATURE_FLOOR;
import static dev.orthant.solver.problem.Tuning.FEW_STEPS;
import static dev.orthant.solver.problem.Tuning.LANCZOS_STEPS;
import static dev.orthant.solver.problem.Tuning.STRICT_SHARE;

import dev.orthant.solver.direction.InverseIteration;
import dev.orthant.solver.direction.LimitedMemory;
import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.linear.BfgsFactor;
import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.linear.IncompleteCholesky;
import dev.orthant.solver.linear.Lanczos;
import dev.orthant.solver.linear.LinearMap;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.Scales;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The practical minimum-eigenvalue oracle. SHS + √ε I is positive definite just when H + √ε S⁻² is,
 * over the variables that are off their bounds. It shows that by Gershgorin's discs or a Cholesky
 * factor where those are affordable. Otherwise it runs the Lanczos method on C⁻¹(H + √ε S⁻²)C⁻ᵀ,
 * for a preconditioner CC', since that has the same signs of eigenvalues and far less spread.
 */
final class CurvatureOracle {
  private final BoxProblem problem;
  private final Scales scales;
  private final HessianForms hessian;
  private final LimitedMemory memory;
  private final double tolerance;
  private final double failureProbability;
  private final SplittableRandom random;
  private final double[] direction;
  private final double[] shift;

  /** What scales the shifted diagonal to 1, or 0 for a variable that is left out. */
  private final double[] weight;

  private final double[] work;
  private double[] x = {};
  private BitSet released = new BitSet();
  private double bound;
  private double lanczosRuns;

  /** Whether the last Lanczos run came within twice the coarse shift of zero in a few steps. */
  private boolean soonNearZero;

  /** Borrows the vectors of the Newton system, whose direction receives any negative curvature. */
  CurvatureOracle(
      BoxProblem problem,
      Scales scales,
      HessianForms hessian,
      NewtonSystem system,
      LimitedMemory memory,
      LoopOptions options) {
    this.memory = memory;
    this.scales = scales;
    this.problem = problem;
    this.hessian = hessian;
    tolerance = Math.sqrt(options.tolerance());
    failureProbability = options.failureProbability();
    random = new SplittableRandom(options.seed());
    direction = system.direction;
    shift = system.shift;
    weight = system.gradient;
    work = system.metric;
  }

  /**
   * Tests the Hessian at x.
   *
   * @param released the variables to treat as if they had no bounds
   * @param strict whether to put up only with curvature that is slight beside the diagonal
   */
  Verdict examine(double[] x, BitSet released, boolean strict) {
    this.x = x;
    this.released = released;
    double allowance = Math.max(CERTIFICATE_COST, FEW_STEPS * hessian.productCost());
    Verdict verdict = examine(strict, allowance, LANCZOS_STEPS);
    return verdict == Verdict.Refused.UNDECIDED
        ? examine(strict, Double.MAX_VALUE, (double) LANCZOS_STEPS * LANCZOS_STEPS)
        : verdict;
  }

  private Verdict examine(boolean strict, double allowance, double maxSteps) {
    if (!hessian.isAssembled() && hessian.entriesCost(allowance) > allowance) {
      return examineProducts(strict, maxSteps);
    }
    hessian.loadEntries(x, false);
    setShift(strict ? STRICT_SHARE : Double.POSITIVE_INFINITY);
    Verdict verdict = examineEntries(allowance);
    if (verdict != Verdict.Refused.UNDECIDED) {
      return verdict;
    }
    setCoarseShift(strict);
    return lanczosByIncompleteFactor(maxSteps);
  }

  /**
   * A few steps with the strict shift can find only what the coarse one lifts above zero. So they
   * are taken only if as many steps with the coarse shift have come near it.
   */
  private Verdict examineProducts(boolean strict, double maxSteps) {
    hessian.loadDiagonal(x);
    setCoarseShift(strict);
    Verdict verdict = lanczosByDiagonal(maxSteps);
    if (!strict || verdict == Verdict.Refused.NEGATIVE_CURVATURE || !soonNearZero) {
      return verdict;
    }
    setShift(STRICT_SHARE);
    Verdict closer = lanczosByDiagonal(FEW_STEPS);
    return closer == Verdict.Refused.UNDECIDED ? verdict : closer;
  }

  /** The Lanczos method is slow to certify a singular matrix, unless the shift is this coarse. */
  private void setCoarseShift(boolean strict) {
    setShift(strict ? tolerance : Double.POSITIVE_INFINITY);
  }

  private Verdict examineEntries(double allowance) {
    double[] entries = hessian.entries();
    hessian.pattern().mask(entries, weight);
    if (!Vectors.isFinite(entries)) {
      return Verdict.Refused.UNDECIDED;
    }
    if (discsArePositive(entries)) {
      return new Verdict.Certified(Verdict.Proof.GERSHGORIN, bound, 0);
    }
    return hessian.hasFactored() || hessian.factorCost(allowance) <= allowance
        ? cholesky()
        : lanczosByDiagonal(FEW_STEPS);
  }

  /**
   * Sets each shift to √ε S⁻², or to this share of the variable's curvature if that is less. The
   * shift leaves room for rounding error; where that exceeds it, the bound is lowered instead.
   */
  private void setShift(double relativeShare) {
    bound = -tolerance;
    double floor = Math.max(CURVATURE_FLOOR * scales.meanCurvature(x, hessian.diagonal), 1e-100);
    for (int i = 0; i < x.length; i++) {
      double scaling = problem.scaling(i, x[i]);
      double allowed = released.get(i) ? tolerance : tolerance / (scaling * scaling);
      // A curvature of −∞ must not get a weight of 0, which would leave it out.
      double curvature = Math.min(Math.abs(hessian.diagonal[i]), 1e300);
      double roundoff = problem.curvatureRounding() * curvature;
      double size = scales.localSize(i, x[i]);
      curvature += floor / (size * size);
      if (allowed == Double.POSITIVE_INFINITY || hessian.diagonal[i] == Double.POSITIVE_INFINITY) {
        shift[i] = 1;
        weight[i] = 0;
        continue;
      }
      boolean held = scales.isNearBound(i, x[i]) && !released.get(i);
      double slight = held ? allowed : relativeShare * curvature;
      shift[i] = Math.max(Math.min(allowed - roundoff, slight), roundoff);
      weight[i] = 1 / Math.sqrt(curvature + shift[i]);
      if (2 * roundoff > allowed) {
        bound = Math.min(bound, -2 * roundoff * scaling * scaling);
      }
    }
  }

  private boolean discsArePositive(double[] entries) {
    hessian.pattern().radii(entries, work);
    for (int i = 0; i < work.length; i++) {
      if (weight[i] != 0 && hessian.diagonal[i] + shift[i] < work[i]) {
        return false;
      }
    }
    return true;
  }

  private Verdict cholesky() {
    if (hessian.factor(shift) != null) {
      return new Verdict.Certified(Verdict.Proof.CHOLESKY, bound, 0);
    }
    // Inverse iteration, with a shift just large enough to factor, finds the lowest eigenvector.
    double mean = scales.meanCurvature(x, hessian.diagonal);
    double[] metric = new double[problem.n];
    for (int i = 0; i < metric.length; i++) {
      double size = scales.localSize(i, x[i]);
      metric[i] = weight[i] == 0 ? 0 : 1 / (weight[i] * weight[i]) + mean / (size * size);
      direction[i] = weight[i] * random.nextGaussian();
    }
    Cholesky factor = null;
    for (double extra = 1e-14; factor == null; extra *= extra < 1e-6 || extra > 100 ? 100 : 4) {
      if (extra > 1e300) {
        return Verdict.Refused.UNDECIDED;
      }
      Vectors.copy(shift, work);
      Vectors.addScaled(extra, metric, work);
      factor = hessian.factor(work);
    }
    InverseIteration.run(factor, metric, 30, direction, work);
    return Verdict.Refused.NEGATIVE_CURVATURE;
  }

  private Verdict lanczosByDiagonal(double maxSteps) {
    BfgsFactor root = memory.root(weight, shift, 2 * tolerance);
    Verdict verdict = lanczos(new WeightedMatrix(root), maxSteps);
    root.multiply(direction);
    Vectors.multiply(weight, direction, direction);
    return verdict;
  }

  private Verdict lanczosByIncompleteFactor(double maxSteps) {
    double[] entries = hessian.entries();
    hessian.pattern().diagonal(entries, work);
    Vectors.addScaled(1, shift, work);
    IncompleteCholesky factor = hessian.incompleteFactor(work);
    if (factor == null) {
      return lanczosByDiagonal(maxSteps);
    }
    Verdict verdict = lanczos(new FactoredMatrix(entries, factor), maxSteps);
    factor.solveUpperRoot(direction);
    return verdict;
  }

  /** A run risks half of the δ that it is given, so the risks of all runs sum to less than δ. */
  private Verdict lanczos(LinearMap matrix, double maxSteps) {
    lanczosRuns++;
    double share = Math.min(0.5, 2 / (lanczosRuns * (lanczosRuns - 1)));
    Lanczos lanczos = new Lanczos(random.nextLong(), share * failureProbability);
    Lanczos.Outcome outcome = lanczos.testDefinite(matrix, 2 * tolerance, maxSteps, direction);
    soonNearZero = lanczos.stepsToMargin() <= FEW_STEPS;
    return switch (outcome) {
      case CERTIFIED -> new Verdict.Certified(Verdict.Proof.LANCZOS, bound, failureProbability);
      case NEGATIVE_CURVATURE -> Verdict.Refused.NEGATIVE_CURVATURE;
      case UNDECIDED -> Verdict.Refused.UNDECIDED;
    };
  }

  /** C′W(H + shift)WC for a BFGS root C, with the identity in the rows that are left out. */
  private final class WeightedMatrix implements LinearMap {
    private final BfgsFactor root;

    WeightedMatrix(BfgsFactor root) {
      this.root = root;
    }

    @Override
    public void apply(double[] vector, double[] product) {
      Vectors.copy(vector, work);
      root.multiply(work);
      Vectors.multiply(weight, work, work);
      hessian.multiply(work, product);
      for (int i = 0; i < product.length; i++) {
        product[i] = weight[i] == 0 ? vector[i] : weight[i] * (product[i] + shift[i] * work[i]);
      }
      root.multiplyTransposed(product);
    }
  }

  /** C⁻¹(H + shift)C⁻ᵀ, where the rows that are left out already hold the identity. */
  private final class FactoredMatrix implements LinearMap {
    private final double[] entries;
    private final IncompleteCholesky factor;

    FactoredMatrix(double[] entries, IncompleteCholesky factor) {
      this.entries = entries;
      this.factor = factor;
    }

    @Override
    public void apply(double[] vector, double[] product) {
      problem.countProduct();
      Vectors.copy(vector, work);
      factor.solveUpperRoot(work);
      hessian.pattern().multiply(entries, work, product);
      Vectors.addProduct(shift, work, product);
      factor.solveLowerRoot(product);
    }
  }
}
