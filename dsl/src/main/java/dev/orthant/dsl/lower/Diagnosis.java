package dev.orthant.dsl.lower;

import dev.orthant.ad.Fault;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.NonFiniteTracer;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.grammar.source.Diagnostic;
import java.util.LinkedHashMap;
import java.util.Map;

/** Puts into words why the objective or a row, or one of its slopes, is not finite at a point. */
public final class Diagnosis {
  private Diagnosis() {}

  /**
   * Traces a fault to its operation.
   *
   * @param row a general row, or -1 for the objective
   * @param variable the entry of the gradient that is not finite, or -1 if the value is not
   * @param context one whose variables stand at the point
   */
  public static Diagnostic of(
      Compilation.Result model,
      double[] point,
      int row,
      int variable,
      String place,
      Context context) {
    Goal goal = row < 0 ? model.compilation().goal() : model.compilation().row(row);
    boolean slope = variable >= 0;
    Fault fault = model.formulation().trace(point, row, variable).orElse(null);
    String what = slope ? "gradient" : row < 0 ? "objective" : "constraint";
    if (fault != null && !slope && isInData(fault)) {
      return NonFiniteTracer.of(goal.term(), goal.row(), context);
    }
    if (fault == null || !(fault.origin() instanceof Site site)) {
      return ModelErrors.untraced(goal.term().span(), what, place);
    }
    if (fault.arguments().isEmpty()) {
      return ModelErrors.untraced(site.span(), what, place);
    }
    Map<String, String> where = context.where(site.frame(), fault.element());
    Map<String, Double> values = new LinkedHashMap<>();
    for (int position : fault.variables()) {
      values.put(model.compilation().layout().name(position), point[position]);
    }
    return slope
        ? ModelErrors.undefinedSlope(
            site.span(), fault.operation(), fault.arguments(), place, where, values)
        : ModelErrors.undefined(
            site.span(),
            fault.operation(),
            fault.arguments(),
            fault.result(),
            place,
            where,
            values);
  }

  /** The engine sees only the numbers that data came to, and not how. */
  private static boolean isInData(Fault fault) {
    boolean inData = fault.operation().equals("data");
    for (double argument : fault.arguments()) {
      inData |= !Double.isFinite(argument);
    }
    return inData;
  }
}
