package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.CENTRALITY;
import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_SHIFT;
import static dev.orthant.solver.constraints.PrimalDualConstants.LARGEST_FIRST_MULTIPLIER;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_FREE_DELTA;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_IDLE_STEPS;
import static dev.orthant.solver.constraints.PrimalDualConstants.MU_POWER;
import static dev.orthant.solver.constraints.PrimalDualConstants.MU_SHARE;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;

/** Newton's method on the present {@link Subproblem}: what every {@link Phase} has in common. */
final class NewtonIteration {
  /** Beyond this damping a step is too short to be worth trying. */
  private static final double MOST_DAMPING = 1e8;

  final SlackForm form;
  final Subproblem subproblem;
  final PrimalDualSystem system;
  final PrimalDualStep step;
  final CorrectedSearch search;
  final Finish finish;
  final Filter filter;
  final MeritDecrease merit;
  final double tolerance;

  /** Whether the last linear system could be solved. */
  boolean hasStep;

  /** The decrease in the merit function that the last step promised. */
  double decrement;

  /** Whether that decrease is lost in rounding. */
  boolean negligible;

  /** The length of the last step, and the most that the bounds allowed. */
  double length;

  double longest;

  /** The steps taken on this subproblem. */
  int steps;

  private int idleSteps;
  private double lastError;
  private int fruitlessSteps;
  private double leastValue;
  private double leastResidual;

  /** The least τ for the next step, and its value when a search last had to backtrack. */
  private double damping;

  private double peakDamping;

  NewtonIteration(Workspace work) {
    form = work.form;
    subproblem = work.subproblem;
    system = work.system;
    step = work.step;
    search = work.search;
    tolerance = work.options.tolerance();
    finish = new Finish(work);
    filter = new Filter(subproblem, search.current);
    merit = new MeritDecrease(subproblem);
  }

  Iterate iterate() {
    return search.current;
  }

  /** Forgets what was learnt about the subproblem, which has changed. */
  void restart() {
    filter.reset();
    merit.reset();
    steps = 0;
    idleSteps = 0;
    damping = 0;
    lastError = Double.POSITIVE_INFINITY;
    fruitlessSteps = 0;
    leastValue = Double.POSITIVE_INFINITY;
    leastResidual = Double.POSITIVE_INFINITY;
  }

  /** Returns whether Newton's method has done all that rounding lets it. */
  boolean isIdle() {
    return idleSteps >= MOST_IDLE_STEPS;
  }

  boolean isSolved() {
    // A large μ is there to lead the way, which it does only if its path is followed closely.
    double allowed = Math.min(CENTRALITY * subproblem.mu, Math.max(1, subproblem.mu / CENTRALITY));
    return isIdle()
        || (subproblem.centringError(iterate()) <= allowed
            && subproblem.residualError(iterate()) <= Math.max(allowed, finish.accuracy()));
  }

  boolean isAtLastMu() {
    return subproblem.mu <= finish.lastMu(iterate());
  }

  boolean isFeasible() {
    return form.isFeasible(iterate());
  }

  /**
   * Returns whether one more step, with the last factor, promises a real decrease. A slope of 1e-7
   * meets the tolerance, yet is worth 100 if its variable has 1e9 to go.
   */
  boolean promisesMore() {
    if (steps == 0 || !hasStep) {
      return false;
    }
    Iterate p = iterate();
    subproblem.dualResidual(p, system.gradient);
    Arrays.fill(system.residual, 0);
    return system.solve(step)
        && -Vectors.dot(system.gradient, step.dv)
            > Math.max(finish.gap(p), 10 * subproblem.barrierNoise(p));
  }

  /** Lowers μ superlinearly, measured against {@code unit}, but not below {@code least}. */
  void lowerMu(double unit, double least) {
    double mu = subproblem.mu;
    double share = Math.min(MU_SHARE, Math.pow(mu / unit, MU_POWER - 1));
    subproblem.mu = Math.max(Math.min(mu, least), share * mu);
    restart();
  }

  /** Solves the Newton system. A singular matrix raises δ, and λ moves so that ρ stays. */
  void findStep() {
    Iterate p = iterate();
    if (!system.load(p)) {
      system.loadJacobian(p); // The Hessian is not finite, so this is a gradient step.
      damping = Math.max(damping, 1);
    }
    subproblem.weigh(p, system.weights);
    loadRightSide();
    hasStep = system.factorAndSolve(subproblem.delta, damping, step);
    if (system.delta > subproblem.delta) {
      double kept = subproblem.delta / system.delta;
      Vectors.combine(1 - kept, p.y, kept, subproblem.lambda);
      subproblem.delta = system.delta;
      merit.reset();
    }
  }

  void loadRightSide() {
    Iterate p = iterate();
    subproblem.gradient(p, system.gradient);
    for (int i = 0; i < form.m; i++) {
      system.residual[i] = subproblem.shiftedResidual(p, i);
    }
  }

  /** Searches along the step, and notes whether the subproblem's error is still falling. */
  double search(Acceptance acceptance) {
    Iterate from = iterate();
    decrement = hasStep ? -subproblem.meritSlope(from, step) : Double.POSITIVE_INFINITY;
    negligible = decrement <= 10 * subproblem.meritNoise(from);
    negligible &= acceptance instanceof MeritDecrease || form.scaledViolation(from, 1) <= tolerance;
    longest = search.longest(step);
    length = hasStep ? search.along(step, longest, acceptance) : 0;
    steps++;
    double error =
        Math.max(subproblem.residualError(iterate()), subproblem.centringError(iterate()));
    if (error < lastError / 2) {
      idleSteps = 0;
      lastError = error;
    } else if (negligible || (error <= tolerance && !form.restoring && isAtLastMu())) {
      idleSteps++;
    }
    noteGain();
    return length;
  }

  private void noteGain() {
    double value = subproblem.barrierValue(iterate());
    double residual = form.largestResidual(iterate());
    boolean lower = value < leastValue - finish.gap(iterate());
    boolean nearer = residual < 0.99 * leastResidual;
    fruitlessSteps = lower || nearer ? 0 : fruitlessSteps + 1;
    leastValue = lower || nearer ? value : leastValue;
    leastResidual = nearer ? residual : leastResidual;
  }

  /** Returns whether the steps have long gone round in circles, as they do at a kink. */
  boolean isFruitless() {
    return fruitlessSteps > PrimalDualConstants.MOST_FRUITLESS_STEPS;
  }

  /** Returns whether the last search found nothing, though rounding is not to blame. */
  boolean hasFailed() {
    return length == 0 && !negligible;
  }

  /**
   * Adapts the damping to the last search, as Levenberg and Marquardt do: a step that was far too
   * long makes the next more cautious. Returns false once no damping has helped.
   */
  boolean adaptDamping() {
    if (hasFailed()) {
      boolean hopeful = hasStep && damping < MOST_DAMPING;
      damping = hopeful ? Math.max(FIRST_SHIFT, 1e3 * system.tau) : 0;
      peakDamping = damping;
      return hopeful;
    }
    if (negligible) {
      return true;
    }
    if (length < longest / 5) {
      double square = 0;
      for (int j = 0; j < form.n; j++) {
        square += step.dv[j] * step.dv[j];
      }
      double base = system.tau > 0 ? system.tau : 0.1 * decrement / (square + Double.MIN_NORMAL);
      damping = Math.min(MOST_DAMPING, base * Math.min(10, longest / length / 2));
      peakDamping = damping;
    } else if (length == longest) {
      damping = damping < 1e-3 * peakDamping ? 0 : damping / 4;
    }
    return true;
  }

  /** Sets y to the least-squares solution of ∇L = z, or to zero if that is suspiciously large. */
  void estimateMultipliers() {
    Iterate p = iterate();
    Arrays.fill(p.y, 0);
    form.refreshGradient(p);
    Arrays.setAll(system.gradient, j -> p.gradient[j] - p.zLower[j] + p.zUpper[j]);
    if (Vectors.maxNorm(system.gradient) > 0) {
      system.loadJacobian(p);
      Arrays.fill(system.weights, 1);
      Arrays.fill(system.residual, 0);
      if (system.factorAndSolve(MOST_FREE_DELTA, 0, step)
          && Vectors.maxNorm(step.dy) <= LARGEST_FIRST_MULTIPLIER) {
        Vectors.copy(step.dy, p.y);
        form.refreshGradient(p);
      }
    }
    system.forgetShifts();
  }
}
