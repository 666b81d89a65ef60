package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.CENTRALITY;
import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.LEAST_DELTA;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Cause;
import java.util.Arrays;

/**
 * The phase that minimises the violation alone: σ = 0 and λ = 0, which leaves ‖r‖²/2δ + μB. It ends
 * at a feasible point, or at a local minimum of the violation. δ follows ‖r‖∞, so that y = r/δ is
 * near 1 and every test is relative to the violation that is left.
 */
final class RestorationPhase implements Phase {
  /** The last μ for each bound, the last decrement and the last gradient, relative to δ. */
  private static final double LAST_MU = 1e-10;

  private static final double LAST_DECREMENT = 1e-9;
  private static final double LAST_GRADIENT = 1e-8;

  /** A violation within this many rounding errors shows nothing. */
  private static final double ROUNDINGS = 1000;

  private final NewtonIteration newton;
  private final Subproblem subproblem;
  private final SlackForm form;
  private final Fallback fallback;

  RestorationPhase(NewtonIteration newton, Fallback fallback) {
    this.newton = newton;
    this.fallback = fallback;
    subproblem = newton.subproblem;
    form = newton.form;
    form.restoring = true;
    Arrays.fill(subproblem.lambda, 0);
    newton.system.forgetShifts();
    subproblem.mu = FIRST_MU;
    normalise();
  }

  private void normalise() {
    Iterate p = newton.iterate();
    subproblem.delta = Math.max(LEAST_DELTA, Vectors.maxNorm(p.r));
    subproblem.mu = Math.min(subproblem.mu, FIRST_MU * subproblem.delta);
    subproblem.anchorAt(p);
    Vectors.scale(1 / subproblem.delta, p.r, p.y);
    p.centreBoundMultipliers(subproblem.mu, Double.POSITIVE_INFINITY);
    form.refreshGradient(p);
    newton.restart();
  }

  @Override
  public Phase findStep() {
    newton.findStep();
    return this;
  }

  @Override
  public double search() {
    return newton.search(newton.merit);
  }

  @Override
  public Phase afterStep() {
    if (newton.isFeasible()) {
      return fallback.resumption();
    }
    if (!newton.adaptDamping()) {
      return new Ended(Cause.NO_DESCENT);
    }
    if (Vectors.maxNorm(newton.iterate().r) < subproblem.delta / 10) {
      normalise();
    }
    return this;
  }

  private double lastMu() {
    return LAST_MU * subproblem.delta / Math.max(1, form.boundCount);
  }

  /** A small gradient is not enough at the end, since ill-conditioned rows have one anywhere. */
  @Override
  public boolean isSolved() {
    Iterate p = newton.iterate();
    double allowed = CENTRALITY * subproblem.mu;
    boolean settled = newton.steps > 0 && newton.decrement <= LAST_DECREMENT * subproblem.delta;
    return newton.isIdle()
        || (subproblem.residualError(p) <= Math.max(allowed / subproblem.delta, LAST_GRADIENT)
            && subproblem.centringError(p) <= allowed
            && (subproblem.mu > lastMu() || settled));
  }

  @Override
  public Phase afterSubproblem() {
    Iterate p = newton.iterate();
    if (subproblem.mu > lastMu()) {
      subproblem.anchorAt(p);
      newton.lowerMu(subproblem.delta, lastMu());
      return this;
    }
    if (!form.rowsAreLinear && leavesPlateau()) {
      return this;
    }
    boolean real = !newton.isFeasible() && form.scaledViolation(p, ROUNDINGS) > 0;
    boolean stationary = subproblem.residualError(p) <= newton.tolerance;
    return new Ended(real && stationary ? Cause.INFEASIBLE : Cause.NO_DESCENT);
  }

  /**
   * Tries long steps down the gradient, however slight. On a plateau, such as that of exp(x) at
   * −50, the derivatives pass every test although the violation still falls.
   */
  private boolean leavesPlateau() {
    Iterate p = newton.iterate();
    PrimalDualStep step = newton.step;
    step.set(0, step);
    double reach = 0;
    for (int j = 0; j < form.n; j++) {
      double size = Math.max(1, Math.abs(p.x[j]));
      step.dv[j] = -p.gradient[j] * size * Math.min(size, KktError.room(form, p, j));
      reach = Math.max(reach, Math.abs(step.dv[j]) / size);
    }
    Iterate trial = newton.search.trial;
    double enough = (1 - newton.tolerance) * Vectors.norm(p.r);
    for (double length = 1.0 / 16; length <= 16 && reach > 0; length *= 2) {
      step.set(length / reach, step);
      reach = length;
      if (newton.search.evaluate(step, newton.search.longest(step))
          && Vectors.norm(trial.r) < enough
          && form.differentiate(trial)) {
        newton.search.exchange();
        subproblem.mu = Math.sqrt(LAST_MU) * subproblem.delta;
        normalise();
        return true;
      }
    }
    return false;
  }
}
