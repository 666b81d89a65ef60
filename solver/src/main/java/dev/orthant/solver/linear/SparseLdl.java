package dev.orthant.solver.linear;

import java.util.Arrays;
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

  /** A front takes this many delayed pivots, and one more for each of its own rows. */
  private static final int SPARE_DELAYS = 100;

  private final Supernodes nodes;
  private final Runnable checkpoint;
  private final LdlFactors factors;
  private final PivotingFront front;
  private final ComplementStack stack;
  private final Leaves leaves;

  /** The parent of each supernode, or −1. */
  private final int[] parents;

  /** How many pivots have been delayed to each supernode. */
  private final int[] delayed;

  private final int[] placeOfRow;
  private final double[] reordered;
  private final double[] permuted;
  private double maxGrowth = FIRST_GROWTH;

  private SparseLdl(Supernodes nodes, Runnable checkpoint) {
    this.nodes = nodes;
    this.checkpoint = checkpoint;
    int n = nodes.order.length;
    factors = new LdlFactors(n, nodes.factorSize);
    leaves = new Leaves(nodes, factors);
    front = new PivotingFront(factors, checkpoint);
    stack = new ComplementStack(nodes.count());
    parents = nodes.parents();
    delayed = new int[nodes.count()];
    placeOfRow = new int[n];
    reordered = new double[nodes.entrySources.length];
    permuted = new double[n];
  }

  /** Returns a factor in a fill-reducing order, unless it has over {@code maxSize} entries. */
  public static @Nullable SparseLdl ordered(Pattern pattern, long maxSize, Runnable checkpoint) {
    Supernodes nodes = Supernodes.of(pattern, maxSize, checkpoint);
    return nodes == null ? null : new SparseLdl(nodes, checkpoint);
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
    factors.clear();
    Vectors.gather(
        entries, nodes.entrySources, reordered); // In one loop, the cache misses overlap.
    stack.clear();
    leaves.clear();
    Arrays.fill(delayed, 0);
    for (int s = 0; s < parents.length; s++) {
      if ((s & 0xfff) == 0) {
        checkpoint.run();
      }
      if (!leaves.eliminate(s, parents[s], reordered, shift, maxGrowth) && !factorFront(s, shift)) {
        return SINGULAR;
      }
    }
    return factors.negatives;
  }

  private boolean factorFront(int s, double[] shift) {
    loadEntries(s, shift);
    leaves.addTo(front, s, placeOfRow);
    stack.popInto(front.columns, front.rows, 0, s, placeOfRow);
    return eliminate(delayed[s] + nodes.width(s), parents[s]);
  }

  private void loadEntries(int s, double[] shift) {
    int[] rows = nodes.rows[s];
    front.clear(delayed[s] + rows.length);
    for (int i = 0; i < rows.length; i++) {
      placeOfRow[rows[i]] = delayed[s] + i;
      front.rows[delayed[s] + i] = rows[i];
    }
    for (int j = 0; j < nodes.width(s); j++) {
      double[] column = front.columns[delayed[s] + j];
      for (int k = nodes.entryStarts[rows[j]]; k < nodes.entryStarts[rows[j] + 1]; k++) {
        column[placeOfRow[nodes.entryRows[k]]] = reordered[k];
      }
      column[delayed[s] + j] += shift[nodes.order[rows[j]]];
    }
  }

  private boolean eliminate(int summed, int parent) {
    int room = parent < 0 ? 0 : SPARE_DELAYS + nodes.rows[parent].length - delayed[parent];
    front.eliminate(summed, maxGrowth);
    if (summed - front.done > room) {
      front.eliminate(summed, Double.MAX_VALUE);
    }
    int left = summed - front.done;
    if (left <= room && parent >= 0) {
      delayed[parent] += left;
      stack.push(front.columns, front.rows, front.done, front.size, left, parent);
    }
    return left <= room;
  }

  @Override
  public void apply(double[] vector, double[] product) {
    Vectors.gather(vector, nodes.order, permuted);
    factors.solve(permuted);
    Vectors.gather(permuted, nodes.position, product);
  }
}
