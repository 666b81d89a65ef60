package dev.orthant.solver.optimality;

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
  /** The change still to come, and that in the last step, that count as none, in units of ε. */
  private static final double SETTLED_REMAINDER = 0.03;

  private static final double SETTLED_CHANGE = 300;

  /** The change still to come, in units of ε, at which the next step should be the last. */
  private static final double NEARLY_SETTLED = 10;

  /** A gain that is no more than this share of the range of f is not worth a step. */
  private static final double FLAT = 1e-24;

  /** The steps allowed after the gradient test holds, on top of as many as it took. */
  private static final double PATIENCE = 200;

  /** The operations allowed then, on top of half as many as it took. */
  private static final double PATIENT_WORK = 2e9;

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
  private boolean closing;
  private boolean reachedFloor;
  private boolean undampedStepDue;

  public StoppingRule(BoxProblem problem, Point iterate, double tolerance) {
    this.problem = problem;
    this.iterate = iterate;
    this.tolerance = tolerance;
    firstValue = iterate.value;
    settled = problem.n == 0;
  }

  public boolean hasNothingToGain() {
    return settled || idleSteps >= 2 || !isPatient();
  }

  /** Returns whether more than the certificate asks for is still worth working for. */
  public boolean isPatient() {
    return steps <= lastPatientStep && problem.work <= lastPatientWork;
  }

  public boolean isIdle() {
    return idleSteps >= 1;
  }

  /** Returns whether steps wander along a floor that f is too coarse to show the slope of. */
  public boolean isAdrift() {
    return idleSteps >= 3;
  }

  /** Returns whether it is worth going on for the sake of the variables near their bounds. */
  public boolean canWait() {
    return idleSteps < 6 && isPatient();
  }

  /** Returns whether some variable, in its own terms, was still moving towards a bound. */
  public boolean isClosing() {
    return closing;
  }

  /** Returns whether Newton's method promises, and has been delivering, only rounding error. */
  public boolean isAtFloor() {
    return reachedFloor && idleSteps >= 3;
  }

  public boolean hasPlunged() {
    return Unboundedness.isPlunge(firstValue, iterate.value);
  }

  public boolean isStuck() {
    return idleSteps > 16;
  }

  /** Damping can hide a long step in a flat direction, so the last step must be made without it. */
  public boolean wantsUndampedStep() {
    return undampedStepDue;
  }

  /** Returns the size of f in its own terms: its value, and how far it has fallen. */
  public double range() {
    return Math.abs(iterate.value) + Math.abs(firstValue - iterate.value);
  }

  /** Starts afresh, after a step that was not Newton's. */
  public void reset() {
    lastChange = Double.POSITIVE_INFINITY;
    lastRemainder = Double.POSITIVE_INFINITY;
    leastGain = Double.POSITIVE_INFINITY;
    idleSteps = 0;
    settled = false;
    reachedFloor = false;
    undampedStepDue = false;
    lastPatientStep = Math.max(lastPatientStep, steps + PATIENCE);
  }

  /**
   * Takes note of a Newton step, given its share of the largest gain and the rounding error in f.
   */
  public void record(NewtonStep step, Descent descent, double gainShare, double noise) {
    double change = step.change();
    double remainder = change == 0 ? 0 : change * Math.min(1, change / lastChange);
    boolean small =
        (remainder <= SETTLED_REMAINDER * tolerance && change <= SETTLED_CHANGE * tolerance)
            || (step.gain() <= FLAT * range() && step.reach() <= tolerance);
    boolean nearly =
        remainder <= NEARLY_SETTLED * tolerance && lastRemainder > NEARLY_SETTLED * tolerance;
    // A step that began with no damping counts as undamped, even if it could not do without.
    boolean undamped = undampedStepDue || step.lambda() == 0 || step.gain() == 0;
    boolean wasIdle = isIdle();
    countIdleness(step, descent, gainShare, noise);
    reachedFloor |= step.gain() == 0 || (!step.isDamped() && (small || step.gain() <= 100 * noise));

    settled = small && undamped;
    closing = step.closing() > tolerance;
    undampedStepDue = !undampedStepDue && (small || nearly || (isIdle() && !wasIdle));
    lastChange = change;
    lastRemainder = remainder;
    spendPatience();
  }

  private void countIdleness(NewtonStep step, Descent descent, double gainShare, double noise) {
    if (descent.decrease() > noise) {
      idleSteps = 0;
      reachedFloor = false;
      leastGain = step.gain();
    } else if (step.gain() < 0.5 * leastGain && descent.decrease() > 0 && !step.isDamped()) {
      leastGain = step.gain();
    } else {
      // A long step that the gradients bear out is progress, even if f is too coarse to show it.
      idleSteps += descent.length() * step.reach() > 1e-3 && gainShare > 1e-8 ? 1.0 / 64 : 1;
    }
  }

  private void spendPatience() {
    if (++steps >= 30
        && lastPatientStep == Double.POSITIVE_INFINITY
        && Stationarity.at(problem, iterate).largest() <= tolerance) {
      lastPatientStep = 2.0 * steps + PATIENCE;
      lastPatientWork = 1.5 * problem.work + PATIENT_WORK;
    }
  }
}
