package dev.orthant.solver.optimality;

import static dev.orthant.solver.problem.Tuning.SUSPICIOUS_GROWTH;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;

/**
 * Tells an unbounded problem from one that is merely huge. Size alone proves nothing, so when
 * variables have grown far, it follows their ray out to 1e150 and sees whether f keeps falling.
 */
public final class Unboundedness {
  private static final double FAR = 1e150;

  /** A value of f from which overflow is near. */
  private static final double ABYSS = -1e250;

  private final BoxProblem problem;
  private final double[] origin;
  private final double firstValue;
  private final double originSize;
  private double nextCheck;
  private int variable = -1;
  private Cause cause = Cause.RAY;

  public Unboundedness(BoxProblem problem, double[] origin, double firstValue) {
    this.firstValue = firstValue;
    this.problem = problem;
    this.origin = origin;
    originSize = Math.max(1, Vectors.maxNorm(origin));
    nextCheck = SUSPICIOUS_GROWTH * originSize;
  }

  /** Returns the variable to blame, once a test has held. */
  public int variable() {
    return variable;
  }

  public Cause cause() {
    return cause;
  }

  /** Tests a new iterate, at no cost in evaluations unless it lies far out. */
  public boolean isSeenAt(Point point) {
    double size = Vectors.maxNorm(point.x);
    if (size < nextCheck && point.value > ABYSS) {
      return false;
    }
    nextCheck = 100 * size;
    return findVariable(point) && fallsForEver(point);
  }

  /** Tests a point where the method can go no further, on weaker evidence. */
  public boolean explainsStopAt(Point point) {
    if (findVariable(point)) {
      double travel = travel(point, variable);
      // At this distance rounding hides the exact ray, so only a short extension can be tried.
      if (travel > 1e12 * originSize
          && onRay(point, 1.5) < point.value - 0.1 * (firstValue - point.value)) {
        return true;
      }
      if (travel > SUSPICIOUS_GROWTH * originSize && fallsForEver(point)) {
        return true;
      }
    }
    return isPole(point);
  }

  /** Returns whether a point lies far out and far down, though no ray proves anything. */
  public boolean isSuspectedAt(Point point) {
    return findVariable(point)
        && travel(point, variable) > SUSPICIOUS_GROWTH * originSize
        && isPlunge(firstValue, point.value);
  }

  /** Returns whether f has fallen far below zero, in terms of where it began. */
  static boolean isPlunge(double firstValue, double value) {
    return value < -SUSPICIOUS_GROWTH * Math.max(1, Math.abs(firstValue));
  }

  /** Returns how far a variable has gone in a direction with no bound. */
  private double travel(Point point, int i) {
    double moved = point.x[i] - origin[i];
    return Double.isInfinite(moved > 0 ? problem.upper[i] : problem.lower[i]) ? Math.abs(moved) : 0;
  }

  private boolean findVariable(Point point) {
    double furthest = 0;
    for (int i = 0; i < problem.n; i++) {
      if (travel(point, i) > furthest) {
        furthest = travel(point, i);
        variable = i;
      }
    }
    return furthest > 0;
  }

  private boolean fallsForEver(Point point) {
    double travel = travel(point, variable);
    double last = point.value;
    double firstFall = 0;
    for (double stretch = 2; ; stretch *= Math.min(stretch, 1e10)) {
      double value = onRay(point, stretch);
      if (last < ABYSS && !Double.isFinite(value)) {
        return value != Double.POSITIVE_INFINITY;
      }
      // Falls that dwindle, as those of 1/x do, have a limit.
      if (!(value < last && last - value >= 0.5 * firstFall)) {
        return stretch > 1e4 && isRoundingOfTheRay(point, stretch, value - last);
      }
      if (value < ABYSS || stretch * travel > FAR) {
        return true;
      }
      firstFall = firstFall == 0 ? last - value : firstFall;
      last = value;
    }
  }

  /**
   * A ray that follows the floor of a valley must climb its side in the end, by rounding. Returns
   * whether a rise is no more than that: next to nothing beside the rise along one axis.
   */
  private boolean isRoundingOfTheRay(Point point, double stretch, double rise) {
    double[] x = point.x.clone();
    x[variable] = origin[variable] + stretch * (x[variable] - origin[variable]);
    double wall = problem.value(x) - point.value;
    return Double.isFinite(wall) && rise > 0 && rise < 1e-22 * wall;
  }

  /** Returns f with the travel of the leading variables multiplied by {@code stretch}. */
  private double onRay(Point point, double stretch) {
    problem.budget.run();
    double leading = 1e-3 * travel(point, variable);
    double[] x = point.x.clone();
    for (int i = 0; i < x.length; i++) {
      if (travel(point, i) >= leading) {
        x[i] = origin[i] + stretch * (x[i] - origin[i]);
      }
    }
    return problem.value(x);
  }

  /**
   * Returns whether f falls to −∞ at the bound, or the zero, that the steepest variable is nearing.
   */
  private boolean isPole(Point point) {
    int steepest = 0;
    for (int i = 1; i < problem.n; i++) {
      steepest = Math.abs(point.gradient[i]) > Math.abs(point.gradient[steepest]) ? i : steepest;
    }
    double[] x = point.x.clone();
    double bound = point.gradient[steepest] > 0 ? problem.lower[steepest] : problem.upper[steepest];
    double near = 1e-9 * Math.max(1, Math.abs(x[steepest]));
    if (Math.abs(x[steepest] - bound) <= near) {
      x[steepest] = bound;
    } else if (Math.abs(x[steepest]) <= near) {
      x[steepest] = Math.min(Math.max(0, problem.lower[steepest]), problem.upper[steepest]);
    }
    boolean pole =
        point.value <= ABYSS
            || problem.value(x) == Double.NEGATIVE_INFINITY
            || (x[steepest] == 0 && fallsTowardsZero(point, steepest));
    if (pole) {
      variable = steepest;
      cause = Cause.POLE;
    }
    return pole;
  }

  /** Tests a pole that is undefined at zero itself, as a likelihood is when a variance vanishes. */
  private boolean fallsTowardsZero(Point point, int i) {
    double[] x = point.x.clone();
    double last = point.value;
    double firstFall = 0;
    int falls = 0;
    for (x[i] *= 1e-10; Math.abs(x[i]) > 1 / FAR && last > ABYSS; x[i] *= 1e-10, falls++) {
      double value = problem.value(x);
      if (!(value < last && last - value >= 0.5 * firstFall)) {
        return false;
      }
      firstFall = falls == 0 ? last - value : firstFall;
      last = value;
    }
    return falls >= 2;
  }
}
