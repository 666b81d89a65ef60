package dev.orthant.solver.problem;

import dev.orthant.solver.linear.Vectors;

/**
 * The problem that the methods see: only free variables, each with room strictly between its
 * bounds. It counts the work done on it.
 */
public final class BoxProblem {
  /** A distance that is as good as zero, and whose inverse square is still far from overflow. */
  public static final double LEAST_SLACK = 1e-100;

  public final int n;
  public final double[] lower;
  public final double[] upper;
  final SmoothFunction function;
  public final TimeBudget budget;
  public long products;
  public long hessians;
  public long factorizations;

  /** The estimated operations spent on the Hessian so far. */
  public double work;

  /** The caller's start, which may lie outside the box. */
  public final double[] start;

  public long values;
  public long gradients;

  /** Shares the arrays, and changes none of them. */
  public BoxProblem(
      SmoothFunction function, double[] lower, double[] upper, double[] start, TimeBudget budget) {
    n = start.length;
    this.function = function;
    this.lower = lower;
    this.upper = upper;
    this.start = start;
    this.budget = budget;
  }

  public double value(double[] x) {
    values++;
    return function.value(x);
  }

  /** Evaluates the objective and its gradient, and returns whether all is finite. */
  public boolean evaluate(Point point) {
    gradients++;
    point.value = function.gradient(point.x, point.gradient);
    return Double.isFinite(point.value) && Vectors.isFinite(point.gradient);
  }

  public void hessianTimes(double[] x, double[] direction, double[] product) {
    countProduct();
    function.hessianTimes(x, direction, product);
  }

  public void countProduct() {
    budget.run();
    products++;
  }

  /** Returns the paper's scaling, min(1, distance to the nearer bound). */
  public double scaling(int i, double x) {
    return Vectors.min(1, slack(i, x));
  }

  /** Returns the error that rounding may cause in an eigenvalue, as a share of the diagonal. */
  public double curvatureRounding() {
    return 0x1p-48 * Math.min(n, 1000);
  }

  /** Returns the distance to the nearer bound. */
  public double slack(int i, double x) {
    return Vectors.min(x - lower[i], upper[i] - x);
  }

  /** Returns the distance to the bound that −g points at. */
  public double room(int i, double x, double g) {
    return g > 0 ? x - lower[i] : upper[i] - x;
  }

  /** Returns the multiple of a direction that takes x to the first bound, or infinity. */
  public double longestStep(double[] x, double[] direction) {
    double share = 0;
    for (int i = 0; i < n; i++) {
      share = Math.max(share, Math.abs(direction[i]) / room(i, x[i], -direction[i]));
    }
    return 1 / share;
  }
}
