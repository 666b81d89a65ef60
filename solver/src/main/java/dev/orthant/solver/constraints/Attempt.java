package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.CENTRALITY;
import static dev.orthant.solver.constraints.PrimalDualConstants.DELTA_PER_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_MU;
import static dev.orthant.solver.constraints.PrimalDualConstants.LARGEST_FIRST_MULTIPLIER;
import static dev.orthant.solver.constraints.PrimalDualConstants.LEAST_DELTA;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_FREE_DELTA;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_RESTORATIONS;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_SHORT_STEPS;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_STAGNATIONS;
import static dev.orthant.solver.constraints.PrimalDualConstants.MU_POWER;
import static dev.orthant.solver.constraints.PrimalDualConstants.MU_SHARE;
import static dev.orthant.solver.constraints.PrimalDualConstants.PATIENCE;
import static dev.orthant.solver.constraints.PrimalDualConstants.SHORT_STEP;
import static dev.orthant.solver.constraints.PrimalDualConstants.VIOLATION_CUT;

import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Candidate;
import dev.orthant.solver.optimality.Cause;
import dev.orthant.solver.optimality.Verdict;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One run of the primal-dual method, from one start. */
public final class Attempt {
  /** How the subproblem moves, and what judges a step. */
  public enum Phase {
    NEWTON,
    PENALTY,
    RESTORATION
  }

  /** How an attempt begins. */
  public record Plan(Phase phase, double delta, boolean perturbed, boolean free) {}

  private final Workspace work;
  private final SlackForm form;
  private final Subproblem sub;
  private final PrimalDualSystem system;
  private final PrimalDualStep step;
  private final CorrectedSearch search;
  private final Plan plan;
  private final boolean last;
  private final boolean warm;
  private final double tolerance;
  private final Finish finish;
  private final ActiveCurvature curvature;
  private final Filter filter;
  private final MeritDecrease merit;
  private final Divergence divergence;
  public final boolean defined;

  private Phase phase = Phase.NEWTON;
  private @Nullable Cause obstacle;
  private @Nullable Iterate candidate;
  private boolean begun;
  private boolean hasStep;
  private boolean atSaddle;
  private boolean blind;
  private int saddleProbes;
  private int steps;
  private int idle;
  private int shortSteps;
  private int stagnations;
  private int restorations;
  private double lastError = Double.POSITIVE_INFINITY;
  private double lastViolation;
  private double resumeDelta;
  private double decrement;
  private double leastTau;
  private double deltaFloor;
  private boolean negligible;

  public Attempt(Workspace work, Plan plan, int number, boolean last) {
    this.work = work;
    this.plan = plan;
    this.last = last;
    form = work.form;
    sub = work.subproblem;
    system = work.system;
    step = work.step;
    search = work.search;
    tolerance = work.options.tolerance();
    warm = number == 0 && work.options.warmStart();
    finish = new Finish(work);
    curvature = new ActiveCurvature(form, system, step, tolerance);
    long seed = work.options.seed() + number;
    double[] start = form.box.start;
    if (plan.perturbed) {
      start = new double[form.n];
      InteriorStart.perturb(form, form.box.start, start, new SplittableRandom(~seed));
    }
    defined = InteriorStart.find(form, start, warm, search.current, search.trial, seed);
    filter = new Filter(sub, search.current);
    merit = new MeritDecrease(sub);
    divergence = new Divergence(form, search.current);
    system.forgetShifts();
  }

  private void begin() {
    begun = true;
    Iterate p = search.current;
    sub.mu = warm ? InteriorStart.centre(form, p, search.trial, finish.lastMu(p)) : FIRST_MU;
    if (!form.rowsAreLinear && !warm && Vectors.maxNorm(p.y) == 0) {
      estimateMultipliers();
    }
    resumeDelta = plan.delta;
    switch (plan.phase) {
      case NEWTON -> follow();
      case PENALTY -> penalise();
      case RESTORATION -> restore();
    }
  }

  private void estimateMultipliers() {
    Iterate p = search.current;
    Arrays.fill(p.y, 0);
    form.refreshGradient(p);
    system.loadJacobian(p);
    Arrays.fill(system.weights, 1);
    Arrays.fill(system.residual, 0);
    Arrays.setAll(system.gradient, j -> p.gradient[j] - p.zLower[j] + p.zUpper[j]);
    if (Vectors.maxNorm(system.gradient) > 0
        && system.factorAndSolve(MOST_FREE_DELTA, 0, step)
        && Vectors.maxNorm(step.dy) <= LARGEST_FIRST_MULTIPLIER) {
      Vectors.copy(step.dy, p.y);
      form.refreshGradient(p);
    }
  }

  private void follow() {
    phase = Phase.NEWTON;
    Vectors.copy(search.current.y, sub.lambda);
    sub.delta =
        Math.max(
            Math.max(LEAST_DELTA, deltaFloor), Math.min(MOST_FREE_DELTA, DELTA_PER_MU * sub.mu));
  }

  private void penalise() {
    Iterate p = search.current;
    phase = Phase.PENALTY;
    sub.delta = resumeDelta;
    lastViolation = Vectors.maxNorm(p.r);
    if (lastViolation > CENTRALITY * sub.mu && Vectors.maxNorm(p.y) > LARGEST_FIRST_MULTIPLIER) {
      p.centreBoundMultipliers(sub.mu, LARGEST_FIRST_MULTIPLIER);
      estimateMultipliers();
      system.forgetShifts();
    }
    Vectors.copy(p.y, sub.lambda);
    stagnations = 0;
    newSubproblem();
  }

  private void restore() {
    if (restorations++ == MOST_RESTORATIONS) {
      obstacle = Cause.NO_DESCENT;
      return;
    }
    resumeDelta = phase == Phase.PENALTY ? sub.delta : resumeDelta;
    phase = Phase.RESTORATION;
    form.restoring = true;
    Arrays.fill(sub.lambda, 0);
    system.forgetShifts();
    sub.mu = Double.POSITIVE_INFINITY;
    renormalise();
    if (isRestored()) {
      resume();
    }
  }

  private void renormalise() {
    Iterate p = search.current;
    sub.delta = Math.max(LEAST_DELTA, Vectors.maxNorm(p.r));
    sub.mu = Math.min(sub.mu, FIRST_MU * Math.min(1, sub.delta));
    Vectors.scale(1 / sub.delta, p.r, p.y);
    p.centreBoundMultipliers(sub.mu, Double.POSITIVE_INFINITY);
    form.refreshGradient(p);
    newSubproblem();
  }

  private boolean isRestored() {
    Iterate p = search.current;
    return form.scaledViolation(p, 1) <= tolerance && form.violation(p) <= tolerance;
  }

  private void resume() {
    form.restoring = false;
    sub.mu = FIRST_MU;
    search.current.centreBoundMultipliers(sub.mu, Double.POSITIVE_INFINITY);
    estimateMultipliers();
    system.forgetShifts();
    penalise();
  }

  private void newSubproblem() {
    filter.reset();
    merit.reset();
    steps = 0;
    idle = 0;
    shortSteps = 0;
    saddleProbes = 0;
    lastError = Double.POSITIVE_INFINITY;
  }

  public @Nullable Candidate firstOrderPoint() {
    if (!begun) {
      begin();
    }
    candidate = null;
    atSaddle = false;
    while (obstacle == null && isSolved()) {
      Iterate p = search.current;
      if ((system.tau > 0 || (form.restoring && sub.mu <= lastMu()))
          && saddleProbes++ < 3
          && curvature.isSaddleOf(sub, p)) {
        atSaddle = true;
        break;
      }
      boolean atEnd = sub.mu <= lastMu();
      if (phase == Phase.RESTORATION) {
        if (atEnd) {
          judgeViolation();
          break;
        }
        lowerMu();
      } else if (phase == Phase.PENALTY && !updateMultipliers(atEnd)) {
        break;
      } else if (!atEnd) {
        lowerMu();
      } else {
        candidate = finish.firstOrderPoint();
        if (candidate != null) {
          return new Candidate(answer().point, finish.roundingLimited);
        }
        obstacle = finish.isHopeless() ? Cause.NO_DESCENT : null;
        lowerMu();
        break;
      }
    }
    return null;
  }

  public ConstrainedPoint answer() {
    return candidate == null ? work.snapshot() : new ConstrainedPoint(form, candidate);
  }

  private double lastMu() {
    return form.restoring
        ? 1e-10 * sub.delta / Math.max(1, form.boundCount)
        : finish.lastMu(search.current);
  }

  private boolean isSolved() {
    Iterate p = search.current;
    if (idle >= 3) {
      return true;
    }
    if (form.restoring) {
      double allowed = Math.max(CENTRALITY * sub.mu / sub.delta, 1e-8);
      return sub.residualError(p) <= allowed
          && sub.centringError(p) <= CENTRALITY * sub.mu
          && (sub.mu > lastMu() || (steps > 0 && decrement <= 1e-9 * sub.delta));
    }
    return sub.residualError(p) <= Math.max(CENTRALITY * sub.mu, finish.accuracy())
        && sub.centringError(p) <= CENTRALITY * sub.mu;
  }

  private void lowerMu() {
    double unit = form.restoring ? sub.delta : 1;
    double share = Math.min(MU_SHARE, Math.pow(sub.mu / unit, MU_POWER - 1));
    sub.mu = Math.max(Math.min(sub.mu, lastMu()), share * sub.mu);
    if (phase == Phase.NEWTON || (phase == Phase.PENALTY && plan.free)) {
      deltaFloor /= 100;
      follow();
    }
    newSubproblem();
  }

  /** Moves λ, and returns whether the violation has fallen enough for μ to move too. */
  private boolean updateMultipliers(boolean atEnd) {
    Iterate p = search.current;
    Vectors.copy(p.y, sub.lambda);
    double violation = Vectors.maxNorm(p.r);
    boolean cut = violation <= VIOLATION_CUT * lastViolation;
    boolean small = violation <= Math.max(CENTRALITY * sub.mu, finish.accuracy());
    stagnations = violation > 0.9 * lastViolation && !small ? stagnations + 1 : 0;
    lastViolation = violation;
    newSubproblem();
    if (small || (cut && !atEnd)) {
      return true;
    }
    if (!cut || atEnd) {
      sub.delta = Math.max(LEAST_DELTA, sub.delta / 10);
      resumeDelta = sub.delta;
    }
    if (stagnations >= MOST_STAGNATIONS) {
      if (isRestored() || form.scaledViolation(p, 10) == 0) {
        return true;
      }
      restore();
    }
    return false;
  }

  private void judgeViolation() {
    Iterate p = search.current;
    boolean real = form.violation(p) > tolerance && form.scaledViolation(p, 1000) > 0;
    boolean stationary = sub.residualError(p) <= tolerance;
    obstacle = real && stationary ? Cause.INFEASIBLE : Cause.NO_DESCENT;
  }

  public int[] conflict() {
    return Conflict.at(form, search.current);
  }

  public Verdict oracle() {
    Iterate p = candidate == null ? search.current : candidate;
    return curvature.examine(p, search.current, blind);
  }

  /** Finds the next step, and returns whether it is one of negative curvature. */
  public boolean direction() {
    hasStep = obstacle == null;
    if (atSaddle || candidate != null || !hasStep) {
      return hasStep;
    }
    Iterate p = search.current;
    if (!system.load(p)) {
      system.loadJacobian(p);
      leastTau = Math.max(leastTau, 1);
    }
    system.weighByBarrier(p);
    for (int j = 0; j < p.v.length; j++) {
      system.gradient[j] = p.gradient[j] + sub.mu * p.barrierSlope(j);
    }
    for (int i = 0; i < form.m; i++) {
      system.residual[i] = sub.shiftedResidual(p, i);
    }
    hasStep = system.factorAndSolve(sub.delta, leastTau, step);
    if (system.delta > sub.delta) {
      // Keeps ρ as it was.
      Vectors.combine(1 - sub.delta / system.delta, p.y, sub.delta / system.delta, sub.lambda);
      sub.delta = system.delta;
      deltaFloor = sub.delta;
      merit.reset();
    }
    return false;
  }

  public double lineSearch() {
    if (obstacle != null) {
      return 0;
    }
    double length = atSaddle || candidate != null ? leaveSaddle() : newtonStep();
    Iterate p = search.current;
    if (divergence.isSeenAt(p)) {
      obstacle = divergence.isUnbounded(p, tolerance) ? Cause.RAY : Cause.NO_DESCENT;
    } else if (++steps > PATIENCE && !last) {
      obstacle = Cause.NO_DESCENT;
    } else if (phase == Phase.NEWTON) {
      follow();
    } else if (phase == Phase.RESTORATION && obstacle == null) {
      if (isRestored()) {
        resume();
      } else if (Vectors.maxNorm(p.r) < 0.1 * sub.delta) {
        renormalise();
      }
    } else if (phase == Phase.PENALTY && Vectors.maxNorm(p.r) > 100 * Math.max(1, lastViolation)) {
      lastViolation = Vectors.maxNorm(p.r);
      sub.delta = Math.max(LEAST_DELTA, sub.delta / 100);
      merit.reset();
    }
    return length;
  }

  private double leaveSaddle() {
    double delta = sub.delta;
    double before = sub.barrierValue(search.current);
    if (phase == Phase.NEWTON || candidate != null) {
      Vectors.copy(search.current.y, sub.lambda);
      sub.delta = Math.max(delta, 1e-6);
    }
    double length = search.along(step, merit);
    sub.delta = delta;
    if (length > 0) {
      if (candidate != null) {
        double gain = before - sub.barrierValue(search.current);
        sub.mu = Math.max(sub.mu, Math.min(FIRST_MU, 0.01 * gain / Math.max(1, form.boundCount)));
        newSubproblem();
      }
      idle = 0;
      filter.reset();
      merit.reset();
    } else if (candidate == null) {
      saddleProbes = 3;
    } else if (blind) {
      obstacle = Cause.SADDLE;
    } else {
      blind = true;
    }
    return length;
  }

  private double newtonStep() {
    Iterate from = search.current;
    decrement = hasStep ? -sub.meritSlope(from, step) : Double.POSITIVE_INFINITY;
    negligible = decrement <= 10 * sub.meritNoise(from);
    double length = hasStep ? search.along(step, phase == Phase.NEWTON ? filter : merit) : 0;
    Iterate p = search.current;
    double error = Math.max(sub.residualError(p), sub.centringError(p));
    boolean close = sub.mu <= lastMu() && error <= tolerance;
    idle = error < lastError / 2 ? 0 : negligible || close ? idle + 1 : idle;
    lastError = error < lastError / 2 ? error : lastError;
    shortSteps = length < SHORT_STEP ? shortSteps + 1 : 0;
    if (phase == Phase.NEWTON) {
      if ((length == 0 && !negligible) || shortSteps >= MOST_SHORT_STEPS) {
        penalise();
      }
      return length;
    }
    if (length == 0 && !negligible) {
      if (leastTau < 1e8 && hasStep) {
        leastTau = Math.max(1e-4, 1e3 * system.tau);
      } else if (phase == Phase.PENALTY && !isRestored()) {
        leastTau = 0;
        restore();
      } else {
        obstacle = Cause.NO_DESCENT;
      }
    } else {
      leastTau = leastTau > 1e-8 ? leastTau / 10 : 0;
    }
    return length;
  }

  public @Nullable Cause obstacle() {
    return obstacle;
  }
}
