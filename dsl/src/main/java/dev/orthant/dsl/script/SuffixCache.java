package dev.orthant.dsl.script;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.lower.Compilation;
import dev.orthant.dsl.lower.Goal;
import dev.orthant.dsl.lower.Layout;
import dev.orthant.dsl.lower.Presolve;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm.Suffix;
import dev.orthant.dsl.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Works out the suffixes of variables and rows, and keeps the costly ones until they are stale. */
final class SuffixCache {
  private @Nullable Layout layout;
  private @Nullable Presolve presolve;
  private @Nullable Compilation compilation;
  private double @Nullable [] reducedCosts;

  /** Called when only variables or duals have changed. */
  void moved() {
    reducedCosts = null;
  }

  /** Called when anything else has. */
  void clear() {
    layout = null;
    presolve = null;
    compilation = null;
    reducedCosts = null;
  }

  Vector read(String name, Suffix suffix, Vector positions, Context context) {
    context.catalog().requireWhole();
    Domain domain = context.domain(name);
    if (domain.entity() instanceof Entity.Constraint) {
      return RowSuffixes.read(domain, suffix, positions, context);
    }
    Layout places = layout == null ? Layout.ofVariables(context) : layout;
    layout = places;
    presolve = presolve == null ? new Presolve(places, context) : presolve;
    if (suffix == Suffix.SLACK) {
      Vector values = context.values(name).read(positions, context);
      Vector above = values.apply(Operator.SUBTRACT, read(name, Suffix.LOWER, positions, context));
      Vector below = read(name, Suffix.UPPER, positions, context).apply(Operator.SUBTRACT, values);
      return above.apply(Operator.MIN, below);
    }
    double[] all =
        suffix == Suffix.REDUCED_COST
            ? reducedCosts(places, presolve, context)
            : presolve.bounds(suffix == Suffix.LOWER);
    return Vector.of(all)
        .gather(positions.apply(Operator.ADD, Vector.of((double) places.offset(name))));
  }

  private double[] reducedCosts(Layout places, Presolve sorted, Context context) {
    if (reducedCosts == null) {
      if (compilation == null) {
        compilation = new Compilation(Goal.chosen(context), places, sorted, context);
      }
      reducedCosts = compilation.reducedCosts(sorted, context);
    }
    return reducedCosts;
  }
}
