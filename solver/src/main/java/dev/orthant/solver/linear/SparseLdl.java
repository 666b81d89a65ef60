package dev.orthant.solver.linear;

import org.jspecify.annotations.Nullable;

/**
 * Sparse LDL′ of symmetric indefinite matrices of one pattern, by the multifrontal method, with the
 * ordering and the supernodes of the Cholesky factor. D has the matrix's inertia. As a {@link
 * LinearMap} it is the inverse of the matrix last factored.
 *
 * <p>A quasi-definite matrix can be factored in any order, but a pivot of 1e-12 beside an entry of
 * 1 would cost twelve digits. So, after Duff and Reid, such a pivot is paired with a neighbour or
 * is delayed to the parent's front. A parent takes only so many, and the rest are used as they are.
 */
public final class SparseLdl implements LinearMap {
  /** What {@link #factor} returns for a matrix that is singular or not finite. */
  public static final int SINGULAR = -1;

  private static final double FIRST_GROWTH = 1e7;
  private static final double LEAST_GROWTH = 100;

  private final Supernodes nodes;
  private final Partner partner;

  /** Two sets of branches, which are factored at the same time, or none. */
  private final Elimination[] sides;

  private final Elimination trunk;
  private final double[] reordered;
  private final double[] permuted;

  /** Where the second side solves, since both add to the trunk's rows. */
  private final double[] apart;

  private double maxGrowth = FIRST_GROWTH;

  private SparseLdl(Supernodes nodes, Partner partner) {
    this.nodes = nodes;
    this.partner = partner;
    int[] parents = nodes.parents();
    TreeSplit split = new TreeSplit(nodes, parents);
    sides = new Elimination[split.trunk.length < parents.length ? 2 : 0];
    for (int side = 0; side < sides.length; side++) {
      sides[side] = new Elimination(nodes, parents, split.sides[side], partner);
    }
    trunk = new Elimination(nodes, parents, split.trunk, partner, sides);
    reordered = new double[nodes.entrySources.length];
    permuted = new double[nodes.order.length];
    apart = new double[sides.length > 0 ? permuted.length : 0];
  }

  /**
   * Returns a factor in a fill-reducing order, unless it has over {@code maxSize} entries. It uses
   * at most two of the threads.
   */
  public static @Nullable SparseLdl ordered(
      Pattern pattern, long maxSize, int threads, Runnable checkpoint) {
    Supernodes nodes = Supernodes.of(pattern, maxSize, checkpoint);
    return nodes == null ? null : new SparseLdl(nodes, new Partner(threads > 1, checkpoint));
  }

  /** Returns the cost of {@link #factor}, in operations of a sparse product that take as long. */
  public double factorCost() {
    return nodes.factorCost();
  }

  /** Returns the cost of {@link #apply}. */
  public double solveCost() {
    return 2.0 * nodes.factorSize + 20.0 * permuted.length;
  }

  /** Chooses pivots more strictly from now on. Returns false if that is no longer possible. */
  public boolean tighten() {
    boolean possible = maxGrowth > LEAST_GROWTH;
    maxGrowth = Math.max(LEAST_GROWTH, maxGrowth / 1000);
    return possible;
  }

  /** Factors the matrix plus diag(shift), and returns how many of its eigenvalues are negative. */
  public int factor(double[] entries, double[] shift) {
    // In one loop, the cache misses overlap.
    Vectors.gather(entries, nodes.entrySources, reordered);
    int negatives = 0;
    if (sides.length > 0) {
      partner.run(
          () -> sides[0].run(reordered, shift, maxGrowth),
          () -> sides[1].run(reordered, shift, maxGrowth));
    }
    for (Elimination side : sides) {
      if (!side.succeeded) {
        return SINGULAR;
      }
      negatives += side.factors.negatives;
    }
    trunk.run(reordered, shift, maxGrowth);
    return trunk.succeeded ? negatives + trunk.factors.negatives : SINGULAR;
  }

  @Override
  public void apply(double[] vector, double[] product) {
    double[] x = permuted;
    Vectors.gather(vector, nodes.order, x);
    if (sides.length > 0) {
      partner.run(() -> sides[0].factors.forward(x), () -> sides[1].factors.forwardApart(x, apart));
      trunk.factors.addAtPivots(apart, x);
    }
    trunk.factors.forward(x);
    trunk.factors.backward(x);
    if (sides.length > 0) {
      partner.run(() -> sides[0].factors.backward(x), () -> sides[1].factors.backward(x));
    }
    Vectors.gather(x, nodes.position, product);
  }
}
