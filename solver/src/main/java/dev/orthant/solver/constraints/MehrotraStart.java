package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.MOST_FREE_DELTA;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;

/**
 * Mehrotra's start, for a linear or convex quadratic program, whose answer does not depend on where
 * it begins. The nearest point that satisfies the rows is shifted inside the bounds, and likewise
 * the multipliers, by as much as they were outside. From a point beside its bounds and far from the
 * rows, each step would be cut to a few percent.
 */
final class MehrotraStart {
  /** The curvature that a semidefinite Hessian is allowed, and the weight of a free variable. */
  private static final double SLIGHT = 1e-8;

  /** A variable with two bounds keeps this share of their distance from each. */
  private static final double MARGIN = 0.2;

  private static final double LEAST_MU = 1e-2;

  private final NewtonIteration newton;
  private final SlackForm form;
  private final PrimalDualSystem system;
  private final PrimalDualStep step;
  private final Iterate from;
  private final Iterate to;

  private MehrotraStart(NewtonIteration newton) {
    this.newton = newton;
    form = newton.form;
    system = newton.system;
    step = newton.step;
    from = newton.search.current;
    to = newton.search.trial;
  }

  /** Returns whether the problem is convex at the iterate, which moves if f is also quadratic. */
  static boolean tryFor(NewtonIteration newton) {
    MehrotraStart start = new MehrotraStart(newton);
    boolean convex = newton.system.load(start.from) && start.isConvex();
    if (convex && start.findPoint()) {
      newton.search.exchange();
    }
    return convex;
  }

  private boolean findPoint() {
    for (int j = 0; j < from.v.length; j++) {
      system.weights[j] = isBounded(j) ? 1 : SLIGHT * form.columnSize[j] * form.columnSize[j];
    }
    Arrays.fill(system.gradient, 0);
    Vectors.copy(from.r, system.residual);
    if (!system.factorAndSolve(MOST_FREE_DELTA, 0, step)) {
      return false;
    }
    shiftInside();
    Vectors.copy(from.y, to.y);
    if (!form.evaluate(to) || !form.differentiate(to) || !isQuadratic()) {
      return false;
    }
    Vectors.copy(to.gradient, system.gradient);
    Arrays.fill(system.residual, 0);
    if (!system.solve(step)) {
      return false;
    }
    Vectors.addScaled(1, step.dy, to.y);
    form.refreshGradient(to);
    shiftMultipliers();
    to.sumBarrier();
    return true;
  }

  private boolean isBounded(int j) {
    return from.zLower[j] + from.zUpper[j] > 0;
  }

  private boolean isConvex() {
    Arrays.fill(system.weights, 0, form.n, SLIGHT);
    Arrays.fill(system.weights, form.n, from.v.length, 0);
    return system.isDefinite(MOST_FREE_DELTA);
  }

  private void shiftInside() {
    double worst = 0;
    double sum = 0;
    for (int j = 0; j < from.v.length; j++) {
      if (from.side(j) != 0) {
        double distance = Math.min(from.toLower[j], from.toUpper[j]) + from.side(j) * step.dv[j];
        worst = Math.max(worst, -distance);
        // A bound that is merely far away says nothing of the variable's size.
        sum += Math.min(Math.abs(distance), Math.abs(from.v[j] + step.dv[j]));
      }
      sum += isBounded(j) ? Math.abs(step.dv[j]) : 0;
    }
    double shift = Math.max(1.5 * worst, sum / form.boundCount);
    to.oneSidedSlope = from.oneSidedSlope / (1 + shift);
    for (int j = 0; j < from.v.length; j++) {
      double lower = form.lower[j];
      double upper = form.upper[j];
      double margin = Math.min(shift + 1, MARGIN * (upper - lower));
      double value = from.v[j] + step.dv[j];
      form.place(to, j, Math.min(Math.max(value, lower + margin), upper - margin));
    }
  }

  /** Returns whether the gradient has changed just as the Hessian at the start predicts. */
  private boolean isQuadratic() {
    double[] move = to.x.clone();
    Vectors.addScaled(-1, from.x, move);
    double[] error = new double[form.n];
    system.blocks.hessianTimes(move, error);
    double size = Vectors.maxNorm(error) + form.sigma() * Vectors.maxNorm(from.objectiveGradient);
    Vectors.addScaled(form.sigma(), from.objectiveGradient, error);
    Vectors.addScaled(-form.sigma(), to.objectiveGradient, error);
    return Vectors.maxNorm(move) > 0 && Vectors.maxNorm(error) <= 1e-10 * size;
  }

  /** Each multiplier takes its share of the gradient, and enough more for an even product. */
  private void shiftMultipliers() {
    double sum = 0;
    for (int j = 0; j < to.v.length; j++) {
      if (isBounded(j)) {
        sum += Math.abs(to.gradient[j]) * Math.min(to.toLower[j], to.toUpper[j]);
      }
    }
    double mu = Math.max(sum / form.boundCount, LEAST_MU);
    newton.subproblem.mu = mu;
    to.centreBoundMultipliers(mu, Double.POSITIVE_INFINITY);
    for (int j = 0; j < to.v.length; j++) {
      if (to.toLower[j] <= to.toUpper[j] && to.zLower[j] > 0) {
        to.zLower[j] += Math.max(0, to.gradient[j]);
      } else if (to.zUpper[j] > 0) {
        to.zUpper[j] += Math.max(0, -to.gradient[j]);
      }
    }
  }
}
