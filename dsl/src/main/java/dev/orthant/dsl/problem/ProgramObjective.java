package dev.orthant.dsl.problem;

import dev.orthant.ad.Program;
import dev.orthant.ad.Sweeps;
import dev.orthant.solver.Curvature;
import dev.orthant.solver.Objective;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the solver minimises: the engine's function, or its negative if it is to be maximised. */
final class ProgramObjective implements Objective {
  /** The operations in a product from which on the Hessian's pattern is worth avoiding. */
  private static final double LONG_PRODUCT = 1e5;

  /** So many products cost less than one assembly through a long model's inner results. */
  private static final int FEW_VARIABLES = 8;

  private final Program program;
  private final Sweeps sweeps;
  private final boolean negated;

  ProgramObjective(Program program, boolean negated, int threads) {
    this.program = program;
    this.sweeps = program.newSweeps(threads);
    this.negated = negated;
  }

  @Override
  public int dimension() {
    return program.dimension();
  }

  @Override
  public double value(double[] x) {
    return signed(sweeps.value(x));
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    double value = sweeps.gradient(x, gradient);
    sign(gradient);
    return signed(value);
  }

  @Override
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    sweeps.hessianTimes(x, direction, product);
    sign(product);
  }

  @Override
  public Optional<Curvature> curvature() {
    boolean byColumns = isLong() && dimension() <= FEW_VARIABLES && !isSumOfSquares();
    return byColumns ? Optional.of(new DenseCurvature(this, program.productCost())) : matrix(false);
  }

  @Override
  public Optional<Curvature> gaussNewton() {
    return isSumOfSquares() ? matrix(true) : Optional.empty();
  }

  private boolean isSumOfSquares() {
    return program.squaresSign() == (negated ? -1 : 1);
  }

  /** Whether the Hessian's pattern would have to be followed through inner results at length. */
  private boolean isLong() {
    return program.productCost() >= LONG_PRODUCT && program.hasIntermediates();
  }

  private Optional<Curvature> matrix(boolean gaussNewton) {
    OptionalDouble roughCost = isLong() ? program.roughEntriesCost() : OptionalDouble.empty();
    Matrix matrix = new Matrix(gaussNewton, roughCost);
    return roughCost.isPresent() || matrix.pattern().isPresent()
        ? Optional.of(matrix)
        : Optional.empty();
  }

  private double signed(double value) {
    return negated ? -value : value;
  }

  private void sign(double[] values) {
    if (negated) {
      for (int i = 0; i < values.length; i++) {
        values[i] = -values[i];
      }
    }
  }

  /** Given a rough cost, the pattern is not looked for until the solver wants more than that. */
  private final class Matrix extends PatternCurvature {
    private final boolean gaussNewton;
    private final OptionalDouble roughCost;

    Matrix(boolean gaussNewton, OptionalDouble roughCost) {
      super(program::hessian, program.productCost());
      this.gaussNewton = gaussNewton;
      this.roughCost = roughCost;
    }

    @Override
    public double roughEntriesCost() {
      return roughCost.isPresent() ? roughCost.getAsDouble() : entriesCost();
    }

    @Override
    public void diagonal(double[] x, double[] diagonal) {
      sweeps.hessianDiagonal(x, gaussNewton, diagonal);
      sign(diagonal);
    }

    @Override
    public void entries(double[] x, double[] entries) {
      sweeps.hessianEntries(x, gaussNewton, entries);
      sign(entries);
    }
  }
}
