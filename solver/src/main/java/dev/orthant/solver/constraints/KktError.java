package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.ROUNDING;

import dev.orthant.solver.kkt.KktBlocks;
import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.optimality.Stationarity;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;
import java.util.SplittableRandom;

/**
 * The first-order measures at a point, in the caller's units, from x and the rows' multipliers
 * alone. They are those of a box, on the Lagrangian's gradient. A row counts as one more variable,
 * whose value is c(x) and whose gradient is its dual, and that measures complementarity.
 *
 * @param firstOrder the largest |gᵢ| · min(1, distance to the bound that −gᵢ points at)
 * @param projectedGradient the largest min(|gᵢ|, that distance)
 * @param worst the variable, or n plus the row, for which either is largest; −1 if both are 0
 */
public record KktError(double firstOrder, double projectedGradient, int worst) {
  static KktError at(SlackForm form, Iterate p) {
    double firstOrder = 0;
    double projected = 0;
    int worst = -1;
    for (int j = 0; j < p.v.length; j++) {
      double slope = Math.abs(p.gradient[j]) * scale(form, j) / form.objectiveScale;
      if (slope <= firstOrder && slope <= projected) {
        continue; // Neither measure exceeds the slope.
      }
      double room = room(form, p, j) / scale(form, j);
      worst = measure(slope, room) > Math.max(firstOrder, projected) ? j : worst;
      firstOrder = Math.max(firstOrder, slope * Math.min(1, room));
      projected = Math.max(projected, Math.min(slope, room));
    }
    return new KktError(firstOrder, projected, worst);
  }

  /** Returns the measures where the rows' multipliers are all zero. */
  static KktError at(BoxProblem box, Point point) {
    Stationarity measures = Stationarity.at(box, point);
    return new KktError(measures.firstOrder(), measures.projectedGradient(), measures.worst());
  }

  double largest() {
    return Math.max(firstOrder, projectedGradient);
  }

  /** Returns the largest of the measures and of the violation, in the scaled problem's units. */
  static double scaled(SlackForm form, Iterate p) {
    double error = form.scaledViolation(p, 1);
    for (int j = 0; j < p.v.length; j++) {
      if (!(Math.abs(p.gradient[j]) <= error)) {
        double room = room(form, p, j) - (j < form.n ? 0 : p.noise[j - form.n]);
        error = Math.max(error, measure(Math.abs(p.gradient[j]), room));
      }
    }
    return error;
  }

  /**
   * Counts the components that fail the test but are within their own rounding error, or returns −1
   * if any fails outright. A variable far from zero must also have a slope that is small for its
   * size, since the slope of −log x meets any tolerance far enough out.
   *
   * @param noise the rounding error of each variable's gradient
   */
  static int roundingLimited(SlackForm form, Iterate p, double tolerance, double[] noise) {
    double flat = Math.sqrt(tolerance) * Math.max(1, Math.abs(p.f));
    int limited = 0;
    for (int j = 0; j < p.v.length; j++) {
      double slope = Math.abs(p.gradient[j]) * scale(form, j) / form.objectiveScale;
      double room = room(form, p, j);
      boolean excused =
          j < form.n
              ? Math.abs(p.gradient[j]) <= noise[j] || room <= Math.ulp(p.v[j])
              : room <= p.noise[j - form.n];
      if (measure(slope, room / scale(form, j)) > tolerance) {
        if (!excused) {
          return -1;
        }
        limited++;
      } else if (j < form.n && !excused && slope * Math.min(room, Math.abs(p.v[j])) > flat) {
        return -1;
      }
    }
    return limited;
  }

  /**
   * Returns the rounding error of the Lagrangian's gradient: that of its terms, and what changing
   * the last bits of x does to it. The blocks must be at the point.
   */
  static double[] gradientNoise(SlackForm form, Iterate p, KktBlocks blocks) {
    SplittableRandom random = new SplittableRandom(0);
    double[] jitter = new double[form.n];
    double[] product = new double[form.n];
    double[] noise = new double[form.n];
    for (int k = 0; k < 3; k++) {
      for (int j = 0; j < form.n; j++) {
        jitter[j] = random.nextBoolean() ? p.x[j] : -p.x[j];
      }
      blocks.hessianTimes(jitter, product);
      for (int j = 0; j < form.n; j++) {
        double change = Double.isFinite(product[j]) ? Math.abs(product[j]) : 0;
        double terms = change + Math.abs(form.sigma() * p.objectiveGradient[j]);
        noise[j] = Math.max(noise[j], ROUNDING * terms);
      }
    }
    SparseRows a = form.pattern;
    for (int i = 0; a != null && i < form.m; i++) {
      for (int k = a.starts[i]; k < a.starts[i + 1]; k++) {
        noise[a.columns[k]] += ROUNDING * Math.abs(p.jacobian[k] * p.y[i]);
      }
    }
    return noise;
  }

  private static double measure(double slope, double room) {
    return Math.max(slope * Math.min(1, room), Math.min(slope, room));
  }

  private static double scale(SlackForm form, int j) {
    return j < form.n ? 1 : form.rowScale[j - form.n];
  }

  /** Returns the scaled distance to the bound that the negative gradient points at. */
  static double room(SlackForm form, Iterate p, int j) {
    double value = j < form.n ? p.v[j] : p.c[j - form.n];
    return Math.max(0, p.gradient[j] > 0 ? value - form.lower[j] : form.upper[j] - value);
  }
}
