package dev.orthant.dsl.problem;

import dev.orthant.solver.Result;

/** The solver's result for a formulation, with the model's names and in the model's sense. */
public final class Answer {
  private final Formulation formulation;
  private final Result result;

  Answer(Formulation formulation, Result result) {
    this.formulation = formulation;
    this.result = result;
  }

  public Formulation formulation() {
    return formulation;
  }

  /** The status, the certificate and the work done. */
  public Result result() {
    return result;
  }

  public String message() {
    return result.message(formulation.variables().names()::name);
  }

  public double objective() {
    return formulation.asWritten(result.objective());
  }

  public double value(int variable) {
    return result.value(variable);
  }

  /** Every variable, in a new array. */
  public double[] point() {
    return result.point();
  }

  /** The rate at which the objective changes with each active bound, in a new array. */
  public double[] boundMultipliers() {
    double[] multipliers = result.multipliers();
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = formulation.asWritten(multipliers[i]);
    }
    return multipliers;
  }
}
