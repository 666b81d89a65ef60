package dev.orthant.solver.problem;

import static dev.orthant.solver.problem.Tuning.CHEAP_FACTOR;
import static dev.orthant.solver.problem.Tuning.LARGEST_FACTOR;
import static dev.orthant.solver.problem.Tuning.LONG_PRODUCT;
import static dev.orthant.solver.problem.Tuning.ORDERING_COST;
import static dev.orthant.solver.problem.Tuning.VECTOR_SPEED;

import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.linear.IncompleteCholesky;
import dev.orthant.solver.linear.Pattern;
import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian at one point, or its Gauss-Newton model, in whichever forms are asked for: products,
 * the diagonal, the entries, a factor. Nothing is built before it is needed, and each form has an
 * estimated cost, in the operations of a sparse product.
 */
public final class HessianForms {
  public final double[] diagonal;

  private final BoxProblem problem;
  private final SecondDerivatives exact;
  private final @Nullable SecondDerivatives gaussNewton;
  private final double objectiveProductCost;
  private @Nullable Pattern pattern;
  private @Nullable Cholesky cholesky;
  private @Nullable IncompleteCholesky incomplete;
  private boolean triedBanded;
  private boolean triedOrdering;
  private double[] entries = new double[0];
  private double[] x = new double[0];
  private boolean assembled;
  private boolean ownProducts;
  private boolean isModel;
  private boolean discarded;

  public HessianForms(BoxProblem problem, long seed) {
    this.problem = problem;
    SecondDerivatives supplied = problem.function.hessian();
    exact = supplied != null ? supplied : new ProbedHessian(problem, seed);
    gaussNewton = supplied != null ? problem.function.gaussNewton() : null;
    objectiveProductCost = exact.productCost();
    diagonal = new double[problem.n];
  }

  /** Moves to a point where only products and the diagonal will be used. */
  public void loadDiagonal(double[] point) {
    moveTo(point);
    exact.diagonal(x, diagonal);
  }

  /** Moves to a point where only products will be used, and keeps the old diagonal. */
  public void moveTo(double[] point) {
    problem.budget.run();
    x = point;
    assembled = false;
  }

  /** Moves to a point and evaluates the entries there. */
  public void loadEntries(double[] point, boolean useGaussNewton) {
    problem.budget.run();
    problem.hessians++;
    problem.work += exact.entriesCost();
    x = point;
    assembled = true;
    ownProducts = false;
    discarded = false;
    SecondDerivatives matrix = useGaussNewton && gaussNewton != null ? gaussNewton : exact;
    isModel = matrix != exact;
    if (entries.length == 0) {
      entries = new double[pattern().size()];
    }
    matrix.entries(x, entries);
    pattern().diagonal(entries, diagonal);
  }

  /** Returns the entries last loaded, which the caller may change. */
  public double[] entries() {
    return entries;
  }

  /** Replaces whatever is not finite by zero, so that damping alone sets those steps. */
  public void discardUndefined() {
    discardUndefined(diagonal);
    discarded |= assembled && discardUndefined(entries);
  }

  private static boolean discardUndefined(double[] values) {
    boolean any = !Vectors.isFinite(values);
    if (any) {
      Arrays.setAll(values, i -> Double.isFinite(values[i]) ? values[i] : 0);
    }
    return any;
  }

  public void multiply(double[] vector, double[] product) {
    problem.work += productCost();
    if (assembled && !ownProducts && (isModel || entriesMultiplyFaster())) {
      problem.countProduct();
      pattern().multiply(entries, vector, product);
    } else {
      problem.hessianTimes(x, vector, product);
    }
  }

  private boolean entriesMultiplyFaster() {
    boolean vectorised = objectiveProductCost >= LONG_PRODUCT && !discarded;
    return assembledProductCost() * (vectorised ? VECTOR_SPEED : 1) < objectiveProductCost;
  }

  /** Factors the loaded entries plus diag(shift), and returns the factor if it exists. */
  public @Nullable Cholesky factor(double[] shift) {
    problem.budget.run();
    problem.factorizations++;
    problem.work += cholesky == null ? 0 : cholesky.factorCost();
    return cholesky != null && cholesky.factor(entries, shift) ? cholesky : null;
  }

  /** Returns whether factors are in use, and cost less than the rest of an iteration. */
  public boolean isCheapToFactor() {
    return cholesky != null
        && assembled
        && cholesky.factorCost() <= Math.max(CHEAP_FACTOR, exact.entriesCost() / 2);
  }

  /** Makes products at this point the objective's own. */
  public void preferOwnProducts() {
    ownProducts = true;
  }

  /** Moves to a point with the same kind of matrix. */
  public void reloadEntries(double[] point) {
    loadEntries(point, isModel);
  }

  /** Returns whether the entries were loaded at the last point. */
  public boolean isAssembled() {
    return assembled;
  }

  /** Returns whether a complete factor has been worth its cost before. */
  public boolean hasFactored() {
    return problem.factorizations > 0;
  }

  /** Approximates the loaded entries with another diagonal, unless that breaks down. */
  public @Nullable IncompleteCholesky incompleteFactor(double[] wholeDiagonal) {
    if (incomplete == null) {
      incomplete = new IncompleteCholesky(pattern());
    }
    return incomplete.factor(entries, wholeDiagonal) ? incomplete : null;
  }

  public Pattern pattern() {
    if (pattern == null) {
      pattern = exact.pattern();
    }
    return pattern;
  }

  /** Returns the cost of {@link #multiply} at this point. */
  public double productCost() {
    return assembled
        ? Math.min(objectiveProductCost, assembledProductCost())
        : objectiveProductCost;
  }

  public double assembledProductCost() {
    return 2.0 * pattern().size() + 2.0 * problem.n;
  }

  /** Returns the cost of {@link #loadEntries}, or infinity if it exceeds {@code allowance}. */
  public double entriesCost(double allowance) {
    double cost =
        exact.roughEntriesCost() <= allowance ? exact.entriesCost() : Double.POSITIVE_INFINITY;
    return cost <= allowance ? cost : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the cost of {@link #factor}, or infinity if there is no factor to be had for an outlay
   * of {@code allowance} on the pattern and its ordering.
   */
  public double factorCost(double allowance) {
    if (!triedBanded && Double.isFinite(entriesCost(allowance))) {
      triedBanded = true;
      cholesky = Cholesky.ifBanded(pattern(), problem.budget);
    }
    if (cholesky == null && triedBanded && !triedOrdering && orderingCost() <= allowance) {
      triedOrdering = true;
      cholesky = Cholesky.ordered(pattern(), LARGEST_FACTOR, problem.budget);
    }
    return cholesky == null ? Double.POSITIVE_INFINITY : cholesky.factorCost();
  }

  private double orderingCost() {
    // Dense rows are set aside unexamined, so the cost of a row has a ceiling.
    return ORDERING_COST * Math.min(pattern().size(), 10.0 * problem.n) + 20.0 * pattern().size();
  }
}
