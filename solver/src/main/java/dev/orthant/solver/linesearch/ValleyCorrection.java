package dev.orthant.solver.linesearch;

import static dev.orthant.solver.problem.Tuning.CORRECTION_DAMPING;
import static dev.orthant.solver.problem.Tuning.MOST_CORRECTIONS;
import static dev.orthant.solver.problem.Tuning.UNCORRECTED_STEPS;

import dev.orthant.solver.barrier.LevelledBarrier;
import dev.orthant.solver.direction.NewtonStep;
import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.linear.Cholesky;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.Scales;
import org.jspecify.annotations.Nullable;

/**
 * Brings a trial point back to the floor of a curved valley. A straight step along such a valley
 * climbs its side, and shortening the step would make the method crawl. A Newton step from the
 * trial point, damped so that it moves only in stiff directions, undoes the climb and keeps the
 * advance.
 */
public final class ValleyCorrection {
  private final BoxProblem problem;
  private final LevelledBarrier barrier;
  private final Scales scales;
  private final HessianForms hessian;
  private final Trial trial;
  private @Nullable NewtonSystem system;
  private @Nullable Trial corrected;
  private int poorSteps;

  public ValleyCorrection(
      BoxProblem problem,
      LevelledBarrier barrier,
      Scales scales,
      HessianForms hessian,
      Trial trial) {
    this.problem = problem;
    this.barrier = barrier;
    this.scales = scales;
    this.hessian = hessian;
    this.trial = trial;
  }

  /**
   * Moves the trial point of a poor step, whose gradient is known, and returns whether it did.
   *
   * @param predicted the change in φ that the step's model predicted
   */
  boolean correct(NewtonStep step, double predicted, double keptShare) {
    if (!hessian.isCheapToFactor() || poorSteps++ < UNCORRECTED_STEPS) {
      return false;
    }
    double excess = trial.knownChange() - predicted;
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
      double lambda =
          step.lambda() + CORRECTION_DAMPING * (step.gain() + excess) / step.metricSquare();
      if (!descend(lambda, keptShare)) {
        return round > 0;
      }
      double before = excess;
      excess = trial.knownChange() - predicted;
      if (excess < -predicted / 2 || excess > before / 4) {
        break;
      }
    }
    return true;
  }

  private boolean descend(double lambda, double keptShare) {
    if (system == null || corrected == null) {
      system = new NewtonSystem(problem, trial.point, barrier, scales, hessian);
      corrected = new Trial(problem, barrier, trial.point);
    }
    hessian.reloadEntries(trial.point.x);
    system.assemble(lambda);
    Cholesky factor = hessian.factor(system.shift);
    if (factor == null) {
      return false;
    }
    factor.apply(system.gradient, system.direction);
    corrected.place(system.direction, -1, keptShare);
    return corrected.changeWithGradient() < 0 && corrected.accept();
  }
}
