package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.covariance.Covariance;

/**
 * Finds an estimate that runs to infinity, as a logistic coefficient does when a group has no
 * failures. The solver stops where the slope has died away, and the curvature has died with it. So
 * the standard error dwarfs the estimate, although the fit is much worse at zero and no worse
 * further out.
 */
final class Divergence {
  /** An estimate of more standard errors than this is where the objective has a real minimum. */
  private static final double SUSPECT = 0.1;

  /** How many times further out the fit is tried. */
  private static final double FURTHER = 3;

  /** A change in deviance that no data could detect. */
  private static final double UNDETECTABLE = 1e-4;

  private Divergence() {}

  static boolean test(int variable, Neighbourhood around, Loss loss, Covariance covariance) {
    double value = around.point[variable];
    double z = Math.abs(value) / covariance.standardError(variable);
    if (covariance.ignores(variable)) {
      // Its curvature has underflowed, unless it has had no effect from the start.
      z = Math.abs(value) > 2 * Math.abs(around.variables.start()[variable]) ? 0 : Double.NaN;
    } else if (!covariance.identifies(variable)) {
      return false;
    }
    if (!(z < SUSPECT)) {
      return false;
    }
    double[] direction = covariance.regressionOn(variable);
    double atZero = loss.deviance(around.moved(around.point, -value, direction));
    if (atZero < 100 * (z * z + UNDETECTABLE)) {
      return false;
    }
    double[] further = around.moved(around.point, FURTHER * value, direction);
    if (around.formulation.rows().general() == null && loss.deviance(further) < UNDETECTABLE) {
      return true;
    }
    // The others may have to follow along a curve. Scaling them all is right for separated data.
    double[] scaled = around.moved(around.point, FURTHER, around.point);
    Neighbourhood.Refit refit =
        around.refit(variable, loss.deviance(scaled) < loss.deviance(further) ? scaled : further);
    return refit.ending() != Neighbourhood.Ending.IMPOSSIBLE
        && loss.deviance(refit.point()) < UNDETECTABLE;
  }
}
