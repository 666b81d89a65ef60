package dev.orthant.solver.method;

import dev.orthant.solver.constraints.Attempt;
import dev.orthant.solver.constraints.ConstrainedPoint;
import dev.orthant.solver.constraints.Strategy;
import dev.orthant.solver.constraints.Workspace;
import dev.orthant.solver.optimality.Candidate;
import dev.orthant.solver.optimality.Cause;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.ConstrainedProblem;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.Point;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The policy for general constraints: LBNCG on a barrier-augmented Lagrangian. A run that goes
 * badly says little about the problem, so a failed {@link Attempt} is followed by another that
 * begins differently. Only a proof ends the solve at once.
 */
public final class PrimalDualPolicy implements Policy {
  private final ConstrainedProblem problem;
  private final Workspace work;

  private Attempt attempt;
  private final Iterator<Strategy> strategies = List.of(Strategy.values()).iterator();

  /** The lowest feasible point so far, or else the least violated. */
  private ConstrainedPoint best;

  /** The least violated of the local minima of the violation, and its rows. */
  private @Nullable ConstrainedPoint infeasible;

  private int[] conflict = new int[0];
  private @Nullable Cause ending;

  /** Evaluates the functions at the start. */
  public PrimalDualPolicy(ConstrainedProblem problem, LoopOptions options) {
    this.problem = problem;

    work = new Workspace(problem, options);
    attempt = new Attempt(work, strategies.next());
    best = work.snapshot();
  }

  /** Returns whether the functions and their derivatives are finite at the start. */
  public boolean isDefined() {
    return attempt.isDefined();
  }

  /** Returns the iterate. */
  public ConstrainedPoint iterate() {
    return work.snapshot();
  }

  @Override
  public @Nullable Candidate firstOrderPoint() {
    return attempt.firstOrderPoint();
  }

  @Override
  public Verdict oracle(Point point) {
    return attempt.oracle();
  }

  @Override
  public Step newtonDirection() {
    return attempt.findStep() ? Step.NEGATIVE_CURVATURE : Step.NEWTON;
  }

  @Override
  public Step curvatureDirection() {
    return newtonDirection();
  }

  @Override
  public double lineSearch() {
    double length = attempt.lineSearch();

    if (best.feasible
        ? work.isFeasible() && work.value() < best.point.value
        : work.isFeasible() || work.violation() < best.violation) {
      best = work.snapshot();
    }
    Cause obstacle = attempt.obstacle();
    if (obstacle != null) {
      ending = isProof(obstacle) || !startsAgain() ? obstacle : null;
    }
    return length;
  }

  /** Notes why an attempt ended, and returns whether another could change nothing. */
  private boolean isProof(Cause obstacle) {
    if (obstacle == Cause.INFEASIBLE && !best.feasible) {
      int[] rows = attempt.conflict();
      boolean linear = Arrays.stream(rows).allMatch(problem.rows::isLinear);
      if (linear || infeasible == null || work.violation() < infeasible.violation) {
        infeasible = work.snapshot();
        conflict = rows;
      }
      return linear;
    }
    return obstacle == Cause.RAY && best.feasible;
  }

  private boolean startsAgain() {
    while (strategies.hasNext()) {
      attempt = new Attempt(work, strategies.next());
      if (attempt.isDefined()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean isStuck() {
    return ending != null;
  }

  @Override
  public boolean ranksByObjective() {
    return false;
  }

  /**
   * How a solve under constraints ended.
   *
   * @param conflict the rows to blame for {@link Cause#INFEASIBLE}
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
  public record Conclusion(Cause cause, ConstrainedPoint point, int[] conflict) {}

  /** Says what the main loop's ending means, and which point goes with it. */
  public Conclusion conclude(Cause loopEnding) {
    int[] none = new int[0];
    if (loopEnding == Cause.CERTIFIED || loopEnding == Cause.UNKNOWN_CURVATURE) {
      return new Conclusion(loopEnding, attempt.answer(), none);
    }
    if (ending == null) {
      return new Conclusion(loopEnding, best, none);
    }
    if (infeasible != null && !best.feasible) {
      return new Conclusion(Cause.INFEASIBLE, infeasible, conflict);
    }
    if (ending == Cause.RAY && best.feasible) {
      return new Conclusion(Cause.RAY, work.snapshot(), none);
    }
    return new Conclusion(ending == Cause.SADDLE ? ending : Cause.NO_DESCENT, best, none);
  }
}
