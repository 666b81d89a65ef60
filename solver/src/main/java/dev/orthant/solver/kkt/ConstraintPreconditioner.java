package dev.orthant.solver.kkt;

import dev.orthant.solver.linear.CappedCg;
import dev.orthant.solver.linear.LinearMap;
import dev.orthant.solver.linear.Pattern;
import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of the augmented matrix with a positive diagonal M in place of H + W.
 *
 * <pre>
 *   P = ┌ M   A′ ┐
 *       └ A  −D  ┘
 * </pre>
 *
 * <p>P keeps the rows exactly, so conjugate gradients do not slow down as D shrinks. It is factored
 * where that is affordable. Otherwise inner conjugate gradients solve with AM⁻¹A′ + D.
 */
final class ConstraintPreconditioner implements LinearMap {
  private static final double INNER_ACCURACY = 1e-11;

  /** The operations spent so far. */
  double work;

  private final KktBlocks blocks;
  private final @Nullable KktFactor factor;
  private final double[] variables;
  private final double[] rows;
  private final double[] inverseDiagonal;
  private final CappedCg inner;
  private double[] shift = new double[0];

  ConstraintPreconditioner(KktBlocks blocks, long maxSize, double maxCost) {
    this.blocks = blocks;
    int[] identity = IntStream.rangeClosed(0, blocks.n).toArray();
    SparseRows a = blocks.pattern;
    KktFactor analysed =
        a == null ? null : KktFactor.of(blocks, new Pattern(identity, identity), a, maxSize);
    factor = analysed != null && analysed.factorCost() <= maxCost ? analysed : null;
    variables = new double[blocks.n];
    rows = new double[blocks.m];
    inverseDiagonal = new double[blocks.m];
    inner = new CappedCg(new double[blocks.m]);
  }

  /** Prepares for the shift (M, −D), and returns false if P is singular to working precision. */
  boolean prepare(double[] shift) {
    this.shift = shift;
    if (factor != null) {
      Arrays.fill(variables, 0);
      factor.load(variables);
      work += factor.factorCost();
      return factor.factor(shift) == KktSolver.Inertia.CORRECT;
    }
    for (int i = 0; i < blocks.m; i++) {
      inverseDiagonal[i] = 1 / (schurDiagonal(i) - shift[blocks.n + i]);
    }
    return true;
  }

  /** Returns an entry on the diagonal of AM⁻¹A′, or 1 if the entries of A are unknown. */
  private double schurDiagonal(int i) {
    SparseRows a = blocks.pattern;
    if (a == null) {
      return 1;
    }
    double sum = 0;
    for (int k = a.starts[i]; k < a.starts[i + 1]; k++) {
      sum += blocks.jacobian[k] * blocks.jacobian[k] / shift[a.columns[k]];
    }
    return sum;
  }

  @Override
  public void apply(double[] vector, double[] product) {
    if (factor != null) {
      work += factor.solveCost();
      factor.apply(vector, product);
      return;
    }
    int n = blocks.n;
    for (int j = 0; j < n; j++) {
      variables[j] = vector[j] / shift[j];
    }
    blocks.jacobianTimes(variables, rows);
    for (int i = 0; i < rows.length; i++) {
      rows[i] = vector[n + i] - rows[i];
    }
    solveSchurComplement();
    blocks.jacobianTransposeTimes(inner.solution, variables);
    for (int j = 0; j < n; j++) {
      product[j] = (vector[j] - variables[j]) / shift[j];
    }
    System.arraycopy(inner.solution, 0, product, n, rows.length);
  }

  private void solveSchurComplement() {
    LinearMap jacobi = (r, z) -> Vectors.multiply(inverseDiagonal, r, z);
    CappedCg.Cap cap = new CappedCg.Truncation(INNER_ACCURACY, 0, 100 + 2.0 * rows.length);
    inner.solve(this::schurTimes, jacobi, rows, cap);
  }

  private void schurTimes(double[] vector, double[] product) {
    blocks.box.budget.run();
    work += 2.0 * blocks.jacobian.length + 3.0 * shift.length;
    blocks.jacobianTransposeTimes(vector, variables);
    for (int j = 0; j < variables.length; j++) {
      variables[j] /= shift[j];
    }
    blocks.jacobianTimes(variables, product);
    for (int i = 0; i < product.length; i++) {
      product[i] -= shift[blocks.n + i] * vector[i];
    }
  }
}
