package dev.orthant.solver;

import dev.orthant.solver.method.MainLoop;
import dev.orthant.solver.method.PaperPolicy;
import dev.orthant.solver.method.Policy;
import dev.orthant.solver.method.PracticalPolicy;
import dev.orthant.solver.method.Step;
import dev.orthant.solver.method.Termination;
import dev.orthant.solver.optimality.Stationarity;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.StartingPoint;
import dev.orthant.solver.problem.TimeBudget;

/** One solve inside a box: it takes the caller's types to the main loop, and its ending back. */
final class BoxSolve {
  private final Objective objective;
  private final Settings settings;
  private final FreeVariables free;
  private final BoxProblem problem;
  private final Point iterate;

  BoxSolve(
      Objective objective, Bounds bounds, double[] start, Settings settings, TimeBudget budget) {
    this.objective = objective;
    this.settings = settings;
    free = new FreeVariables(bounds, start);
    problem = free.restrict(objective, budget);
    iterate = StartingPoint.find(problem, settings.warmStart());
    if (Double.isNaN(iterate.value)) {
      throw new UndefinedStartException(free.expand(iterate.x));
    }
  }

  Result run() {
    LoopOptions options = settings.loopOptions();
    return result(new MainLoop(problem, iterate, policy(options), options, this::report).run());
  }

  private Policy policy(LoopOptions options) {
    return switch (settings.method()) {
      case PRACTICAL -> new PracticalPolicy(problem, iterate, options);
      case PAPER -> new PaperPolicy(problem, iterate, options, settings.paperParameters().inputs());
    };
  }

  private boolean report(long number, Step step, double length) {
    Listener listener = settings.listener();
    return listener == null
        || listener.proceed(
            new Iteration(
                number,
                iterate.value,
                Stationarity.at(problem, iterate).projectedGradient(),
                Iteration.Step.valueOf(step.name()),
                length,
                evaluations(),
                problem.budget.seconds()));
  }

  private Result result(Termination end) {
    Point point = end.point();
    double[] multipliers = new double[problem.n];
    int active = Stationarity.multipliers(problem, point, settings.tolerance(), multipliers);
    Stationarity stationarity = Stationarity.at(problem, point);
    Certificate certificate =
        new Certificate(
            settings.tolerance(),
            stationarity.firstOrder(),
            stationarity.projectedGradient(),
            end.roundingLimited(),
            Certificate.Oracle.valueOf(end.curvature().proof().name()),
            end.curvature().bound(),
            end.curvature().failureProbability(),
            active);
    int blamed = end.variable();
    Ending ending =
        blamed < 0
            ? new Ending(end.cause(), settings, -1, Double.NaN)
            : new Ending(end.cause(), settings, free.callersIndex(blamed), point.x[blamed]);
    double[] x = free.expand(point.x);
    return new Result(
        ending,
        x,
        point.value,
        free.hasFixed() ? free.scatter(multipliers, gradientAt(x)) : multipliers,
        RowOutcome.NONE,
        certificate,
        end.iterations(),
        evaluations(),
        problem.budget.seconds());
  }

  /** The multipliers of the fixed variables are their components of this gradient. */
  private double[] gradientAt(double[] x) {
    double[] gradient = new double[x.length];
    problem.gradients++;
    objective.gradient(x, gradient);
    return gradient;
  }

  private Evaluations evaluations() {
    return new Evaluations(
        problem.values,
        problem.gradients,
        problem.products,
        problem.hessians,
        problem.factorizations);
  }
}
