package dev.orthant.solver.problem;

import dev.orthant.solver.linear.Pattern;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Second derivatives for an objective that offers only products: the dense Hessian, column by
 * column, if it is small, and otherwise an estimate of each row's norm in place of the diagonal.
 */
final class ProbedHessian implements SecondDerivatives {
  private static final int LARGEST_DENSE = 1000;
  private static final int PROBES = 4;

  private final BoxProblem problem;
  private final SplittableRandom random;
  private final double[] probe;
  private final double[] product;

  ProbedHessian(BoxProblem problem, long seed) {
    this.problem = problem;
    random = new SplittableRandom(seed);
    probe = new double[problem.n];
    product = new double[problem.n];
  }

  /** For random signs v, the mean of (Hv)ᵢ² is the squared norm of row i. */
  @Override
  public void diagonal(double[] x, double[] diagonal) {
    Arrays.fill(diagonal, 0);
    for (int k = 0; k < PROBES; k++) {
      for (int i = 0; i < probe.length; i++) {
        probe[i] = random.nextBoolean() ? 1 : -1;
      }
      problem.hessianTimes(x, probe, product);
      for (int i = 0; i < probe.length; i++) {
        diagonal[i] += product[i] * product[i] / PROBES;
      }
    }
    for (int i = 0; i < probe.length; i++) {
      diagonal[i] = Math.sqrt(diagonal[i]);
    }
  }

  @Override
  public double entriesCost() {
    return problem.n <= LARGEST_DENSE ? problem.n * productCost() : Double.POSITIVE_INFINITY;
  }

  @Override
  public double productCost() {
    return 20.0 * problem.n;
  }

  @Override
  public Pattern pattern() {
    int[] starts = new int[problem.n + 1];
    int[] rows = new int[problem.n * (problem.n + 1) / 2];
    for (int j = 0, k = 0; j < problem.n; starts[++j] = k) {
      for (int i = j; i < problem.n; i++) {
        rows[k++] = i;
      }
    }
    return new Pattern(starts, rows);
  }

  @Override
  public void entries(double[] x, double[] entries) {
    Arrays.fill(probe, 0);
    for (int j = 0, k = 0; j < problem.n; k += problem.n - j++) {
      probe[j] = 1;
      problem.hessianTimes(x, probe, product);
      probe[j] = 0;
      System.arraycopy(product, j, entries, k, problem.n - j);
    }
  }
}
