package dev.orthant.solver.kkt;

import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.ConstrainedProblem;
import dev.orthant.solver.problem.RowFunctions;
import dev.orthant.solver.problem.SecondDerivatives;
import dev.orthant.solver.problem.SmoothFunction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The Lagrangian's Hessian H and the Jacobian A of the scaled rows, at one point. */
public final class KktBlocks {
  final int n;
  final int m;
  final int threads;
  final BoxProblem box;
  final @Nullable SparseRows pattern;

  /** The entries of A, if it has a pattern. */
  double[] jacobian = new double[0];

  private final RowFunctions rows;
  private final double[] x;
  private final double[] work;
  private double[] rowScale = new double[0];
  private SmoothFunction lagrangian;
  private boolean hasHessian;

  /** Makes blocks that are not yet at any point. */
  public KktBlocks(ConstrainedProblem problem, int threads) {
    this.threads = threads;
    box = problem.box;
    rows = problem.rows;
    n = box.n;
    m = problem.lower.length;
    pattern = rows.jacobianPattern();
    x = new double[n];
    work = new double[m];
    lagrangian = rows.lagrangian(1, work);
  }

  /** Moves to a point, with H = 0. Shares the scales, and the entries of the scaled Jacobian. */
  public void moveTo(double[] point, double[] rowScale, double[] jacobian) {
    Vectors.copy(point, x);
    this.rowScale = rowScale;
    this.jacobian = jacobian;
    hasHessian = false;
  }

  /** Makes H the Hessian of σf + y′c, for the multipliers y of the scaled rows. */
  public void setMultipliers(double sigma, double[] y) {
    Vectors.multiply(rowScale, y, work);
    lagrangian = rows.lagrangian(sigma, work);
    hasHessian = true;
  }

  @Nullable SecondDerivatives hessian() {
    return lagrangian.hessian();
  }

  void hessianEntries(double[] entries) {
    SecondDerivatives hessian = hasHessian ? hessian() : null;
    if (hessian == null) {
      Arrays.fill(entries, 0);
    } else {
      box.hessians++;
      hessian.entries(x, entries);
    }
  }

  /** Writes the diagonal of H and returns true, unless only products are known. */
  boolean hessianDiagonal(double[] diagonal) {
    SecondDerivatives hessian = hessian();
    Arrays.fill(diagonal, 0);
    if (hasHessian && hessian != null) {
      hessian.diagonal(x, diagonal);
    }
    return !hasHessian || hessian != null;
  }

  /** Writes Hv. */
  public void hessianTimes(double[] direction, double[] product) {
    if (hasHessian) {
      box.countProduct();
      lagrangian.hessianTimes(x, direction, product);
    } else {
      Arrays.fill(product, 0);
    }
  }

  /** Writes Av. */
  public void jacobianTimes(double[] direction, double[] product) {
    if (pattern != null) {
      pattern.multiply(jacobian, direction, product);
    } else {
      rows.jacobianTimes(x, direction, product);
      Vectors.multiply(rowScale, product, product);
    }
  }

  void jacobianTransposeTimes(double[] weights, double[] product) {
    if (pattern != null) {
      pattern.multiplyTransposed(jacobian, weights, product);
    } else {
      Vectors.multiply(rowScale, weights, work);
      rows.jacobianTransposeTimes(x, work, product);
    }
  }
}
