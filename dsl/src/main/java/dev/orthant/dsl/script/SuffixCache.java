package dev.orthant.dsl.script;

import dev.orthant.ad.Operator;
import dev.orthant.ad.Program;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.lower.Box;
import dev.orthant.dsl.lower.Compilation;
import dev.orthant.dsl.lower.Goal;
import dev.orthant.dsl.lower.Layout;
import dev.orthant.dsl.lower.Limits;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Works out {@code .lb}, {@code .ub} and {@code .rc}, and keeps them until they are stale. */
final class SuffixCache {
  private @Nullable Layout layout;
  private @Nullable Limits bounds;
  private @Nullable Program program;
  private double @Nullable [] gradient;

  /** Called when only variables have changed. */
  void moved() {
    gradient = null;
  }

  /** Called when anything else has. */
  void clear() {
    layout = null;
    bounds = null;
    program = null;
    gradient = null;
  }

  Vector read(String variable, ScalarTerm.Suffix suffix, Vector positions, Context context) {
    context.catalog().requireWhole();
    Layout places = layout == null ? new Layout(context) : layout;
    layout = places;
    double[] all;
    if (suffix == ScalarTerm.Suffix.REDUCED_COST) {
      all = gradient(places, context);
    } else {
      bounds = bounds == null ? Limits.of(places, context) : bounds;
      all = suffix == ScalarTerm.Suffix.LOWER ? bounds.lower() : bounds.upper();
    }
    return Vector.of(all)
        .gather(positions.apply(Operator.ADD, Vector.of((double) places.offset(variable))));
  }

  /** With bounds alone, a reduced cost is the slope of the objective. */
  private double[] gradient(Layout places, Context context) {
    if (gradient == null) {
      program =
          program == null
              ? new Compilation(Goal.chosen(context), places, context).program()
              : program;
      double[] slopes = new double[places.size()];
      program.newSweeps(1).gradient(Box.point(places, context), slopes);
      gradient = slopes;
    }
    return gradient;
  }
}
