package dev.orthant.solver;

import dev.orthant.solver.linear.SparseRows;
import dev.orthant.solver.problem.RowFunctions;
import dev.orthant.solver.problem.Selection;
import dev.orthant.solver.problem.SmoothFunction;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A caller's constraints, as the rows that the method sees: functions of the free variables. */
final class ConstraintsAdapter implements RowFunctions {
  private final Constraints constraints;
  private final FreeVariables free;
  private final @Nullable Jacobian jacobian;
  private final @Nullable SparseRows pattern;
  private final double[] point;
  private final double[] direction;
  private final double[] output;

  /** Where each entry of the free variables' Jacobian lies among the caller's, if any is fixed. */
  private final Selection kept = new Selection();

  private final double[] wholeEntries;
  private @Nullable Objective whole;
  private @Nullable SmoothFunction lagrangian;

  ConstraintsAdapter(Constraints constraints, FreeVariables free, double[] freeStart) {
    this.constraints = constraints;
    this.free = free;
    point = free.expand(freeStart.clone());
    direction = new double[point.length];
    output = new double[point.length];
    Optional<Jacobian> entries = constraints.jacobian();
    jacobian = entries.orElse(null);
    SparseRows all = entries.map(a -> new SparseRows(a.rowStarts(), a.columns())).orElse(null);
    boolean restricted = all != null && free.hasFixed();
    wholeEntries = new double[all != null && restricted ? all.size() : 0];
    pattern = all != null && restricted ? all.keepColumns(free.renumbering(), kept::add) : all;
  }

  @Override
  public void values(double[] x, double[] values) {
    constraints.values(free.scatter(x, point), values);
  }

  @Override
  public void jacobianTimes(double[] x, double[] along, double[] product) {
    constraints.jacobianTimes(free.scatter(x, point), free.scatter(along, direction), product);
  }

  @Override
  public void jacobianTransposeTimes(double[] x, double[] weights, double[] product) {
    constraints.jacobianTransposeTimes(free.scatter(x, point), weights, output);
    free.gather(output, product);
  }

  @Override
  public @Nullable SparseRows jacobianPattern() {
    return pattern;
  }

  @Override
  public void jacobianEntries(double[] x, double[] entries) {
    if (jacobian == null) {
      throw new IllegalStateException("the Jacobian's entries are not known");
    }
    jacobian.entries(free.scatter(x, point), free.hasFixed() ? wholeEntries : entries);
    if (free.hasFixed()) {
      kept.gather(wholeEntries, entries);
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The same object keeps its restricted pattern.
  public SmoothFunction lagrangian(double sigma, double[] y) {
    Objective given = constraints.lagrangian(sigma, y);
    if (given != whole || lagrangian == null) {
      whole = given;
      lagrangian = free.restrict(given);
    }
    return lagrangian;
  }

  @Override
  public boolean isLinear(int row) {
    return constraints.isLinear(row);
  }
}
