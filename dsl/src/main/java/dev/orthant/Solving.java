package dev.orthant;

import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.problem.Answer;
import dev.orthant.dsl.problem.Optimizer;
import dev.orthant.dsl.problem.Variables;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.solver.Settings;
import dev.orthant.solver.UndefinedStartException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One call of {@link Problem#solve}. */
final class Solving {
  private final CompiledProblem problem;
  private final SolveOptions options;
  private final long began = System.nanoTime();

  Solving(CompiledProblem problem, SolveOptions options) {
    this.problem = problem;
    this.options = options;
  }

  Solution run() {
    List<String> rows = problem.constraintNames();
    if (options.method() == Method.PAPER && !rows.isEmpty()) {
      throw Diagnostics.error(
          "the method 'paper' handles only bounds, and "
              + rows.get(0)
              + " is a general constraint; use the method 'practical'");
    }
    requireRoom();
    Optimizer optimizer = new Optimizer(problem.formulation);
    try {
      return options.starts() == 1 ? fromOneStart(optimizer) : fromManyStarts(optimizer);
    } catch (UndefinedStartException e) {
      // The user knows the start as written, so explain that if it is at fault too.
      SweepEvaluator evaluator = SweepEvaluator.of(problem, 1);
      evaluator.requireDefined(problem.start(), "at the starting point");
      evaluator.requireDefined(
          Arrays.copyOf(e.point(), problem.dimension()),
          "just inside the bounds, next to the starting point");
      throw Diagnostics.error(e.toString());
    }
  }

  /** Refuses at once a problem whose vectors the heap could not hold. */
  private void requireRoom() {
    Variables variables = problem.formulation.variables();
    int free = 0;
    for (int i = 0; i < variables.size(); i++) {
      free += variables.lower()[i] < variables.upper()[i] ? 1 : 0;
    }
    try {
      WorkLimits.requireRoomToSolve(free);
    } catch (DiagnosticException fault) {
      throw Diagnostics.published(fault);
    }
  }

  private Solution fromOneStart(Optimizer optimizer) {
    Answer answer = optimizer.solve(settings(), options.threads());
    return new SolverSolution(problem, answer, elapsed(), null);
  }

  private Solution fromManyStarts(Optimizer optimizer) {
    Optimizer.Survey survey = optimizer.solve(settings(), options.threads(), options.starts());
    List<LocalOptimum> optima = new ArrayList<>();
    for (Optimizer.Optimum optimum : survey.optima()) {
      Duration time = SolverViews.duration(optimum.answer().result().seconds());
      Solution solution = new SolverSolution(problem, optimum.answer(), time, null);
      optima.add(new LocalOptimum(solution, optimum.count()));
    }
    return new SolverSolution(problem, survey.best(), elapsed(), List.copyOf(optima));
  }

  private Settings settings() {
    Settings settings =
        Settings.DEFAULTS
            .withMethod(dev.orthant.solver.Method.valueOf(options.method().name()))
            .withTolerance(options.tolerance())
            .withMaxIterations(options.maxIterations())
            .withSeed(options.seed())
            .withWarmStart(options.warmStart());
    if (options.timeLimit().isPresent()) {
      Duration limit = options.timeLimit().get();
      settings = settings.withTimeLimit(limit.toSeconds() + limit.toNanosPart() / 1e9);
    }
    if (options.listener().isPresent()) {
      IterationListener listener = options.listener().get();

      settings =
          settings.withListener(
              step -> listener.proceed(new SolverViews.Step(step, problem.formulation, elapsed())));
    }
    return settings;
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }
}
