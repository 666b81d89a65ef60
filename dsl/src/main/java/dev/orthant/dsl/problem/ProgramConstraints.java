package dev.orthant.dsl.problem;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.ConstraintSweeps;
import dev.orthant.ad.JacobianPattern;
import dev.orthant.solver.Bounds;
import dev.orthant.solver.Constraints;
import dev.orthant.solver.Jacobian;
import dev.orthant.solver.Objective;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The engine's rows, as the solver wants them. */
final class ProgramConstraints implements Constraints {
  private final ConstrainedProgram program;
  private final Bounds limits;
  private final boolean negated;
  private final ConstraintSweeps sweeps;
  private final ProgramLagrangian lagrangian;
  private final @Nullable WithRemoteSum whole;

  ProgramConstraints(GeneralRows rows, @Nullable RemoteSum remote, boolean negated, int threads) {
    this.program = rows.program();
    this.limits = Bounds.of(rows.lower(), rows.upper());
    this.negated = negated;
    this.sweeps = program.newConstraintSweeps(threads);
    this.lagrangian = new ProgramLagrangian(program, threads);
    this.whole = remote == null ? null : new WithRemoteSum(lagrangian, remote, 1);
  }

  @Override
  public Bounds limits() {
    return limits;
  }

  @Override
  public void values(double[] x, double[] values) {
    sweeps.values(x, values);
  }

  @Override
  public void jacobianTimes(double[] x, double[] direction, double[] product) {
    sweeps.jacobianTimes(x, direction, product);
  }

  @Override
  public void jacobianTransposeTimes(double[] x, double[] weights, double[] product) {
    sweeps.jacobianTransposeTimes(x, weights, product);
  }

  @Override
  public Objective lagrangian(double sigma, double[] y) {
    double factor = negated ? -sigma : sigma;
    lagrangian.setMultipliers(factor, y);
    if (whole == null) {
      return lagrangian;
    }
    whole.setFactor(factor);
    return whole;
  }

  @Override
  public Optional<Jacobian> jacobian() {
    return Interruptible.pattern(program::jacobian).map(Matrix::new);
  }

  @Override
  public boolean isLinear(int row) {
    return program.isLinear(row);
  }

  private final class Matrix implements Jacobian {
    private final JacobianPattern pattern;

    Matrix(JacobianPattern pattern) {
      this.pattern = pattern;
    }

    @Override
    public int[] rowStarts() {
      return pattern.rowStarts();
    }

    @Override
    public int[] columns() {
      return pattern.columns();
    }

    @Override
    public void entries(double[] x, double[] entries) {
      sweeps.jacobianEntries(x, entries);
    }
  }
}
