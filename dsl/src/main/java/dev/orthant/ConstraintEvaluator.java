package dev.orthant;

import dev.orthant.dsl.problem.GeneralRows;
import dev.orthant.solver.Constraints;
import dev.orthant.solver.Jacobian;
import dev.orthant.solver.Objective;

/** An {@link Evaluator} for a problem that has general constraints. */
final class ConstraintEvaluator extends SweepEvaluator {
  private final GeneralRows rows;
  private final Constraints constraints;
  private Objective lagrangian;

  /** The engine's Lagrangian is f + y′c, so its multipliers are the duals negated. */
  private final double[] multipliers;

  ConstraintEvaluator(CompiledProblem problem, GeneralRows rows, int threads) {
    super(problem, threads);
    this.rows = rows;
    constraints = problem.formulation.newConstraints(rows, false, threads);
    multipliers = new double[rows.count()];
    lagrangian = constraints.lagrangian(1, multipliers);
  }

  @Override
  public double constraints(double[] x, double[] values) {
    constraints.values(x, values);
    return rows.violation(values);
  }

  @Override
  public void jacobianTimes(double[] x, double[] direction, double[] product) {
    constraints.jacobianTimes(x, direction, product);
  }

  @Override
  public void jacobianTransposeTimes(double[] x, double[] weights, double[] product) {
    constraints.jacobianTransposeTimes(x, weights, product);
  }

  @Override
  public void lagrangianHessianTimes(
      double[] x, double[] duals, double[] direction, double[] product) {
    if (duals.length != multipliers.length) {
      throw new IllegalArgumentException(
          "duals has " + duals.length + " elements; expected " + multipliers.length);
    }
    boolean changed = false; // If none has, the sweeps keep what they know of this point.
    for (int row = 0; row < duals.length; row++) {
      changed |= multipliers[row] != -duals[row];
      multipliers[row] = -duals[row];
    }
    if (changed) {
      lagrangian = constraints.lagrangian(1, multipliers);
    }
    lagrangian.hessianTimes(x, direction, product);
  }

  @Override
  void requireDefined(double[] x, String place) {
    super.requireDefined(x, place);
    double[] values = new double[rows.count()];
    constraints.values(x, values);
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw undefined(x, row, -1, place);
      }
    }
    constraints.jacobian().ifPresent(pattern -> requireSlopes(pattern, x, place));
  }

  private void requireSlopes(Jacobian pattern, double[] x, String place) {
    int[] starts = pattern.rowStarts();
    int[] columns = pattern.columns();
    double[] entries = new double[columns.length];
    pattern.entries(x, entries);
    for (int row = 0; row < rows.count(); row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        if (!Double.isFinite(entries[k]) && !problem.formulation.variables().isFixed(columns[k])) {
          throw undefined(x, row, columns[k], place);
        }
      }
    }
  }
}
