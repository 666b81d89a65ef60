package dev.orthant.dsl.fit.form;

import dev.orthant.dsl.problem.Variables;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Points around the solution at which to test an identity. An analytic identity that holds at
 * random points holds everywhere, so this replaces symbolic algebra.
 */
final class Probes {
  /** The relative error that rounding may leave in an identity. */
  static final double TOLERANCE = 1e-8;

  final double[] solution;
  private final Variables variables;

  Probes(double[] solution, Variables variables) {
    this.solution = solution;
    this.variables = variables;
  }

  /** A step, different for each seed, that changes each variable by some percent within bounds. */
  double[] step(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] step = new double[solution.length];
    for (int i = 0; i < step.length; i++) {
      double above = variables.upper()[i] - solution[i];
      double below = solution[i] - variables.lower()[i];
      double length =
          Math.min(solution[i] == 0 ? 1 : Math.abs(solution[i]), Math.max(above, below));
      step[i] = (above >= below ? length : -length) * random.nextDouble(0.02, 0.2);
    }
    return step;
  }

  /** The solution plus a multiple, from 0 to 4, of a step. */
  double[] along(int seed, double multiple) {
    double[] point = step(seed);
    Arrays.setAll(point, i -> solution[i] + multiple * point[i]);
    return point;
  }

  /** The same tests, around another point. */
  Probes around(double[] point) {
    return new Probes(point, variables);
  }

  /** The values of a function at three scattered points. */
  double[][] sample(ArrayFunction function) {
    double[][] samples = new double[3][];
    Arrays.setAll(samples, k -> function.values(along(k, 1)));
    return samples;
  }

  /** The c with b = c·a in each row, or null if there is none. It is 1 where both are zero. */
  double @Nullable [] ratio(ArrayFunction a, ArrayFunction b) {
    double[][] u = sample(a);
    double[][] v = sample(b);
    double[] ratio = new double[a.size()];
    for (int row = 0; row < ratio.length; row++) {
      int largest = 0;
      for (int k = 1; k < u.length; k++) {
        largest = Math.abs(u[k][row]) > Math.abs(u[largest][row]) ? k : largest;
      }
      ratio[row] = u[largest][row] == 0 ? 1 : v[largest][row] / u[largest][row];
      for (int k = 0; k < u.length; k++) {
        if (!isNegligible(v[k][row] - ratio[row] * u[k][row], v[largest][row])) {
          return null;
        }
      }
    }
    return ratio;
  }

  static boolean isNegligible(double error, double size) {
    return Math.abs(error) <= TOLERANCE * Math.abs(size);
  }
}
