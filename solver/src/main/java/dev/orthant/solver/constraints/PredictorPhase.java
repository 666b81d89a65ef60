package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.CENTRALITY;
import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_LINEAR_SETBACKS;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_SETBACKS;

/**
 * Mehrotra's predictor-corrector method, which chooses μ afresh at each step. The predictor aims at
 * μ = 0. The further it gets, the smaller μ is made, and the corrector, with the same factor, also
 * cancels the products dz · d(distance) that Newton's method leaves out.
 *
 * <p>It is a method for convex problems. At the first negative curvature, or after a few steps
 * without progress, the {@link FilterPhase} takes over.
 */
final class PredictorPhase implements Phase {
  /** The most that μ may fall in one step. */
  private static final double LEAST_SHARE = 1e-6;

  /** With an error above this the boldness has not paid, and the filter phase starts afresh. */
  private static final double FAR_FROM_OPTIMAL = 1e-3;

  private final NewtonIteration newton;
  private final Subproblem subproblem;
  private final FilterPhase plain;

  /** Where to go back to, if the rows are not linear. */
  private final Iterate start;

  private final double startMu;
  private double leastResidual = Double.POSITIVE_INFINITY;
  private double leastGap = Double.POSITIVE_INFINITY;
  private int setbacks;

  PredictorPhase(NewtonIteration newton, Fallback fallback) {
    this.newton = newton;
    subproblem = newton.subproblem;
    plain = new FilterPhase(newton, fallback);
    start = newton.form.rowsAreLinear ? newton.iterate() : newton.form.newIterate();
    newton.iterate().copyTo(start);
    startMu = subproblem.mu;
  }

  @Override
  public Phase findStep() {
    Iterate p = newton.iterate();
    double gap = meanProduct(p);

    subproblem.aimAtZero();
    Phase judge = plain.findStep();
    if (!(judge instanceof FilterPhase) || !newton.hasStep || newton.system.tau > 0) {

      subproblem.dropCorrection();
      return leave().findStep();
    }
    double share = Math.min(1, predictedProduct(p, newton.step) / gap);
    subproblem.mu =
        Math.max(newton.finish.lastMu(p), Math.max(LEAST_SHARE, share * share * share) * gap);
    subproblem.correctFor(p, newton.step, newton.step.longest(p, 1));
    newton.loadRightSide();
    newton.hasStep = newton.system.solve(newton.step);
    return this;
  }

  private double meanProduct(Iterate p) {
    double sum = 0;
    for (int j : p.bounded) {
      sum += p.zLower[j] == 0 ? 0 : p.zLower[j] * p.toLower[j];
      sum += p.zUpper[j] == 0 ? 0 : p.zUpper[j] * p.toUpper[j];
    }
    return sum / newton.form.boundCount;
  }

  /** Returns the mean product after the longest primal and dual steps that the bounds allow. */
  private double predictedProduct(Iterate p, PrimalDualStep step) {
    double primal = step.longest(p, 1);
    double dual = subproblem.longestDual(p, step, 1);
    double sum = 0;
    for (int j : p.bounded) {
      if (p.zLower[j] > 0) {
        double z = p.zLower[j] + dual * subproblem.lowerDualStep(p, step, j);
        sum += z * (p.toLower[j] + primal * step.dv[j]);
      }
      if (p.zUpper[j] > 0) {
        double z = p.zUpper[j] + dual * subproblem.upperDualStep(p, step, j);
        sum += z * (p.toUpper[j] - primal * step.dv[j]);
      }
    }
    return sum / newton.form.boundCount;
  }

  @Override
  public double search() {
    newton.filter.reset();
    double length = newton.search(newton.filter);
    subproblem.dropCorrection();
    return length;
  }

  @Override
  public Phase afterStep() {
    if (plain.suspectsConflict()) {
      return plain.afterStep();
    }
    Iterate p = newton.iterate();
    double residual = newton.form.largestResidual(p);
    double gap = meanProduct(p);
    boolean progress =
        (residual > newton.finish.accuracy() && residual < 0.9 * leastResidual)
            || gap < 0.9 * leastGap;
    setbacks = progress ? 0 : setbacks + 1;
    leastResidual = progress ? residual : leastResidual;
    leastGap = progress ? Math.min(gap, leastGap) : leastGap;
    if (setbacks >= MOST_SETBACKS / 2) {
      plain.sharpen();
    }
    if (newton.length < newton.longest / 4
        || setbacks >= (newton.form.rowsAreLinear ? MOST_LINEAR_SETBACKS : MOST_SETBACKS)) {
      return leave();
    }
    plain.follow();
    return this;
  }

  private Phase leave() {
    Iterate p = newton.iterate();
    double error = subproblem.residualError(p);
    double gap = Math.max(meanProduct(p), newton.finish.lastMu(p));
    if (newton.form.rowsAreLinear || error <= FAR_FROM_OPTIMAL) {
      subproblem.mu = Math.max(gap, Math.min(FIRST_MU, error / 100));
    } else {
      start.copyTo(p);
      subproblem.mu = startMu;
      newton.system.forgetShifts();
    }
    newton.restart();
    plain.follow();
    return plain;
  }

  @Override
  public boolean isSolved() {
    Iterate p = newton.iterate();
    return newton.steps > 0
        && meanProduct(p) <= CENTRALITY * newton.finish.lastMu(p)
        && subproblem.residualError(p) <= newton.finish.accuracy();
  }

  @Override
  public boolean isLast() {
    return true;
  }

  @Override
  public Phase afterSubproblem() {
    setbacks = 0;
    return this;
  }
}
