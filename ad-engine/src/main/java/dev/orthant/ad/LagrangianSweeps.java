package dev.orthant.ad;

import dev.orthant.ad.loops.Loops;
import dev.orthant.ad.loops.SpecialFunctions;
import dev.orthant.ad.sparse.HessianPattern;

/**
 * Evaluates L(x) = σ·f(x) + y′c(x) and its derivatives by x, for one calling thread at a time. At
 * first σ is 1 and y is 0. A term whose multiplier is 0 counts for nothing, even where it is NaN.
 *
 * <p>The multipliers are the seeds of the reverse sweep, so changing them compiles nothing. Linear
 * rows add a constant to the gradient, and take no part in second derivatives.
 */
public final class LagrangianSweeps {
  private final ConstrainedProgram program;
  private final Sweeps curved;
  private final RowSweeps linear;
  private final double[] multipliers;
  private final double[] linearMultipliers;
  private final double[] nonlinearMultipliers;
  private final double[] linearGradient;
  private boolean linearGradientKnown;

  LagrangianSweeps(ConstrainedProgram program, Sweeps curved, RowSweeps linear) {
    this.program = program;
    this.curved = curved;
    this.linear = linear;
    multipliers = new double[program.rowCount()];
    linearMultipliers = new double[program.linear().size()];
    nonlinearMultipliers = new double[program.nonlinear().size()];
    linearGradient = new double[program.dimension()];
  }

  /** Sets σ, and copies y. */
  public void setMultipliers(double sigma, double[] y) {
    Sweeps.requireLength("y", y, program.rowCount());
    System.arraycopy(y, 0, multipliers, 0, y.length);
    program.linear().gather(y, linearMultipliers);
    program.nonlinear().gather(y, nonlinearMultipliers);
    curved.setSeeds(sigma, nonlinearMultipliers);
    linearGradientKnown = false;
  }

  /** Returns L at x. */
  public double value(double[] x) {
    return curved.value(x) + linearPart(x);
  }

  /** Writes the gradient of L at x, and returns L. */
  public double gradient(double[] x, double[] gradient) {
    double value = curved.gradient(x, gradient) + linearPart(x);
    if (!linearGradientKnown) {
      linear.jacobianTransposeTimes(x, multipliers, linearGradient);
      linearGradientKnown = true;
    }
    Loops.linear(1, gradient, 1, linearGradient, gradient, gradient.length);
    return value;
  }

  /** Writes the Hessian at x times a direction. Further products at the same x, σ, y cost less. */
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    curved.hessianTimes(x, direction, product);
  }

  /** Writes the diagonal of the Hessian, if there is a pattern. */
  public void hessianDiagonal(double[] x, double[] diagonal) {
    curved.hessianDiagonal(x, false, diagonal);
  }

  /** Writes the Hessian in the order of {@link HessianPattern#rows}. */
  public void hessianEntries(double[] x, double[] entries) {
    curved.hessianEntries(x, false, entries);
  }

  private double linearPart(double[] x) {

    double[] values = linear.values(x);
    double sum = 0;
    for (int r = 0; r < values.length; r++) {
      sum += SpecialFunctions.scale(linearMultipliers[r], values[r]);
    }
    return sum;
  }
}
