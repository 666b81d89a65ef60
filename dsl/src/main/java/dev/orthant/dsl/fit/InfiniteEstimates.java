package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.covariance.Covariance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds an estimate that runs to infinity, as a logistic coefficient does when a group has no
 * failures. The solver stops where the slope has died away, and the curvature has died with it. So
 * the standard error dwarfs the estimate, although the fit is much worse at zero and no worse
 * further out.
 */
final class InfiniteEstimates {
  /** An estimate of more standard errors than this is where the objective has a real minimum. */
  private static final double SUSPECT = 0.1;

  /** How many times further out the fit is tried. */
  private static final double FURTHER = 3;

  /** A change in deviance that no data could detect. */
  private static final double UNDETECTABLE = 1e-4;

  /** A change in deviance that may be rounding error. */
  private static final double ROUNDING = 1e-9;

  private final Neighbourhood around;
  private final Loss loss;
  private final Covariance covariance;
  private @Nullable Boolean together;

  InfiniteEstimates(Neighbourhood around, Loss loss, Covariance covariance) {
    this.around = around;
    this.loss = loss;
    this.covariance = covariance;
  }

  boolean test(int variable) {
    double value = around.point[variable];
    double z = Math.abs(value) / covariance.standardError(variable);
    if (covariance.ignores(variable)) {
      // Its curvature has underflowed, unless it has had no effect from the start.
      z = Math.abs(value) > 2 * Math.abs(around.variables.start()[variable]) ? 0 : Double.NaN;
    } else if (!covariance.identifies(variable)) {
      return !around.hasRows() && growTogether();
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
    // Beyond a real minimum, however shallow, the deviance rises by several times z².
    double level = Math.min(UNDETECTABLE, Math.max(z * z, ROUNDING));
    if (Math.abs(further[variable]) < 1.5 * Math.abs(value)) {
      return false; // A bound is in the way.
    } else if (!around.hasRows() && loss.deviance(further) < level) {
      return true;
    }
    // The others may have to follow along a curve. Scaling them all is right for separated data.
    double[] scaled = around.moved(around.point, FURTHER, around.point);
    Neighbourhood.Refit refit =
        around.refit(variable, loss.deviance(scaled) < loss.deviance(further) ? scaled : further);
    return refit.ending() != Neighbourhood.Ending.IMPOSSIBLE
        && loss.deviance(refit.point()) < level;
  }

  /**
   * Whether the variables that look unidentified have run so far together that only their ratios
   * still matter. Unlike a true ridge such as a/b = constant, this one ends near the origin.
   */
  private boolean growTogether() {
    if (together == null) {
      double[] ray = new double[around.point.length];
      Arrays.setAll(ray, i -> covariance.identifies(i) ? 0 : around.point[i]);
      double[] shrunk = around.point.clone();
      Arrays.setAll(shrunk, i -> ray[i] == 0 ? shrunk[i] : Math.scalb(shrunk[i], -100));
      together =
          loss.deviance(around.moved(around.point, FURTHER, ray)) < UNDETECTABLE
              && loss.deviance(shrunk) > 100 * UNDETECTABLE;
    }
    return together;
  }
}
