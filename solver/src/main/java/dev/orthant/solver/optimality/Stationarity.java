package dev.orthant.solver.optimality;

import static dev.orthant.solver.linear.Vectors.min;

import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;

/**
 * The first-order measures at a point.
 *
 * @param firstOrder the largest |gᵢ| · min(1, distance to the bound that −gᵢ points at)
 * @param projectedGradient ‖x − P(x − g)‖∞
 * @param worst the variable for which either is largest, or −1 if both are 0
 */
public record Stationarity(double firstOrder, double projectedGradient, int worst) {
  public static Stationarity at(BoxProblem problem, Point point) {
    double firstOrder = 0;
    double projected = 0;
    int worst = -1;
    for (int i = 0; i < problem.n; i++) {
      double slope = Math.abs(point.gradient[i]);
      double room = problem.room(i, point.x[i], point.gradient[i]);
      if (room != 0) { // At a bound, even an infinite slope is no violation.
        double scaled = slope * min(1, room);
        double step = min(slope, room);
        if (scaled > firstOrder || step > projected || Double.isNaN(slope)) {
          worst = Math.max(scaled, step) > Math.max(firstOrder, projected) ? i : worst;
          firstOrder = Math.max(firstOrder, scaled);
          projected = Math.max(projected, step);
        }
      }
    }
    return new Stationarity(firstOrder, projected, worst);
  }

  /** Returns the larger of the two measures for one variable. */
  public static double violation(BoxProblem problem, Point point, int i) {
    double slope = Math.abs(point.gradient[i]);
    double room = problem.room(i, point.x[i], point.gradient[i]);
    return room == 0 ? 0 : Math.max(slope * Math.min(1, room), Math.min(slope, room));
  }

  /**
   * Writes the multipliers and returns the count of active bounds. Besides a variable on its bound,
   * that counts one within √ε of it whose gradient step would cross it, as an interior method
   * leaves.
   */
  public static int multipliers(
      BoxProblem problem, Point point, double tolerance, double[] multipliers) {
    double near = Math.sqrt(tolerance);
    int active = 0;
    for (int i = 0; i < problem.n; i++) {
      double x = point.x[i];
      double g = point.gradient[i];
      double room = problem.room(i, x, g);
      boolean held =
          room < Math.abs(g) && room <= near * min(1, problem.upper[i] - problem.lower[i]);
      multipliers[i] = held ? g : 0;
      active += held || x == problem.lower[i] || x == problem.upper[i] ? 1 : 0;
    }
    return active;
  }

  double largest() {
    return Math.max(firstOrder, projectedGradient);
  }
}
