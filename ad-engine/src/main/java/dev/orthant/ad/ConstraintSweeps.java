package dev.orthant.ad;

import dev.orthant.ad.loops.Loops;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the rows c(x) of a {@link ConstrainedProgram} and their Jacobian A, for one calling
 * thread at a time. Once each method has run, it allocates nothing more at regular points.
 */
public final class ConstraintSweeps {
  private final ConstrainedProgram program;
  private final RowSweeps linear;
  private final RowSweeps nonlinear;
  private double[] spare = {};
  private @Nullable RowSweeps nearby;
  private @Nullable SingularLimit limit;

  ConstraintSweeps(ConstrainedProgram program, RowSweeps linear, RowSweeps nonlinear) {
    this.program = program;
    this.linear = linear;
    this.nonlinear = nonlinear;
  }

  /** Writes c(x). */
  public void values(double[] x, double[] values) {
    Sweeps.requireLength("x", x, program.dimension());
    Sweeps.requireLength("values", values, program.rowCount());
    program.linear().scatter(linear.values(x), values);
    program.nonlinear().scatter(nonlinear.values(x), values);
  }

  /** Writes A at x in the order of {@link JacobianPattern#columns}, if there is a pattern. */
  public void jacobianEntries(double[] x, double[] entries) {
    JacobianPattern pattern = program.jacobian().orElseThrow();
    Sweeps.requireLength("x", x, program.dimension());
    Sweeps.requireLength("entries", entries, pattern.columns().length);
    program.linear().scatterEntries(program.linearEntries(), pattern, entries);
    double[] own = nonlinear.jacobianEntries(x);
    if (nonlinear.zeroMayHaveWon()) {
      limit().mendSlopes((at, out) -> copy(nearby().jacobianEntries(at), out), x, own);
    }
    program.nonlinear().scatterEntries(own, pattern, entries);
  }

  /** Writes A·direction at x. It needs no pattern. */
  public void jacobianTimes(double[] x, double[] direction, double[] product) {
    Sweeps.requireLength("x", x, program.dimension());
    Sweeps.requireLength("direction", direction, program.dimension());
    Sweeps.requireLength("product", product, program.rowCount());
    double[] own = nonlinear.jacobianTimes(x, direction);
    if (nonlinear.zeroMayHaveWon()) {
      limit().mendSlopes((at, out) -> copy(nearby().jacobianTimes(at, direction), out), x, own);
    }
    program.linear().scatter(linear.jacobianTimes(x, direction), product);
    program.nonlinear().scatter(own, product);
  }

  /** Writes A′·weights at x. It needs no pattern. */
  public void jacobianTransposeTimes(double[] x, double[] weights, double[] product) {
    Sweeps.requireLength("x", x, program.dimension());
    Sweeps.requireLength("weights", weights, program.rowCount());
    Sweeps.requireLength("product", product, program.dimension());
    if (spare.length != product.length) {
      spare = new double[product.length];
    }
    linear.jacobianTransposeTimes(x, weights, spare);
    nonlinear.jacobianTransposeTimes(x, weights, product);
    if (nonlinear.zeroMayHaveWon()) {
      limit()
          .mendSlopes((at, out) -> nearby().jacobianTransposeTimes(at, weights, out), x, product);
    }
    Loops.linear(1, product, 1, spare, product, product.length);
  }

  private SingularLimit limit() {
    if (limit == null) {
      limit = new SingularLimit(program.dimension());
    }
    return limit;
  }

  private RowSweeps nearby() {
    if (nearby == null) {
      nearby = program.sweeps(program.nonlinear(), 1);
    }
    return nearby;
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
