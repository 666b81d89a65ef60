package dev.orthant.dsl.lower;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.problem.Variables;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import org.jspecify.annotations.Nullable;

/** The bounds that declarations and constraints give, intersected. They take no notice of a fix. */
final class VariableBounds {
  final double[] lower;
  final double[] upper;

  private final Layout layout;

  /** A position whose bounds are being traced to the text, or -1. */
  private final int watched;

  private @Nullable Span lowerSource;
  private @Nullable Span upperSource;

  VariableBounds(Layout layout, int watched) {
    this.layout = layout;
    this.watched = watched;
    lower = Vector.of(Double.NEGATIVE_INFINITY).spread(layout.size());
    upper = Vector.of(Double.POSITIVE_INFINITY).spread(layout.size());
  }

  void declare(Entity.Variable variable, Context context) {
    if (variable.lower().isEmpty() && variable.upper().isEmpty()) {
      return;
    }
    Frame frame = context.domain(variable.name()).frame();
    int offset = layout.offset(variable.name());
    TermEvaluator evaluator = new TermEvaluator(context);
    for (ScalarTerm bound : variable.lower()) {
      tighten(true, offset, frame.size(), evaluator.number(bound, frame).doubles(), bound.span());
    }
    for (ScalarTerm bound : variable.upper()) {
      tighten(false, offset, frame.size(), evaluator.number(bound, frame).doubles(), bound.span());
    }
  }

  private void tighten(boolean below, int offset, int count, double[] values, Span source) {
    int stride = values.length == 1 ? 0 : 1;
    for (int k = 0; k < count; k++) {
      tighten(below, offset + k, values[k * stride], source);
    }
  }

  void tighten(boolean below, int position, double value, Span source) {
    if (below && value > lower[position]) {
      lower[position] = value;
      lowerSource = position == watched ? source : lowerSource;
    } else if (!below && value < upper[position]) {
      upper[position] = value;
      upperSource = position == watched ? source : upperSource;
    }
  }

  /** Throws the first scalar whose bounds leave it no value. */
  void requireRoom(Context context) {
    for (int position = 0; position < lower.length; position++) {
      double width = upper[position] - lower[position];
      if (width >= 0) {
        continue;
      }
      if (Double.isFinite(width) && -width <= Variables.ROUNDING * Math.ulp(lower[position])) {
        lower[position] = upper[position];
        continue;
      }
      VariableBounds traced = new Presolve(layout, context, position).bounds;
      String name = layout.name(position);
      throw ModelErrors.crossedBounds(
              name, lower[position], upper[position], traced.lowerSource, traced.upperSource)
          .toException();
    }
  }
}
