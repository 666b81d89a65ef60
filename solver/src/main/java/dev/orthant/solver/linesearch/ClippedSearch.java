package dev.orthant.solver.linesearch;

import dev.orthant.solver.direction.Damping;
import dev.orthant.solver.direction.Descent;
import dev.orthant.solver.direction.NewtonStep;
import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.NoiseEstimate;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;

/**
 * The practical line search, along the clipped path of a {@link Trial}. It backtracks to a
 * sufficient decrease in φ, or lengthens a step that did better than its model for as long as that
 * helps. Where the change in f is lost in rounding, it judges by the gradients instead.
 */
public final class ClippedSearch {
  /** The share of the first-order decrease that a step must deliver. */
  private static final double SUFFICIENT = 1e-4;

  /** The agreement above which a longer step is tried. A quartic gives 1.2. */
  private static final double PROMISING = 1.15;

  /** The share of the change in f, over a step beyond the safe reach, that may be not quadratic. */
  private static final double LEAP_CUBIC = 1e-4;

  private static final double LONGEST = 1e6;
  private static final int MOST_BACKTRACKS = 40;

  private final BoxProblem problem;
  private final Point iterate;
  private final double[] direction;
  private final double[] gradient;
  private final Scales scales;
  private final Trial trial;
  private final ValleyCorrection corrector;
  private double measuredNoise;
  private boolean noiseIsFresh;

  public ClippedSearch(
      BoxProblem problem,
      Point iterate,
      Scales scales,
      NewtonSystem system,
      Trial trial,
      ValleyCorrection corrector) {
    this.problem = problem;
    this.iterate = iterate;
    this.scales = scales;
    this.trial = trial;
    this.corrector = corrector;
    direction = system.direction;
    gradient = system.gradient;
  }

  /** Returns the change in f that rounding alone may cause. */
  public double noise() {
    return Math.max(measuredNoise, 16 * Math.ulp(iterate.value));
  }

  /**
   * Searches along a Newton step, in which each variable keeps this share of its slack.
   *
   * @param whole whether to begin at a length that clips no coordinate
   */
  public Descent descend(NewtonStep step, Damping damping, double keptShare, boolean whole) {
    double unclipped =
        whole ? 0.99 * problem.longestStep(iterate.x, direction) : Double.POSITIVE_INFINITY;
    double longest = Math.min(unclipped, damping.longestReach() / step.reach());
    double safe = damping.safeReach() / step.reach();
    double length = Math.min(1, longest);
    for (int k = 0; k < MOST_BACKTRACKS && step.gain() > 0; k++) {
      if (!trial.place(direction, length, keptShare)) {
        break;
      }
      double slope = trial.along(gradient);
      double change =
          slope < 0 ? change(slope, k, length * step.reach()) : Double.POSITIVE_INFINITY;
      double predicted = step.predictedChange(slope, length);
      boolean clear = k == 0 && -slope > 1e3 * noise() && Double.isFinite(change);
      double cubicShare = clear && length * step.reach() > 0.1 ? trial.cubicShare() : 1;
      if (length > safe && cubicShare > LEAP_CUBIC) {
        length = safe;
        continue;
      }
      Descent descent = new Descent(length, -change, k == 0 ? change / predicted : 0, cubicShare);
      if (clear) {
        descent = improve(step, descent, slope, 2 * longest, keptShare);
      }
      if (descent.decrease() >= -SUFFICIENT * slope && accept(descent.decrease())) {
        return descent;
      }
      length = Math.min(safe, length * shortening(slope, change));
    }
    return Descent.NONE;
  }

  /** Returns whether the step just taken needed no backtracking, and found f all but quadratic. */
  public boolean wasQuadratic(Descent descent) {
    return descent.agreement() != 0 && Math.abs(trial.cubicPart()) < 0.05 * descent.decrease();
  }

  /** Corrects a first trial that is poor, or lengthens one that is promising. */
  private Descent improve(
      NewtonStep step, Descent first, double slope, double longest, double keptShare) {
    double predicted = step.predictedChange(slope, first.length());
    if (first.isPoor() && corrector.correct(step, predicted, keptShare)) {
      return new Descent(first.length(), -trial.knownChange(), trial.knownChange() / predicted, 1);
    }
    if (first.agreement() > PROMISING && first.decrease() > -PROMISING / 2 * slope) {
      double length = lengthen(first.length(), Math.min(LONGEST, longest), keptShare);
      return new Descent(length, -trial.knownChange(), first.agreement(), first.cubicShare());
    }
    return first;
  }

  /** Returns the change in φ at the trial point, from the values or else from the gradients. */
  private double change(double slope, int backtracks, double reach) {
    double change = backtracks == 0 ? trial.changeWithGradient() : trial.change();
    // A rise is worth the cost of measuring the noise if it or the step is tiny, or backtracking
    // fails.
    boolean suspect =
        change < 1e-11 * Math.abs(iterate.value)
            || ((backtracks >= 6 || reach < 1e-10) && Double.isFinite(change));
    if (change > noise() && suspect && !noiseIsFresh) {
      noiseIsFresh = true;
      measuredNoise = 2 * new NoiseEstimate(problem, iterate, scales).valueError();
    }
    boolean measurable = Math.abs(change) > noise() || -slope > 10 * noise();
    return measurable ? change : trial.changeFromGradients();
  }

  /** Returns the minimiser of the parabola through what is known, kept within [0.1, 0.5]. */
  private static double shortening(double slope, double change) {
    double minimiser = -slope / (2 * (change - slope));
    return slope < 0 ? (minimiser > 0.1 ? Math.min(minimiser, 0.5) : 0.1) : 0.5;
  }

  /**
   * Searches along negative curvature, where the slope may be zero, for a decrease of more than
   * {@code required}. Returns the length taken, or 0.
   */
  public double escape(double required, double keptShare) {
    for (double length = 1; length > 1e-12; length /= 4) {
      if (trial.place(direction, length, keptShare)
          && -trial.change() > Math.max(required, noise())) {
        double taken = lengthen(length, LONGEST, keptShare);
        if (accept(-trial.knownChange())) {
          return taken;
        }
      }
    }
    return 0;
  }

  /** Doubles the length while φ falls, and leaves the trial at the best. */
  private double lengthen(double start, double longest, double keptShare) {
    double length = start;
    while (2 * length <= longest && trial.improve(direction, 2 * length, keptShare)) {
      length *= 2;
    }
    return length;
  }

  private boolean accept(double decrease) {
    if (!trial.accept()) {
      return false;
    }
    noiseIsFresh = false;
    measuredNoise = decrease > 100 * measuredNoise ? 0 : measuredNoise;
    return true;
  }
}
