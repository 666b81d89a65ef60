package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.LARGEST_FIRST_MULTIPLIER;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_RESTORATIONS;
import static dev.orthant.solver.constraints.PrimalDualConstants.NEARLY_FEASIBLE;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Cause;

/** Prepares the iterate for a more cautious {@link Phase}, and remembers how the last one went. */
final class Fallback {
  /** The δ with which the penalty phase begins. It only ever falls. */
  double delta;

  /** Whether the penalty phase hands back to the filter each time that μ falls. */
  final boolean returnsToFilter;

  private final NewtonIteration newton;
  private int restorations;

  Fallback(NewtonIteration newton, double delta, boolean returnsToFilter) {
    this.newton = newton;
    this.delta = delta;
    this.returnsToFilter = returnsToFilter;
  }

  /** Far from the rows, large multipliers are what is left of a failure, so they are dropped. */
  Phase penalty() {
    Iterate p = newton.iterate();
    Subproblem subproblem = newton.subproblem;
    if (Vectors.maxNorm(p.r) > NEARLY_FEASIBLE && Vectors.maxNorm(p.y) > LARGEST_FIRST_MULTIPLIER) {
      p.centreBoundMultipliers(subproblem.mu, LARGEST_FIRST_MULTIPLIER);
      newton.estimateMultipliers();
    }
    Vectors.copy(p.y, subproblem.lambda);
    subproblem.delta = delta;
    return new PenaltyPhase(newton, this);
  }

  Phase restoration() {
    if (restorations++ == MOST_RESTORATIONS) {
      return new Phase.Ended(Cause.NO_DESCENT);
    }
    return newton.isFeasible() ? penalty() : new RestorationPhase(newton, this);
  }

  /** Takes up the objective again, at a feasible point. */
  Phase resumption() {
    newton.form.restoring = false;
    newton.subproblem.dropAnchor();
    newton.subproblem.mu = FIRST_MU;
    newton.iterate().centreBoundMultipliers(FIRST_MU, LARGEST_FIRST_MULTIPLIER);
    newton.estimateMultipliers();
    return penalty();
  }
}
