package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.CENTRALITY;
import static dev.orthant.solver.constraints.PrimalDualConstants.LEAST_DELTA;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_STAGNATIONS;
import static dev.orthant.solver.constraints.PrimalDualConstants.VIOLATION_CUT;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Cause;

/**
 * The method of multipliers. λ and δ stand still while the merit function is minimised, which needs
 * no assumption about the rows. Then λ moves to y. If the violation has fallen enough μ falls too,
 * and otherwise δ does.
 */
final class PenaltyPhase implements Phase {
  /** A violation that grows by this factor shows that δ is too large to bound the merit below. */
  private static final double RUNAWAY = 100;

  private final NewtonIteration newton;
  private final Subproblem subproblem;
  private final Fallback fallback;
  private double lastViolation;
  private int stagnations;

  /** Begins with the subproblem as it stands. */
  PenaltyPhase(NewtonIteration newton, Fallback fallback) {
    this.newton = newton;
    this.fallback = fallback;
    subproblem = newton.subproblem;
    lastViolation = violation();
    newton.restart();
  }

  private double violation() {
    return newton.form.largestResidual(newton.iterate());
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
    if (!newton.adaptDamping()) {
      return newton.isFeasible() ? new Ended(Cause.NO_DESCENT) : fallback.restoration();
    }
    if (violation() > RUNAWAY * Math.max(1, lastViolation)) {
      lastViolation = violation();
      lowerDelta(RUNAWAY);
    }
    return this;
  }

  private void lowerDelta(double factor) {
    subproblem.delta = Math.max(LEAST_DELTA, subproblem.delta / factor);
    fallback.delta = Math.max(subproblem.delta, fallback.delta / factor);
    newton.merit.reset();
  }

  @Override
  public boolean isSolved() {
    return newton.isSolved();
  }

  private boolean isSmall() {
    return violation() <= Math.max(CENTRALITY * subproblem.mu, newton.finish.accuracy());
  }

  /** Returns whether the violation is within the tolerance, and will fall no further. */
  private boolean hasSettled() {
    return stagnations >= MOST_STAGNATIONS && newton.isFeasible();
  }

  @Override
  public boolean isLast() {
    return newton.isAtLastMu() && (isSmall() || hasSettled());
  }

  @Override
  public Phase afterSubproblem() {
    Vectors.copy(newton.iterate().y, subproblem.lambda);
    double violation = violation();
    boolean cut = violation <= VIOLATION_CUT * lastViolation && !newton.isAtLastMu();
    stagnations = violation > 0.9 * lastViolation && !isSmall() ? stagnations + 1 : 0;
    lastViolation = violation;
    if (cut || isSmall() || (hasSettled() && !newton.isAtLastMu())) {
      newton.lowerMu(1, newton.finish.lastMu(newton.iterate()));
      return fallback.returnsToFilter ? new FilterPhase(newton, fallback) : this;
    }
    if (stagnations >= MOST_STAGNATIONS && !hasSettled()) {
      return fallback.restoration();
    }
    lowerDelta(10);
    newton.restart();
    return this;
  }
}
