package dev.orthant.dsl.problem;

import dev.orthant.ad.Fault;
import dev.orthant.ad.Program;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A problem in numbers: optimise the objective over the variables, subject to the rows. Threads may
 * share it.
 *
 * @param objective the objective as written, whatever its sense
 * @param lifting the smooth equivalent to solve instead, if there are kinks that enter convexly
 */
public record Formulation(
    Program objective,
    boolean maximize,
    Variables variables,
    Rows rows,
    @Nullable Lifting lifting) {
  public Formulation(Program objective, boolean maximize, Variables variables, Rows rows) {
    this(objective, maximize, variables, rows, null);
  }

  /** The same problem with other bounds or another start. */
  public Formulation with(Variables changed) {
    return new Formulation(objective, maximize, changed, rows, lifting);
  }

  public Formulation with(Rows changed) {
    return new Formulation(objective, maximize, variables, changed, lifting);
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
