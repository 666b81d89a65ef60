package dev.orthant.dsl.lower;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;

/** The bounds and the start of every scalar variable. Nobody changes the arrays. */
public final class Box {
  private final double[] lower;
  private final double[] upper;
  private final double[] given;
  private final List<Diagnostic> warnings = new ArrayList<>(0);
  private double[] start;

  Box(Layout layout, Context context) {
    Bounds bounds = Bounds.of(layout, context);
    bounds.requireRoom();
    lower = bounds.lower;
    upper = bounds.upper;
    given = point(layout, context);
    start = given;
    for (Domain domain : layout.domains()) {
      int offset = layout.offset(domain.entity().name());
      for (int position : context.flagged(domain, true).ints()) {
        fix(offset + position, layout);
      }
    }
    clip(layout);
  }

  /** The current value of every scalar variable. */
  public static double[] point(Layout layout, Context context) {
    double[] point = new double[layout.size()];
    for (Domain domain : layout.domains()) {
      String name = domain.entity().name();
      if (domain.size() > 0) {
        double[] values = context.values(name).read(domain.all(), context).doubles();
        System.arraycopy(values, 0, point, layout.offset(name), values.length);
      }
    }
    return point;
  }

  private void fix(int position, Layout layout) {
    double value = given[position];
    if ((value < lower[position] || value > upper[position]) && warnings.isEmpty()) {
      Span span = layout.variableAt(position).header().span();
      warnings.add(
          ModelErrors.fixedOutside(
              span, layout.scalarName(position), value, lower[position], upper[position]));
    }
    lower[position] = value;
    upper[position] = value;
  }

  private void clip(Layout layout) {
    for (int position = 0; position < given.length; position++) {
      double value = given[position];
      double clipped =
          value < lower[position]
              ? lower[position]
              : value > upper[position] ? upper[position] : value;
      if (!Double.isFinite(clipped)) {
        Span span = layout.variableAt(position).header().span();
        throw ModelErrors.badStart(span, layout.scalarName(position), clipped).toException();
      }
      if (clipped != value) {
        start = start == given ? given.clone() : start;
        start[position] = clipped;
      }
    }
  }

  public double[] lower() {
    return lower;
  }

  public double[] upper() {
    return upper;
  }

  /** The start, clipped to the bounds. */
  public double[] start() {
    return start;
  }

  public double[] unclippedStart() {
    return given;
  }

  List<Diagnostic> warnings() {
    return warnings;
  }
}
