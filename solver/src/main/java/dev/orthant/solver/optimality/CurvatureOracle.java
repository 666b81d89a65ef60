package dev.orthant.solver.optimality;

import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.linear.IncompleteCholesky;
import dev.orthant.solver.linear.Lanczos;
import dev.orthant.solver.linear.LinearMap;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.LoopOptions;
import java.util.SplittableRandom;

/**
 * The practical minimum-eigenvalue oracle. SHS + √ε I is positive definite just when H + √ε S⁻² is,
 * over the variables that are off their bounds. It shows that by Gershgorin's discs or a Cholesky
 * factor where those are affordable. Otherwise it runs the Lanczos method on C⁻¹(H + √ε S⁻²)C⁻ᵀ,
 * for a preconditioner CC', since that has the same signs of eigenvalues and far less spread.
 */
public final class CurvatureOracle {
  /**
   * How much curvature is put up with. Each level is tried only if steps fail at the one before.
   */
  public enum Level {
    /** Little beside the Hessian's own diagonal, so that a tiny objective hides no saddle. */
    RELATIVE,
    /** The paper's √ε. */
    ABSOLUTE,
    /** That, or the rounding error of a huge Hessian. */
    ROUNDING
  }

  /** A certificate that cannot fail is worth this cost, or that of so many products. */
  private static final double AFFORDABLE_COST = 4e6;

  private static final double AFFORDABLE_PRODUCTS = 10;

  /** The Lanczos steps after which a factor of any cost is preferred, and those without one. */
  private static final double PATIENT_STEPS = 2000;

  private static final double MOST_STEPS = 1e6;

  /** The Lanczos steps spent in looking for curvature as slight as a factor would show. */
  private static final double GLANCE = 10;

  /** The share of the diagonal that a factor puts up with at {@link Level#RELATIVE}. */
  private static final double FINE_SHARE = 1e-11;

  private final BoxProblem problem;
  private final HessianForms hessian;
  private final double tolerance;
  private final double failureProbability;
  private final SplittableRandom random;
  private final double[] direction;
  private final double[] shift;

  /** What scales the shifted diagonal to 1, or 0 for a variable that is left out. */
  private final double[] weight;

  private final double[] work;
  private double bound;

  /** Borrows the vectors of the Newton system, whose direction receives any negative curvature. */
  public CurvatureOracle(
      BoxProblem problem, HessianForms hessian, NewtonSystem system, LoopOptions options) {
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

  public Verdict examine(double[] x, Level level) {
    double allowance = Math.max(AFFORDABLE_COST, AFFORDABLE_PRODUCTS * hessian.productCost());
    Verdict verdict = examine(x, level, allowance, PATIENT_STEPS);
    return verdict == Verdict.Refused.UNDECIDED
        ? examine(x, level, Double.MAX_VALUE, MOST_STEPS)
        : verdict;
  }

  private Verdict examine(double[] x, Level level, double allowance, double maxSteps) {
    boolean assembled = hessian.isAssembled() || hessian.entriesCost <= allowance;
    if (assembled) {
      hessian.loadEntries(x, false);
    } else {
      hessian.loadDiagonal(x);
    }
    setShift(x, level, FINE_SHARE);
    Verdict verdict = assembled ? examineEntries(allowance) : lanczosByDiagonal(GLANCE);
    if (verdict != Verdict.Refused.UNDECIDED) {
      return verdict;
    }
    // The Lanczos method is slow to certify a singular matrix, unless the shift is coarser.
    setShift(x, level, tolerance);
    return assembled ? lanczosByIncompleteFactor(maxSteps) : lanczosByDiagonal(maxSteps);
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
        : lanczosByDiagonal(GLANCE);
  }

  private void setShift(double[] x, Level level, double relativeShare) {
    bound = -tolerance;
    for (int i = 0; i < x.length; i++) {
      setShift(i, problem.scaling(i, x[i]), level, relativeShare);
    }
  }

  private void setShift(int i, double scaling, Level level, double relativeShare) {
    // A curvature of −∞ must not get a weight of 0, which would leave it out.
    double curvature = Math.min(Math.abs(hessian.diagonal[i]), 1e300);
    double roundoff = 0x1p-48 * Math.min(problem.n, 1000) * curvature;
    shift[i] = tolerance / (scaling * scaling);
    if (shift[i] == Double.POSITIVE_INFINITY || hessian.diagonal[i] == Double.POSITIVE_INFINITY) {
      shift[i] = 1;
      weight[i] = 0;
      return;
    }
    if (level == Level.RELATIVE) {
      shift[i] = Math.min(shift[i], Math.max(relativeShare * curvature, 1e-100));
    } else if (level == Level.ROUNDING && roundoff > shift[i]) {
      shift[i] = roundoff;
      bound = Math.min(bound, -roundoff * scaling * scaling);
    }
    weight[i] = 1 / Math.sqrt(curvature + shift[i]);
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
    double[] metric = new double[problem.n];
    for (int i = 0; i < metric.length; i++) {
      metric[i] = weight[i] == 0 ? 0 : Math.abs(hessian.diagonal[i]) + shift[i];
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
    for (int k = 0; k < 30; k++) {
      problem.budget.run();
      Vectors.multiply(metric, direction, work);
      factor.apply(work, direction);
      Vectors.scale(1 / Vectors.maxNorm(direction), direction, direction);
    }
    return Verdict.Refused.NEGATIVE_CURVATURE;
  }

  private Verdict lanczosByDiagonal(double maxSteps) {
    Verdict verdict = lanczos(new WeightedMatrix(), maxSteps);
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

  /** A run that has no step bound risks half its δ, and there are at most four at one point. */
  private Verdict lanczos(LinearMap matrix, double maxSteps) {
    Lanczos lanczos = new Lanczos(random.nextLong(), failureProbability / 2);
    return switch (lanczos.testDefinite(matrix, maxSteps, direction)) {
      case CERTIFIED -> new Verdict.Certified(Verdict.Proof.LANCZOS, bound, failureProbability);
      case NEGATIVE_CURVATURE -> Verdict.Refused.NEGATIVE_CURVATURE;
      case UNDECIDED -> Verdict.Refused.UNDECIDED;
    };
  }

  /** W(H + shift)W, with the identity in the rows that are left out. */
  private final class WeightedMatrix implements LinearMap {
    @Override
    public void apply(double[] vector, double[] product) {
      Vectors.multiply(weight, vector, work);
      hessian.multiply(work, product);
      for (int i = 0; i < product.length; i++) {
        product[i] = weight[i] == 0 ? vector[i] : weight[i] * (product[i] + shift[i] * work[i]);
      }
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
