package dev.orthant.solver.method;

import dev.orthant.solver.barrier.LevelledBarrier;
import dev.orthant.solver.direction.Damping;
import dev.orthant.solver.direction.Descent;
import dev.orthant.solver.direction.NewtonSolver;
import dev.orthant.solver.direction.NewtonStep;
import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.linesearch.ClippedSearch;
import dev.orthant.solver.linesearch.Trial;
import dev.orthant.solver.linesearch.ValleyCorrection;
import dev.orthant.solver.optimality.Candidate;
import dev.orthant.solver.optimality.CurvatureOracle;
import dev.orthant.solver.optimality.CurvatureOracle.Level;
import dev.orthant.solver.optimality.FirstOrderTest;
import dev.orthant.solver.optimality.FlatProbe;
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
 * Damping}, a loose and preconditioned {@link NewtonSolver}, a {@link ClippedSearch}, and a test of
 * {@link StoppingRule} that does not depend on units.
 */
public final class PracticalPolicy implements Policy {
  /** The range of CG's relative residual, which tightens as the gain of a step falls. */
  private static final double LOOSEST = 0.1;

  private static final double TIGHTEST = 0.01;

  /** The residual once steps fail, since noise in stiff directions may be hiding a gentle slope. */
  private static final double LAST_RESORT = 1e-5;

  /** The range of the share of its distance to a bound that a variable keeps in one step. */
  private static final double MOST_KEPT = 0.01;

  private static final double LEAST_KEPT = 1e-6;

  /** A sum of squares that loses less than this share in a step has residuals that will stay. */
  private static final double SLOW = 0.2;

  /** The reach below which a step is taken to be close to a minimum. */
  private static final double CLOSE = 0.05;

  private final Point iterate;
  private final Scales scales;
  private final LevelledBarrier barrier;
  private final BarrierSchedule schedule;
  private final HessianForms hessian;
  private final Damping damping;
  private final NewtonSystem system;
  private final NewtonSolver solver;
  private final ClippedSearch search;
  private final StoppingRule convergence;
  private final FirstOrderTest firstOrderTest;
  private final CurvatureOracle oracle;
  private final FlatProbe flatProbe;

  /** The Newton step to search along, or null if the direction came from the oracle. */
  private @Nullable NewtonStep step;

  private Level level = Level.RELATIVE;
  private boolean gaussNewton = true;
  private boolean trapped;
  private double largestGain;

  /** The last step's gain, as a share of the largest. */
  private double gainShare = 1;

  public PracticalPolicy(BoxProblem problem, Point iterate, LoopOptions options) {
    this.iterate = iterate;
    scales = new Scales(problem.start, problem.lower, problem.upper);
    barrier = new LevelledBarrier(problem, iterate, iterate.x.clone(), scales, options.warmStart());
    schedule = new BarrierSchedule(barrier);
    hessian = new HessianForms(problem, options.seed());
    Trial trial = new Trial(problem, barrier, iterate);
    damping = new Damping(problem.n, options.warmStart());
    system = new NewtonSystem(problem, iterate, barrier, scales, hessian);
    solver = new NewtonSolver(hessian, system, damping);
    ValleyCorrection corrector = new ValleyCorrection(problem, barrier, scales, hessian, trial);
    search = new ClippedSearch(problem, iterate, scales, system, trial, corrector);
    convergence = new StoppingRule(problem, iterate, options.tolerance());
    firstOrderTest =
        new FirstOrderTest(problem, iterate, trial.point, scales, hessian, system, options);
    oracle = new CurvatureOracle(problem, hessian, system, options);
    flatProbe = new FlatProbe(problem, scales, options.seed());
  }

  @Override
  public @Nullable Candidate firstOrderPoint() {
    return convergence.hasNothingToGain() ? firstOrderTest.find(convergence, search.noise()) : null;
  }

  @Override
  public Verdict oracle(Point point) {
    if (level == Level.RELATIVE && !convergence.isPatient()) {
      level = Level.ABSOLUTE;
    }
    Verdict verdict = oracle.examine(point.x, level);
    boolean fallsAnyway =
        verdict instanceof Verdict.Certified
            && level == Level.RELATIVE
            && flatProbe.find(iterate, hessian.diagonal, requiredOfEscape(), system.direction);
    return fallsAnyway ? Verdict.Refused.NEGATIVE_CURVATURE : verdict;
  }

  @Override
  public Step newtonDirection() {
    if (scales.isDoubtful()) {
      hessian.loadDiagonal(iterate.x);
      scales.reconsider(iterate, hessian.diagonal);
    }

    double accuracy = Math.max(TIGHTEST, Math.min(LOOSEST, Math.sqrt(Math.sqrt(gainShare))));
    step =
        solver.solve(
            iterate.x, gaussNewton, convergence.hasNothingToGain() ? LAST_RESORT : accuracy);
    largestGain = Math.max(largestGain, step.gain());
    gainShare = step.gain() > 0 ? step.gain() / largestGain : 0;
    return step.curved() ? Step.NEGATIVE_CURVATURE : Step.NEWTON;
  }

  @Override
  public Step curvatureDirection() {
    double[] d = system.direction;
    double sign = Vectors.dot(iterate.gradient, d) > 0 ? -1 : 1;
    Vectors.scale(sign / scales.relativeLength(iterate.x, d), d, d);
    step = null;
    return Step.NEGATIVE_CURVATURE;
  }

  @Override
  public double lineSearch() {
    return step == null ? escape() : descend(step);
  }

  private double descend(NewtonStep step) {
    double keptShare = Math.max(LEAST_KEPT, Math.min(MOST_KEPT, Math.sqrt(gainShare)));
    Descent descent = search.descend(step, damping, keptShare, schedule.followsPath());
    if (schedule.followsPath() && search.wasQuadratic(descent)) {
      // If the step fell short, the barrier is to blame, and damping is no cure for that.
      damping.adapt(step, new Descent(1, descent.decrease(), 1, 1), 0);
    } else {
      damping.adapt(step, descent, descent.isPoor() ? solver.stiffness(step) : 0);
    }
    convergence.record(step, descent, gainShare, search.noise());
    if (convergence.isAdrift()) {
      damping.shorten(step);
    } else if (convergence.wantsUndampedStep()) {
      damping.remove();
    }
    if (convergence.isIdle()) {
      barrier.lower(0);
    } else {
      schedule.adapt(step, descent, gainShare);
    }
    gaussNewton =
        gaussNewton ? !isNewtonBetter(step, descent) : descent.isPoor() && !convergence.isIdle();
    return descent.length();
  }

  /** Gauss-Newton is the safer model far from a minimum, but slow near one with large residuals. */
  private boolean isNewtonBetter(NewtonStep step, Descent descent) {
    return descent.decrease() < SLOW * Math.abs(iterate.value)
        && step.reach() < CLOSE
        && (!step.isDamped() || Math.abs(descent.agreement() - 1) > 0.5);
  }

  /**
   * Follows the oracle's direction. If that gains nothing, the oracle is told to be less strict.
   */
  private double escape() {
    double length = search.escape(requiredOfEscape(), MOST_KEPT);
    if (length > 0) {
      level = Level.RELATIVE;
      gaussNewton = false;
      convergence.reset();
    } else if (level == Level.ROUNDING) {
      trapped = true;
    } else {
      level = level == Level.RELATIVE ? Level.ABSOLUTE : Level.ROUNDING;
    }
    return length;
  }

  /** Curvature that the certificate allows is followed only for a decrease that matters. */
  private double requiredOfEscape() {
    return level == Level.RELATIVE
        ? 1e-9 * Math.abs(iterate.value) + 1e-20 * convergence.range()
        : 0;
  }

  @Override
  public int flatVariable() {
    return flatProbe.firstFlat();
  }

  @Override
  public boolean isStuck() {
    return trapped || convergence.isStuck();
  }
}
