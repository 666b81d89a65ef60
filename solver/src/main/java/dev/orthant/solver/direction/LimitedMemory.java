package dev.orthant.solver.direction;

import static dev.orthant.solver.problem.Tuning.LARGEST_MEMORY;
import static dev.orthant.solver.problem.Tuning.MEMORY_PAIRS;

import dev.orthant.solver.linear.BfgsFactor;
import dev.orthant.solver.linear.LinearMap;
import dev.orthant.solver.linear.Vectors;

/**
 * A preconditioner that learns from the products that CG makes anyway, as Morales and Nocedal
 * propose. It is the limited-memory BFGS update of a diagonal by the latest pairs (s, Hs).
 *
 * <p>The system's shift changes at every step, so the pairs are kept without it. As a {@link
 * LinearMap} this is M⁻¹, which stays fixed from one {@link #prepare} to the next.
 */
public final class LimitedMemory implements LinearMap {
  /** A ring of the latest directions s, and of their products Hs. */
  private final double[][] directions;

  private final double[][] products;

  /** The pairs of M, oldest first: s, y = (H + shift)s, and 1/s'y. */
  private final double[][] s;

  private final double[][] y;
  private final double[] rho;
  private final double[] alpha;
  private final int rootPairs;
  private double[] diagonal = {};
  private long recorded;
  private int count;

  /** Keeps no pairs, and is the diagonal alone, unless they cost less to apply than a product. */
  LimitedMemory(int n, double productCost) {
    boolean pays = productCost >= 8.0 * MEMORY_PAIRS * n && 4L * MEMORY_PAIRS * n <= LARGEST_MEMORY;
    int capacity = pays ? MEMORY_PAIRS : 0;
    rootPairs = (int) Math.min(capacity, Math.sqrt(2.5 * productCost / n)); // m pairs cost 2nm².
    directions = new double[capacity][];
    products = new double[capacity][];
    s = new double[capacity][];
    y = new double[capacity][];
    rho = new double[capacity];
    alpha = new double[capacity];
  }

  /** Remembers a direction, given its product with H + shift. */
  void record(double[] direction, double[] shiftedProduct, double[] shift) {
    if (directions.length == 0) {
      return;
    }
    int slot = (int) (recorded++ % directions.length);
    Vectors.copy(direction, row(directions, slot, direction.length));
    double[] product = row(products, slot, direction.length);
    for (int i = 0; i < product.length; i++) {
      product[i] = shiftedProduct[i] - shift[i] * direction[i];
    }
  }

  /** Makes M from a diagonal, which it goes on reading, and the pairs with positive curvature. */
  void prepare(double[] diagonal, double[] shift) {
    this.diagonal = diagonal;
    count = 0;
    for (long k = Math.max(0, recorded - directions.length); k < recorded; k++) {
      int slot = (int) (k % directions.length);
      Vectors.copy(directions[slot], row(s, count, shift.length));
      Vectors.copy(products[slot], row(y, count, shift.length));
      Vectors.addProduct(shift, s[count], y[count]);
      double curvature = Vectors.dot(s[count], y[count]);
      rho[count] = 1 / curvature;
      count += curvature > 1e-8 * Vectors.weightedSquare(diagonal, s[count]) ? 1 : 0;
    }
  }

  /**
   * Returns the same kind of update for W(H + shift)W, as a square root. It takes the latest pairs,
   * for about the cost of five products.
   *
   * @param weight the diagonal of W, in which a zero leaves a variable out
   * @param least a pair is passed over if its curvature is below this, or above its inverse
   */
  public BfgsFactor root(double[] weight, double[] shift, double least) {
    BfgsFactor root = new BfgsFactor();
    for (long k = Math.max(0, recorded - rootPairs); k < recorded; k++) {
      int slot = (int) (k % directions.length);
      double[] step = directions[slot].clone();
      double[] change = products[slot].clone();
      for (int i = 0; i < step.length; i++) {
        change[i] = weight[i] == 0 ? 0 : weight[i] * (change[i] + shift[i] * step[i]);
        step[i] = weight[i] == 0 ? 0 : step[i] / weight[i];
      }
      double curvature = Vectors.dot(step, change);
      if (curvature > least * Vectors.dot(step, step)
          && curvature > least * Vectors.dot(change, change)) {
        root.update(step, change);
      }
    }
    return root;
  }

  private static double[] row(double[][] rows, int k, int n) {
    if (rows[k] == null) {
      rows[k] = new double[n];
    }
    return rows[k];
  }

  /** The two-loop recursion. */
  @Override
  public void apply(double[] vector, double[] product) {
    Vectors.copy(vector, product);
    for (int k = count - 1; k >= 0; k--) {
      alpha[k] = rho[k] * Vectors.dot(s[k], product);
      Vectors.addScaled(-alpha[k], y[k], product);
    }
    for (int i = 0; i < product.length; i++) {
      product[i] /= diagonal[i];
    }
    for (int k = 0; k < count; k++) {
      Vectors.addScaled(alpha[k] - rho[k] * Vectors.dot(y[k], product), s[k], product);
    }
  }
}
