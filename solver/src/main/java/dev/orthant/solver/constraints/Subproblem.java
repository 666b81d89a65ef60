package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.BARRIER_SLOPE;
import static dev.orthant.solver.constraints.PrimalDualConstants.ROUNDING;

import dev.orthant.solver.linear.Vectors;

/**
 * The barrier-augmented Lagrangian σf + μB + λ′r + ‖r‖²/2δ, which has only bounds. Its minimisers
 * have y = λ + r/δ, so the primal-dual merit function adds ‖ρ‖²/2δ, where ρ = r + δ(λ − y).
 */
final class Subproblem {
  /** The mean size of the multipliers above which errors are judged relative to it. */
  private static final double LARGE_MULTIPLIER = 100;

  double mu;
  double delta;
  final double[] lambda;
  private final SlackForm form;

  Subproblem(SlackForm form) {
    this.form = form;
    lambda = new double[form.m];
  }

  /** Returns ρᵢ. */
  double shiftedResidual(Iterate p, int i) {
    return p.r[i] + delta * (lambda[i] - p.y[i]);
  }

  /** Returns σf + μB. */
  double barrierValue(Iterate p) {
    return form.sigma() * p.f + mu * p.barrier;
  }

  /** Returns the derivative of {@link #barrierValue} along a step. */
  double barrierSlope(Iterate p, PrimalDualStep step) {
    double slope = form.sigma() * Vectors.dot(p.objectiveGradient, step.dv);
    for (int j = 0; j < p.v.length; j++) {
      slope += mu * p.barrierSlope(j) * step.dv[j];
    }
    return slope;
  }

  /** Returns the rounding error of {@link #barrierValue}, with what the rows' errors cost. */
  double barrierNoise(Iterate p) {
    double terms = Math.abs(p.f);
    for (int j = 0; j < form.n; j++) {
      terms += Math.abs(p.objectiveGradient[j] * p.x[j]);
    }
    double noise = ROUNDING * (form.sigma() * terms + mu * Math.abs(p.barrier));
    for (int i = 0; i < form.m; i++) {
      noise += Math.abs(p.y[i]) * p.noise[i];
    }
    return noise;
  }

  double merit(Iterate p) {
    double sum = 0;
    for (int i = 0; i < form.m; i++) {
      double shifted = shiftedResidual(p, i);
      sum += lambda[i] * p.r[i] + (p.r[i] * p.r[i] + shifted * shifted) / (2 * delta);
    }
    return barrierValue(p) + sum;
  }

  /** Returns the derivative of {@link #merit} along a step. */
  double meritSlope(Iterate p, PrimalDualStep step) {
    double sum = 0;
    for (int i = 0; i < form.m; i++) {
      sum += (lambda[i] + p.r[i] / delta) * step.dr[i];
      sum += shiftedResidual(p, i) * (step.dr[i] / delta - step.dy[i]);
    }
    return barrierSlope(p, step) + sum;
  }

  /** Returns the rounding error of {@link #merit}. */
  double meritNoise(Iterate p) {
    double sum = 0;
    for (int i = 0; i < form.m; i++) {
      sum += (Math.abs(p.r[i]) + p.noise[i]) * p.noise[i];
    }
    return barrierNoise(p) + 2 * sum / delta;
  }

  /** Returns the largest error in ∇L − z = 0 and in ρ = 0. Restoration measures ρ against δ. */
  double residualError(Iterate p) {
    double dual = 0;
    for (int j = 0; j < p.v.length; j++) {
      double bounds = p.zUpper[j] - p.zLower[j] + mu * BARRIER_SLOPE * p.side(j);
      dual = Vectors.max(dual, Math.abs(p.gradient[j] + bounds));
    }
    double primal = 0;
    for (int i = 0; i < form.m; i++) {
      primal = Vectors.max(primal, Math.abs(shiftedResidual(p, i)) - p.noise[i]);
    }
    return Math.max(dual / multiplierScale(p), form.restoring ? primal / delta : primal);
  }

  /** Returns the largest error in z · distance = μ. */
  double centringError(Iterate p) {
    double error = 0;
    for (int j = 0; j < p.v.length; j++) {
      // Where there is no bound the product is NaN, which is passed over.
      error = Vectors.max(Math.abs(p.zLower[j] * p.toLower[j] - mu), error);
      error = Vectors.max(Math.abs(p.zUpper[j] * p.toUpper[j] - mu), error);
    }
    return error / multiplierScale(p);
  }

  private double multiplierScale(Iterate p) {
    double sum = 0;
    for (int j = 0; j < p.v.length; j++) {
      sum += p.zLower[j] + p.zUpper[j];
    }
    for (double multiplier : p.y) {
      sum += Math.abs(multiplier);
    }
    return Math.max(1, sum / (form.m + form.boundCount) / LARGE_MULTIPLIER);
  }
}
