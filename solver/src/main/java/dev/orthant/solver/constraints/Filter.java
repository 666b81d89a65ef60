package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.ARMIJO;
import static dev.orthant.solver.constraints.PrimalDualConstants.FILTER_HALVINGS;

import dev.orthant.solver.linear.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Wächter and Biegler's filter, with their constants. A trial point must lower the violation θ =
 * ‖r‖₁ or the barrier function φ, and must not be worse in both than a point left earlier. Close to
 * the rows, a step that promises much for φ must deliver it.
 */
final class Filter implements Acceptance {
  private static final double VIOLATION_MARGIN = 1e-5;
  private static final double VALUE_MARGIN = 1e-8;

  /** Old entries that cut this many steps in a row are forgotten, but only so often. */
  private static final int MOST_BARRED_STEPS = 3;

  private static final int MOST_CLEARINGS = 5;

  private record Entry(double violation, double value) {
    boolean bars(double otherViolation, double otherValue) {
      return otherViolation >= violation && otherValue >= value;
    }
  }

  private final Subproblem subproblem;
  private final List<Entry> entries = new ArrayList<>();

  /** The first violation, or 1 if that is larger. */
  private final double unit;

  private Entry present = new Entry(0, 0);
  private double violation;
  private double value;
  private double slope;
  private double valueNoise;
  private double violationNoise;
  private boolean loweredValue;
  private boolean wasBarred;
  private int barredSteps;
  private int clearings;

  Filter(Subproblem subproblem, Iterate start) {
    this.subproblem = subproblem;
    unit = Math.max(1, sumOfSizes(start.r));
  }

  @Override
  public void begin(Iterate from, PrimalDualStep step) {
    wasBarred = false;
    violation = sumOfSizes(from.r);
    violationNoise = sumOfSizes(from.noise);
    value = subproblem.barrierValue(from);
    valueNoise = subproblem.barrierNoise(from);
    slope = subproblem.barrierSlope(from, step);
    present = new Entry((1 - VIOLATION_MARGIN) * violation, value - VALUE_MARGIN * violation);
  }

  @Override
  public boolean accepts(Iterate trial, double length) {
    double newViolation = sumOfSizes(trial.r);
    double newValue = subproblem.barrierValue(trial) - valueNoise;
    if (newViolation > 1e4 * unit + 1e-12 * Vectors.maxNorm(trial.v)
        || !improvesOnPresent(newViolation, newValue, length)) {
      return false;
    }
    boolean barred = false;
    for (Entry entry : entries) {
      barred |= newViolation > violationNoise && entry.bars(newViolation, newValue);
    }
    wasBarred |= barred;
    return !barred;
  }

  private boolean improvesOnPresent(double newViolation, double newValue, double length) {
    boolean promising = slope < 0 && length * Math.pow(-slope, 2.3) > Math.pow(violation, 1.1);
    loweredValue = promising && newValue <= value + ARMIJO * length * slope;
    if (promising && violation <= 1e-4 * unit) {
      return loweredValue;
    }
    return newViolation <= violationNoise || !present.bars(newViolation, newValue);
  }

  @Override
  public void commit() {
    barredSteps = wasBarred ? barredSteps + 1 : 0;
    if (barredSteps >= MOST_BARRED_STEPS && clearings++ < MOST_CLEARINGS) {
      entries.clear();
      barredSteps = 0;
    }
    if (!loweredValue) {
      entries.removeIf(entry -> present.bars(entry.violation, entry.value));
      entries.add(present);
    }
  }

  @Override
  public void reset() {
    entries.clear();
  }

  @Override
  public int halvings() {
    return FILTER_HALVINGS;
  }

  private static double sumOfSizes(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += Math.abs(entry);
    }
    return sum;
  }
}
