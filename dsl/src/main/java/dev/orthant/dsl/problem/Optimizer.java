package dev.orthant.dsl.problem;

import dev.orthant.solver.Bounds;
import dev.orthant.solver.Constraints;
import dev.orthant.solver.Lbncg;
import dev.orthant.solver.Method;
import dev.orthant.solver.Minima;
import dev.orthant.solver.Objective;
import dev.orthant.solver.Result;
import dev.orthant.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands a formulation to the solver. Each method throws the solver's {@code
 * UndefinedStartException} if a function cannot be evaluated at the start.
 */
public final class Optimizer {
  /** The outcome of many starts. The optima are distinct, and the best comes first. */
  public record Survey(Answer best, List<Optimum> optima) {}

  /** An optimum, and how many starts led to it. */
  public record Optimum(Answer answer, int count) {}

  private final Formulation written;

  public Optimizer(Formulation formulation) {
    this.written = formulation;
  }

  /** Solves from the formulation's start. */
  public Answer solve(Settings settings, int threads) {
    Handover handover = new Handover(written, settings);
    return Interruptible.solve(settings, () -> handover.fromOneStart(threads));
  }

  /** Solves from the formulation's start, and from others that are spread over the box. */
  public Survey solve(Settings settings, int threads, int starts) {
    Handover handover = new Handover(written, settings);
    return Interruptible.solve(settings, () -> handover.fromManyStarts(threads, starts));
  }

  private static final class Handover {
    private final Formulation written;
    private final @Nullable Lifting lifting;
    private final Formulation solved;
    private final Settings settings;
    private final Bounds bounds;
    private final double[] start;

    /** The paper's method takes no rows, so it meets the kinks. Hidden rows have no warm duals. */
    Handover(Formulation written, Settings settings) {
      this.written = written;
      this.lifting = settings.method() == Method.PAPER ? null : written.lifting();
      this.solved = lifting == null ? written : lifting.smooth(written);
      this.settings = lifting == null ? settings : settings.withWarmStart(false);
      this.bounds = Bounds.of(solved.variables().lower(), solved.variables().upper());
      this.start = solved.variables().clippedStart();
    }

    Answer fromOneStart(int threads) {
      GeneralRows rows = solved.rows().general();
      if (rows == null) {
        return answer(Lbncg.minimize(objective(threads), bounds, start, settings));
      }
      double[] duals = solved.asWritten(rows.duals().clone());
      return answer(
          Lbncg.minimize(
              objective(threads),
              constraints(rows, threads),
              bounds,
              start,
              duals,
              settings.withThreads(threads)));
    }

    Survey fromManyStarts(int threads, int starts) {
      int runsAtOnce = Math.min(threads, starts);
      int each = threads / runsAtOnce;
      GeneralRows rows = solved.rows().general();
      Supplier<Objective> objectives = () -> objective(each);
      Minima minima =
          rows == null
              ? Lbncg.multistart(objectives, bounds, start, settings, starts, runsAtOnce)
              : Lbncg.multistart(
                  objectives,
                  () -> constraints(rows, each),
                  bounds,
                  start,
                  settings.withThreads(each),
                  starts,
                  runsAtOnce);
      List<Optimum> optima = new ArrayList<>();
      for (Minima.Minimum minimum : minima.distinct()) {
        optima.add(new Optimum(answer(minimum.result()), minimum.count()));
      }
      return new Survey(answer(minima.best()), optima);
    }

    private Objective objective(int threads) {
      return solved.newObjective(solved.maximize(), threads);
    }

    private Constraints constraints(GeneralRows rows, int threads) {
      return solved.newConstraints(rows, solved.maximize(), threads);
    }

    private Answer answer(Result result) {
      return lifting == null
          ? new Answer(written, result)
          : new LiftedAnswer(written, lifting, result);
    }
  }
}
