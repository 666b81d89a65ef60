package dev.orthant.solver.method;

import static dev.orthant.solver.problem.Tuning.CLOSE_REACH;
import static dev.orthant.solver.problem.Tuning.GOOD_AGREEMENT;
import static dev.orthant.solver.problem.Tuning.LEAST_KEPT;
import static dev.orthant.solver.problem.Tuning.LOOSEST_RESIDUAL;
import static dev.orthant.solver.problem.Tuning.MOST_KEPT;
import static dev.orthant.solver.problem.Tuning.SLOW_FALL;
import static dev.orthant.solver.problem.Tuning.TIGHTEST_RESIDUAL;

import dev.orthant.solver.barrier.LevelledBarrier;
import dev.orthant.solver.direction.Damping;
import dev.orthant.solver.direction.Descent;
import dev.orthant.solver.direction.NewtonSolver;
import dev.orthant.solver.direction.NewtonStep;
import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.linesearch.ClippedSearch;
import dev.orthant.solver.linesearch.EscapeSearch;
import dev.orthant.solver.linesearch.Trial;
import dev.orthant.solver.linesearch.ValleyCorrection;
import dev.orthant.solver.linesearch.ValueNoise;
import dev.orthant.solver.optimality.Candidate;
import dev.orthant.solver.optimality.FirstOrderTest;
import dev.orthant.solver.optimality.NeighbourTest;
import dev.orthant.solver.optimality.SecondOrderTest;
import dev.orthant.solver.optimality.StoppingRule;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;
import org.jspecify.annotations.Nullable;

/**
 * The practical choices: a {@link LevelledBarrier} with primal-dual weights, adaptive {@link
 * Damping}, a loose and preconditioned {@link NewtonSolver}, a {@link ClippedSearch}, and a {@link
 * StoppingRule} that does not depend on units.
 */
public final class PracticalPolicy implements Policy {
  private final Point iterate;
  private final Scales scales;
  private final HessianForms hessian;
  private final LevelledBarrier barrier;
  private final BarrierSchedule schedule;
  private final Damping damping;
  private final NewtonSystem system;
  private final NewtonSolver solver;
  private final ValueNoise noise;
  private final ClippedSearch search;
  private final EscapeSearch escape;
  private final StoppingRule stoppingRule;
  private final FirstOrderTest firstOrder;
  private final SecondOrderTest secondOrder;
  private final NeighbourTest neighbours;

  /** The Newton step to search along, or null if the oracle has found the way. */
  private @Nullable NewtonStep step;

  private boolean roundingLimited;
  private boolean gaussNewton = true;
  private boolean trapped;
  private double largestGain;

  /** The last step's gain, as a share of the largest. */
  private double gainShare = 1;

  /** Takes the iterate, evaluated at the start. */
  public PracticalPolicy(BoxProblem problem, Point iterate, LoopOptions options) {
    this.iterate = iterate;
    scales = new Scales(problem.start, problem.lower, problem.upper);
    hessian = new HessianForms(problem, options.seed());
    barrier = new LevelledBarrier(problem, iterate, scales, options.warmStart());
    schedule = new BarrierSchedule(barrier);
    damping = new Damping(problem.n, options.warmStart());
    system = new NewtonSystem(problem, iterate, barrier, scales, hessian);
    solver = new NewtonSolver(hessian, system, damping);
    Trial trial = new Trial(problem, barrier, iterate);
    noise = new ValueNoise(problem, iterate, scales);
    ValleyCorrection correction = new ValleyCorrection(problem, barrier, scales, hessian, trial);
    search = new ClippedSearch(problem, iterate, system, trial, noise, correction);
    escape = new EscapeSearch(problem, iterate, scales, noise);
    stoppingRule = new StoppingRule(problem, iterate, options.tolerance());
    firstOrder =
        new FirstOrderTest(problem, iterate, trial.point, scales, hessian, system, options);
    secondOrder =
        new SecondOrderTest(problem, scales, hessian, system, solver.memory, escape, options);
    neighbours = new NeighbourTest(problem, scales, hessian, system, escape, options.seed());
  }

  @Override
  public @Nullable Candidate firstOrderPoint() {
    Candidate candidate =
        stoppingRule.hasNothingToGain() ? firstOrder.find(stoppingRule, noise.level()) : null;
    roundingLimited = candidate != null && candidate.roundingLimited() > 0;
    return candidate;
  }

  @Override
  public Verdict oracle(Point point) {
    escape.begin(point, stoppingRule.negligibleGain());
    if (stoppingRule.isPatient() && neighbours.fallsPastInflection()) {
      return Verdict.Refused.NEGATIVE_CURVATURE;
    }
    Verdict verdict = secondOrder.examine(point, stoppingRule.isPatient());
    boolean falls =
        escape.hasFound()
            || neighbours.fallsInBlindVariables(point)
            || neighbours.fallsFromKink(point)
            || (roundingLimited && hasPlainDescent(point));
    return falls ? Verdict.Refused.NEGATIVE_CURVATURE : verdict;
  }

  /** Rounding excuses no slope along which steepest descent, or Newton's method, can lower f. */
  private boolean hasPlainDescent(Point point) {
    if (neighbours.fallsAlongGradient(point)) {
      return true;
    }
    solver.solveExactly(iterate.x);
    return escape.falls(system.direction);
  }

  @Override
  public Step newtonDirection() {
    if (scales.isDoubtful()) {
      hessian.loadDiagonal(iterate.x);
      scales.reconsider(iterate, hessian.diagonal);
    }
    double accuracy = clamp(Math.sqrt(Math.sqrt(gainShare)), TIGHTEST_RESIDUAL, LOOSEST_RESIDUAL);
    step = solver.solve(iterate.x, gaussNewton, accuracy);
    largestGain = Math.max(largestGain, step.gain());
    gainShare = step.gain() > 0 ? step.gain() / largestGain : 0;
    return step.curved() ? Step.NEGATIVE_CURVATURE : Step.NEWTON;
  }

  @Override
  public Step curvatureDirection() {
    step = null;
    return Step.NEGATIVE_CURVATURE;
  }

  @Override
  public double lineSearch() {
    return step == null ? escape() : descend(step);
  }

  private double descend(NewtonStep step) {
    double keptShare = clamp(Math.sqrt(gainShare), LEAST_KEPT, MOST_KEPT);
    Descent descent =
        search.descend(step, damping.longestReach(), keptShare, schedule.followsPath());
    stoppingRule.record(step, descent, gainShare, barrier.mu(), noise.level());
    damping.adapt(step, descent);
    if (stoppingRule.isAdrift()) {
      damping.shorten(step);
    } else if (stoppingRule.wantsUndampedStep()) {
      damping.remove();
    }
    schedule.adapt(step, descent, gainShare);
    gaussNewton =
        gaussNewton ? !isNewtonBetter(step, descent) : descent.isPoor() && !stoppingRule.isIdle();
    return descent.length();
  }

  /** Gauss-Newton is the safer model far from a minimum, but slow near one with large residuals. */
  private boolean isNewtonBetter(NewtonStep step, Descent descent) {
    return descent.decrease() < SLOW_FALL * Math.abs(iterate.value)
        && step.reach() < CLOSE_REACH
        && (!step.isDamped() || Math.abs(descent.agreement() - 1) > 1 - GOOD_AGREEMENT);
  }

  private double escape() {
    barrier.lower(0);
    double length = escape.take();
    trapped = length == 0;
    gaussNewton = false;
    stoppingRule.reset();
    return length;
  }

  private static double clamp(double x, double least, double most) {
    return Math.max(least, Math.min(most, x));
  }

  @Override
  public int flatVariable() {
    return neighbours.firstFlat();
  }

  @Override
  public boolean isStuck() {
    return trapped || stoppingRule.isStuck();
  }
}
