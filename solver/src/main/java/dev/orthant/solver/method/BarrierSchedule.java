package dev.orthant.solver.method;

import static dev.orthant.solver.linear.Vectors.max;
import static dev.orthant.solver.linear.Vectors.min;

import dev.orthant.solver.barrier.LevelledBarrier;
import dev.orthant.solver.direction.Descent;
import dev.orthant.solver.direction.NewtonStep;

/**
 * Sets the μ of a {@link LevelledBarrier}, at the fastest {@link Pace} that the problem allows.
 *
 * <p>Most problems let μ fall superlinearly while each coordinate is clipped on its own. Where the
 * variables are strongly coupled, as in a deconvolution, clipping one spoils the steps of the
 * others, and only the central path leads to the right bounds. Every test here compares μ with the
 * gain of a step, so none depends on the units of f.
 */
public final class BarrierSchedule {
  private enum Pace {
    /** μ follows the gain down. */
    DASH,
    /** μ falls tenfold whenever the iterate is near the central path on average. */
    FOLLOW,
    /**
     * The same, but the whole Newton decrement must be below 1, which no jammed variable allows.
     */
    CREEP
  }

  /** The share of the gain for each bounded variable that μ aims at, and that a fall leaves. */
  private static final double SHARE = 0.1;

  /** The share of its first value below which μ is dropped. */
  private static final double SPENT = 1e-14;

  /** The spoilt step that ends the dash. One alone is often due to the start. */
  private static final int LAST_STUMBLE = 2;

  private static final int MOST_RAISES = 50;
  private static final int MOST_CENTRING_STEPS = 100;

  private final LevelledBarrier barrier;
  private final int count;
  private final double firstMu;
  private Pace pace = Pace.DASH;
  private int raises;
  private int stepsAtThisMu;

  public BarrierSchedule(LevelledBarrier barrier) {
    this.barrier = barrier;
    count = barrier.boundedCount();
    firstMu = barrier.mu();
  }

  /** Returns whether steps should be shortened as a whole, and not clipped. */
  public boolean followsPath() {
    return pace != Pace.DASH && barrier.mu() > 0;
  }

  /** Sets μ after a step whose gain is this share of the largest so far. */
  public void adapt(NewtonStep step, Descent descent, double gainShare) {
    if (followsPath()) {
      follow(step, descent);
    } else {
      dash(step, descent, gainShare);
    }
  }

  private void dash(NewtonStep step, Descent descent, double gainShare) {
    double mu = barrier.mu();
    boolean spoilt = descent.isPoor() && step.clippingCost() > step.gain();
    if (spoilt && raises++ < MOST_RAISES) {
      if (raises == LAST_STUMBLE) {
        pace = Pace.FOLLOW;
        barrier.widen();
      }
      barrier.raise(2 * step.gain() / count);
    } else if (mu > 0) {
      double target = min(Math.sqrt(Math.sqrt(gainShare)), SHARE) * step.gain() / count;
      double fastestFall = max(1e-4, min(Math.sqrt(mu / firstMu), SHARE));
      lower(min(mu, max(target, fastestFall * mu)));
    }
  }

  private void follow(NewtonStep step, Descent descent) {
    double decrement = step.gain() / barrier.mu();
    boolean jammed = descent.length() < 0.1 && decrement > 20.0 * count;
    boolean centred =
        descent.length() > 0.5
            && decrement < (pace == Pace.CREEP ? 1 : 3 * Math.sqrt(count))
            && (!step.isDamped() || decrement < 1e-3 * count);
    if (step.curved() || ++stepsAtThisMu > MOST_CENTRING_STEPS) {
      pace = Pace.DASH; // Where f is not convex there may be no path to follow.
    } else if (jammed && raises++ < MOST_RAISES) {
      pace = Pace.CREEP;
      barrier.raise(10 * step.gain() / count);
    } else if (centred) {
      lower(SHARE * barrier.mu());
    }
  }

  private void lower(double mu) {
    stepsAtThisMu = 0;
    barrier.lower(mu < SPENT * firstMu ? 0 : mu);
  }
}
