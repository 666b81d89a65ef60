package dev.orthant.dsl.problem;

import dev.orthant.ad.Fault;
import dev.orthant.ad.Program;
import dev.orthant.solver.Constraints;
import dev.orthant.solver.Objective;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A problem in numbers: optimise the objective over the variables, subject to the rows. Threads may
 * share it.
 *
 * @param objective the objective as written, whatever its sense
 * @param lifting the smooth equivalent to solve instead, if there are kinks that enter convexly
 * @param remote a further part of the objective, which is evaluated elsewhere
 */
public record Formulation(
    Program objective,
    boolean maximize,
    Variables variables,
    Rows rows,
    @Nullable Lifting lifting,
    @Nullable RemoteSum remote) {
  /** The same problem with other bounds or another start. */
  public Formulation with(Variables changed) {
    return new Formulation(objective, maximize, changed, rows, lifting, remote);
  }

  public Formulation with(Rows changed) {
    return new Formulation(objective, maximize, variables, changed, lifting, remote);
  }

  public Formulation with(@Nullable RemoteSum added) {
    return new Formulation(objective, maximize, variables, rows, lifting, added);
  }

  /** An evaluator of the whole objective, or of its negative, for one thread. */
  public Objective newObjective(boolean negated, int threads) {
    Objective local = new ProgramObjective(objective, negated, threads);
    return remote == null ? local : new WithRemoteSum(local, remote, negated ? -1 : 1);
  }

  /** An evaluator of the general rows, whose Lagrangian holds that objective, for one thread. */
  public Constraints newConstraints(GeneralRows general, boolean negated, int threads) {
    return new ProgramConstraints(general, remote, negated, threads);
  }

  /**
   * Finds the operation to blame for a number that is not finite at a point.
   *
   * @param row a general row, or -1 for the objective
   * @param variable the entry of the gradient, or -1 for the value
   */
  public Optional<Fault> trace(double[] point, int row, int variable) {
    GeneralRows general = rows.general();
    if (general == null || row < 0) {
      return variable < 0 ? objective.traceValue(point) : objective.traceGradient(point, variable);
    }
    return variable < 0
        ? general.program().traceValue(point, row)
        : general.program().traceSlope(point, row, variable);
  }

  /** Turns a value or a rate of the function minimised into the model's sense. Zero has no sign. */
  public double asWritten(double minimised) {
    return maximize ? 0.0 - minimised : minimised;
  }

  /** Does the same to each of some rates, in place. Doing it twice undoes it. */
  double[] asWritten(double[] rates) {
    for (int i = 0; i < rates.length; i++) {
      rates[i] = asWritten(rates[i]);
    }
    return rates;
  }
}
