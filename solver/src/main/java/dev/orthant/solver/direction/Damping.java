package dev.orthant.solver.direction;

import dev.orthant.solver.linear.Vectors;

/**
 * The multiplier λ of the term that the practical method adds to the Newton system in place of the
 * paper's 2√ε I, and the radius to which it is meant to hold a step's reach.
 *
 * <p>Between steps, λ rises after negative curvature or a poor step, and falls ever faster while
 * steps are good. Within a step it rises until the matrix has a factor. Where factors are cheap it
 * is also fitted to the radius, by Newton's method on 1/reach as in Moré and Sorensen's trust
 * region.
 */
public final class Damping {
  private static final double FIRST_LAMBDA = 1e-3;
  private static final double LEAST_LAMBDA = 1e-100;
  private static final double MOST_LAMBDA = 1e100;

  /** What λ is first divided by after a good step, or multiplied by after a failed factor. */
  private static final double FIRST_FACTOR = 4;

  /** The first radius of a small problem. Longer steps leap between basins. */
  private static final double USUAL_RADIUS = 0.5;

  /** The radius grows beyond that only as far as f stays within this share of a quadratic. */
  private static final double EXACT = 1e-6;

  private static final double FEW = 10;

  /** A reach within this factor of the radius fits it. */
  private static final double FIT = 1.3;

  /** A step that was not fitted to the radius is cut only beyond this reach. */
  private static final double UNFITTED_REACH = 2;

  private final double usualRadius;
  private double lambda;
  private double radius;
  private double relief = FIRST_FACTOR;

  /** The λ that last cured an indefinite matrix. */
  private double lastCure = 1e-6;

  private double escalation;
  private double tooLow;
  private double tooHigh;
  private boolean fitting;
  private boolean indefinite;

  public Damping(int n, boolean warm) {
    // Among many variables, the one that moves most must not hold all the others back.
    usualRadius = USUAL_RADIUS * Math.sqrt(Math.max(1, n / FEW));
    radius = USUAL_RADIUS;
    lambda = warm ? 0 : FIRST_LAMBDA;
  }

  public double lambda() {
    return lambda;
  }

  /** Returns the reach that a line search may start from. */
  public double longestReach() {
    return reachFor(radius);
  }

  /**
   * Returns the reach beyond which a step is to be taken only if f is nearly quadratic along it.
   */
  public double safeReach() {
    return reachFor(usualRadius);
  }

  private double reachFor(double radius) {
    return Math.max(FIT * radius, fitting ? 0 : UNFITTED_REACH);
  }

  /** Raises λ by {@code amount}, and at least doubles it. */
  public void raiseBy(double amount) {
    lambda = Math.min(MOST_LAMBDA, amount > lambda ? lambda + amount : 2 * lambda);
    relief = FIRST_FACTOR;
  }

  /** Lets the next step be Newton's own, if that is of any moderate length. */
  public void remove() {
    lambda = 0;
    radius = Math.max(radius, 1e-3);
  }

  /** Aims at a far shorter step, which then moves only in stiff directions. */
  public void shorten(NewtonStep step) {
    if (step.reach() > 0) {
      radius = Math.min(radius, step.reach() / 8);
      raiseBy(8 * step.stiffness());
    }
  }

  /** Begins the search for one step's λ, which is to fit the radius only if {@code fitting}. */
  public void beginSearch(boolean fitting) {
    this.fitting = fitting;
    indefinite = false;
    tooLow = -1;
    tooHigh = Double.POSITIVE_INFINITY;
    escalation = FIRST_FACTOR;
  }

  /** Moves on from a λ that left the matrix indefinite. */
  public void rejectAsIndefinite() {
    indefinite = true;
    tooLow = lambda;
    lambda = insideBracket(Math.max(escalation * lambda, lastCure / FIRST_FACTOR));
    escalation *= 2;
    lastCure = Math.max(lambda, LEAST_LAMBDA);
    relief = FIRST_FACTOR;
  }

  /**
   * Returns whether to keep a step. A short one will do unless it is damping that holds it back.
   */
  public boolean accepts(NewtonStep step) {
    boolean heldBack = lambda > Math.max(0, 1.2 * tooLow) && (tooLow >= 0 || step.isDamped());
    boolean misfit = step.reach() > FIT * radius || (step.reach() < radius / FIT && heldBack);
    return !fitting || !misfit || step.gain() == 0;
  }

  /**
   * Returns how many times longer an accepted step may be. That is above 1 only if an indefinite
   * matrix kept λ from falling further, which is the trust region's "hard case".
   */
  public double shortfall(NewtonStep step) {
    boolean hard =
        fitting && indefinite && lambda > 1e-8 && step.gain() > 0 && step.reach() < radius / 4;
    return hard ? radius / 2 / step.reach() : 1;
  }

  /** Moves on from a λ whose step did not fit, given the rise in λ that would halve that step. */
  public void refit(NewtonStep step, double stiffness) {
    if (step.reach() > radius) {
      tooLow = lambda;
    } else {
      tooHigh = lambda;
    }
    lambda = insideBracket(Math.max(0, lambda + stiffness * (step.reach() / radius - 1)));
  }

  private double insideBracket(double guess) {
    if (guess > tooLow && guess < tooHigh) {
      return Math.min(guess, MOST_LAMBDA);
    }
    return tooHigh < Double.POSITIVE_INFINITY
        ? Math.max(Math.sqrt(Math.max(0, tooLow) * tooHigh), 1e-3 * tooHigh)
        : Math.max(FIRST_FACTOR * tooLow, LEAST_LAMBDA);
  }

  /** Learns from a line search, given the rise in λ that would halve the step if it was poor. */
  public void adapt(NewtonStep step, Descent descent, double stiffness) {
    if (step.gain() == 0) {
      return;
    }
    double tried = Math.min(step.reach(), longestReach());
    double taken = Math.max(descent.length() * step.reach(), Math.max(tried / 100, 1e-300));
    if (descent.isPoor()) {
      radius = descent.agreement() == 0 ? taken : taken / 2;
    } else if (descent.isGood()) {
      double quadraticReach = taken * Math.min(1e9, EXACT / descent.cubicShare());
      radius = Vectors.max(quadraticReach, Math.min(usualRadius, Math.max(radius, 2 * taken)));
    }
    if (step.curved() && descent.agreement() != 0) {
      return; // CG has raised λ already.
    }
    if (descent.isPoor()) {
      raiseBy(stiffness * Math.min(100, step.reach() / radius - 1));
    } else if (descent.isGood() && descent.length() >= 1) {
      // No part of a step grows by more than λ falls, so a short step allows a great fall.
      lambda /= Math.max(relief * descent.length(), 0.1 * radius / step.reach());
      lambda = lambda < LEAST_LAMBDA ? 0 : lambda;
      relief = Math.min(2 * relief, 1e3);
    }
  }
}
