package dev.orthant.solver.kkt;

import dev.orthant.solver.kkt.KktSolver.Inertia;
import dev.orthant.solver.linear.LinearMap;
import dev.orthant.solver.linear.Pattern;
import dev.orthant.solver.linear.SparseLdl;
import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The assembled matrix [G A′; A 0] + diag(shift) and its factor, for any sparse symmetric G. As a
 * {@link LinearMap} it is the inverse, refined against the matrix itself.
 */
final class KktFactor implements LinearMap {
  /** The backward error at which refinement stops, and that above which the pivots are to blame. */
  private static final double ACCURATE = 1e-9;

  private static final double INACCURATE = 1e-7;
  private static final int MOST_REFINEMENTS = 8;

  private final KktBlocks blocks;
  private final Pattern pattern;
  private final SparseLdl ldl;

  /** Where each entry of G, and then each entry of A, lies in {@link #entries}. */
  private final int[] places;

  private final double[] entries;
  private final double[] residual;
  private final double[] correction;
  private final double[] magnitude;
  private double[] shift = new double[0];

  private KktFactor(KktBlocks blocks, Pattern pattern, int[] places, SparseLdl ldl) {
    this.blocks = blocks;
    this.pattern = pattern;
    this.places = places;
    this.ldl = ldl;
    entries = new double[pattern.size()];
    residual = new double[pattern.dimension()];
    correction = new double[pattern.dimension()];
    magnitude = new double[pattern.dimension()];
  }

  /**
   * Analyses the matrix, and returns null if its factor would have over {@code maxSize} entries.
   */
  static @Nullable KktFactor of(KktBlocks blocks, Pattern g, SparseRows a, long maxSize) {
    int[] places = new int[g.size() + a.size()];
    Pattern pattern = g.borderedBy(a, places);
    SparseLdl ldl = SparseLdl.ordered(pattern, maxSize, blocks.threads, blocks.box.budget);
    return ldl == null ? null : new KktFactor(blocks, pattern, places, ldl);
  }

  double factorCost() {
    return ldl.factorCost();
  }

  double solveCost() {
    return ldl.solveCost() + 4.0 * entries.length;
  }

  /** Takes the entries of G, and those of A from the blocks. */
  void load(double[] g) {
    for (int k = 0; k < g.length; k++) {
      entries[places[k]] = g[k];
    }
    double[] a = blocks.jacobian;
    for (int k = 0; k < a.length; k++) {
      entries[places[g.length + k]] = a[k];
    }
  }

  Inertia factor(double[] shift) {
    this.shift = shift;
    blocks.box.factorizations++;
    int negatives = ldl.factor(entries, shift);
    if (negatives == blocks.m) {
      return Inertia.CORRECT;
    }
    // In exact arithmetic −D alone gives m negative eigenvalues.
    return negatives > blocks.m ? Inertia.INDEFINITE : Inertia.SINGULAR;
  }

  /** Solves, and returns false if stricter pivots were needed and showed the wrong inertia. */
  boolean solve(double[] right, double[] solution) {
    while (!(refine(right, solution) <= INACCURATE) && ldl.tighten()) {
      if (factor(shift) != Inertia.CORRECT) {
        return false;
      }
    }
    return Vectors.isFinite(solution);
  }

  @Override
  public void apply(double[] vector, double[] product) {
    refine(vector, product);
  }

  /** Solves with iterative refinement, and returns the backward error. */
  private double refine(double[] right, double[] solution) {
    blocks.box.budget.run();
    ldl.apply(right, solution);
    double error = backwardError(right, solution);
    for (int k = 0; k < MOST_REFINEMENTS && error > ACCURATE; k++) {
      ldl.apply(residual, correction);
      Vectors.addScaled(1, correction, solution);
      double last = error;
      error = backwardError(right, solution);
      if (!(error < last)) {
        Vectors.addScaled(-1, correction, solution);
        return last;
      }
      if (error > last / 2) {
        break;
      }
    }
    return error;
  }

  /** Sets the residual, and returns its largest share of the terms that make it up. */
  private double backwardError(double[] right, double[] solution) {
    pattern.multiply(entries, solution, residual);
    for (int i = 0; i < residual.length; i++) {
      double shifted = shift[i] * solution[i];
      magnitude[i] = Math.abs(residual[i]) + Math.abs(shifted) + Math.abs(right[i]);
      residual[i] = right[i] - shifted - residual[i];
    }
    double floor = 0.01 * Vectors.maxNorm(solution);
    double error = 0;
    for (int i = 0; i < residual.length; i++) {
      error = Vectors.max(error, Math.abs(residual[i]) / (magnitude[i] + floor + 1e-300));
    }
    return error;
  }
}
