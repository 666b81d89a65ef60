package dev.orthant.dsl.problem;

import dev.orthant.ad.Program;

/**
 * A problem in numbers: optimise the objective over the variables. Threads may share it.
 *
 * @param objective the objective as written, whatever its sense
 */
public record Formulation(Program objective, boolean maximize, Variables variables) {
  /** The same problem with other bounds or another start. */
  public Formulation with(Variables changed) {
    return new Formulation(objective, maximize, changed);
  }

  /** Turns a value or a rate of the function minimised into the model's sense. Zero has no sign. */
  public double asWritten(double minimised) {
    return maximize ? 0.0 - minimised : minimised;
  }
}
