package dev.orthant.dsl.fit;

import dev.orthant.Estimate;
import dev.orthant.Estimate.Standing;
import dev.orthant.Problem;
import dev.orthant.Sense;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.ad.Program;
import dev.orthant.ad.Residuals;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** The statistics of a solution. */
public final class Inference implements Statistics {
  /** The covariance is dense, so its time grows with the cube of this. */
  private static final int MOST_PARAMETERS = 1000;

  /** The 97.5th percentile of the normal distribution. */
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  private record Parameter(
      String name, double value, Standing standing, double standardError, double halfWidth)
      implements Estimate {
    @Override
    public double lower95() {
      return value - halfWidth;
    }

    @Override
    public double upper95() {
      return value + halfWidth;
    }

    @Override
    public String toString() {
      boolean estimated = standing == Standing.ESTIMATED;
      return name + " = " + value + (estimated ? " ± " + standardError : " (" + standing + ")");
    }
  }

  private final Problem problem;
  private final double[] point;
  private final Standing[] standings;

  /** The positions in the point, ascending, of the variables that were free to move. */
  private final int[] free;

  private final Covariance covariance;
  private final @Nullable Squares squares;
  private final double quantile;
  private final List<String> cautions;

  private Inference(Program program, Solution solution) {
    problem = solution.problem();
    point = solution.point();
    standings = standings(solution, point);
    free = freeVariables(standings);
    Residuals residuals = Terms.residuals(program, problem.sense()).orElse(null);
    if (residuals == null) {
      double sign = problem.sense() == Sense.MAXIMIZE ? -1 : 1;
      covariance = Hessian.invert(program.newSweeps(1), sign, point, free);
      squares = null;
    } else {
      double[] weights = Squares.withoutCommonFactor(residuals.weights());
      covariance =
          new Jacobian(
                  (v, out) -> residuals.jacobianTimes(point, v, out), point.length, weights, free)
              .invert();
      double[] values = new double[weights.length];
      residuals.values(point, values);
      squares = Squares.of(values, weights, covariance.rank());
    }
    BitSet inert = new BitSet();
    for (int k = 0; k < free.length; k++) {
      inert.set(free[k], covariance.ignores(k));
      if (!covariance.identifies(k)) {
        standings[free[k]] = Standing.UNIDENTIFIED;
      } else if (squares != null && squares.degreesOfFreedom() == 0) {
        standings[free[k]] = Standing.NO_DEGREES_OF_FREEDOM;
      }
    }
    quantile = squares == null ? NORMAL_QUANTILE : studentQuantile(squares.degreesOfFreedom());
    cautions = Cautions.of(solution, estimates(), inert, residuals);
  }

  /**
   * Computes the statistics of a solution.
   *
   * @param program the objective as written
   * @throws IllegalStateException with a message for the user, if there are too many parameters or
   *     a derivative is not finite
   */
  public static Statistics of(Program program, Solution solution) {
    try {
      return new Inference(program, solution);
    } catch (NoDerivativeException e) {
      throw new IllegalStateException(
          "there are no standard errors, since a derivative with respect to "
              + solution.problem().names().get(e.variable)
              + " is not finite at the solution; fix it, or bound it there",
          e);
    }
  }

  private static Standing[] standings(Solution solution, double[] point) {
    double[] lower = solution.problem().lowerBounds();
    double[] upper = solution.problem().upperBounds();
    double[] multipliers = solution.boundMultipliers();
    Standing[] standings = new Standing[point.length];
    for (int i = 0; i < point.length; i++) {
      double below = point[i] - lower[i];
      double above = upper[i] - point[i];
      if (lower[i] == upper[i]) {
        standings[i] = Standing.FIXED;
      } else if (below == 0 || above == 0 || multipliers[i] != 0) {
        standings[i] = below <= above ? Standing.AT_LOWER_BOUND : Standing.AT_UPPER_BOUND;
      } else {
        standings[i] = Standing.ESTIMATED;
      }
    }
    return standings;
  }

  private static int[] freeVariables(Standing[] standings) {
    int[] free = new int[standings.length];
    int count = 0;
    for (int i = 0; i < standings.length; i++) {
      if (standings[i] == Standing.ESTIMATED) {
        free[count++] = i;
      }
    }
    if (count > MOST_PARAMETERS) {
      throw new IllegalStateException(
          ("statistics are limited to " + MOST_PARAMETERS + " free parameters, and this solution")
              + (" has " + count + "; fix the ones that are not of interest"));
    }
    return Arrays.copyOf(free, count);
  }

  private static double studentQuantile(int freedom) {
    // The distribution needs no random generator unless it is sampled.
    return freedom == 0
        ? Double.NaN
        : new TDistribution(null, freedom, 1e-12).inverseCumulativeProbability(0.975);
  }

  @Override
  public Optional<LeastSquares> leastSquares() {
    return Optional.ofNullable(squares);
  }

  @Override
  public List<Estimate> estimates() {
    return new AbstractList<>() {
      @Override
      public Estimate get(int position) {
        double error = standardError(position);
        String name = problem.names().get(position);
        return new Parameter(name, point[position], standings[position], error, quantile * error);
      }

      @Override
      public int size() {
        return point.length;
      }
    };
  }

  @Override
  public Estimate estimate(String name, Object... subscripts) {
    return estimates().get(problem.indexOf(name, subscripts));
  }

  private double standardError(int position) {
    if (standings[position] != Standing.ESTIMATED) {
      return Double.NaN;
    }
    double scatter = squares == null ? 1 : squares.residualStandardDeviation();
    return scatter * covariance.deviation(Arrays.binarySearch(free, position));
  }

  @Override
  public double covariance(int first, int second) {
    return correlation(first, second) * standardError(first) * standardError(second);
  }

  @Override
  public double correlation(int first, int second) {
    if (standings[first] != Standing.ESTIMATED || standings[second] != Standing.ESTIMATED) {
      return Double.NaN;
    }
    return covariance.correlation(
        Arrays.binarySearch(free, first), Arrays.binarySearch(free, second));
  }

  @Override
  public List<String> cautions() {
    return cautions;
  }
}
