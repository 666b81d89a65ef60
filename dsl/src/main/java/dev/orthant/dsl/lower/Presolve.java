package dev.orthant.dsl.lower;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.ActiveElements;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.problem.BoundRows;
import dev.orthant.dsl.problem.GeneralRows;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the rows of a model. One that is linear in a single variable becomes a bound, one with no
 * variable is only checked, and the rest are general.
 */
public final class Presolve {
  /** A row with no variable holds if it misses by no more than this. */
  private static final double SLACK = 1e-9;

  final Layout names;
  final VariableBounds bounds;
  final List<BoundRows> boundRows = new ArrayList<>();
  final List<RowBlock> general = new ArrayList<>();

  private final Layout variables;
  private final Context context;
  private @Nullable Translator<Affine> translator;

  public Presolve(Layout variables, Context context) {
    this(variables, context, -1);
  }

  /** Also traces the bounds of one variable to the text. */
  Presolve(Layout variables, Context context, int watched) {
    this.variables = variables;
    this.context = context;
    names = Layout.ofRows(context);
    bounds = new VariableBounds(variables, watched);
    ErrorCollector problems = new ErrorCollector(context.budget());
    for (Entity entity : context.catalog().entities()) {
      try {
        if (entity instanceof Entity.Variable variable) {
          bounds.declare(variable, context);
        } else if (entity instanceof Entity.Constraint constraint) {
          sort(constraint);
        }
      } catch (DiagnosticException e) {
        problems.add(e);
      }
    }
    problems.throwIfAny();
  }

  /** The lower or the upper bound of every variable, whether or not it is fixed. They may cross. */
  public double[] bounds(boolean below) {
    return below ? bounds.lower : bounds.upper;
  }

  /** The lower or the upper limit of a part of a constraint, for each row of a frame. */
  public static Vector limit(Entity.Part part, boolean below, Frame frame, Context context) {
    List<ScalarTerm> terms = below ? part.lower() : part.upper();
    Vector limit = Vector.of(below ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    for (ScalarTerm term : terms) {
      Vector given = new TermEvaluator(context).number(term, frame);
      limit = terms.size() == 1 ? given : limit.apply(below ? Operator.MAX : Operator.MIN, given);
    }
    return limit;
  }

  private void sort(Entity.Constraint constraint) {
    Domain domain = context.domain(constraint.name());
    Vector kept = ActiveElements.of(domain, true, context);
    if (kept.size() == 0) {
      return;
    }
    if (constraint.parts().isEmpty()) {
      throw ModelErrors.notAComparison(constraint.span(), constraint.name()).toException();
    }
    if (translator == null) {
      AffineForms algebra = new AffineForms(context);
      translator = new Translator<>(algebra, variables, context, new TermEvaluator(context));
    }
    Frame frame = domain.frame().select(kept);
    for (Entity.Part part : constraint.parts()) {
      Affine forms = translator.translate(part.body(), frame);
      double[] lower = limit(part, true, frame, context).spread(kept.size());
      double[] upper = limit(part, false, frame, context).spread(kept.size());
      sort(new RowBlock(domain, part.body(), kept, lower, upper), forms, constraint.span());
    }
  }

  private void sort(RowBlock all, Affine forms, Span span) {
    double[] isGeneral = new double[all.count()];
    double[] isBound = new double[all.count()];
    for (int row = 0; row < all.count(); row++) {
      double lower = all.lower()[row];
      double upper = all.upper()[row];
      if (!forms.isGeneral(row)) {
        isBound[row] = 1;
      } else if (!(upper - lower >= 0)) {
        throw ModelErrors.crossedLimits(span, name(all, row), lower, upper).toException();
      } else {
        isGeneral[row] = 1;
      }
    }
    Vector generalRows = Vector.of(isGeneral).rowsWhere(true, all.count());
    if (generalRows.size() > 0) {
      general.add(part(all, generalRows));
    }
    Vector simpleRows = Vector.of(isBound).rowsWhere(true, all.count());
    if (simpleRows.size() > 0) {
      impose(part(all, simpleRows), forms, simpleRows.ints(), span);
    }
  }

  private static RowBlock part(RowBlock all, Vector rows) {
    if (rows.size() == all.count()) {
      return all;
    }
    double[] lower = Vector.of(all.lower()).gather(rows).spread(rows.size());
    double[] upper = Vector.of(all.upper()).gather(rows).spread(rows.size());
    return new RowBlock(all.domain(), all.body(), all.members().gather(rows), lower, upper);
  }

  private void impose(RowBlock block, Affine allForms, int[] picks, Span span) {
    Affine forms = new Affine(picks.length);
    for (int row = 0; row < picks.length; row++) {
      forms.set(row, allForms, picks[row]);
    }
    BoundRows rows =
        new BoundRows(
            positions(block),
            forms.variable,
            forms.slope,
            forms.offset,
            block.lower(),
            block.upper());
    for (int row = 0; row < picks.length; row++) {
      if (forms.isConstant(row)) {
        double value = forms.offset[row];
        if (!(value >= block.lower()[row] - SLACK && value <= block.upper()[row] + SLACK)) {
          throw ModelErrors.impossibleRow(span, name(block, row)).toException();
        }
        continue;
      }
      double lower = rows.bound(row, true);
      double upper = rows.bound(row, false);
      if (!Double.isFinite(forms.slope[row]) || Double.isNaN(lower) || Double.isNaN(upper)) {
        throw ModelErrors.undefinedRow(span, name(block, row)).toException();
      }
      bounds.tighten(true, forms.variable[row], lower, span);
      bounds.tighten(false, forms.variable[row], upper, span);
    }
    boundRows.add(rows);
  }

  /** The general rows laid end to end, with their current duals. */
  GeneralRows generalRows(ConstrainedProgram program, Context current) {
    int count = program.rowCount();
    GeneralRows rows =
        new GeneralRows(
            program, new int[count], new double[count], new double[count], new double[count]);
    int at = 0;
    for (RowBlock block : general) {
      System.arraycopy(positions(block), 0, rows.positions(), at, block.count());
      System.arraycopy(block.lower(), 0, rows.lower(), at, block.count());
      System.arraycopy(block.upper(), 0, rows.upper(), at, block.count());
      at += block.count();
    }
    double[] duals = names.current(current);
    Arrays.setAll(rows.duals(), row -> duals[rows.positions()[row]]);
    return rows;
  }

  /** The place of each row of a block among all the declared rows. */
  private int[] positions(RowBlock block) {
    int[] positions = block.members().ints().clone();
    int offset = names.offset(block.domain().entity().name());
    for (int row = 0; row < positions.length; row++) {
      positions[row] += offset;
    }
    return positions;
  }

  private String name(RowBlock block, int row) {
    return names.name(names.offset(block.domain().entity().name()) + block.members().intAt(row));
  }
}
