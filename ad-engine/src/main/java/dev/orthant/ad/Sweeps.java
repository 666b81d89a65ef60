package dev.orthant.ad;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.Workspace;
import dev.orthant.ad.sparse.HessianAssembly;
import dev.orthant.ad.sparse.HessianPattern;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a {@link Program} and its derivatives, for one calling thread at a time. Once each
 * method has run, it allocates nothing more. Results have the same bits for any number of threads.
 *
 * <p>A sweep first runs with plain products, which vectorise. Only if the result is not finite does
 * it run again with products in which zero wins over infinity and NaN.
 */
public final class Sweeps {
  /** How much is known at {@link #point}. */
  private enum Known {
    NOTHING,
    ADJOINTS,
    PRODUCTS,
    /** A factor that is not finite would have spoilt the first product, so none needs checking. */
    FINITE_PRODUCTS
  }

  private enum Result {
    PRODUCT,
    DIAGONAL,
    ENTRIES
  }

  private final Program program;
  private final Plan plan;
  private final Workspace workspace;
  private Known known = Known.NOTHING;
  private double[] point = {};
  private double[] spareGradient = {};
  private @Nullable HessianAssembly assembly;

  Sweeps(Program program, Plan plan, Workspace workspace) {
    this.program = program;
    this.plan = plan;
    this.workspace = workspace;
    plan.seed(workspace, 1, new double[0]);
  }

  /** Sets the weights of the root and of the rows that {@link Program#plus} added. */
  void setSeeds(double sigma, double[] y) {
    forget();
    plan.seed(workspace, sigma, y);
  }

  /** Returns the value at x. */
  public double value(double[] x) {
    requireVector("x", x);
    forget();
    plan.values(workspace, x, true);
    if (Double.isNaN(result())) {
      workspace.careful = true;
      plan.values(workspace, x, true);
    }
    return result();
  }

  /** Writes the gradient at x, and returns the value. */
  public double gradient(double[] x, double[] gradient) {
    requireVector("x", x);
    requireOutput("gradient", gradient, x);
    forget();
    plan.adjoints(workspace, x, gradient);
    if (Double.isNaN(result()) || !workspace.passes.isFinite(workspace, gradient)) {
      workspace.careful = true;
      plan.adjoints(workspace, x, gradient);
    }
    if (plan.isLayered()) {
      moveTo(x);
      known = Known.ADJOINTS;
    }
    return result();
  }

  /** Writes the Hessian at x times a direction. Further products at the same x cost less. */
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    requireVector("direction", direction);
    requireOutput("product", product, direction);
    secondOrder(Result.PRODUCT, x, direction, false, product);
  }

  /** Writes the diagonal of the Hessian or the Gauss-Newton matrix, if there is a pattern. */
  public void hessianDiagonal(double[] x, boolean gaussNewton, double[] diagonal) {
    requireOutput("diagonal", diagonal, x);
    secondOrder(Result.DIAGONAL, x, x, gaussNewton, diagonal);
  }

  /** Writes the Hessian or the Gauss-Newton matrix in the order of {@link HessianPattern#rows}. */
  public void hessianEntries(double[] x, boolean gaussNewton, double[] entries) {
    secondOrder(Result.ENTRIES, x, x, gaussNewton, entries);
  }

  private void secondOrder(
      Result result, double[] x, double[] direction, boolean gaussNewton, double[] out) {
    requireVector("x", x);
    if (moveTo(x) || known == Known.NOTHING) {
      linearise(false);
    }
    compute(result, direction, gaussNewton, out);
    if (workspace.careful || (result == Result.PRODUCT && known == Known.FINITE_PRODUCTS)) {
      return;
    }
    if (!workspace.passes.isFinite(workspace, out)) {
      linearise(true);
      compute(result, direction, gaussNewton, out);
    } else if (result == Result.PRODUCT
        && workspace.passes.isFinite(workspace, workspace.tape.values)) {
      known = Known.FINITE_PRODUCTS;
    }
  }

  private void compute(Result result, double[] direction, boolean gaussNewton, double[] out) {
    switch (result) {
      case PRODUCT -> {
        if (known == Known.ADJOINTS) {
          plan.prepare(workspace);
          known = Known.PRODUCTS;
        }
        plan.product(workspace, direction, out);
      }
      case DIAGONAL -> assembly().diagonal(workspace, gaussNewton, out);
      case ENTRIES -> assembly().entries(workspace, gaussNewton, out);
    }
  }

  private void linearise(boolean careful) {
    forget();
    workspace.careful = careful;
    if (plan.isLayered()) {
      if (spareGradient.length != point.length) {
        spareGradient = new double[point.length];
      }
      plan.adjoints(workspace, point, spareGradient);
    } else {
      plan.values(workspace, point, false);
    }
    known = Known.ADJOINTS;
  }

  private void forget() {
    known = Known.NOTHING;
    workspace.careful = false;
  }

  /** Makes the sweeps read their own copy of x, and returns whether that has changed. */
  private boolean moveTo(double[] x) {
    if (point.length != x.length) {
      point = new double[x.length];
    }
    workspace.bind(Space.VALUE, Buffers.VARIABLES, point);
    return workspace.passes.copyChanges(workspace, x, point);
  }

  private HessianAssembly assembly() {
    if (assembly == null) {
      assembly = new HessianAssembly(program.hessian().orElseThrow());
    }
    return assembly;
  }

  private double result() {
    return plan.result(workspace);
  }

  private void requireVector(String name, double[] vector) {
    requireLength(name, vector, program.dimension());
  }

  static void requireLength(String name, double[] vector, int length) {
    if (vector.length != length) {
      throw new IllegalArgumentException(
          name + " has " + vector.length + " elements; expected " + length);
    }
  }

  private void requireOutput(String name, double[] output, double[] input) {
    requireVector(name, output);
    if (output == input && output.length > 0) {
      throw new IllegalArgumentException(name + " must be an array of its own, not an input");
    }
  }
}
