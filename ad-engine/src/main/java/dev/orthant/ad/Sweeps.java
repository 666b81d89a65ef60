package dev.orthant.ad;

import dev.orthant.ad.PlanSweeps.SecondOrder;
import dev.orthant.ad.sparse.HessianPattern;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a {@link Program} and its derivatives, for one calling thread at a time. Once each
 * method has run, it allocates nothing more at regular points. Results have the same bits for any
 * number of threads. Where the chain rule meets 0·∞, {@link SingularLimit} checks the result.
 *
 * <p>A long call for second derivatives throws {@link java.util.concurrent.CancellationException}
 * if its thread is interrupted meanwhile. The evaluator stays usable.
 */
public final class Sweeps {
  private final int dimension;
  private final IntFunction<PlanSweeps> withThreads;
  private final PlanSweeps sweeps;
  private double sigma = 1;
  private double[] multipliers = {};
  private @Nullable Neighbourhood neighbourhood;

  /** Sweeps at nearby points, so that what is kept of the caller's point stays. */
  private final class Neighbourhood {
    final PlanSweeps nearby = withThreads.apply(1);
    final SingularLimit limit = new SingularLimit(dimension);
    final double[] product = new double[dimension];
    double @Nullable [] judgedPoint;
    boolean singular;

    /** Whether the Hessian at x needs mending, as one product shows for all. */
    boolean isSingular(double[] x) {
      if (!Arrays.equals(x, judgedPoint)) {
        double[] v = limit.anyDirection();
        sweeps.secondOrder(SecondOrder.PRODUCT, x, v, false, product);
        singular =
            !Arrays.stream(product).allMatch(Double::isFinite)
                || mend(SecondOrder.PRODUCT, x, v, product);
        judgedPoint = x.clone();
      }
      return singular;
    }

    boolean mend(SecondOrder what, double[] x, double[] v, double[] out) {
      return limit.mendCurvature((at, to) -> nearby.secondOrder(what, at, v, false, to), x, out);
    }
  }

  Sweeps(int dimension, IntFunction<PlanSweeps> withThreads, int threads) {
    this.dimension = dimension;
    this.withThreads = withThreads;
    this.sweeps = withThreads.apply(threads);
  }

  /** Sets the weights of the root and of the rows that {@link Program#plus} added. It keeps y. */
  void setSeeds(double rootWeight, double[] y) {
    sigma = rootWeight;
    multipliers = y;
    sweeps.setSeeds(sigma, y);
    if (neighbourhood != null) {
      neighbourhood.nearby.setSeeds(sigma, y);
      neighbourhood.judgedPoint = null;
    }
  }

  /** Returns the value at x. */
  public double value(double[] x) {
    requireLength("x", x, dimension);
    return sweeps.value(x);
  }

  /** Writes the gradient at x, and returns the value. */
  public double gradient(double[] x, double[] gradient) {
    requireLength("x", x, dimension);
    requireOutput("gradient", gradient, x);
    double value = sweeps.gradient(x, gradient);
    if (sweeps.zeroMayHaveWon() && Double.isFinite(value)) {
      neighbourhood().limit.mendSlopes(neighbourhood().nearby::gradient, x, gradient);
    }
    return value;
  }

  /** Writes the Hessian at x times a direction. Further products at the same x cost less. */
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    requireLength("direction", direction, dimension);
    requireOutput("product", product, direction);
    secondOrder(SecondOrder.PRODUCT, x, direction, false, product);
  }

  /** Writes the diagonal of the Hessian or the Gauss-Newton matrix, if there is a pattern. */
  public void hessianDiagonal(double[] x, boolean gaussNewton, double[] diagonal) {
    requireOutput("diagonal", diagonal, x);
    secondOrder(SecondOrder.DIAGONAL, x, x, gaussNewton, diagonal);
  }

  /** Writes the Hessian or the Gauss-Newton matrix in the order of {@link HessianPattern#rows}. */
  public void hessianEntries(double[] x, boolean gaussNewton, double[] entries) {
    secondOrder(SecondOrder.ENTRIES, x, x, gaussNewton, entries);
  }

  private void secondOrder(
      SecondOrder what, double[] x, double[] v, boolean gaussNewton, double[] out) {
    requireLength("x", x, dimension);
    sweeps.secondOrder(what, x, v, gaussNewton, out);
    if (sweeps.zeroMayHaveWon() && !gaussNewton && neighbourhood().isSingular(x)) {
      neighbourhood().mend(what, x, v, out);
    }
  }

  private Neighbourhood neighbourhood() {
    if (neighbourhood == null) {
      neighbourhood = new Neighbourhood();
      neighbourhood.nearby.setSeeds(sigma, multipliers);
    }
    return neighbourhood;
  }

  static void requireLength(String name, double[] vector, int length) {
    if (vector.length != length) {
      throw new IllegalArgumentException(
          name + " has " + vector.length + " elements; expected " + length);
    }
  }

  private void requireOutput(String name, double[] output, double[] input) {
    requireLength(name, output, dimension);
    if (output == input && output.length > 0) {
      throw new IllegalArgumentException(name + " must be an array of its own, not an input");
    }
  }
}
