package dev.orthant.solver.linesearch;

import static dev.orthant.solver.problem.Tuning.MOST_BACKTRACKS;
import static dev.orthant.solver.problem.Tuning.MOST_KEPT;
import static dev.orthant.solver.problem.Tuning.PROMISING_AGREEMENT;
import static dev.orthant.solver.problem.Tuning.SUFFICIENT_DECREASE;

import dev.orthant.solver.direction.Descent;
import dev.orthant.solver.direction.NewtonStep;
import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;

/**
 * The practical line search, along the clipped path of a {@link Trial}. It backtracks to a
 * sufficient decrease in φ, or lengthens a step that did better than its model for as long as that
 * helps. Where the change in f is lost in rounding, it judges by the gradients instead.
 */
public final class ClippedSearch {
  private final BoxProblem problem;
  private final Point iterate;
  private final double[] direction;
  private final double[] gradient;
  private final Trial trial;
  private final ValueNoise noise;
  private final ValleyCorrection correction;

  /** Searches along each direction that is left in {@code system}. */
  public ClippedSearch(
      BoxProblem problem,
      Point iterate,
      NewtonSystem system,
      Trial trial,
      ValueNoise noise,
      ValleyCorrection correction) {
    this.problem = problem;
    this.iterate = iterate;
    this.trial = trial;
    this.noise = noise;
    this.correction = correction;
    direction = system.direction;
    gradient = system.gradient;
  }

  /**
   * Searches along a Newton step, in which each variable keeps this share of its slack.
   *
   * @param whole whether to begin at a length that clips no coordinate
   */
  public Descent descend(NewtonStep step, double longestReach, double keptShare, boolean whole) {
    double unclipped =
        whole ? (1 - MOST_KEPT) * problem.longestStep(iterate.x, direction) : Double.MAX_VALUE;
    double longest = Math.min(unclipped, longestReach / step.reach());
    double length = Math.min(1, longest);
    for (int k = 0; k < MOST_BACKTRACKS && step.gain() > 0; k++) {
      if (!trial.place(direction, length, keptShare)) {
        break;
      }
      double slope = trial.along(gradient);
      double change =
          slope < 0 ? change(slope, k, length * step.reach()) : Double.POSITIVE_INFINITY;
      double agreement = k == 0 ? change / step.predictedChange(slope, length) : 0;
      Descent descent = new Descent(length, -change, agreement, 1);
      if (k == 0 && -slope > 1e3 * noise.level() && Double.isFinite(change)) {
        descent = improve(step, descent, slope, 2 * longest, keptShare);
      }
      if (descent.decrease() >= -SUFFICIENT_DECREASE * slope && trial.accept()) {
        noise.moved(descent.decrease());
        return descent;
      }
      length *= shortening(slope, change);
    }
    return Descent.NONE;
  }

  /** Corrects a first trial that is poor, or lengthens one that is promising. */
  private Descent improve(
      NewtonStep step, Descent first, double slope, double longest, double keptShare) {
    double length = first.length();
    double predicted = step.predictedChange(slope, length);
    double cubicShare = length * step.reach() > 0.1 ? trial.cubicShare() : 1;
    if (first.isPoor() && correction.correct(step, predicted, keptShare)) {
      return new Descent(length, -trial.knownChange(), trial.knownChange() / predicted, 1);
    }
    boolean promising =
        first.agreement() > PROMISING_AGREEMENT
            && first.decrease() > -PROMISING_AGREEMENT / 2 * slope;
    while (promising && 2 * length <= longest && trial.improve(direction, 2 * length, keptShare)) {
      length *= 2;
    }
    return new Descent(length, -trial.knownChange(), first.agreement(), cubicShare);
  }

  /** Returns the change in φ at the trial point, from the values or else from the gradients. */
  private double change(double slope, int backtracks, double reach) {
    double change = backtracks == 0 ? trial.changeWithGradient() : trial.change();
    // A rise may be noise if it or the step is tiny, or if backtracking does not cure it.
    boolean suspect =
        change < 1e-11 * Math.abs(iterate.value)
            || ((backtracks >= 6 || reach < 1e-10) && Double.isFinite(change));
    double level = change > noise.level() && suspect ? noise.measure() : noise.level();
    boolean measurable = Math.abs(change) > level || -slope > 10 * level;
    boolean onTread = trial.point.value == iterate.value;
    return measurable && !onTread ? change : trial.changeFromGradients();
  }

  /** Returns the minimiser of the parabola through what is known, kept within [0.1, 0.5]. */
  private static double shortening(double slope, double change) {
    double minimiser = -slope / (2 * (change - slope));
    return slope < 0 ? (minimiser > 0.1 ? Math.min(minimiser, 0.5) : 0.1) : 0.5;
  }
}
