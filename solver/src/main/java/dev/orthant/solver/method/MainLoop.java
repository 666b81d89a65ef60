package dev.orthant.solver.method;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Candidate;
import dev.orthant.solver.optimality.Cause;
import dev.orthant.solver.optimality.Stationarity;
import dev.orthant.solver.optimality.Unboundedness;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.TimeBudget;
import java.util.concurrent.CancellationException;

/** The loop of O'Neill and Wright's Algorithm 1, over the choices of a {@link Policy}. */
public final class MainLoop {
  /** Watches the iterate. */
  public interface Observer {
    /** Is told of the start, as step 0, and then of each step. Returns whether to go on. */
    boolean proceed(long number, Step step, double length);
  }

  private final BoxProblem problem;
  private final Point iterate;
  private final Policy policy;
  private final long maxIterations;
  private final Observer observer;
  private final Unboundedness unboundedness;
  private long iterations;

  /** The lowest point, kept because a step that lowers the barrier function may raise f. */
  private final double[] best;

  private double bestValue = Double.POSITIVE_INFINITY;

  /** Takes the iterate, already evaluated at the start, that the policy moves. */
  public MainLoop(
      BoxProblem problem, Point iterate, Policy policy, LoopOptions options, Observer observer) {
    this.problem = problem;
    this.iterate = iterate;
    this.policy = policy;
    this.observer = observer;
    maxIterations = options.maxIterations();
    best = iterate.x.clone();
    unboundedness = new Unboundedness(problem, iterate.x.clone(), iterate.value);
  }

  /** Iterates until the point is certified, a limit is reached or no step helps. */
  public Termination run() {
    try {
      return iterate();
    } catch (TimeBudget.Exhausted exhausted) {
      return giveUp(exhausted.interrupted ? Cause.INTERRUPT : Cause.TIME);
    } catch (CancellationException cancelled) {
      // A function whose evaluations are long may answer an interrupt in this way.
      if (!Thread.currentThread().isInterrupted()) {
        throw cancelled;
      }
      return giveUp(problem.budget.isSpent() ? Cause.TIME : Cause.INTERRUPT);
    }
  }

  private Termination iterate() {
    boolean wanted = report(Step.START, 0);
    while (wanted) {
      Candidate candidate = policy.firstOrderPoint();
      if (candidate != null) {
        Verdict verdict = policy.oracle(candidate.point());
        if (verdict instanceof Verdict.Certified certified) {
          return certify(candidate, certified);
        }
        if (verdict == Verdict.Refused.UNDECIDED) {
          return giveUp(Cause.UNKNOWN_CURVATURE);
        }
      }
      if (iterations >= maxIterations) {
        return giveUp(Cause.ITERATIONS);
      }
      Step step = candidate == null ? policy.newtonDirection() : policy.curvatureDirection();
      double length = policy.lineSearch();
      iterations++;
      wanted = report(step, length);
      if (isUnbounded()) {
        return unbounded();
      }
      if (policy.isStuck()) {
        return giveUp(candidate == null ? Cause.NO_DESCENT : Cause.SADDLE);
      }
    }
    return giveUp(Cause.LISTENER);
  }

  /** Notes the iterate, and returns whether the observer wants more. */
  private boolean report(Step step, double length) {
    if (iterate.value < bestValue && policy.ranksByObjective()) {
      bestValue = iterate.value;
      Vectors.copy(iterate.x, best);
    }
    return observer.proceed(iterations, step, length);
  }

  private boolean isUnbounded() {
    boolean lookCloser = policy.isStuck() || iterations % 64 == 0;
    return policy.ranksByObjective()
        && (unboundedness.isSeenAt(iterate)
            || (lookCloser && unboundedness.explainsStopAt(iterate)));
  }

  private Termination certify(Candidate candidate, Verdict.Certified curvature) {
    // Far enough along a ray, any slope is lost in rounding.
    if (candidate.roundingLimited() > 0
        && policy.ranksByObjective()
        && unboundedness.explainsStopAt(iterate)) {
      return unbounded();
    }
    return new Termination(
        Cause.CERTIFIED,
        candidate.point(),
        candidate.roundingLimited(),
        curvature,
        policy.flatVariable(),
        iterations);
  }

  private Termination unbounded() {
    return uncertified(unboundedness.cause(), unboundedness.variable());
  }

  private Termination giveUp(Cause cause) {
    if (bestValue < iterate.value) {
      Vectors.copy(best, iterate.x);
      problem.evaluate(iterate);
    }
    return cause == Cause.NO_DESCENT && unboundedness.isSuspectedAt(iterate)
        ? uncertified(Cause.FAR_OUT, unboundedness.variable())
        : uncertified(cause, Stationarity.at(problem, iterate).worst());
  }

  private Termination uncertified(Cause cause, int variable) {
    return new Termination(cause, iterate, 0, Verdict.Certified.NOTHING, variable, iterations);
  }
}
