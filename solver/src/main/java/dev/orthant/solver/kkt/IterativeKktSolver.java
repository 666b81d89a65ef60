package dev.orthant.solver.kkt;

import dev.orthant.solver.linear.CappedCg;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.LoopOptions;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Solves from products with H, by conjugate gradients on the condensed matrix C = H + W + A′D⁻¹A,
 * which stop at negative curvature. The {@link ConstraintPreconditioner} P makes every direction of
 * the form (d, D⁻¹Ad), on which K acts as C does, so nothing is ever divided by a tiny D.
 *
 * <p>The same iteration is the eigenvalue oracle. While it meets only positive curvature, its
 * residual polynomial is at least 1 at every eigenvalue that is not positive. So if there is one,
 * the residual stays longer than a component of the right side. That side is drawn to be standard
 * normal in P's metric, and a component is below δ with a probability less than δ.
 */
final class IterativeKktSolver implements KktSolver {
  /** The share of the first residual at which a solve stops, in P's metric. */
  private static final double ACCURACY = 1e-6;

  /** The least entry of M, as a share of the mean of H's diagonal. */
  private static final double DIAGONAL_FLOOR = 1e-6;

  private static final int MOST_STEPS = 2000;
  private static final int MOST_ORACLE_STEPS = 100_000;

  private final KktBlocks blocks;
  private final ConstraintPreconditioner preconditioner;
  private final double failureProbability;
  private final SplittableRandom random;
  private final CappedCg cg;
  private final double productCost;
  private final double[] diagonal;
  private final double[] metric;
  private final double[] residual;
  private final double[] variables;
  private final double[] image;
  private final double[] rows;
  private double[] shift = new double[0];
  private long products;

  IterativeKktSolver(
      KktBlocks blocks,
      ConstraintPreconditioner preconditioner,
      double productCost,
      LoopOptions options) {
    this.blocks = blocks;
    this.preconditioner = preconditioner;
    this.productCost = productCost;
    failureProbability = options.failureProbability();
    random = new SplittableRandom(options.seed());
    int size = blocks.n + blocks.m;
    cg = new CappedCg(new double[size]);
    diagonal = new double[blocks.n];
    metric = new double[size];
    residual = new double[size];
    variables = new double[blocks.n];
    image = new double[blocks.n];
    rows = new double[blocks.m];
  }

  /** Returns the operations spent so far. */
  double work() {
    return preconditioner.work + productCost * (double) products;
  }

  @Override
  public boolean load() {
    if (!blocks.hessianDiagonal(diagonal)) {
      // For random signs v, the length of Hv over √n is a typical size of H's eigenvalues.
      Arrays.setAll(variables, j -> random.nextBoolean() ? 1 : -1);
      blocks.hessianTimes(variables, image);
      Arrays.fill(diagonal, Vectors.norm(image) / Math.sqrt(blocks.n));
    }
    return Vectors.isFinite(diagonal);
  }

  @Override
  public Inertia factor(double[] shift) {
    this.shift = shift;
    double mean = Arrays.stream(diagonal).map(Math::abs).average().orElse(0);
    Vectors.copy(shift, metric);
    for (int j = 0; j < blocks.n; j++) {
      metric[j] = Math.max(Math.abs(diagonal[j]) + shift[j], DIAGONAL_FLOOR * mean + 1e-12);
    }
    return preconditioner.prepare(metric) ? Inertia.CORRECT : Inertia.SINGULAR;
  }

  @Override
  public boolean solve(double[] right, double[] solution) {
    // P's solution satisfies the rows, and leaves a residual (H + W − M)x in the variables only.
    preconditioner.apply(right, solution);
    System.arraycopy(solution, 0, variables, 0, blocks.n);
    hessianTimes();
    Arrays.fill(residual, 0);
    double size = 0;
    for (int j = 0; j < blocks.n; j++) {
      residual[j] = image[j] + (shift[j] - metric[j]) * variables[j];
      size += Math.abs(diagonal[j]) * variables[j] * variables[j];
    }
    if (!iterate(new CappedCg.Truncation(ACCURACY, ACCURACY * ACCURACY * size, MOST_STEPS))) {
      return false;
    }
    Vectors.addScaled(1, cg.solution, solution);
    return Vectors.isFinite(solution);
  }

  @Override
  public Verdict examine(double[] shift, double[] direction) {
    if (factor(shift) != Inertia.CORRECT) {
      return Verdict.Refused.UNDECIDED;
    }
    // The variables' part of the right side is M^½ g + A′D^−½ h, for standard normal g and h.
    for (int i = 0; i < blocks.m; i++) {
      rows[i] = random.nextGaussian() / Math.sqrt(-shift[blocks.n + i]);
    }
    blocks.jacobianTransposeTimes(rows, image);
    Arrays.fill(residual, 0);
    for (int j = 0; j < blocks.n; j++) {
      residual[j] = image[j] + Math.sqrt(metric[j]) * random.nextGaussian();
    }
    double enough = failureProbability * failureProbability;
    if (!iterate(new CappedCg.Truncation(0, enough, MOST_ORACLE_STEPS))) {
      Vectors.copy(cg.direction, direction);
      boolean finite = Vectors.isFinite(direction);
      return finite ? Verdict.Refused.NEGATIVE_CURVATURE : Verdict.Refused.UNDECIDED;
    }
    return cg.residualSquare() <= enough
        ? new Verdict.Certified(Verdict.Proof.LANCZOS, 0, failureProbability)
        : Verdict.Refused.UNDECIDED;
  }

  /** Runs CG on the residual, and returns false at negative curvature. */
  private boolean iterate(CappedCg.Cap cap) {
    return cg.solve(this::multiply, preconditioner, residual, cap)
        != CappedCg.Exit.CURVATURE_OF_DIRECTION;
  }

  /** Writes K times a vector that satisfies the rows, whose second block is therefore zero. */
  private void multiply(double[] vector, double[] product) {
    int n = blocks.n;
    System.arraycopy(vector, n, rows, 0, rows.length);
    blocks.jacobianTransposeTimes(rows, image);
    System.arraycopy(image, 0, product, 0, n);
    System.arraycopy(vector, 0, variables, 0, n);
    hessianTimes();
    for (int j = 0; j < n; j++) {
      product[j] += image[j] + shift[j] * vector[j];
    }
    Arrays.fill(product, n, product.length, 0);
  }

  private void hessianTimes() {
    products++;
    blocks.hessianTimes(variables, image);
  }
}
