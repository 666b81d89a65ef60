package dev.orthant.dsl.problem;

import dev.orthant.ad.Program;
import dev.orthant.ad.Sweeps;
import dev.orthant.ad.sparse.HessianPattern;
import dev.orthant.solver.Curvature;
import dev.orthant.solver.Objective;
import java.util.Optional;

/** What the solver minimises: the engine's function, or its negative if it is to be maximised. */
final class ProgramObjective implements Objective {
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
    return matrix(false);
  }

  @Override
  public Optional<Curvature> gaussNewton() {
    return program.squaresSign() == (negated ? -1 : 1) ? matrix(true) : Optional.empty();
  }

  private Optional<Curvature> matrix(boolean gaussNewton) {
    Optional<HessianPattern> pattern = Interruptible.pattern(program::hessian);
    return pattern.isEmpty()
        ? Optional.empty()
        : Optional.of(new Matrix(pattern.get(), gaussNewton));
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

  private final class Matrix extends PatternCurvature {
    private final boolean gaussNewton;

    Matrix(HessianPattern pattern, boolean gaussNewton) {
      super(pattern);
      this.gaussNewton = gaussNewton;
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
