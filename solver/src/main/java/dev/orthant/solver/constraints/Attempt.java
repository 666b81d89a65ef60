package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_SADDLE_PROBES;
import static dev.orthant.solver.constraints.PrimalDualConstants.SADDLE_DELTA;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Candidate;
import dev.orthant.solver.optimality.Cause;
import dev.orthant.solver.optimality.Verdict;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One run of the primal-dual method, from one start. It hands each Newton step to the present
 * {@link Phase}, and takes the steps along negative curvature itself.
 */
public final class Attempt {
  private final Workspace work;
  private final SlackForm form;
  private final Strategy strategy;
  private final boolean warm;
  private final boolean defined;
  private final NewtonIteration newton;
  private final ActiveCurvature curvature;
  private final Divergence divergence;

  /** It is null until the first step, so that the main loop's limits cover all the real work. */
  private @Nullable Phase phase;

  /** The point that passed the first-order test in this iteration. */
  private @Nullable Iterate candidate;

  /** Whether that point was found before the end of the path, and whether one such has failed. */
  private boolean early;

  private boolean refusedEarly;

  private boolean atSaddle;
  private int saddleProbes;

  /** Whether a step along the oracle's direction has failed, so that it should look less hard. */
  private boolean blind;

  /** f at the last first-order point, and how many in a row have been no lower. */
  private double lastEscape = Double.POSITIVE_INFINITY;

  private int returns;

  /** Evaluates the functions at the start. */
  public Attempt(Workspace work, Strategy strategy) {
    this.work = work;
    this.strategy = strategy;
    form = work.form;
    warm = strategy == Strategy.FAST && work.options.warmStart();
    SplittableRandom random = work.random;
    double[] start = form.box.start;
    if (strategy.movesTheStart()) {
      start = new double[form.n];
      InteriorStart.perturb(form, form.box.start, start, random);
    }
    defined = InteriorStart.find(form, start, warm, work.search, random);
    newton = new NewtonIteration(work);
    curvature = new ActiveCurvature(form, work.system, work.step, newton.tolerance);
    divergence = new Divergence(form, newton.iterate());
  }

  /** Returns whether the functions and their first derivatives are finite at the start. */
  public boolean isDefined() {
    return defined;
  }

  private Phase phase() {
    if (phase == null) {
      phase = firstPhase();
    }
    return phase;
  }

  private Phase firstPhase() {
    Iterate p = newton.iterate();
    work.subproblem.mu =
        warm ? InteriorStart.centre(form, work.search, newton.finish.lastMu(p)) : FIRST_MU;
    boolean level = Vectors.maxNorm(p.objectiveGradient) == 0;
    if (level && form.boundCount > 0 && form.hasFreedom()) {
      work.subproblem.anchorAt(p);
    } else {
      work.subproblem.dropAnchor();
    }
    work.system.forgetShifts();
    newton.restart();
    Fallback fallback = new Fallback(newton, strategy.delta, strategy != Strategy.CAUTIOUS);
    if (!form.rowsAreLinear && Vectors.maxNorm(p.y) == 0) {
      newton.estimateMultipliers();
    }
    if (form.boundCount > 0
        && strategy == Strategy.FAST
        && (warm
            || !form.rowsAreLinear
            || (!(level && newton.isFeasible()) && MehrotraStart.tryFor(newton)))) {
      return new PredictorPhase(newton, fallback);
    }
    return switch (strategy) {
      case FAST, FAST_ELSEWHERE -> new FilterPhase(newton, fallback);
      case CAUTIOUS -> fallback.penalty();
      case FEASIBLE_FIRST -> fallback.restoration();
    };
  }

  /**
   * Moves past every subproblem that is solved, and returns a first-order point if one is found.
   */
  public @Nullable Candidate firstOrderPoint() {
    atSaddle = false;
    phase();
    candidate = form.restoring || refusedEarly ? null : newton.finish.pointWithoutMultipliers();
    early = candidate != null;
    while (candidate == null && phase().isSolved() && !seesSaddle()) {
      boolean last = phase().isLast();
      if (last && newton.promisesMore()) {
        break;
      }
      candidate = last ? newton.finish.firstOrderPoint() : null;
      if (candidate == null) {
        saddleProbes = 0;
        phase = newton.finish.isHopeless() ? ended(Cause.NO_DESCENT) : phase().afterSubproblem();
      }
      if (last) {
        break;
      }
    }
    return candidate == null ? null : new Candidate(answer().point, newton.finish.roundingLimited);
  }

  /** A shifted Newton step can converge to a saddle of the subproblem, where symmetry holds it. */
  private boolean seesSaddle() {
    atSaddle =
        (work.system.tau > 0 || form.restoring)
            && saddleProbes++ < MOST_SADDLE_PROBES
            && curvature.isSaddleOf(work.subproblem, newton.iterate());
    return atSaddle;
  }

  /** Returns the first-order point, or else the iterate. */
  public ConstrainedPoint answer() {
    return candidate == null ? work.snapshot() : new ConstrainedPoint(form, candidate);
  }

  /** Tests the curvature at the first-order point, and then the values beside it. */
  public Verdict oracle() {
    Iterate p = candidate == null ? newton.iterate() : candidate;
    // To be back, and no lower, shows that the last way down only led off the rows.
    returns = form.sigma() * (lastEscape - p.f) > newton.finish.gap(p) ? 0 : returns + 1;
    blind |= returns > 0;
    lastEscape = p.f;
    Verdict verdict = curvature.examine(p, newton.iterate(), blind);
    boolean lower =
        verdict instanceof Verdict.Certified
            && !blind
            && new NeighbourProbe(work).findsLowerPoint(p, newton.finish.gap(p));
    return lower ? Verdict.Refused.NEGATIVE_CURVATURE : verdict;
  }

  /** Finds the next step, and returns whether it is one of negative curvature. */
  public boolean findStep() {
    atSaddle |= candidate != null;
    if (!atSaddle) {
      phase = phase().findStep();
    }
    return atSaddle;
  }

  /** Moves the iterate along the step, and returns the length, or 0 if it stays. */
  public double lineSearch() {
    double length = atSaddle ? leaveSaddle() : phase().search();
    if (divergence.isSeenAt(newton.iterate())) {
      boolean unbounded = divergence.isUnbounded(newton.iterate(), newton.tolerance);
      phase = ended(unbounded ? Cause.RAY : Cause.NO_DESCENT);
    } else if (newton.steps > strategy.patience || newton.isFruitless()) {
      phase = ended(Cause.NO_DESCENT);
    } else if (!atSaddle) {
      phase = phase().afterStep();
    }
    return length;
  }

  /** Searches on the merit function, with a δ that leaves room for the rows to curve. */
  private double leaveSaddle() {
    Phase present = phase();
    Subproblem subproblem = work.subproblem;
    double delta = subproblem.delta;
    double before = subproblem.barrierValue(newton.iterate());
    if (candidate != null || present instanceof FilterPhase) {
      Vectors.copy(newton.iterate().y, subproblem.lambda);
      subproblem.delta = Math.max(delta, SADDLE_DELTA);
    }
    double longest = work.search.longest(work.step);
    boolean circling = candidate != null && returns > 1;
    double length = circling ? 0 : work.search.along(work.step, longest, newton.merit);
    subproblem.delta = delta;
    if (length > 0) {
      if (candidate != null) {
        // As much barrier as cannot undo the gain, since the active bounds may now change.
        double gain = before - subproblem.barrierValue(newton.iterate());
        double affordable = Math.min(FIRST_MU, 0.01 * gain / Math.max(1, form.boundCount));
        subproblem.mu = Math.max(subproblem.mu, affordable);
      }
      blind = false;
      newton.restart();
    } else if (candidate == null) {
      saddleProbes = MOST_SADDLE_PROBES;
    } else if (early) {
      // The barrier is still large, and may be what hides the way down.
      refusedEarly = true;
      lastEscape = Double.POSITIVE_INFINITY;
    } else if (blind) {
      phase = ended(Cause.SADDLE);
    } else {
      blind = true;
    }
    return length;
  }

  private static Phase ended(Cause cause) {
    return new Phase.Ended(cause);
  }

  /** Returns why this attempt can go no further, or null while it can. */
  public @Nullable Cause obstacle() {
    return phase instanceof Phase.Ended ended ? ended.cause() : null;
  }

  /** Returns the rows to blame, once the obstacle is {@link Cause#INFEASIBLE}. */
  public int[] conflict() {
    return Conflict.at(form, newton.iterate());
  }
}
