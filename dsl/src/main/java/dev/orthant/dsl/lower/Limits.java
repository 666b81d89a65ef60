package dev.orthant.dsl.lower;

import dev.orthant.ad.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bounds that declarations and constraints give, intersected. They take no notice of a fix. */
public final class Limits {
  /** Bounds that cross by this many units in the last place have only been rounded apart. */
  private static final int ROUNDING = 4;

  /** A row with no variable holds if it misses by no more than this. */
  private static final double SLACK = 1e-9;

  final double[] lower;
  final double[] upper;

  private final Layout layout;
  private final Context context;

  /** A position whose bounds are being traced to the text, or -1. */
  private final int watched;

  private @Nullable Span lowerSource;
  private @Nullable Span upperSource;
  private @Nullable Translator<Affine> translator;

  private Limits(Layout layout, Context context, int watched) {
    this.layout = layout;
    this.context = context;
    this.watched = watched;
    lower = Vector.of(Double.NEGATIVE_INFINITY).spread(layout.size());
    upper = Vector.of(Double.POSITIVE_INFINITY).spread(layout.size());
    ErrorCollector problems = new ErrorCollector(context.budget());
    for (Entity entity : context.catalog().entities()) {
      try {
        if (entity instanceof Entity.Variable variable) {
          declare(variable);
        } else if (entity instanceof Entity.Constraint constraint) {
          constrain(constraint);
        }
      } catch (DiagnosticException e) {
        problems.add(e);
      }
    }
    problems.throwIfAny();
  }

  /** Computes the bounds, which may cross. */
  public static Limits of(Layout layout, Context context) {
    return new Limits(layout, context, -1);
  }

  public double[] lower() {
    return lower;
  }

  public double[] upper() {
    return upper;
  }

  /** Throws the first scalar whose bounds leave it no value. */
  void requireRoom() {
    for (int position = 0; position < lower.length; position++) {
      double width = upper[position] - lower[position];
      if (width >= 0) {
        continue;
      }
      if (Double.isFinite(width) && -width <= ROUNDING * Math.ulp(lower[position])) {
        lower[position] = upper[position];
        continue;
      }
      Limits traced = new Limits(layout, context, position);
      String name = layout.name(position);
      throw ModelErrors.crossedBounds(
              name, lower[position], upper[position], traced.lowerSource, traced.upperSource)
          .toException();
    }
  }

  private void declare(Entity.Variable variable) {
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

  private void tighten(boolean below, int position, double value, Span source) {
    if (below && value > lower[position]) {
      lower[position] = value;
      lowerSource = position == watched ? source : lowerSource;
    } else if (!below && value < upper[position]) {
      upper[position] = value;
      upperSource = position == watched ? source : upperSource;
    }
  }

  private void constrain(Entity.Constraint constraint) {
    Domain domain = context.domain(constraint.name());
    Vector kept = context.flagged(domain, false);
    if (kept.size() == 0) {
      return;
    }
    if (constraint.sides().isEmpty()) {
      throw ModelErrors.notAComparison(constraint.body(), constraint.name()).toException();
    }
    AffineForms algebra = new AffineForms(context);
    if (translator == null) {
      translator = new Translator<>(algebra, layout, context, new TermEvaluator(context));
    }
    Site site = new Site(constraint.body(), domain.frame().select(kept));
    for (Entity.Sides sides : constraint.sides()) {
      Affine left = translator.translate(sides.left(), site.frame());
      Affine rows =
          algebra.apply(
              Operator.SUBTRACT, left, translator.translate(sides.right(), site.frame()), site);
      for (int row = 0; row < rows.size(); row++) {
        if (!impose(rows, row, sides.relation(), site.span())) {
          throw refusal(
              rows, row, constraint, context.symbols().member(domain.set(), kept.intAt(row)));
        }
      }
    }
  }

  /** Makes a bound of slope·x + offset ⋈ 0, or returns false. */
  private boolean impose(Affine rows, int row, Relation relation, Span source) {
    boolean atLeast = relation != Relation.AT_MOST;
    boolean atMost = relation != Relation.AT_LEAST;
    double offset = rows.offset[row];
    if (rows.isConstant(row)) {
      return (!atLeast || offset >= -SLACK) && (!atMost || offset <= SLACK);
    }
    double slope = rows.slope[row];
    double bound = 0.0 - offset / slope;
    if (rows.isGeneral(row) || !Double.isFinite(slope) || Double.isNaN(bound)) {
      return false;
    }
    if (atLeast) {
      tighten(slope > 0, rows.variable[row], bound, source);
    }
    if (atMost) {
      tighten(slope < 0, rows.variable[row], bound, source);
    }
    return true;
  }

  private DiagnosticException refusal(
      Affine rows, int row, Entity.Constraint constraint, List<Object> subscripts) {
    Span span = constraint.body();
    String name = constraint.name();
    if (!rows.isGeneral(row)) {
      return rows.isConstant(row)
          ? ModelErrors.impossibleRow(span, name, subscripts).toException()
          : ModelErrors.undefinedRow(span, name, subscripts).toException();
    }
    List<String> tied =
        rows.variable[row] == Affine.NONLINEAR
            ? List.of()
            : List.of(layout.name(rows.variable[row]), layout.name(rows.second[row]));
    return ModelErrors.generalConstraint(span, name, subscripts, tied).toException();
  }
}
