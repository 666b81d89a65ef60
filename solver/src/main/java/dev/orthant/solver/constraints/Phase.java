package dev.orthant.solver.constraints;

import dev.orthant.solver.optimality.Cause;

/**
 * A way of moving the {@link Subproblem}'s μ, λ and δ, and of judging a step. All phases take the
 * same Newton step. Each gives way to a more cautious one when it stops making progress:
 *
 * <pre>
 *   predictor → filter ⇄ penalty ⇄ restoration
 * </pre>
 */
sealed interface Phase
    permits PredictorPhase, FilterPhase, PenaltyPhase, RestorationPhase, Phase.Ended {
  /** Finds the next Newton step, and returns the phase that is to judge it. */
  Phase findStep();

  /** Searches along the step, and returns its length, or 0 if the iterate stays. */
  double search();

  /** Returns the phase that goes on from the new iterate. */
  Phase afterStep();

  /** Returns whether the iterate solves the subproblem well enough to move on. */
  boolean isSolved();

  /** Returns whether the solution of this subproblem should be tested for optimality. */
  default boolean isLast() {
    return false;
  }

  /** Moves on from a solved subproblem, and returns the phase for the next. */
  Phase afterSubproblem();

  /** The end of an attempt that has found no optimum. */
  record Ended(Cause cause) implements Phase {
    @Override
    public Phase findStep() {
      return this;
    }

    @Override
    public double search() {
      return 0;
    }

    @Override
    public Phase afterStep() {
      return this;
    }

    @Override
    public boolean isSolved() {
      return false;
    }

    @Override
    public Phase afterSubproblem() {
      return this;
    }
  }
}
