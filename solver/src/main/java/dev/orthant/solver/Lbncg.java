package dev.orthant.solver;

import dev.orthant.solver.problem.TimeBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Minimises a smooth function inside a box by the log-barrier Newton-CG method. */
public final class Lbncg {
  private Lbncg() {}

  /** Minimises with {@link Settings#DEFAULTS}. */
  public static Result minimize(Objective objective, Bounds bounds, double[] start) {
    return minimize(objective, bounds, start, Settings.DEFAULTS);
  }

  /**
   * Minimises from {@code start}, which may lie on or outside the bounds and is not changed. If the
   * thread is interrupted, the solve returns its best point and leaves the thread's flag set.
   *
   * @throws UndefinedStartException if the objective cannot be evaluated at the start
   * @throws IllegalArgumentException if the dimensions differ or the start holds a NaN
   */
  public static Result minimize(
      Objective objective, Bounds bounds, double[] start, Settings settings) {
    check(objective, bounds, start);
    return new BoxSolve(objective, bounds, start, settings, new TimeBudget(settings.timeLimit()))
        .run();
  }

  /**
   * Minimises from {@code start} and from {@code starts - 1} further points spread over the box.
   * The outcome depends on the seed and not on {@code threads}. A listener hears every run, one
   * call at a time, and stops them all.
   *
   * @param objectives makes one objective for each thread
   * @throws UndefinedStartException if the objective cannot be evaluated at any of the starts
   */
  public static Minima multistart(
      Supplier<? extends Objective> objectives,
      Bounds bounds,
      double[] start,
      Settings settings,
      int starts,
      int threads) {
    checkCounts(starts, threads);
    Objective first = objectives.get();
    check(first, bounds, start);
    List<Multistart.LocalSolver> solvers = new ArrayList<>();
    for (int t = 0; t < Math.min(threads, starts); t++) {
      Objective objective = t == 0 ? first : objectives.get();
      solvers.add((from, own, budget) -> new BoxSolve(objective, bounds, from, own, budget).run());
    }
    return new Multistart(bounds, start, settings, starts).run(solvers);
  }

  /**
   * Minimises subject to general constraints, from a start that need not satisfy them.
   *
   * @throws UndefinedStartException if the objective or a row cannot be evaluated at the start
   * @throws IllegalArgumentException if the dimensions differ, the start holds a NaN, or there are
   *     rows and the method is {@link Method#PAPER}
   */
  public static Result minimize(
      Objective objective,
      Constraints constraints,
      Bounds bounds,
      double[] start,
      Settings settings) {
    double[] duals = new double[constraints.limits().dimension()];
    return minimize(objective, constraints, bounds, start, duals, settings);
  }

  /**
   * Minimises subject to general constraints, from a guess at the {@link Result#duals() duals} too.
   * With {@link Settings#withWarmStart} this resumes from the answer to a similar problem.
   */
  public static Result minimize(
      Objective objective,
      Constraints constraints,
      Bounds bounds,
      double[] start,
      double[] duals,
      Settings settings) {
    check(objective, bounds, start);
    check(constraints, duals, settings);
    if (duals.length == 0) {
      return minimize(objective, bounds, start, settings);
    }
    TimeBudget budget = new TimeBudget(settings.timeLimit());
    return new ConstrainedSolve(objective, constraints, bounds, start, duals, settings, budget)
        .run();
  }

  /**
   * Minimises subject to general constraints, from many starts.
   *
   * @param objectives makes one objective for each thread
   * @param constraints makes one set of constraints for each thread
   */
  public static Minima multistart(
      Supplier<? extends Objective> objectives,
      Supplier<? extends Constraints> constraints,
      Bounds bounds,
      double[] start,
      Settings settings,
      int starts,
      int threads) {
    Constraints first = constraints.get();
    double[] duals = new double[first.limits().dimension()];
    check(first, duals, settings);
    if (duals.length == 0) {
      return multistart(objectives, bounds, start, settings, starts, threads);
    }
    checkCounts(starts, threads);
    List<Multistart.LocalSolver> solvers = new ArrayList<>();
    for (int t = 0; t < Math.min(threads, starts); t++) {
      Objective objective = objectives.get();
      Constraints rows = t == 0 ? first : constraints.get();
      check(objective, bounds, start);
      solvers.add(
          (from, own, budget) ->
              new ConstrainedSolve(objective, rows, bounds, from, duals, own, budget).run());
    }
    return new Multistart(bounds, start, settings, starts).run(solvers);
  }

  private static void checkCounts(int starts, int threads) {
    if (starts < 1 || threads < 1) {
      throw new IllegalArgumentException(
          "starts and threads must be at least 1, but are " + starts + " and " + threads);
    }
  }

  private static void check(Constraints constraints, double[] duals, Settings settings) {
    int m = constraints.limits().dimension();
    if (duals.length != m) {
      throw new IllegalArgumentException("there are " + m + " rows and " + duals.length + " duals");
    }
    for (int i = 0; i < m; i++) {
      if (!Double.isFinite(duals[i])) {
        throw new IllegalArgumentException("the starting dual of row " + i + " is " + duals[i]);
      }
    }
    if (m > 0 && settings.method() == Method.PAPER) {
      throw new IllegalArgumentException(
          "the paper's method treats only bounds; use the practical method for general constraints");
    }
  }

  private static void check(Objective objective, Bounds bounds, double[] start) {
    int n = objective.dimension();
    if (bounds.dimension() != n || start.length != n) {
      throw new IllegalArgumentException(
          "the objective has "
              + n
              + " variables, the bounds "
              + bounds.dimension()
              + " and the start "
              + start.length);
    }
    for (int i = 0; i < n; i++) {
      if (!Double.isFinite(Math.min(Math.max(start[i], bounds.lower[i]), bounds.upper[i]))) {
        throw new IllegalArgumentException("the start of x[" + i + "] is " + start[i]);
      }
    }
  }
}
