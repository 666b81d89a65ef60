package dev.orthant.solver.linesearch;

import dev.orthant.solver.barrier.Barrier;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;

/**
 * The trial point of a line search. Each coordinate of x + αd is clipped on its own, so that it
 * keeps a share of its distance to each bound. The point is always strictly inside the box.
 */
public final class Trial {
  public final Point point;

  private final BoxProblem problem;
  private final Barrier barrier;
  private final Point iterate;
  private double[] spare = {};
  private boolean hasGradient;

  public Trial(BoxProblem problem, Barrier barrier, Point iterate) {
    this.problem = problem;
    this.barrier = barrier;
    this.iterate = iterate;
    point = new Point(problem.n);
  }

  /** Places the point, and returns whether it differs from the iterate. */
  public boolean place(double[] direction, double length, double keptShare) {
    boolean moved = step(direction, length, keptShare, point.x);
    point.barrier = barrier.at(point.x);
    hasGradient = false;
    return moved;
  }

  /** Moves the point, whose value is known, to another length if φ is lower there. */
  boolean improve(double[] direction, double length, double keptShare) {
    double[] x = spare.length == problem.n ? spare : new double[problem.n];
    step(direction, length, keptShare, x);
    double value = problem.value(x);
    double term = barrier.at(x);
    boolean lower = Double.isFinite(value) && change(value, term) < knownChange();
    spare = lower ? point.x : x;
    if (lower) {
      point.x = x;
      point.value = value;
      point.barrier = term;
      hasGradient = false;
    }
    return lower;
  }

  private boolean step(double[] direction, double length, double keptShare, double[] to) {
    problem.budget.run();
    double[] from = iterate.x;
    boolean moved = false;
    for (int i = 0; i < to.length; i++) {
      to[i] = clip(problem, i, from[i], length * direction[i], keptShare);
      moved |= to[i] != from[i];
    }
    return moved;
  }

  /** Returns x + step, or the point that keeps this share of the distance to the bound ahead. */
  static double clip(BoxProblem problem, int i, double x, double step, double keptShare) {
    return step < 0
        ? descend(x, step, problem.lower[i], keptShare)
        : -descend(-x, -step, -problem.upper[i], keptShare);
  }

  private static double descend(double x, double step, double bound, double keptShare) {
    double moved = x + step;
    double limit = bound + keptShare * (x - bound + BoxProblem.LEAST_SLACK); // NaN with no bound.
    if (moved < limit) {
      moved = limit < x ? limit : x;
    }
    if (moved > bound) {
      return moved;
    }
    return Double.isFinite(bound) && moved <= bound ? Math.nextUp(bound) : x;
  }

  /** Evaluates f, and returns the change in φ, or infinity where f is not finite. */
  public double change() {
    point.value = problem.value(point.x);
    return Double.isFinite(point.value) ? knownChange() : Double.POSITIVE_INFINITY;
  }

  /** As {@link #change}, but the gradient is evaluated too and must be finite. */
  double changeWithGradient() {
    hasGradient = hasGradient || problem.evaluate(point);
    return hasGradient ? knownChange() : Double.POSITIVE_INFINITY;
  }

  /** Returns the change in φ, once f has been evaluated. */
  double knownChange() {
    return change(point.value, point.barrier);
  }

  private double change(double value, double term) {
    return (value - iterate.value) + barrier.mu() * (term - iterate.barrier);
  }

  /** Estimates the change in φ from the two gradients, which still tell when f is all rounding. */
  double changeFromGradients() {
    if (changeWithGradient() == Double.POSITIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    return trapezoid() + barrier.mu() * (point.barrier - iterate.barrier);
  }

  /** Returns the share of the change in f that no quadratic accounts for, given the gradient. */
  public double cubicShare() {
    return Math.abs(trapezoid() / (point.value - iterate.value) - 1);
  }

  /** Returns the change in f by the trapezoid rule, which is exact for a quadratic. */
  private double trapezoid() {
    return 0.5 * (along(iterate.gradient) + along(point.gradient));
  }

  /** Returns the inner product of a vector with the displacement. */
  public double along(double[] vector) {
    double[] from = iterate.x;
    double[] to = point.x;
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += vector[i] * (to[i] - from[i]);
    }
    return sum;
  }

  /** Makes this the iterate if its gradient is finite. The old iterate is then {@link #point}. */
  public boolean accept() {
    if (changeWithGradient() == Double.POSITIVE_INFINITY) {
      return false;
    }
    iterate.swap(point);
    hasGradient = false;
    return true;
  }
}
