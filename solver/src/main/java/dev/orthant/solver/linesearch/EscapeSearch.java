package dev.orthant.solver.linesearch;

import static dev.orthant.solver.problem.Tuning.LEAST_KEPT;
import static dev.orthant.solver.problem.Tuning.SHORT_PROBE;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;

/**
 * Looks for a lower point beside one that has passed the first-order test, by values of f alone. It
 * keeps the first that it finds, until the iterate is moved there.
 */
public final class EscapeSearch {
  /** Each length is this share of the one before. */
  private static final double SHORTENING = 0x1p-3;

  private final BoxProblem problem;
  private final Point iterate;
  private final Scales scales;
  private final ValueNoise noise;
  private Point lower = new Point(0);
  private Point origin;
  private double negligible;

  /** The reach of the step to the lower point, or 0 if none has been found. */
  private double found;

  /** Follows this iterate. */
  public EscapeSearch(BoxProblem problem, Point iterate, Scales scales, ValueNoise noise) {
    this.problem = problem;
    this.iterate = iterate;
    this.scales = scales;
    this.noise = noise;
    origin = iterate;
  }

  /**
   * Begins the searches from a point: the iterate, or its image on the active bounds.
   *
   * @param negligible a decrease that is not worth having
   */
  public void begin(Point origin, double negligible) {
    this.origin = origin;
    this.negligible = negligible;
    lower = lower.x.length == problem.n ? lower : new Point(problem.n);
    found = 0;
  }

  /**
   * Returns whether f falls below its tangent along d or −d, at some reach in a range. A fall that
   * the slope explains does not count, since the first-order test has let that slope pass.
   */
  public boolean fallsBelowTangent(double[] d, double longest, double shortest) {
    double unit = 1 / reach(d);
    double downhill = Vectors.dot(iterate.gradient, d) > 0 ? -unit : unit;
    for (double reach = longest; reach >= shortest; reach *= SHORTENING) {
      if (falls(d, reach * downhill, 1) || falls(d, -reach * downhill, 1)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether f falls at all along d, or along any shorter step that moves a variable. */
  public boolean falls(double[] d) {
    double reach = reach(d);
    for (double length = 1; length * reach >= Math.ulp(1.0) && length > 0; length *= SHORTENING) {
      if (falls(d, length, 0)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the largest |dᵢ| as a share of its variable's local size. */
  public double reach(double[] d) {
    double largest = 0;
    for (int i = 0; i < d.length; i++) {
      largest = Math.max(largest, Math.abs(d[i]) / scales.localSize(i, origin.x[i]));
    }
    return largest;
  }

  /** Tries one step and, if f falls by more than its rounding, doubles it while that helps. */
  private boolean falls(double[] d, double length, double tangentShare) {
    if (!Double.isFinite(length)) {
      return false;
    }
    double tangent = tangentShare * place(d, length);
    double value = problem.value(lower.x);
    double decrease = Math.min(origin.value, iterate.value + Math.min(0, tangent)) - value;
    if (!(Double.isFinite(value)
        && decrease > Math.max(negligible, noise.level())
        && decrease > noise.measure())) {
      return false;
    }
    double best = length;
    while (Math.abs(best) * reach(d) < 1 / SHORT_PROBE) {
      place(d, 2 * best);
      double next = problem.value(lower.x);
      if (!(next < value && Double.isFinite(next))) {
        break;
      }
      value = next;
      best *= 2;
    }
    place(d, best);
    found = problem.evaluate(lower) ? Math.abs(best) * reach(d) : 0;
    return hasFound();
  }

  /** Places the trial point strictly inside the box, and returns the change along the tangent. */
  private double place(double[] d, double length) {
    problem.budget.run();
    double tangent = 0;
    for (int i = 0; i < problem.n; i++) {
      double x = iterate.x[i];
      lower.x[i] = Trial.clip(problem, i, x, origin.x[i] - x + length * d[i], LEAST_KEPT);
      tangent += iterate.gradient[i] * (lower.x[i] - x);
    }
    return tangent;
  }

  /** Returns whether a lower point is waiting. */
  public boolean hasFound() {
    return found > 0;
  }

  /** Moves the iterate to the lower point, and returns the step's reach, or 0 if there is none. */
  public double take() {
    if (hasFound()) {
      noise.moved(iterate.value - lower.value);
      iterate.swap(lower);
    }
    return found;
  }
}
