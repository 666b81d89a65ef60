package dev.orthant.solver.constraints;

import dev.orthant.solver.problem.ConstrainedProblem;
import dev.orthant.solver.problem.LoopOptions;
import java.util.SplittableRandom;

/** The vectors and the analysed matrix of one problem, which successive attempts share. */
public final class Workspace {
  final LoopOptions options;
  final SplittableRandom random;
  final SlackForm form;
  final Subproblem subproblem;
  final PrimalDualSystem system;
  final PrimalDualStep step;
  final CorrectedSearch search;

  /** Allocates, and evaluates nothing. */
  public Workspace(ConstrainedProblem problem, LoopOptions options) {
    this.options = options;
    random = new SplittableRandom(options.seed());
    form = new SlackForm(problem, options.tolerance());
    subproblem = new Subproblem(form);
    system = new PrimalDualSystem(form, options);
    step = new PrimalDualStep(form.n, form.m);
    search = new CorrectedSearch(form, subproblem, system);
  }

  /** Returns the iterate, as it would be reported. */
  public ConstrainedPoint snapshot() {
    return new ConstrainedPoint(form, search.current);
  }

  /** Returns the objective at the iterate. */
  public double value() {
    return search.current.f;
  }

  /** Returns whether the rows hold at the iterate. */
  public boolean isFeasible() {
    return form.isFeasible(search.current);
  }

  /** Returns the violation at the iterate. */
  public double violation() {
    return form.violation(search.current);
  }
}
