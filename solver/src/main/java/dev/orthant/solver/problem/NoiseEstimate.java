package dev.orthant.solver.problem;

import dev.orthant.solver.linear.Vectors;
import java.util.function.IntPredicate;

/**
 * Measures the rounding error in f and in its gradient near a point, from second differences along
 * a line a few hundred ulps long. These cancel the smooth part and leave the noise. The line begins
 * beside the point, so that a kink at the point is not taken for noise.
 */
public final class NoiseEstimate {
  private static final int SAMPLES = 8;

  /** The distance between samples, as a share of each variable: about 32 ulps. */
  private static final double SPACING = 0x1p-47;

  /** The most that the distance may become, as a share of each variable's size. */
  private static final double WIDEST = 0x1p-27;

  private final BoxProblem problem;
  private final Point point;
  private final Scales scales;
  private final Point sample;
  private final double[] step;
  private final double[] last;
  private final double[] difference;
  private final double[] gradientError;
  private double valueError;

  public NoiseEstimate(BoxProblem problem, Point point, Scales scales) {
    this.problem = problem;
    this.point = point;
    this.scales = scales;
    sample = new Point(problem.n);
    step = new double[problem.n];
    last = new double[problem.n];
    difference = new double[problem.n];
    gradientError = new double[problem.n];
  }

  /** Returns the error in f, or 0 if f is undefined on the line. */
  public double valueError() {
    measure(1);
    return Double.isFinite(valueError) ? valueError : 0;
  }

  /**
   * Returns how many components of the gradient break the tolerance but lie within their rounding
   * error, or −1 if any lies outside both.
   *
   * <p>A variable that is added to something far larger moves the gradient in stairs, and a short
   * line may lie on one tread. The gradient then fails to follow the Hessian, and the line is
   * lengthened until it does.
   */
  public int countExcused(IntPredicate withinTolerance) {
    double[] expected = new double[problem.n];
    for (double widening = 1; widening < 0x1p100; widening *= 256) {
      measure(widening);
      problem.hessianTimes(point.x, step, expected);
      int excused = 0;
      boolean onTread = false;
      for (int i = 0; i < problem.n; i++) {
        if (withinTolerance.test(i)) {
          continue;
        }
        if (Math.abs(point.gradient[i]) <= 4 * gradientError[i]
            && Double.isFinite(gradientError[i])) {
          excused++;
        } else if (Math.abs(difference[i] - expected[i]) > Math.abs(expected[i]) / 4) {
          onTread = true;
        } else {
          return -1;
        }
      }
      if (!onTread) {
        return excused;
      }
    }
    return -1;
  }

  private void measure(double widening) {
    for (int i = 0; i < problem.n; i++) {
      double x = point.x[i];
      // The golden ratio gives each variable its own spacing, so that their effects do not cancel.
      double irregular = (0.5 + ((i + 1) * 0.6180339887498949) % 1) * (i % 2 == 0 ? 1 : -1);
      double spacing = Math.min(widening * SPACING * Math.abs(x), WIDEST * scales.localSize(i, x));
      step[i] = irregular * Math.min(spacing, problem.slack(i, x) / (2 * SAMPLES));
    }
    Vectors.copy(point.x, sample.x);
    double valueDifference = 0;
    for (int k = 1; k <= SAMPLES; k++) {
      problem.budget.run();
      double lastValue = sample.value;
      Vectors.copy(sample.gradient, last);
      Vectors.copy(point.x, sample.x);
      Vectors.addScaled(k, step, sample.x);
      problem.evaluate(sample);
      for (int i = 0; i < problem.n; i++) {
        double first = sample.gradient[i] - last[i];
        // Rounding x itself costs the change over one ulp.
        double error =
            Math.max(
                Math.abs(first - difference[i]), Math.abs(first) * 0x1p-52 / SPACING / widening);
        gradientError[i] = k > 2 ? Math.max(gradientError[i], error) : 0;
        difference[i] = first;
      }
      double first = sample.value - lastValue;
      valueError = k > 2 ? Math.max(valueError, Math.abs(first - valueDifference)) : 0;
      valueDifference = first;
    }
  }
}
