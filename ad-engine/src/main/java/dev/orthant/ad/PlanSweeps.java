package dev.orthant.ad;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.plan.Plan.Turn;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.sparse.HessianAssembly;
import org.jspecify.annotations.Nullable;

/**
 * Runs the sweeps of a scalar plan, and knows what they have left in the workspace.
 *
 * <p>A sweep first runs with plain products, which vectorise. Only if the result is not finite does
 * it run again with products in which zero wins over infinity and NaN.
 */
final class PlanSweeps {
  /** How much is known at {@link #point}. */
  private enum Known {
    NOTHING,
    ADJOINTS,
    PREPARED,
    PRODUCTS,
    /** A factor that is not finite would have spoilt the first product, so none needs checking. */
    FINITE_PRODUCTS
  }

  enum SecondOrder {
    PRODUCT,
    DIAGONAL,
    ENTRIES
  }

  /** The coordinates by which a point is recognised. */
  private static final int SAMPLES = 16;

  private final Program program;
  private final Plan plan;
  private final SweepMemory workspace;
  private Known known = Known.NOTHING;
  private boolean doubtful;

  /** A hash of the last product's point, and whether it differed from the one before. */
  private long lastSample;

  private boolean lastMoved;
  private double[] point = {};
  private double[] spareGradient = {};
  private @Nullable HessianAssembly assembly;

  PlanSweeps(Program program, Plan plan, SweepMemory workspace) {
    this.program = program;
    this.plan = plan;
    this.workspace = workspace;
    plan.seed(workspace, 1, new double[0]);
  }

  void setSeeds(double sigma, double[] y) {
    forget();
    plan.seed(workspace, sigma, y);
  }

  /** Returns the value at x. */
  double value(double[] x) {
    workspace.watchCaller(false);
    forget();
    plan.values(workspace, x, true);
    if (Double.isNaN(result())) {
      workspace.careful = true;
      plan.values(workspace, x, true);
    }
    return result();
  }

  /** Writes the gradient at x, and returns the value. */
  double gradient(double[] x, double[] gradient) {
    workspace.watchCaller(false);
    forget();
    plan.adjoints(workspace, x, gradient);
    if (Double.isNaN(result()) || !isFinite(gradient)) {
      workspace.careful = true;
      plan.adjoints(workspace, x, gradient);
    }
    doubtful = workspace.careful || !isFinite(workspace.tape.values);
    if (plan.isLayered()) {
      moveTo(x);
      known = Known.ADJOINTS;
    }
    return result();
  }

  /** Writes a product, the diagonal or the entries. Only a product reads the direction. */
  void secondOrder(
      SecondOrder what, double[] x, double[] direction, boolean gaussNewton, double[] out) {
    workspace.watchCaller(true);
    boolean product = what == SecondOrder.PRODUCT;
    if (product && seemsLone(x) && known != Known.ADJOINTS) {
      loneProduct(x, direction, out);
      return;
    }
    if (moveTo(x) || known == Known.NOTHING) {
      linearise(point, false, product);
    }
    compute(what, direction, gaussNewton, out);
    doubtful = workspace.careful;
    if (workspace.careful || (product && known == Known.FINITE_PRODUCTS)) {
      return;
    }
    if (!isFinite(out)) {
      linearise(point, true, product);
      compute(what, direction, gaussNewton, out);
    }
    // The tape and the sparse products let zero win at once, so their factors are looked at.
    doubtful =
        workspace.careful
            || !isFinite(workspace.tape.values)
            || (isAssembled(what, gaussNewton) && !assembly().hadFiniteFactors());
    if (product && !doubtful) {
      known = Known.FINITE_PRODUCTS;
    }
  }

  /** Guesses that a product will be the only one at x, if the last was. It changes no result. */
  private boolean seemsLone(double[] x) {
    long sample = 0;
    for (int i = 0; i < x.length; i += 1 + x.length / SAMPLES) {
      sample = 31 * sample + Double.doubleToRawLongBits(x[i]);
    }
    boolean moved = sample != lastSample;
    boolean lone = moved && lastMoved;
    lastSample = sample;
    lastMoved = moved;
    return lone;
  }

  /** Makes no copy of x, and keeps as little as it can. */
  private void loneProduct(double[] x, double[] direction, double[] product) {
    multiplyOnce(x, direction, product, false);
    if (!isFinite(product)) {
      multiplyOnce(x, direction, product, true);
    }
    doubtful = workspace.careful || !isFinite(workspace.tape.values);
  }

  private void multiplyOnce(double[] x, double[] direction, double[] product, boolean careful) {
    linearise(x, careful, true);
    known = Known.NOTHING; // The sweeps read the caller's x, which may change.
    plan.product(workspace, direction, product, Turn.LONE);
  }

  /** Whether zero may have won over an infinity or a NaN in the last derivatives. */
  boolean zeroMayHaveWon() {
    return doubtful;
  }

  private boolean isFinite(double[] array) {
    return workspace.passes.isFinite(workspace, array);
  }

  private boolean isAssembled(SecondOrder what, boolean gaussNewton) {
    return switch (what) {
      case PRODUCT -> false;
      case DIAGONAL -> gaussNewton || program.roughEntriesCost().isEmpty();
      case ENTRIES -> true;
    };
  }

  private void compute(SecondOrder what, double[] direction, boolean gaussNewton, double[] out) {
    switch (what) {
      case PRODUCT -> multiply(direction, out);
      case DIAGONAL -> {
        if (isAssembled(what, gaussNewton)) {
          assembly().diagonal(workspace, gaussNewton, out);
        } else {
          plan.diagonal(workspace, out);
        }
      }
      case ENTRIES -> assembly().entries(workspace, gaussNewton, out);
    }
  }

  private void multiply(double[] direction, double[] product) {
    if (known == Known.ADJOINTS) {
      plan.prepare(workspace);
      known = Known.PREPARED;
    }
    plan.product(workspace, direction, product, known == Known.PREPARED ? Turn.FIRST : Turn.LATER);
    known = known == Known.PREPARED ? Known.PRODUCTS : known;
  }

  private void linearise(double[] x, boolean careful, boolean forProducts) {
    forget();
    workspace.careful = careful;
    if (plan.isLayered()) {
      if (spareGradient.length != x.length) {
        spareGradient = new double[x.length];
      }
      plan.linearise(workspace, x, spareGradient, forProducts);
    } else {
      plan.values(workspace, x, false);
      if (forProducts) {
        plan.prepare(workspace);
      }
    }
    known = forProducts ? Known.PREPARED : Known.ADJOINTS;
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
}
