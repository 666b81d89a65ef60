package dev.orthant.solver.problem;

import java.util.Arrays;

/**
 * Finds a point strictly inside the box, near the caller's start, where the objective is defined.
 */
public final class StartingPoint {
  /** How far to move a variable off its bound, in turn until the objective is defined. */
  private static final double[] COLD_MARGINS = {1e-2, 1e-5, 1e-10, 0.5, 1e-15};

  private static final double[] WARM_MARGINS = {1e-10, 1e-5, 1e-2, 0.5, 1e-15};

  private StartingPoint() {}

  /** Returns the point, evaluated; or the first one tried, with a value of NaN, if none will do. */
  public static Point find(BoxProblem problem, boolean warm) {
    double[] start = problem.start;
    double[] margins = warm ? WARM_MARGINS : COLD_MARGINS;
    Point point = new Point(problem.n);
    for (double margin : margins) {
      moveInside(problem, start, margin, point.x);
      if (problem.evaluate(point)) {
        return point;
      }
      if (Arrays.equals(point.x, start)) {
        break;
      }
    }
    moveInside(problem, start, margins[0], point.x);
    point.value = Double.NaN;
    return point;
  }

  private static void moveInside(BoxProblem problem, double[] start, double margin, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = inside(start[i], problem.lower[i], problem.upper[i], margin);
    }
  }

  private static double inside(double x, double lower, double upper, double margin) {
    if (x - lower <= Math.min(BoxProblem.LEAST_SLACK, (upper - lower) / 4)) {
      double gap = margin * Math.min(Math.max(1, Math.abs(lower)), upper - lower);
      return Math.min(Math.max(lower + gap, Math.nextUp(lower)), Math.nextDown(upper));
    }
    return upper - x < x - lower ? -inside(-x, -upper, -lower, margin) : x;
  }
}
