package dev.orthant.dsl.problem;

import dev.orthant.solver.Bounds;
import dev.orthant.solver.Lbncg;
import dev.orthant.solver.Minima;
import dev.orthant.solver.Result;
import dev.orthant.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Hands a formulation to the solver. Each method throws the solver's {@code
 * UndefinedStartException} if a function cannot be evaluated at the start.
 */
public final class Optimizer {
  /** The outcome of many starts. The optima are distinct, and the best comes first. */
  public record Survey(Answer best, List<Optimum> optima) {}

  /** An optimum, and how many starts led to it. */
  public record Optimum(Answer answer, int count) {}

  private final Formulation formulation;
  private final Bounds bounds;

  public Optimizer(Formulation formulation) {
    this.formulation = formulation;
    this.bounds = Bounds.of(formulation.variables().lower(), formulation.variables().upper());
  }

  /** Solves from the formulation's start. */
  public Answer solve(Settings settings, int threads) {
    GeneralRows rows = formulation.rows().general();
    Result result =
        rows == null
            ? Lbncg.minimize(objective(threads), bounds, start(), settings)
            : Lbncg.minimize(
                objective(threads),
                constraints(rows, threads),
                bounds,
                start(),
                duals(rows),
                settings);
    return new Answer(formulation, result);
  }

  /** Solves from the formulation's start, and from others that are spread over the box. */
  public Survey solve(Settings settings, int threads, int starts) {
    int runsAtOnce = Math.min(threads, starts);
    int each = threads / runsAtOnce;
    GeneralRows rows = formulation.rows().general();
    Supplier<ProgramObjective> objectives = () -> objective(each);
    Minima minima =
        rows == null
            ? Lbncg.multistart(objectives, bounds, start(), settings, starts, runsAtOnce)
            : Lbncg.multistart(
                objectives,
                () -> constraints(rows, each),
                bounds,
                start(),
                settings,
                starts,
                runsAtOnce);
    List<Optimum> optima = new ArrayList<>();
    for (Minima.Minimum minimum : minima.distinct()) {
      optima.add(new Optimum(new Answer(formulation, minimum.result()), minimum.count()));
    }
    return new Survey(new Answer(formulation, minima.best()), optima);
  }

  private double[] start() {
    return formulation.variables().clippedStart();
  }

  private ProgramObjective objective(int threads) {
    return new ProgramObjective(formulation.objective(), formulation.maximize(), threads);
  }

  private ProgramConstraints constraints(GeneralRows rows, int threads) {
    return new ProgramConstraints(rows, formulation.maximize(), threads);
  }

  private double[] duals(GeneralRows rows) {
    return formulation.asWritten(rows.duals().clone());
  }
}
