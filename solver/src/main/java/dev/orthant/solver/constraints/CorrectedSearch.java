package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.DUAL_SPREAD;
import static dev.orthant.solver.constraints.PrimalDualConstants.LEAST_CORRECTED_LENGTH;
import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_CORRECTIONS;
import static dev.orthant.solver.constraints.PrimalDualConstants.TO_BOUNDARY;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;

/**
 * A backtracking line search with second-order corrections. Curved rows leave a trial point off
 * their linearisation, by e = r(v + αd) − r − α dr. One more solve with the same factor, for the
 * right side (0, 0, e), bends the step back towards them.
 */
final class CorrectedSearch {
  /** The iterate, and a point to work in. A successful search exchanges them. */
  Iterate current;

  Iterate trial;

  private final SlackForm form;
  private final Subproblem subproblem;
  private final PrimalDualSystem system;
  private final PrimalDualStep corrected;
  private final PrimalDualStep correction;

  CorrectedSearch(SlackForm form, Subproblem subproblem, PrimalDualSystem system) {
    this.form = form;
    this.subproblem = subproblem;
    this.system = system;
    current = form.newIterate();
    trial = form.newIterate();
    corrected = new PrimalDualStep(form.n, form.m);
    correction = new PrimalDualStep(form.n, form.m);
  }

  /** Returns the greatest length of a step that the bounds allow. */
  double longest(PrimalDualStep step) {
    return step.longest(current, share());
  }

  /** Moves the iterate and returns the length of the step, or 0 if no point was accepted. */
  double along(PrimalDualStep step, double longest, Acceptance acceptance) {
    acceptance.begin(current, step);
    double length = longest;
    for (int k = 0; k <= acceptance.halvings(); k++, length /= 2) {
      if (!evaluate(step, length)) {
        continue;
      }
      if (isAccepted(acceptance, length)) {
        return finish(step, length, acceptance);
      }
      boolean corrects = k == 0 || acceptance instanceof MeritDecrease;
      if (!form.rowsAreLinear && corrects && isAcceptedOnceCorrected(step, length, acceptance)) {
        corrected.set(1 / length, corrected);
        return finish(corrected, length, acceptance);
      }
    }
    return 0;
  }

  private double share() {
    return Math.max(TO_BOUNDARY, 1 - Math.max(subproblem.mu, subproblem.isCorrected ? 1e-3 : 1e-8));
  }

  /** Makes the trial point, and returns whether the functions are finite there. */
  boolean evaluate(PrimalDualStep step, double length) {
    form.box.budget.run();
    form.move(current, length, step, trial);
    trial.sumBarrier();
    return Double.isFinite(trial.barrier) && form.evaluate(trial);
  }

  private boolean isAccepted(Acceptance acceptance, double length) {
    return acceptance.accepts(trial, length) && form.differentiate(trial);
  }

  private boolean isAcceptedOnceCorrected(
      PrimalDualStep step, double length, Acceptance acceptance) {
    corrected.set(length, step);
    Arrays.fill(system.gradient, 0);
    double last = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_CORRECTIONS; k++) {
      for (int i = 0; i < form.m; i++) {
        // With y moving too, it is ρ = r + δ(λ − y) that should change as predicted.
        double predicted = length * (step.dr[i] - system.delta * step.dy[i]);
        system.residual[i] =
            trial.r[i] - current.r[i] - system.delta * (trial.y[i] - current.y[i]) - predicted;
      }
      double error = Vectors.norm(system.residual);
      if (!(error < 0.99 * last) || error == 0 || !system.solve(correction)) {
        return false;
      }
      last = error;
      Vectors.addScaled(1, correction.dv, corrected.dv);
      Vectors.addScaled(1, correction.dy, corrected.dy);
      double allowed = longest(corrected);
      corrected.set(allowed, corrected);
      if (allowed < LEAST_CORRECTED_LENGTH || !evaluate(corrected, 1)) {
        return false;
      }
      if (isAccepted(acceptance, length)) {
        return true;
      }
    }
    return false;
  }

  private double finish(PrimalDualStep step, double length, Acceptance acceptance) {
    acceptance.commit();
    if (step.curvature < 0) {
      scaleBoundMultipliers();
    } else {
      stepBoundMultipliers(step);
    }
    exchange();
    return length;
  }

  /** Makes the trial point the iterate. */
  void exchange() {
    Iterate accepted = trial;
    trial = current;
    current = accepted;
  }

  /** Keeps each product of a multiplier and its distance as it was. */
  private void scaleBoundMultipliers() {
    for (int j : form.bounded) {
      double zLower = current.zLower[j];
      double zUpper = current.zUpper[j];
      trial.zLower[j] = zLower == 0 ? 0 : zLower * current.toLower[j] / trial.toLower[j];
      trial.zUpper[j] = zUpper == 0 ? 0 : zUpper * current.toUpper[j] / trial.toUpper[j];
    }
  }

  /** Takes Newton's step on z · distance = μ, with a length of its own that keeps z positive. */
  private void stepBoundMultipliers(PrimalDualStep step) {
    double mu = subproblem.mu;
    double length = subproblem.longestDual(current, step, share());
    for (int j : form.bounded) {
      double zLower = current.zLower[j];
      double zUpper = current.zUpper[j];
      trial.zLower[j] =
          zLower == 0
              ? 0
              : near(
                  mu / trial.toLower[j],
                  zLower + length * subproblem.lowerDualStep(current, step, j));
      trial.zUpper[j] =
          zUpper == 0
              ? 0
              : near(
                  mu / trial.toUpper[j],
                  zUpper + length * subproblem.upperDualStep(current, step, j));
    }
    if (subproblem.isCorrected) {
      // With linear rows and objective, y and z together make a step of their own.
      Vectors.copy(current.y, trial.y);
      Vectors.addScaled(length, step.dy, trial.y);
      form.refreshGradient(trial);
    }
  }

  private static double near(double centre, double z) {
    return Vectors.min(Vectors.max(z, centre / DUAL_SPREAD), centre * DUAL_SPREAD);
  }
}
