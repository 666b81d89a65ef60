package dev.orthant.solver.barrier;

import static dev.orthant.solver.linear.Vectors.max;
import static dev.orthant.solver.linear.Vectors.min;
import static dev.orthant.solver.problem.Tuning.MU_SHARE;

import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;

/**
 * The practical method's barrier. A plain logarithm pushes a variable for ever where f is flat, so
 * this one levels off at the start: it is r − log r − 1 for the share r that a variable has kept of
 * its first distance to the bound that it has moved towards.
 *
 * <p>μ begins at a share of what the bounds can offer f, so it has the units of f. The policy takes
 * it on from there.
 */
public final class LevelledBarrier implements Barrier {
  private final double[] lower;
  private final double[] upper;
  private final Point iterate;
  private final Scales scales;

  /** Where each variable's term is level. */
  private final double[] origin;

  private int boundedCount;
  private double mu;

  /** A warm start is already where the barrier would lead, so its μ is 0. */
  public LevelledBarrier(BoxProblem problem, Point iterate, Scales scales, boolean warm) {
    lower = problem.lower;
    upper = problem.upper;
    origin = iterate.x.clone();
    this.iterate = iterate;
    this.scales = scales;
    double offer = 0;
    for (int i = 0; i < origin.length; i++) {
      double slack = problem.slack(i, origin[i]);
      if (slack < Double.POSITIVE_INFINITY) {
        offer += Math.abs(iterate.gradient[i]) * min(slack, scales.size(i, origin[i]));
        boundedCount++;
      }
    }
    mu = warm || boundedCount == 0 ? 0 : MU_SHARE * offer / boundedCount;
  }

  @Override
  public double mu() {
    return mu;
  }

  public int boundedCount() {
    return boundedCount;
  }

  /** Makes μ at least this. */
  public void raise(double least) {
    mu = Math.max(mu, least);
    iterate.barrier = at(iterate.x);
  }

  /** Lowers μ. At 0, steps stay inside the box by their weights and their clipping alone. */
  public void lower(double value) {
    mu = value;
  }

  /**
   * Levels each term off at its variable's own size from the nearer bound, or in the middle of a
   * narrower box. A start beside a bound would leave the barrier no room to act.
   */
  public void widen() {
    for (int i = 0; i < origin.length; i++) {
      double x = iterate.x[i];
      double slack = min(x - lower[i], upper[i] - x);
      double width = min(upper[i] / 2 - lower[i] / 2, max(slack, scales.size(i, x)));
      double level = slack == x - lower[i] ? lower[i] + width : upper[i] - width;
      origin[i] = level > lower[i] && level < upper[i] ? level : origin[i];
    }
    iterate.barrier = at(iterate.x);
  }

  @Override
  public double at(double[] x) {
    if (mu == 0) {
      return 0;
    }
    // A logarithm of many shares at once costs far less than one of each.
    double sum = 0;
    double product = 1;
    for (int i = 0; i < x.length; i++) {
      double bound = approached(i, x[i]);
      double share = (x[i] - bound) / (origin[i] - bound);
      if (share < 1) { // NaN if there is no bound.
        sum += share - 1;
        product *= share;
        if (product < 1e-100) {
          sum -= Math.log(product);
          product = 1;
        }
      }
    }
    return sum - Math.log(product);
  }

  private double approached(int i, double x) {
    return x < origin[i] ? lower[i] : upper[i];
  }

  /** Returns μ ∂B/∂xᵢ. */
  public double slope(int i, double x) {
    double bound = approached(i, x);
    return mu / (bound - x) - mu / (bound - origin[i]);
  }

  /**
   * Returns Σ z/s over the bounds of a variable, for slacks s and duals z. A dual is the slope g of
   * f where that presses on the bound, or the barrier's μ/s if that is more, so that one Newton
   * step takes the variable to the central path however far μ has fallen.
   */
  public double weight(int i, double x, double g) {
    double below = 1 / (x - lower[i]);
    double above = 1 / (upper[i] - x);
    double lowerDual = max(g, x < origin[i] ? mu * below : 0);
    double upperDual = max(-g, x > origin[i] ? mu * above : 0);
    return lowerDual * below + upperDual * above;
  }
}
