package dev.orthant.dsl.fit;

import dev.orthant.ad.ConstraintSweeps;
import dev.orthant.dsl.fit.covariance.Subspace;
import dev.orthant.dsl.problem.GeneralRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The bounds and rows that hold a solution. An interior-point method stops near them and not on
 * them, and nearness depends on the units. So one is active if, were it removed, a Newton step
 * along its normal would cross it.
 */
final class ActiveSet {
  /** The covariance is dense, so its time grows with the cube of this. */
  private static final int MOST_FREE = 1000;

  /** A row with more slack than this, relative to its limit or to 1, is not looked at. */
  private static final double NEAR = 1e-3;

  /** For each variable: fixed, at a bound, or else estimated. */
  final Determination[] holds;

  /** The names of the active rows that are inequalities. */
  final List<String> inequalities = new ArrayList<>();

  final Subspace space;
  private final Neighbourhood around;

  ActiveSet(Neighbourhood around) {
    this.around = around;
    holds = new Determination[around.point.length];
    Arrays.setAll(holds, this::hold);
    int[] free =
        IntStream.range(0, holds.length).filter(i -> holds[i] == Determination.ESTIMATED).toArray();
    if (free.length > MOST_FREE) {
      throw new IllegalStateException(
          ("statistics are limited to " + MOST_FREE + " free parameters, and this solution")
              + (" has " + free.length + "; fix the ones that are not of interest"));
    }
    GeneralRows rows = around.formulation.rows().general();
    List<double[]> normals = rows == null ? List.of() : normals(rows, free);
    if (!inequalities.isEmpty() && around.formulation.lifting() != null) {
      // The solution may lie in a corner of the row, which no single gradient describes.
      throw Interpretation.refusal(
          "the model has kinks, and " + inequalities.get(0) + " is active");
    }
    space = new Subspace(holds.length, free, normals);
  }

  private Determination hold(int variable) {
    if (around.variables.isFixed(variable)) {
      return Determination.FIXED;
    }
    double below = around.point[variable] - around.variables.lower()[variable];
    double above = around.variables.upper()[variable] - around.point[variable];
    double multiplier = around.answer.result().multiplier(variable);
    boolean held = below == 0 || above == 0;
    if (!held && multiplier != 0) {
      double[] axis = new double[holds.length];
      axis[variable] = 1;
      held = wouldCross(axis, multiplier, multiplier > 0 ? below : above);
    }
    if (!held) {
      return Determination.ESTIMATED;
    }
    return below <= above ? Determination.AT_LOWER_BOUND : Determination.AT_UPPER_BOUND;
  }

  /** The gradients of the active rows, over the free variables. */
  private List<double[]> normals(GeneralRows rows, int[] free) {
    ConstraintSweeps sweeps = rows.program().newConstraintSweeps(1);
    double[] values = rows.values(around.point);
    double[] unit = new double[rows.count()];
    List<double[]> normals = new ArrayList<>();
    for (int row = 0; row < unit.length; row++) {
      double slack = Math.min(values[row] - rows.lower()[row], rows.upper()[row] - values[row]);
      if (slack > NEAR * Math.max(1, Math.abs(values[row]))) {
        continue;
      }
      double[] normal = new double[holds.length];
      unit[row] = 1;
      sweeps.jacobianTransposeTimes(around.point, unit, normal);
      unit[row] = 0;
      Arrays.setAll(normal, i -> holds[i] == Determination.ESTIMATED ? normal[i] : 0);
      boolean equality = rows.lower()[row] == rows.upper()[row];
      if (equality || wouldCross(normal, around.answer.result().dual(row), slack)) {
        normals.add(Arrays.stream(free).mapToDouble(i -> normal[i]).toArray());
        if (!equality) {
          inequalities.add(around.formulation.rows().names().name(rows.positions()[row]));
        }
      }
    }
    return normals;
  }

  /** Whether the step t·a with t = y·a′a / a′Ha changes a row of gradient a by its slack. */
  private boolean wouldCross(double[] normal, double multiplier, double slack) {
    double length = MathArrays.linearCombination(normal, normal);
    double curvature =
        MathArrays.linearCombination(normal, around.hessianTimes(around.point, normal));
    return multiplier != 0 && !(Math.abs(multiplier) * length * length < curvature * slack);
  }
}
