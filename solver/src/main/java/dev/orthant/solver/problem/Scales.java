package dev.orthant.solver.problem;

import static dev.orthant.solver.linear.Vectors.max;
import static dev.orthant.solver.linear.Vectors.min;
import static dev.orthant.solver.problem.Tuning.NEAR_BOUND;
import static dev.orthant.solver.problem.Tuning.TINY_START;

/** The natural size of each variable, by which steps are judged without regard to units. */
public final class Scales {
  private final double[] start;
  private final double[] lower;
  private final double[] upper;
  private final double[] typical;
  private boolean doubtful;

  /** Takes a variable's typical size from the caller's start, or from its box if that is zero. */
  public Scales(double[] start, double[] lower, double[] upper) {
    this.start = start;
    this.lower = lower;
    this.upper = upper;
    typical = new double[start.length];
    for (int i = 0; i < typical.length; i++) {
      double size = startSize(i);
      doubtful |= size < TINY_START;
      typical[i] =
          size > BoxProblem.LEAST_SLACK
              ? size
              : max(BoxProblem.LEAST_SLACK, min(1, upper[i] - lower[i]));
    }
  }

  private double startSize(int i) {
    return Math.abs(min(max(start[i], lower[i]), upper[i]));
  }

  /** Returns whether some start says little of its variable's size, and nothing better is known. */
  public boolean isDoubtful() {
    return doubtful;
  }

  /**
   * Enlarges the doubtful sizes to the distance over which the slope, or the value, of f changes
   * noticeably. A start that is tiny but not zero may be meant, so its size grows at most to 1.
   */
  public void reconsider(Point point, double[] curvature) {
    doubtful = false;
    for (int i = 0; i < typical.length; i++) {
      double size = startSize(i);
      double stiffness = Math.abs(curvature[i]);
      double bySlope = Math.abs(point.gradient[i]) / stiffness;
      double width = upper[i] - lower[i];
      if (size == 0) {
        // Where the curvature all but vanishes, it promises a fall out of all proportion to f.
        boolean credible = bySlope * Math.abs(point.gradient[i]) <= 4 * Math.abs(point.value);
        typical[i] = credible ? max(typical[i], min(bySlope, width)) : typical[i];
      } else if (size < TINY_START && (stiffness > 0 || size < 1e-15)) {
        double byValue = 1e-4 * Math.sqrt(Math.abs(point.value) / stiffness);
        typical[i] = max(typical[i], min(max(bySlope, byValue), min(width, 1)));
      }
    }
  }

  /** Returns the size of a variable near x, to which a huge start that it has left is no guide. */
  public double localSize(int i, double x) {
    return max(Math.abs(x), min(typical[i], 1));
  }

  /** Returns the larger of a variable's magnitude and its typical size. */
  public double size(int i, double x) {
    return max(Math.abs(x), typical[i]);
  }

  /** Returns whether a variable is on a bound, or beside one in its own terms. */
  public boolean isNearBound(int i, double x) {
    double slack = min(x - lower[i], upper[i] - x);
    return slack <= NEAR_BOUND * min(localSize(i, x), upper[i] - lower[i])
        || slack <= 0x1p-50 * Math.abs(x);
  }

  /**
   * Returns the mean of |Hᵢᵢ| in units of the local sizes. It leaves out positive curvature beside
   * a bound, which may be as huge as that of x log x.
   */
  public double meanCurvature(double[] x, double[] diagonal) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double own = diagonal[i] * localSize(i, x[i]) * localSize(i, x[i]);
      boolean beside = isNearBound(i, x[i]) && x[i] != lower[i] && x[i] != upper[i];
      sum += Double.isFinite(own) && !(beside && own > 0) ? Math.abs(own) : 0;
    }
    return sum / Math.max(1, x.length);
  }
}
