package dev.orthant.solver;

import dev.orthant.solver.constraints.ConstrainedPoint;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.method.MainLoop;
import dev.orthant.solver.method.PrimalDualPolicy;
import dev.orthant.solver.method.PrimalDualPolicy.Conclusion;
import dev.orthant.solver.method.Step;
import dev.orthant.solver.method.Termination;
import dev.orthant.solver.optimality.Cause;
import dev.orthant.solver.optimality.Stationarity;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.ConstrainedProblem;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.TimeBudget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** One solve under general constraints: the caller's types go to the main loop, and back. */
final class ConstrainedSolve {
  private final Constraints constraints;
  private final Settings settings;
  private final FreeVariables free;
  private final BoxProblem box;
  private final PrimalDualPolicy policy;

  ConstrainedSolve(
      Objective objective,
      Constraints constraints,
      Bounds bounds,
      double[] start,
      double[] duals,
      Settings settings,
      TimeBudget budget) {
    this.constraints = constraints;
    this.settings = settings;
    free = new FreeVariables(bounds, start);
    box = free.restrict(objective, budget);
    Bounds limits = constraints.limits();
    ConstraintsAdapter rows = new ConstraintsAdapter(constraints, free, box.start);
    policy =
        new PrimalDualPolicy(
            new ConstrainedProblem(box, rows, limits.lower, limits.upper, duals),
            settings.loopOptions());
    if (!policy.isDefined()) {
      throw new UndefinedStartException(free.expand(policy.iterate().point.x));
    }
  }

  Result run() {
    Point start = policy.iterate().point;
    return result(new MainLoop(box, start, policy, settings.loopOptions(), this::report).run());
  }

  private boolean report(long number, Step step, double length) {
    Listener listener = settings.listener();
    if (listener == null) {
      return true;
    }
    ConstrainedPoint iterate = policy.iterate();
    return listener.proceed(
        new Iteration(
            number,
            iterate.point.value,
            iterate.error.projectedGradient(),
            Iteration.Step.valueOf(step.name()),
            length,
            evaluations(),
            box.budget.seconds(),
            iterate.violation));
  }

  private Result result(Termination end) {
    Conclusion conclusion = policy.conclude(end.cause());
    ConstrainedPoint answer = conclusion.point();
    double[] multipliers = new double[box.n];
    int active = Stationarity.multipliers(box, answer.point, settings.tolerance(), multipliers);
    Certificate certificate =
        new Certificate(
            settings.tolerance(),
            answer.error.firstOrder(),
            answer.error.projectedGradient(),
            end.roundingLimited(),
            Certificate.Oracle.valueOf(end.curvature().proof().name()),
            end.curvature().bound(),
            end.curvature().failureProbability(),
            active);
    double[] x = free.expand(answer.point.x);
    int[] conflict = conclusion.conflict();
    boolean proof = conflict.length > 0 && Arrays.stream(conflict).allMatch(constraints::isLinear);
    return new Result(
        ending(conclusion.cause(), answer, x),
        x,
        answer.point.value,
        free.hasFixed() ? free.scatter(multipliers, gradientAt(x, answer.duals)) : multipliers,
        new RowOutcome(
            answer.duals, answer.violation, answer.worstRow, answer.tinyRow, conflict, proof),
        certificate,
        end.iterations(),
        evaluations(),
        box.budget.seconds());
  }

  /** Blames the variable that runs away, or whatever is furthest from stationary. */
  private Ending ending(Cause cause, ConstrainedPoint answer, double[] x) {
    double[] freeX = answer.point.x;
    int blamed =
        switch (cause) {
          case CERTIFIED -> -1;
          case RAY ->
              IntStream.range(0, box.n)
                  .boxed()
                  .max(Comparator.comparingDouble(j -> Math.abs(freeX[j])))
                  .orElseThrow();
          default -> answer.error.worst();
        };
    if (blamed < 0 || blamed >= box.n) {
      return new Ending(cause, settings, blamed < 0 ? -1 : x.length + blamed - box.n, Double.NaN);
    }
    return new Ending(cause, settings, free.callersIndex(blamed), freeX[blamed]);
  }

  /** The multipliers of the fixed variables are their components of the Lagrangian's gradient. */
  private double[] gradientAt(double[] x, double[] duals) {
    double[] gradient = new double[x.length];
    box.gradients++;
    double[] multipliers = new double[duals.length];
    Vectors.scale(-1, duals, multipliers);
    constraints.lagrangian(1, multipliers).gradient(x, gradient);
    return gradient;
  }

  private Evaluations evaluations() {
    return new Evaluations(
        box.values, box.gradients, box.products, box.hessians, box.factorizations);
  }
}
