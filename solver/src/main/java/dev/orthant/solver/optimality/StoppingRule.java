package dev.orthant.solver.optimality;

import static dev.orthant.solver.problem.Tuning.IDLE_ADRIFT;
import static dev.orthant.solver.problem.Tuning.IDLE_AT_FLOOR;
import static dev.orthant.solver.problem.Tuning.IDLE_AT_STALL;
import static dev.orthant.solver.problem.Tuning.LONG_STEP_IDLENESS;
import static dev.orthant.solver.problem.Tuning.MODERATE_REACH;
import static dev.orthant.solver.problem.Tuning.NEARLY_SETTLED;
import static dev.orthant.solver.problem.Tuning.NEGLIGIBLE_GAIN;
import static dev.orthant.solver.problem.Tuning.PATIENT_STEPS;
import static dev.orthant.solver.problem.Tuning.PATIENT_WORK;
import static dev.orthant.solver.problem.Tuning.SETTLED_CHANGE;
import static dev.orthant.solver.problem.Tuning.SETTLED_REMAINDER;
import static dev.orthant.solver.problem.Tuning.UNWATCHED_STEPS;

import dev.orthant.solver.direction.Descent;
import dev.orthant.solver.direction.NewtonStep;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;

/**
 * Decides when the practical method has nothing more to gain. A small gradient does not show that,
 * since it depends on units. The iteration has <em>settled</em> when an undamped Newton step no
 * longer changes the variables in their own terms. It is <em>idle</em> while its steps are lost in
 * rounding. It runs out of <em>patience</em> when it has done neither long after passing the
 * gradient test, as on the way to an asymptote.
 */
public final class StoppingRule {
  private final BoxProblem problem;
  private final Point iterate;
  private final double tolerance;
  private final double firstValue;
  private long steps;
  private double lastPatientStep = Double.POSITIVE_INFINITY;
  private double lastPatientWork = Double.POSITIVE_INFINITY;
  private double lastChange = Double.POSITIVE_INFINITY;
  private double lastRemainder = Double.POSITIVE_INFINITY;
  private double leastGain = Double.POSITIVE_INFINITY;
  private double idleSteps;
  private boolean settled;
  private boolean undampedStepDue;

  /** Follows this iterate, from its start. */
  public StoppingRule(BoxProblem problem, Point iterate, double tolerance) {
    this.problem = problem;
    this.iterate = iterate;
    this.tolerance = tolerance;
    firstValue = iterate.value;
    settled = problem.n == 0;
  }

  /** Returns whether it is time for the first-order test. */
  public boolean hasNothingToGain() {
    return settled || idleSteps >= IDLE_AT_FLOOR - 1 || !isPatient();
  }

  /** Returns whether more than the certificate asks for is still worth working for. */
  public boolean isPatient() {
    return steps <= lastPatientStep && problem.work <= lastPatientWork;
  }

  /** Returns whether it is worth going on for the sake of the variables near their bounds. */
  boolean canWait() {
    return !isAdrift() && isPatient();
  }

  /** Returns whether rounding seems to be the limit. */
  boolean isAtFloor() {
    return idleSteps >= IDLE_AT_FLOOR;
  }

  /** Returns whether steps wander along a floor that f is too coarse to show the slope of. */
  public boolean isAdrift() {
    return idleSteps >= IDLE_ADRIFT;
  }

  /** Returns whether the last step was lost in rounding. */
  public boolean isIdle() {
    return idleSteps >= 1;
  }

  /** Returns whether more steps are pointless. */
  public boolean isStuck() {
    return idleSteps > IDLE_AT_STALL;
  }

  boolean hasPlunged() {
    return Unboundedness.isPlunge(firstValue, iterate.value);
  }

  /** Damping can hide a long step in a flat direction, so the last step must be made without it. */
  public boolean wantsUndampedStep() {
    return undampedStepDue;
  }

  /** Returns a decrease that is nothing beside the value of f and how far it has fallen, or 1. */
  public double negligibleGain() {
    double range = Math.abs(iterate.value) + Math.abs(firstValue - iterate.value);
    return NEGLIGIBLE_GAIN * Math.min(1, range);
  }

  /** Starts afresh, after a step that was not Newton's. */
  public void reset() {
    lastChange = Double.POSITIVE_INFINITY;
    lastRemainder = Double.POSITIVE_INFINITY;
    leastGain = Double.POSITIVE_INFINITY;
    idleSteps = 0;
    settled = false;
    undampedStepDue = false;
    lastPatientStep = Math.max(lastPatientStep, steps + PATIENT_STEPS);
  }

  /** Takes note of a Newton step, given its share of the largest gain, its μ and the noise in f. */
  public void record(NewtonStep step, Descent descent, double gainShare, double mu, double noise) {
    double change = step.change();
    double remainder = change == 0 ? 0 : change * Math.min(1, change / lastChange);
    // A step that fell short of Newton's, or went beyond it, leaves that much still to come.
    double missed = change * Math.min(1, Math.abs(1 - descent.length()));
    boolean small =
        (Math.max(remainder, missed) <= SETTLED_REMAINDER * tolerance
                && change <= SETTLED_CHANGE * tolerance)
            || (step.gain() <= negligibleGain() && step.reach() <= tolerance);
    boolean nearly =
        remainder <= NEARLY_SETTLED * tolerance && lastRemainder > NEARLY_SETTLED * tolerance;
    // A step that began with no damping counts as undamped, even if it could not do without.
    boolean undamped = undampedStepDue || step.lambda() == 0 || step.gain() == 0;
    boolean wasIdle = isIdle();
    countIdleness(step, descent, gainShare, noise);
    // On the central path a step is short, however far the barrier holds the iterate from a bound.
    settled = small && undamped && mu <= step.gain();
    undampedStepDue = !undampedStepDue && (small || nearly || (isIdle() && !wasIdle));
    lastChange = change;
    lastRemainder = remainder;
    spendPatience();
  }

  /** Where f is too coarse to show progress, a falling gain or a long step is progress still. */
  private void countIdleness(NewtonStep step, Descent descent, double gainShare, double noise) {
    if (descent.decrease() > noise) {
      idleSteps = 0;
      leastGain = step.gain();
    } else if (step.gain() < leastGain / 2 && descent.decrease() > 0 && !step.isDamped()) {
      leastGain = step.gain();
    } else {
      boolean isLong = descent.length() * step.reach() > MODERATE_REACH && gainShare > 1e-8;
      idleSteps += isLong ? LONG_STEP_IDLENESS : 1;
    }
  }

  private void spendPatience() {
    if (++steps >= UNWATCHED_STEPS
        && lastPatientStep == Double.POSITIVE_INFINITY
        && Stationarity.at(problem, iterate).largest() <= tolerance) {
      lastPatientStep = 2.0 * steps + PATIENT_STEPS;
      lastPatientWork = 1.5 * problem.work + PATIENT_WORK;
    }
  }
}
