package dev.orthant.solver.method;

import static dev.orthant.solver.linear.Vectors.max;
import static dev.orthant.solver.linear.Vectors.min;
import static dev.orthant.solver.problem.Tuning.CENTRED;
import static dev.orthant.solver.problem.Tuning.MOST_RAISES;
import static dev.orthant.solver.problem.Tuning.MU_LEAST_KEPT;
import static dev.orthant.solver.problem.Tuning.MU_SHARE;
import static dev.orthant.solver.problem.Tuning.MU_SPENT;
import static dev.orthant.solver.problem.Tuning.SPOILT_STEPS;

import dev.orthant.solver.barrier.LevelledBarrier;
import dev.orthant.solver.direction.Descent;
import dev.orthant.solver.direction.NewtonStep;

/**
 * Sets the μ of a {@link LevelledBarrier}.
 *
 * <p>Most problems let μ fall superlinearly, with the gain of the steps, while each coordinate is
 * clipped on its own. Where the variables are strongly coupled, as in a deconvolution, clipping one
 * spoils the steps of the others, and only the central path leads to the right bounds. Then μ falls
 * tenfold whenever the iterate is near that path. Every test here compares μ with the gain of a
 * step, so none depends on the units of f.
 */
final class BarrierSchedule {
  private final LevelledBarrier barrier;
  private final int count;
  private final double firstMu;
  private boolean onPath;
  private int raises;

  BarrierSchedule(LevelledBarrier barrier) {
    this.barrier = barrier;
    count = barrier.boundedCount();
    firstMu = barrier.mu();
  }

  /** Returns whether steps should be shortened as a whole, and not clipped. */
  boolean followsPath() {
    return onPath && barrier.mu() > 0;
  }

  /** Sets μ after a step whose gain is this share of the largest so far. */
  void adapt(NewtonStep step, Descent descent, double gainShare) {
    double mu = barrier.mu();
    boolean spoilt = descent.isPoor() && step.clippingCost() > step.gain();
    if (followsPath()) {
      boolean centred = descent.length() > 0.5 && step.gain() < CENTRED * Math.sqrt(count) * mu;
      onPath = !step.curved(); // Where f is not convex there may be no path to follow.
      lower(centred ? MU_SHARE * mu : mu);
    } else if (spoilt && raises++ < MOST_RAISES) {
      if (raises == SPOILT_STEPS) {
        onPath = true;
        barrier.widen();
      }
      barrier.raise(2 * step.gain() / count);
    } else if (mu > 0) {
      double target = min(Math.sqrt(Math.sqrt(gainShare)), MU_SHARE) * step.gain() / count;
      double leastKept = max(MU_LEAST_KEPT, min(Math.sqrt(mu / firstMu), MU_SHARE));
      lower(min(mu, max(target, leastKept * mu)));
    }
  }

  private void lower(double mu) {
    barrier.lower(mu < MU_SPENT * firstMu ? 0 : mu);
  }
}
