package dev.orthant.solver.direction;

import static dev.orthant.solver.problem.Tuning.CONVEX_QUADRATIC_SHARE;
import static dev.orthant.solver.problem.Tuning.FEW_VARIABLES;
import static dev.orthant.solver.problem.Tuning.FIRST_LAMBDA;
import static dev.orthant.solver.problem.Tuning.LAMBDA_FACTOR;
import static dev.orthant.solver.problem.Tuning.MODERATE_REACH;
import static dev.orthant.solver.problem.Tuning.QUADRATIC_SHARE;
import static dev.orthant.solver.problem.Tuning.RADIUS_FIT;
import static dev.orthant.solver.problem.Tuning.UNFITTED_REACH;
import static dev.orthant.solver.problem.Tuning.USUAL_RADIUS;

import dev.orthant.solver.linear.Vectors;

/**
 * The multiplier λ of the term that the practical method adds to the Newton system in place of the
 * paper's 2√ε I, and the trust radius to which it is meant to hold a step's reach. λ rises after
 * negative curvature or a poor step, and falls ever faster while steps are good.
 */
public final class Damping {
  static final double LEAST_LAMBDA = 1e-100;
  static final double MOST_LAMBDA = 1e100;

  private final double usualRadius;
  private double lambda;
  private double radius = USUAL_RADIUS;

  /** What λ is divided by after the next good step. */
  private double relief = LAMBDA_FACTOR;

  /** Whether λ was fitted to the radius for the last step. */
  private boolean fitted;

  /** Whether any step has met negative curvature, so that there may be several basins. */
  private boolean hasCurved;

  /** A warm start begins with Newton's own step. */
  public Damping(int n, boolean warm) {
    // Among many variables, the one that moves most must not hold all the others back.
    usualRadius = USUAL_RADIUS * Math.sqrt(Math.max(1, n / FEW_VARIABLES));
    lambda = warm ? 0 : FIRST_LAMBDA;
  }

  double lambda() {
    return lambda;
  }

  double radius() {
    return radius;
  }

  /** Returns the reach that a line search may start from. */
  public double longestReach() {
    return Math.max(RADIUS_FIT * radius, fitted ? 0 : UNFITTED_REACH);
  }

  /** Takes the λ that a {@link DirectSolver} has chosen. */
  void choose(double lambda, boolean fitted, boolean indefinite) {
    this.lambda = lambda;
    this.fitted = fitted;
    relief = indefinite ? LAMBDA_FACTOR : relief;
  }

  /** Raises λ by {@code amount}, and at least doubles it. */
  void raiseBy(double amount) {
    lambda = Math.min(MOST_LAMBDA, amount > lambda ? lambda + amount : 2 * lambda);
    relief = LAMBDA_FACTOR;
  }

  /** Lets the next step be Newton's own, if that is of any moderate length. */
  public void remove() {
    lambda = 0;
    radius = Math.max(radius, MODERATE_REACH);
  }

  /** Aims at a far shorter step, which then moves only in stiff directions. */
  public void shorten(NewtonStep step) {
    if (step.reach() > 0) {
      radius = Math.min(radius, step.reach() / 8);
      raiseBy(8 * step.stiffness());
    }
  }

  /** Learns from a line search. */
  public void adapt(NewtonStep step, Descent descent) {
    hasCurved |= step.curved();
    if (step.gain() == 0) {
      return;
    }
    double tried = Math.min(step.reach(), longestReach());
    double taken = Math.max(descent.length() * step.reach(), Math.max(tried / 100, 1e-300));
    if (descent.isPoor()) {
      radius = descent.agreement() == 0 ? taken : taken / 2;
    } else if (descent.isGood()) {
      double share = fitted || hasCurved ? QUADRATIC_SHARE : CONVEX_QUADRATIC_SHARE;
      double quadraticReach = taken * Math.min(1e9, share / descent.cubicShare());
      radius = Vectors.max(quadraticReach, Math.min(usualRadius, Math.max(radius, 2 * taken)));
    }
    if (step.curved() && descent.agreement() != 0) {
      return; // CG has raised λ already.
    }
    if (descent.isPoor()) {
      raiseBy(step.stiffness() * Math.min(100, step.reach() / radius - 1));
    } else if (descent.isGood() && descent.length() >= 1) {
      lambda /= relief * descent.length();
      lambda = lambda < LEAST_LAMBDA ? 0 : lambda;
      relief = Math.min(2 * relief, 1e3);
    }
  }
}
