package dev.orthant;

import dev.orthant.dsl.problem.Answer;
import dev.orthant.dsl.problem.Formulation;
import java.time.Duration;

/**
 * The solver's records behind the API's interfaces, so that a program imports one package, and
 * either side can grow.
 */
final class SolverViews {
  private SolverViews() {}

  static Duration duration(double seconds) {
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  record Counts(
      long values, long gradients, long hessianProducts, long hessians, long factorizations)
      implements Evaluations {
    Counts(dev.orthant.solver.Evaluations counts) {
      this(
          counts.values(),
          counts.gradients(),
          counts.hessianProducts(),
          counts.hessians(),
          counts.factorizations());
    }
  }

  record Measurements(
      double tolerance,
      double firstOrder,
      double projectedGradient,
      Oracle oracle,
      double curvatureBound,
      double failureProbability,
      int roundingLimited,
      int activeBounds)
      implements Certificate {
    Measurements(dev.orthant.solver.Certificate measured, int activeBounds) {
      this(
          measured.tolerance(),
          measured.firstOrder(),
          measured.projectedGradient(),
          Oracle.valueOf(measured.oracle().name()),
          measured.curvatureBound(),
          measured.failureProbability(),
          measured.roundingLimited(),
          activeBounds);
    }
  }

  record Step(
      int number,
      double objective,
      double projectedGradient,
      double violation,
      double stepLength,
      boolean negativeCurvature,
      Evaluations evaluations,
      Duration elapsed)
      implements Iteration {
    Step(dev.orthant.solver.Iteration step, Formulation formulation, Duration elapsed) {
      this(
          Math.toIntExact(step.number()),
          formulation.asWritten(step.objective()),
          step.projectedGradient(),
          step.violation(),
          step.stepLength(),
          step.step() == dev.orthant.solver.Iteration.Step.NEGATIVE_CURVATURE,
          new Counts(step.evaluations()),
          elapsed);
    }
  }

  record RowView(String name, double value, double lower, double upper, double dual)
      implements Row {
    RowView(Answer answer, int position) {
      this(
          answer.formulation().rows().names().name(position),
          answer.rows().value(position),
          answer.rows().lower(position),
          answer.rows().upper(position),
          answer.rows().dual(position));
    }
  }
}
