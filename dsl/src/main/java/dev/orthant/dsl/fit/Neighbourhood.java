package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.covariance.TwiceDifferentiable;
import dev.orthant.dsl.problem.Answer;
import dev.orthant.dsl.problem.Formulation;
import dev.orthant.dsl.problem.GeneralRows;
import dev.orthant.dsl.problem.Optimizer;
import dev.orthant.dsl.problem.Variables;
import dev.orthant.solver.Objective;
import dev.orthant.solver.Settings;
import dev.orthant.solver.Status;
import dev.orthant.solver.UndefinedStartException;
import org.apache.commons.math3.util.MathArrays;

/**
 * A problem around its solution, always as a minimisation: the derivatives of its Lagrangian, and
 * the solution again with one variable held. It is for one thread at a time.
 */
final class Neighbourhood implements TwiceDifferentiable {
  /** A warm solve takes a few iterations, so one that takes this many has lost its way. */
  private static final int MOST_ITERATIONS = 2000;

  final Formulation formulation;
  final Variables variables;
  final double[] point;
  final boolean optimal;

  final Answer answer;
  private final Objective minimised;
  private final Objective lagrangian;

  Neighbourhood(Answer answer) {
    this.answer = answer;
    formulation = answer.formulation();
    variables = formulation.variables();
    point = answer.point();
    optimal = answer.result().status() == Status.OPTIMAL;
    boolean maximize = formulation.maximize();
    minimised = formulation.newObjective(maximize, 1);
    GeneralRows rows = formulation.rows().general();
    lagrangian =
        rows == null
            ? minimised
            : formulation
                .newConstraints(rows, maximize, 1)
                .lagrangian(1, MathArrays.scale(maximize ? 1 : -1, answer.duals()));
  }

  String name(int variable) {
    return variables.names().name(variable);
  }

  boolean hasRows() {
    return formulation.rows().general() != null;
  }

  double objective(double[] x) {
    return minimised.value(x);
  }

  @Override
  public double[] gradient(double[] x) {
    double[] gradient = new double[x.length];
    lagrangian.gradient(x, gradient);
    return gradient;
  }

  @Override
  public double[] hessianTimes(double[] x, double[] direction) {
    double[] product = new double[x.length];
    lagrangian.hessianTimes(x, direction, product);
    return product;
  }

  /** A point plus a multiple of a direction, moved into the bounds. */
  double[] moved(double[] from, double multiple, double[] direction) {
    double[] x = new double[from.length];
    for (int i = 0; i < x.length; i++) {
      double unclipped = from[i] + multiple * direction[i];
      x[i] = Math.max(variables.lower()[i], Math.min(variables.upper()[i], unclipped));
    }
    return x;
  }

  /** How a solve with one variable held came out. */
  enum Ending {
    SOLVED,
    /** The model is undefined or infeasible there. */
    IMPOSSIBLE,
    UNFINISHED
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Refit(Ending ending, double[] point) {}

  /** Solves again from a start nearby, with one variable held at its value in that start. */
  Refit refit(int variable, double[] start) {
    double[] lower = variables.lower().clone();
    double[] upper = variables.upper().clone();
    lower[variable] = upper[variable] = start[variable];
    Formulation held =
        formulation
            .with(new Variables(variables.names(), lower, upper, start))
            .with(formulation.rows().withDuals(answer.duals()));
    Settings settings = Settings.DEFAULTS.withWarmStart(true).withMaxIterations(MOST_ITERATIONS);
    try {
      Answer again =
          new Optimizer(held).solve(settings, Runtime.getRuntime().availableProcessors());
      Ending ending =
          switch (again.result().status()) {
            case OPTIMAL, STALLED -> Ending.SOLVED;
            case INFEASIBLE -> Ending.IMPOSSIBLE;
            default -> Ending.UNFINISHED;
          };
      return new Refit(ending, again.point());
    } catch (UndefinedStartException e) {
      return new Refit(Ending.IMPOSSIBLE, start);
    }
  }
}
