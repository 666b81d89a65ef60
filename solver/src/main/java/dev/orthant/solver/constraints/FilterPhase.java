package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.CENTRALITY;
import static dev.orthant.solver.constraints.PrimalDualConstants.CONVEXIFYING_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.DELTA_PER_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.LEAST_DELTA;
import static dev.orthant.solver.constraints.PrimalDualConstants.MANY_ROWS;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_BLOCKED_STEPS;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_FREE_DELTA;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_SHORT_STEPS;
import static dev.orthant.solver.constraints.PrimalDualConstants.NEARLY_FEASIBLE;
import static dev.orthant.solver.constraints.PrimalDualConstants.SHARP_DELTA_PER_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.SHORT_STEP;
import static dev.orthant.solver.constraints.PrimalDualConstants.VIOLATION_CUT;

import dev.orthant.solver.linear.Vectors;

/**
 * The phase in which λ follows y at every step and δ is tiny. The step is then Newton's on the
 * barrier problem's own optimality conditions, and δ only steadies redundant rows. The merit
 * function would be too narrow a valley at such a δ, so a {@link Filter} judges the steps.
 */
final class FilterPhase implements Phase {
  private final NewtonIteration newton;
  private final Subproblem subproblem;
  private final Fallback fallback;

  /** The most that δ may be if the rows are ill-conditioned, and the least if they are singular. */
  private double cap;

  private double floor = LEAST_DELTA;
  private double deltaPerMu;
  private int shortSteps;
  private int blockedSteps;

  FilterPhase(NewtonIteration newton, Fallback fallback) {
    this.newton = newton;
    this.fallback = fallback;
    subproblem = newton.subproblem;
    // A discretisation in m steps has singular values near 1/m, whose squares δ must not hide.
    double share = Math.min(1, Math.pow(MANY_ROWS / newton.form.m, 2));
    cap = share * MOST_FREE_DELTA;
    deltaPerMu = share * DELTA_PER_MU;
    follow();
  }

  /** Sets λ to y, and δ to suit μ. */
  void follow() {
    Vectors.copy(newton.iterate().y, subproblem.lambda);
    subproblem.delta = Math.max(floor, Math.min(cap, deltaPerMu * subproblem.mu));
  }

  /** Makes δ far smaller from now on, in case it hides the small singular values of the rows. */
  void sharpen() {
    deltaPerMu = Math.min(deltaPerMu, SHARP_DELTA_PER_MU);
  }

  /**
   * A step leaves the residual δ dy. If that is much of what there is now, δ is lowered. If even
   * the least δ does not help, the linearised rows contradict each other.
   */
  @Override
  public Phase findStep() {
    double violation = newton.form.largestResidual(newton.iterate());
    while (true) {
      double asked = subproblem.delta;
      newton.findStep();
      floor = subproblem.delta > asked ? subproblem.delta : floor;
      double left = subproblem.delta * Vectors.maxNorm(newton.step.dy);
      if (!newton.hasStep
          || left <= VIOLATION_CUT * violation
          || violation <= newton.finish.accuracy()) {
        return this;
      }
      if (violation <= Math.min(NEARLY_FEASIBLE, CENTRALITY * subproblem.mu)) {
        // Rows without an interior have no finite multipliers to follow, so λ stands still.
        return newton.form.rowsAreLinear ? this : new PenaltyPhase(newton, fallback);
      }
      if (subproblem.delta <= floor) {
        return violation <= NEARLY_FEASIBLE ? this : fallback.penalty().findStep();
      }
      cap = subproblem.delta / 1e3;
      follow();
    }
  }

  /** Linear rows that conflict drive the multipliers out along a Farkas certificate. */
  boolean suspectsConflict() {
    Iterate p = newton.iterate();
    double slope = newton.form.sigma() * Vectors.maxNorm(p.objectiveGradient);
    return newton.form.rowsAreLinear
        && newton.longest < 10 * SHORT_STEP
        && newton.form.largestResidual(p) > NEARLY_FEASIBLE
        && Vectors.maxNorm(p.y) > PrimalDualConstants.CONFLICT_MULTIPLIER * Math.max(1, slope);
  }

  @Override
  public double search() {
    return newton.search(newton.filter);
  }

  @Override
  public Phase afterStep() {
    if (suspectsConflict()) {
      return fallback.restoration();
    }
    boolean isShort = newton.length < SHORT_STEP * Math.max(newton.longest, SHORT_STEP);
    shortSteps = isShort ? shortSteps + 1 : 0;
    if (newton.hasFailed() || shortSteps >= MOST_SHORT_STEPS) {
      return fallback.penalty();
    }
    boolean blocked = newton.form.rowsAreLinear && newton.system.tau > 0 && newton.longest < 0.5;
    if (blocked && ++blockedSteps == MOST_BLOCKED_STEPS) {
      convexify();
    }
    follow();
    return this;
  }

  /**
   * Along negative curvature each step meets just one more bound, and the minimum that is reached
   * is an accident. A μ that outweighs the objective makes the subproblem convex, and its path
   * leads to a lower minimum in fewer steps.
   */
  private void convexify() {
    Iterate p = newton.iterate();
    SlackForm form = newton.form;
    double sum = 0;
    for (int j = 0; j < form.n; j++) {
      double width = Math.min(form.upper[j] - form.lower[j], 10 * Math.max(1, Math.abs(p.x[j])));
      sum += p.weight(j) > 0 ? Math.abs(form.sigma() * p.objectiveGradient[j]) * width : 0;
    }
    subproblem.mu = Math.max(subproblem.mu, CONVEXIFYING_MU * sum / form.boundCount);
    p.centreBoundMultipliers(subproblem.mu, Double.POSITIVE_INFINITY);
    newton.system.forgetShifts();
    newton.restart();
  }

  @Override
  public boolean isSolved() {
    return newton.isSolved();
  }

  @Override
  public boolean isLast() {
    return newton.isAtLastMu();
  }

  @Override
  public Phase afterSubproblem() {
    newton.lowerMu(1, newton.finish.lastMu(newton.iterate()));
    floor = Math.max(LEAST_DELTA, floor / 100);
    shortSteps = 0;
    follow();
    return this;
  }
}
