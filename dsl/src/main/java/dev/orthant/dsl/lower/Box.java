package dev.orthant.dsl.lower;

import dev.orthant.dsl.data.ActiveElements;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.problem.Variables;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;

/** The bounds and the start of every scalar variable. Nobody changes the arrays. */
final class Box {
  private final double[] lower;
  private final double[] upper;
  private final double[] given;
  private final List<Diagnostic> warnings = new ArrayList<>(0);

  Box(Layout layout, VariableBounds bounds, Context context) {
    bounds.requireRoom(context);
    lower = bounds.lower;
    upper = bounds.upper;
    given = layout.current(context);

    for (Domain domain : layout.domains()) {
      int offset = layout.offset(domain.entity().name());
      for (int position : ActiveElements.of(domain, false, context).ints()) {
        fix(offset + position, layout);
      }
    }
    requireFiniteStart(layout);
  }

  private void fix(int position, Layout layout) {
    double value = given[position];
    if ((value < lower[position] || value > upper[position]) && warnings.isEmpty()) {
      Span span = layout.entityAt(position).header().span();
      warnings.add(
          ModelErrors.fixedOutside(
              span, layout.name(position), value, lower[position], upper[position]));
    }
    lower[position] = value;
    upper[position] = value;
  }

  private void requireFiniteStart(Layout layout) {
    for (int position = 0; position < given.length; position++) {
      double clipped = Math.min(Math.max(given[position], lower[position]), upper[position]);
      if (!Double.isFinite(clipped)) {
        Span span = layout.entityAt(position).header().span();
        throw ModelErrors.badStart(span, layout.name(position), clipped).toException();
      }
    }
  }

  Variables variables(Layout layout) {
    return new Variables(layout, lower, upper, given);
  }

  List<Diagnostic> warnings() {
    return warnings;
  }
}
