package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.LEAST_CURVATURE;
import static dev.orthant.solver.constraints.PrimalDualConstants.RELAXATION;
import static dev.orthant.solver.constraints.PrimalDualConstants.ROUNDING;

import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.ConstrainedProblem;
import dev.orthant.solver.problem.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The scaled problem, with a slack for each row: minimise σf(x) subject to r = Dc(x) − s = 0, with
 * v = (x, s) in a box. The slack of an equation never moves. σ and D are powers of two, so scaling
 * loses nothing.
 */
final class SlackForm {
  final int n;
  final int m;
  final ConstrainedProblem problem;
  final BoxProblem box;
  final @Nullable SparseRows pattern;
  final boolean rowsAreLinear;

  /** The bounds of v. They are equal for the slack of an equation. */
  final double[] lower;

  final double[] upper;

  /**
   * How far the barrier of each inequality lies beyond its limits, so that there is an interior.
   */
  private final double[] relaxation;

  /** The diagonal of D. */
  final double[] rowScale;

  /** The size of each column of the scaled Jacobian at the start, up to 1. */
  final double[] columnSize;

  /** The components of v that have a barrier term. Only their distances and z ever change. */
  final int[] bounded;

  /** Whether any slack is free to move. */
  final boolean hasInequalities;

  /** How many finite bounds have a barrier term. */
  final int boundCount;

  /** The scale of the objective. */
  double objectiveScale = 1;

  /** Whether the objective is set aside, to minimise the violation alone. */
  boolean restoring;

  private final double tolerance;
  private final boolean[] fixed;
  private final Point point;
  private final double[] rowWork;

  SlackForm(ConstrainedProblem problem, double tolerance) {
    this.problem = problem;
    box = problem.box;
    n = box.n;
    m = problem.lower.length;
    pattern = problem.rows.jacobianPattern();
    rowsAreLinear = linearCount() == m;
    lower = Arrays.copyOf(box.lower, n + m);
    upper = Arrays.copyOf(box.upper, n + m);
    rowScale = new double[m];
    columnSize = new double[n + m];
    relaxation = new double[m];
    this.tolerance = tolerance;
    point = new Point(n);
    rowWork = new double[m];
    fixed = new boolean[n + m];
    for (int i = 0; i < m; i++) {
      fixed[n + i] = Math.nextUp(problem.lower[i]) >= problem.upper[i];
    }
    unscale();
    bounded = findBounded();
    boundCount = countBounds();
    hasInequalities = equationCount() < m;
  }

  private int linearCount() {
    int count = 0;
    for (int i = 0; i < m; i++) {
      count += problem.rows.isLinear(i) ? 1 : 0;
    }
    return count;
  }

  private int[] findBounded() {
    int[] found = new int[n + m];
    int count = 0;
    for (int j = 0; j < n + m; j++) {
      if (!fixed[j] && (Double.isFinite(lower[j]) || Double.isFinite(upper[j]))) {
        found[count++] = j;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private int countBounds() {
    int count = 0;
    for (int j : bounded) {
      count += (Double.isFinite(lower[j]) ? 1 : 0) + (Double.isFinite(upper[j]) ? 1 : 0);
    }
    return count;
  }

  Iterate newIterate() {
    return new Iterate(n, m, bounded, pattern == null ? 0 : pattern.size());
  }

  void unscale() {
    objectiveScale = 1;
    for (int i = 0; i < m; i++) {
      scaleRow(i, 1);
    }
  }

  void scaleRow(int i, double scale) {
    rowScale[i] = scale;
    relaxation[i] = RELAXATION * tolerance * Vectors.min(1, scale);
    lower[n + i] = scale * problem.lower[i];
    upper[n + i] = scale * problem.upper[i];
  }

  /** Returns whether the rows hold, in the caller's units and in the scaled ones. */
  boolean isFeasible(Iterate p) {
    return violation(p) <= tolerance && scaledViolation(p, 1) <= tolerance;
  }

  /** Notes each variable's largest entry in the scaled Jacobian, up to 1. */
  void measureColumns(Iterate p) {
    Arrays.fill(columnSize, 0);
    for (int k = 0; pattern != null && k < p.jacobian.length; k++) {
      int j = pattern.columns[k];
      columnSize[j] = Vectors.max(columnSize[j], Math.abs(p.jacobian[k]));
    }
    Arrays.setAll(columnSize, j -> columnSize[j] == 0 ? 1 : Vectors.min(1, columnSize[j]));
  }

  /** Returns the curvature that gives a flat variable a pivot, and is slight in its own units. */
  double leastCurvature(Iterate p, int j) {
    double size = columnSize[j];
    return LEAST_CURVATURE
        * Vectors.min(1, objectiveScale)
        * size
        * size
        / Vectors.max(1, p.v[j] * p.v[j]);
  }

  /** Returns σ. */
  double sigma() {
    return restoring ? 0 : objectiveScale;
  }

  /** Returns whether component j is the slack of an equation. */
  boolean isFixed(int j) {
    return fixed[j];
  }

  /** Returns whether there are more variables than equations. */
  boolean hasFreedom() {
    return equationCount() < n;
  }

  private int equationCount() {
    int equations = 0;
    for (int j = n; j < n + m; j++) {
      equations += isFixed(j) ? 1 : 0;
    }
    return equations;
  }

  /** Sets component j, and its distances to the bounds. */
  void place(Iterate p, int j, double value) {
    p.v[j] = fixed[j] ? lower[j] : value;
    p.toLower[j] = fixed[j] ? Double.POSITIVE_INFINITY : value - lower[j] + relaxation(j);
    p.toUpper[j] = fixed[j] ? Double.POSITIVE_INFINITY : upper[j] - value + relaxation(j);
  }

  private double relaxation(int j) {
    return j < n ? 0 : relaxation[j - n];
  }

  /** Sets the variables, slacks and row multipliers of a trial point, strictly inside the box. */
  void move(Iterate from, double length, PrimalDualStep step, Iterate to) {
    Vectors.copy(from.v, to.v);
    Vectors.addScaled(length, step.dv, to.v);
    for (int j : bounded) {
      double move = length * step.dv[j];
      double value = to.v[j];
      double below = from.toLower[j] + move;
      double above = from.toUpper[j] - move;
      double nearer = Vectors.min(below, above);
      if (nearer < 1e-3 * Math.abs(value)) {
        value =
            below <= above
                ? Vectors.max(
                    lower[j] + (below - relaxation(j)),
                    j < n ? Math.nextUp(lower[j]) : Double.NEGATIVE_INFINITY)
                : Vectors.min(
                    upper[j] - (above - relaxation(j)),
                    j < n ? Math.nextDown(upper[j]) : Double.POSITIVE_INFINITY);
      } else if (nearer < Double.POSITIVE_INFINITY) {
        below = value - lower[j] + relaxation(j);
        above = upper[j] - value + relaxation(j);
      }
      to.v[j] = value;
      to.toLower[j] = below;
      to.toUpper[j] = above;
    }
    Vectors.copy(from.y, to.y);
    Vectors.addScaled(length, step.dy, to.y);
    to.oneSidedSlope = from.oneSidedSlope;
  }

  /** Evaluates f and the rows, and returns whether they are finite. */
  boolean evaluate(Iterate p) {
    System.arraycopy(p.v, 0, p.x, 0, n);
    p.f = box.value(p.x);
    problem.rows.values(p.x, p.c);
    for (int i = 0; i < m; i++) {
      p.c[i] *= rowScale[i];
      p.r[i] = p.c[i] - p.v[n + i];
    }
    return Double.isFinite(p.f) && Vectors.isFinite(p.c);
  }

  /** Differentiates at an evaluated point, and returns whether the derivatives are finite. */
  boolean differentiate(Iterate p) {
    Vectors.copy(p.x, point.x);
    boolean finite = box.evaluate(point);
    Vectors.copy(point.gradient, p.objectiveGradient);
    if (pattern == null) {
      problem.rows.jacobianTimes(p.x, p.x, p.noise);
      for (int i = 0; i < m; i++) {
        p.noise[i] = ROUNDING * (Math.abs(p.c[i]) + rowScale[i] * Math.abs(p.noise[i]));
      }
    } else {
      problem.rows.jacobianEntries(p.x, p.jacobian);
      scaleJacobian(p, pattern);
    }
    refreshGradient(p);
    return finite && Vectors.isFinite(p.gradient) && Vectors.isFinite(p.noise);
  }

  private void scaleJacobian(Iterate p, SparseRows a) {
    for (int i = 0; i < m; i++) {
      double terms = Math.abs(p.c[i]);
      for (int k = a.starts[i]; k < a.starts[i + 1]; k++) {
        p.jacobian[k] *= rowScale[i];
        terms += Math.abs(p.jacobian[k] * p.x[a.columns[k]]);
      }
      p.noise[i] = ROUNDING * terms;
    }
  }

  /** Brings the Lagrangian's gradient up to date with σ and y. */
  void refreshGradient(Iterate p) {
    if (pattern == null) {
      Vectors.multiply(rowScale, p.y, rowWork);
      problem.rows.jacobianTransposeTimes(p.x, rowWork, point.gradient);
      Vectors.copy(point.gradient, p.gradient);
    } else {
      pattern.multiplyTransposed(p.jacobian, p.y, p.gradient);
    }
    double sigma = sigma();
    for (int j = 0; j < n; j++) {
      p.gradient[j] += sigma * p.objectiveGradient[j];
    }
    for (int i = 0; i < m; i++) {
      p.gradient[n + i] = isFixed(n + i) ? 0 : -p.y[i];
    }
  }

  /** Returns ‖r‖∞, without what rounding explains. */
  double largestResidual(Iterate p) {
    double largest = 0;
    for (int i = 0; i < m; i++) {
      largest = Vectors.max(largest, Math.abs(p.r[i]) - p.noise[i]);
    }
    return largest;
  }

  /** Returns by how much a scaled row misses its limits, whatever its slack. */
  double violation(Iterate p, int i) {
    return Vectors.max(0, Vectors.max(lower[n + i] - p.c[i], p.c[i] - upper[n + i]));
  }

  /** Returns the largest violation in the caller's units. */
  double violation(Iterate p) {
    double largest = 0;
    for (int i = 0; i < m; i++) {
      largest = Vectors.max(largest, violation(p, i) / rowScale[i]);
    }
    return largest;
  }

  /** Returns the largest violation of a scaled row, beyond a multiple of its rounding error. */
  double scaledViolation(Iterate p, double roundings) {
    double largest = 0;
    for (int i = 0; i < m; i++) {
      largest = Vectors.max(largest, violation(p, i) - roundings * p.noise[i]);
    }
    return largest;
  }
}
