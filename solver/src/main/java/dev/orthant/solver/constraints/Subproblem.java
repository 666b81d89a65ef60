package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.ROUNDING;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;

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

  /** What a corrector adds to μ, for each bound, as the product that a step aims at. */
  final double[] lowerCorrection;

  final double[] upperCorrection;
  boolean isCorrected;

  /**
   * Where no objective holds the variables, μ/2 times their squared relative distance from here is
   * added, so that the barrier does not push them away. Otherwise it is empty.
   */
  private double[] anchor = new double[0];

  private final SlackForm form;
  private final double[] work;

  Subproblem(SlackForm form) {
    this.form = form;
    lambda = new double[form.m];
    work = new double[form.n + form.m];
    lowerCorrection = new double[form.n + form.m];
    upperCorrection = new double[form.n + form.m];
  }

  void anchorAt(Iterate p) {
    anchor = p.x.clone();
  }

  void dropAnchor() {
    anchor = new double[0];
  }

  private double proximityWeight(int j) {
    return 1 / Vectors.max(1, anchor[j] * anchor[j]);
  }

  /** Returns the derivative of the proximity term, before it is multiplied by μ. */
  private double pull(Iterate p, int j) {
    return proximityWeight(j) * (p.x[j] - anchor[j]);
  }

  /** Writes the diagonal that the barrier adds to the Hessian. */
  void weigh(Iterate p, double[] weights) {
    for (int j = 0; j < weights.length; j++) {
      weights[j] = form.leastCurvature(p, j);
    }
    for (int j : form.bounded) {
      weights[j] += p.weight(j);
    }
    for (int j = 0; j < anchor.length; j++) {
      weights[j] += mu * proximityWeight(j);
    }
  }

  /** Writes the gradient of σf + y′r + μB, less what a corrector asks for. */
  void gradient(Iterate p, double[] gradient) {
    smoothGradient(p, gradient);
    for (int j : form.bounded) {
      gradient[j] += mu * p.barrierSlope(j);
      if (isCorrected) {
        gradient[j] += upperCorrection[j] / p.toUpper[j] - lowerCorrection[j] / p.toLower[j];
      }
    }
  }

  /** Writes the gradient of all but the barrier. */
  private void smoothGradient(Iterate p, double[] gradient) {
    Vectors.copy(p.gradient, gradient);
    for (int j = 0; j < anchor.length; j++) {
      gradient[j] += mu * pull(p, j);
    }
  }

  /** Returns Newton's step in a lower bound's multiplier, from z · distance = μ. */
  double lowerDualStep(Iterate p, PrimalDualStep step, int j) {
    return (mu + lowerCorrection[j] - p.zLower[j] * step.dv[j]) / p.toLower[j] - p.zLower[j];
  }

  double upperDualStep(Iterate p, PrimalDualStep step, int j) {
    return (mu + upperCorrection[j] + p.zUpper[j] * step.dv[j]) / p.toUpper[j] - p.zUpper[j];
  }

  /** Returns the greatest length, up to 1, that takes no z more than a share of the way to 0. */
  double longestDual(Iterate p, PrimalDualStep step, double share) {
    double reach = share;
    for (int j : form.bounded) {
      if (p.zLower[j] > 0) {
        reach = Vectors.max(-lowerDualStep(p, step, j) / p.zLower[j], reach);
      }
      if (p.zUpper[j] > 0) {
        reach = Vectors.max(-upperDualStep(p, step, j) / p.zUpper[j], reach);
      }
    }
    return share / reach;
  }

  /** Makes the next step a predictor, which aims at products of zero. */
  void aimAtZero() {
    Arrays.fill(lowerCorrection, -mu);
    Arrays.fill(upperCorrection, -mu);
    isCorrected = true;
  }

  /** Makes the next step cancel the second-order terms of a predictor. */
  void correctFor(Iterate p, PrimalDualStep predictor, double share) {
    for (int j : form.bounded) {
      double move = predictor.dv[j];
      lowerCorrection[j] = share * move * p.zLower[j] * (1 + move / p.toLower[j]);
      upperCorrection[j] = share * -move * p.zUpper[j] * (1 - move / p.toUpper[j]);
    }
  }

  void dropCorrection() {
    Arrays.fill(lowerCorrection, 0);
    Arrays.fill(upperCorrection, 0);
    isCorrected = false;
  }

  /** Returns ρᵢ. */
  double shiftedResidual(Iterate p, int i) {
    return p.r[i] + delta * (lambda[i] - p.y[i]);
  }

  /** Returns σf + μB. */
  double barrierValue(Iterate p) {
    double proximity = 0;
    for (int j = 0; j < anchor.length; j++) {
      proximity += pull(p, j) * (p.x[j] - anchor[j]) / 2;
    }
    return form.sigma() * p.f + mu * (p.barrier + proximity);
  }

  /** Returns the derivative of {@link #barrierValue} along a step. */
  double barrierSlope(Iterate p, PrimalDualStep step) {
    double slope = form.sigma() * Vectors.dot(p.objectiveGradient, step.dv);
    for (int j : form.bounded) {
      slope += mu * p.barrierSlope(j) * step.dv[j];
    }
    for (int j = 0; j < anchor.length; j++) {
      slope += mu * pull(p, j) * step.dv[j];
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

  /** Writes ∇L − z. */
  void dualResidual(Iterate p, double[] residual) {
    smoothGradient(p, residual);
    for (int j : form.bounded) {
      residual[j] = residual[j] + p.zUpper[j] - p.zLower[j] + mu * (p.oneSidedSlope * p.side(j));
    }
  }

  /** Returns the largest error in ∇L − z = 0 and in ρ = 0. Restoration measures ρ against δ. */
  double residualError(Iterate p) {
    dualResidual(p, work);
    double dual = Vectors.maxNorm(work);
    double primal = 0;
    for (int i = 0; i < form.m; i++) {
      primal = Vectors.max(primal, Math.abs(shiftedResidual(p, i)) - p.noise[i]);
    }
    return Math.max(dual / multiplierScale(p), form.restoring ? primal / delta : primal);
  }

  /** Returns the largest error in z · distance = μ. */
  double centringError(Iterate p) {
    double error = 0;
    for (int j : form.bounded) {
      // Where there is no bound the product is NaN, which is passed over.
      error = Vectors.max(Math.abs(p.zLower[j] * p.toLower[j] - mu), error);
      error = Vectors.max(Math.abs(p.zUpper[j] * p.toUpper[j] - mu), error);
    }
    return error / multiplierScale(p);
  }

  private double multiplierScale(Iterate p) {
    double sum = 0;
    for (int j : form.bounded) {
      sum += p.zLower[j] + p.zUpper[j];
    }
    for (double multiplier : p.y) {
      sum += Math.abs(multiplier);
    }
    return Math.max(1, sum / (form.m + form.boundCount) / LARGE_MULTIPLIER);
  }
}
