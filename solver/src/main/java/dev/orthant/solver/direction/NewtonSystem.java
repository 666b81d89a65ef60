package dev.orthant.solver.direction;

import static dev.orthant.solver.linear.Vectors.max;
import static dev.orthant.solver.linear.Vectors.min;
import static dev.orthant.solver.problem.Tuning.SINGULAR_SHIFT;
import static dev.orthant.solver.problem.Tuning.ZERO_SHARE;

import dev.orthant.solver.barrier.LevelledBarrier;
import dev.orthant.solver.linear.LinearMap;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;

/**
 * The practical method's Newton system, (H + Σ + λD) d = −∇φ, and the measures of its solution. Σ
 * holds the barrier's weights.
 *
 * <p>D has the units of H, so that λ has none. It is each variable's own curvature, as Marquardt
 * would have it, plus the mean curvature in units of the variables' sizes. Without that second
 * part, a variable on which f hardly depends would be free to run off.
 */
public final class NewtonSystem implements LinearMap {
  /** ∇φ. */
  public final double[] gradient;

  /** The diagonal of D. */
  public final double[] metric;

  /** The diagonal of Σ + λD. */
  public final double[] shift;

  /** The solution d. */
  public final double[] direction;

  private final BoxProblem problem;
  private final Point iterate;
  private final LevelledBarrier barrier;
  private final Scales scales;
  private final HessianForms hessian;
  private final double[] curvature;
  private final double[] weights;

  public NewtonSystem(
      BoxProblem problem,
      Point iterate,
      LevelledBarrier barrier,
      Scales scales,
      HessianForms hessian) {
    this.problem = problem;
    this.iterate = iterate;
    this.barrier = barrier;
    this.scales = scales;
    this.hessian = hessian;
    curvature = hessian.diagonal;
    gradient = new double[problem.n];
    metric = new double[problem.n];
    shift = new double[problem.n];
    direction = new double[problem.n];
    weights = new double[problem.n];
  }

  /** Sets up the system at the iterate, where the Hessian has been loaded. */
  public void assemble(double lambda) {
    double total = 0;
    for (int i = 0; i < gradient.length; i++) {
      total += assembleRow(i);
    }
    double mean = total > 0 ? total / gradient.length : 1;
    for (int i = 0; i < gradient.length; i++) {
      double size = scales.size(i, iterate.x[i]);
      metric[i] += mean / (size * size);
      shift[i] = weights[i] + lambda * metric[i];
    }
  }

  /** Returns the variable's own curvature, in units of its size. */
  private double assembleRow(int i) {
    double x = iterate.x[i];
    double g = iterate.gradient[i];
    double size = scales.size(i, x);
    // A variable pressed against its bound, to the last bit, has nothing left to gain.
    boolean spent = problem.room(i, x, g) <= 0x1p-51 * Math.abs(x) + BoxProblem.LEAST_SLACK;
    gradient[i] = spent ? 0 : g + barrier.slope(i, x);
    metric[i] = max(Math.abs(curvature[i]), 0.1 * Math.abs(g) / size);
    weights[i] = barrier.weight(i, x, g) + SINGULAR_SHIFT * metric[i] + 1e-200;
    return metric[i] * size * size;
  }

  /** Multiplies by H + Σ + λD. */
  @Override
  public void apply(double[] vector, double[] product) {
    hessian.multiply(vector, product);
    Vectors.addProduct(shift, vector, product);
  }

  /** Returns whether the shift that allows a factor has held back a step that f would notice. */
  boolean isHeldBySingularShift(NewtonStep step) {
    return step.gain() > 10 * SINGULAR_SHIFT * Math.abs(iterate.value)
        && SINGULAR_SHIFT * Vectors.weightedSquare(curvature, direction) > 0.1 * step.gain();
  }

  /** Takes that shift away, and sets λ. */
  void removeSingularShift(double lambda) {
    for (int i = 0; i < shift.length; i++) {
      shift[i] = max(weights[i] - SINGULAR_SHIFT * Math.abs(curvature[i]), 0) + lambda * metric[i];
    }
  }

  /** Changes λ. */
  void damp(double lambda) {
    for (int i = 0; i < shift.length; i++) {
      shift[i] = weights[i] + lambda * metric[i];
    }
  }

  /** Returns |x|, or what counts as zero: a sliver of its size, unless that would double f. */
  private double magnitude(int i, double x) {
    double zero = ZERO_SHARE * scales.localSize(i, 0);
    if (Math.abs(x) > zero) {
      return Math.abs(x);
    }
    double doubling = Math.sqrt(Math.abs(iterate.value / curvature[i]));
    return max(min(doubling, zero), Math.abs(x) + BoxProblem.LEAST_SLACK);
  }

  /** Measures the direction, which was found with this λ. */
  public NewtonStep measure(double lambda, boolean curved) {
    int n = direction.length;
    double gain = 0;
    double metricSquare = 0;
    double clippingCost = 0;
    double reach = 0;
    double change = 0;
    for (int i = 0; i < n; i++) {
      double d = direction[i];
      double x = iterate.x[i];
      double room = problem.room(i, x, -d);
      double move = min(Math.abs(d), room);
      double ofSize = move / scales.size(i, x);
      gain -= gradient[i] * d;
      metricSquare += metric[i] * d * d;
      reach = max(reach, ofSize);
      boolean pressed = move > 0.1 * room;
      double share = move / (pressed ? scales.localSize(i, x) : magnitude(i, x));
      change += share * share;
      if (pressed) {
        clippingCost += curvature[i] * (Math.abs(d) - move) * (Math.abs(d) - move);
      }
    }
    return new NewtonStep(
        gain, lambda, metricSquare, clippingCost, reach, Math.sqrt(change / n), curved);
  }
}
