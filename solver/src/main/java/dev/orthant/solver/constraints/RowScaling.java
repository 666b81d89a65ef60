package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.FLATTEST;
import static dev.orthant.solver.constraints.PrimalDualConstants.STEEPEST;

import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Scales the objective and each row by its slopes at the start. A function that is flat there may
 * be in tiny units, or may just be near a stationary point, so a second point is probed before any
 * is scaled up.
 */
final class RowScaling {
  private static final int PROBES_WITHOUT_ENTRIES = 3;

  private RowScaling() {}

  /** Takes a start that was differentiated without scales, and a point to work in. */
  static void apply(SlackForm form, Iterate start, Iterate probe, SplittableRandom random) {
    double[] slopes = slopes(form, start, random);
    double[] sizes = slopes.clone();
    if (isAnyFlat(slopes)) {
      InteriorStart.perturb(form, start.x, probe.v, random);
      if (form.evaluate(probe) && form.differentiate(probe)) {
        double[] probed = slopes(form, probe, random);
        Arrays.setAll(sizes, i -> Math.max(sizes[i], probed[i]));
      }
    }
    form.objectiveScale = scale(slopes[form.m], sizes[form.m]);
    for (int i = 0; i < form.m; i++) {
      double miss = form.problem.rows.isLinear(i) ? 0 : form.violation(start, i);
      form.scaleRow(i, scale(slopes[i], Math.max(sizes[i], miss)));
    }
  }

  private static boolean isAnyFlat(double[] slopes) {
    for (double slope : slopes) {
      if (slope < FLATTEST) {
        return true;
      }
    }
    return false;
  }

  private static double scale(double slope, double size) {
    double scale =
        slope > STEEPEST ? STEEPEST / slope : size > 0 ? Math.max(1, FLATTEST / size) : 1;
    return Math.scalb(1.0, Math.max(-60, Math.min(Math.getExponent(scale * Math.sqrt(2)), 100)));
  }

  /** Returns the largest slope of each row, and then of the objective. */
  private static double[] slopes(SlackForm form, Iterate p, SplittableRandom random) {
    double[] slopes = new double[form.m + 1];
    slopes[form.m] = Vectors.maxNorm(p.objectiveGradient);
    SparseRows a = form.pattern;
    if (a != null) {
      for (int i = 0; i < form.m; i++) {
        for (int k = a.starts[i]; k < a.starts[i + 1]; k++) {
          slopes[i] = Vectors.max(slopes[i], Math.abs(p.jacobian[k]));
        }
      }
      return slopes;
    }
    double[] product = new double[form.m];
    for (int k = 0; k < PROBES_WITHOUT_ENTRIES; k++) {
      form.problem.rows.jacobianTimes(p.x, random.doubles(form.n, -1, 1).toArray(), product);
      for (int i = 0; i < form.m; i++) {
        slopes[i] = Vectors.max(slopes[i], Math.abs(product[i]));
      }
    }
    return slopes;
  }
}
