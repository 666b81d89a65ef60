package dev.orthant.dsl.problem;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.LagrangianSweeps;
import dev.orthant.solver.Curvature;
import dev.orthant.solver.Objective;
import java.util.Optional;

/** The engine's Lagrangian σf + y′c, as the solver wants it. */
final class ProgramLagrangian implements Objective {
  private final ConstrainedProgram program;
  private final LagrangianSweeps sweeps;

  ProgramLagrangian(ConstrainedProgram program, int threads) {
    this.program = program;
    this.sweeps = program.newLagrangianSweeps(threads);
  }

  void setMultipliers(double sigma, double[] y) {
    sweeps.setMultipliers(sigma, y);
  }

  @Override
  public int dimension() {
    return program.dimension();
  }

  @Override
  public double value(double[] x) {
    return sweeps.value(x);
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    return sweeps.gradient(x, gradient);
  }

  @Override
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    sweeps.hessianTimes(x, direction, product);
  }

  @Override
  public Optional<Curvature> curvature() {
    Matrix matrix = new Matrix();
    return matrix.pattern().isPresent() ? Optional.of(matrix) : Optional.empty();
  }

  private final class Matrix extends PatternCurvature {
    Matrix() {
      super(program::hessian, program.productCost());
    }

    @Override
    public void diagonal(double[] x, double[] diagonal) {
      sweeps.hessianDiagonal(x, diagonal);
    }

    @Override
    public void entries(double[] x, double[] entries) {
      sweeps.hessianEntries(x, entries);
    }
  }
}
