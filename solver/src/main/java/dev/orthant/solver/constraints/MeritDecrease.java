package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.ARMIJO;
import static dev.orthant.solver.constraints.PrimalDualConstants.MERIT_HALVINGS;
import static dev.orthant.solver.constraints.PrimalDualConstants.MERIT_MEMORY;

import java.util.Arrays;

/**
 * Armijo's test on the {@link Subproblem}'s merit function. A Newton step is compared with the
 * worst of the last few values. A step along negative curvature must achieve a true decrease.
 */
final class MeritDecrease implements Acceptance {
  private static final double CURVATURE_SHARE = 0.01;

  private final Subproblem subproblem;
  private final double[] past = new double[MERIT_MEMORY];
  private int count;
  private double reference;
  private double slope;
  private double curvature;

  MeritDecrease(Subproblem subproblem) {
    this.subproblem = subproblem;
    reset();
  }

  @Override
  public void begin(Iterate from, PrimalDualStep step) {
    double value = subproblem.merit(from);
    double noise = subproblem.meritNoise(from);
    past[count % past.length] = value;
    curvature = step.curvature;
    slope = Math.min(0, subproblem.meritSlope(from, step));
    reference = curvature < 0 ? value - noise : Arrays.stream(past).max().orElseThrow() + noise;
  }

  @Override
  public boolean accepts(Iterate trial, double length) {
    double promised = length * (ARMIJO * slope + CURVATURE_SHARE * length * curvature / 2);
    return subproblem.merit(trial) <= reference + promised;
  }

  @Override
  public void commit() {
    count++;
  }

  @Override
  public void reset() {
    Arrays.fill(past, Double.NEGATIVE_INFINITY);
  }

  @Override
  public int halvings() {
    return curvature < 0 ? MERIT_HALVINGS / 3 : MERIT_HALVINGS;
  }
}
