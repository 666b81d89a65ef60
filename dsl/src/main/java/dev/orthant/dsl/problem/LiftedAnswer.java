package dev.orthant.dsl.problem;

import dev.orthant.solver.Result;
import java.util.Arrays;

/** The answer to a {@link Lifting}, with the hidden parts taken off and the kinks put back. */
final class LiftedAnswer extends Answer {
  private final Lifting lifting;
  private final double[] point;
  private final double objective;
  private final double violation;
  private final int hiddenAtBounds;

  LiftedAnswer(Formulation written, Lifting lifting, Result result) {
    super(written, result);
    this.lifting = lifting;
    double[] lifted = result.point();
    double[] onKinks = lifting.project(lifted, written.variables());
    boolean holds = violationAt(onKinks) <= result.certificate().tolerance();
    point = holds ? onKinks : Arrays.copyOf(lifted, onKinks.length);
    objective = written.newObjective(false, 1).value(point);
    violation = violationAt(point);
    double[] multipliers = result.multipliers();
    int held = 0;
    for (int i = point.length; i < lifted.length; i++) {
      held += multipliers[i] != 0 || lifted[i] == 0 ? 1 : 0;
    }
    hiddenAtBounds = held;
  }

  private double violationAt(double[] x) {
    GeneralRows general = formulation().rows().general();
    return general == null ? 0 : general.violation(general.values(x));
  }

  @Override
  String variableName(int variable) {
    return variable < point.length ? super.variableName(variable) : lifting.nameOf(variable, false);
  }

  @Override
  String rowWithLine(int row) {
    return row < formulation().rows().generalCount()
        ? super.rowWithLine(row)
        : lifting.nameOf(row, true);
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double value(int variable) {
    return point[variable];
  }

  @Override
  public double[] point() {
    return point.clone();
  }

  @Override
  public double[] boundMultipliers() {
    return Arrays.copyOf(super.boundMultipliers(), point.length);
  }

  @Override
  public int activeBounds() {
    return Math.max(0, super.activeBounds() - hiddenAtBounds);
  }

  @Override
  public double[] duals() {
    return Arrays.copyOf(super.duals(), formulation().rows().generalCount());
  }

  @Override
  public double violation() {
    return violation;
  }
}
