package dev.orthant.dsl.data;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import java.util.List;
import java.util.Map;

/**
 * Follows a value that is not finite down through a term, and through the params and the defined
 * variables in it, to the operation or the datum where it begins.
 */
public final class NonFiniteTracer {
  private final Context context;
  private ScalarTerm term;
  private Frame row;

  private NonFiniteTracer(ScalarTerm term, Frame row, Context context) {
    this.term = term;
    this.row = row;
    this.context = context;
  }

  /** Explains a term on a frame of one row, whose value there is not finite. */
  public static Diagnostic of(ScalarTerm term, Frame row, Context context) {
    NonFiniteTracer search = new NonFiniteTracer(term, row, context);
    try {
      while (search.descend()) {
        context.budget().tick(0, term.span());
      }
      return ModelErrors.infiniteDatum(term.span(), search.value(term, row), context.where(row, 0));
    } catch (DiagnosticException found) {
      return found.diagnostics().get(0);
    }
  }

  private double value(ScalarTerm part, Frame frame) {
    return new TermEvaluator(context, true).value(part, frame).at(0);
  }

  /** Moves to a part, if it is not finite. */
  private boolean moveTo(ScalarTerm part, Frame frame) {
    if (Double.isFinite(value(part, frame))) {
      return false;
    }
    term = part;
    row = frame;
    return true;
  }

  /** Moves one step down, or throws the explanation; returns false at a dead end. */
  private boolean descend() {
    if (term instanceof ScalarTerm.Chain chain) {
      return chain(chain);
    } else if (term instanceof ScalarTerm.Apply apply) {
      return moveTo(apply.argument(), row)
          || blame(apply.operator(), apply.span(), value(apply.argument(), row), 0);
    } else if (term instanceof ScalarTerm.Shared shared) {
      return moveTo(shared.term(), row);
    } else if (term instanceof ScalarTerm.Conditional conditional) {
      for (ScalarTerm.Case branch : conditional.cases()) {
        if (value(branch.condition(), row) != 0) {
          return moveTo(branch.value(), row);
        }
      }
      return moveTo(conditional.otherwise(), row);
    } else if (term instanceof ScalarTerm.Reduce reduce && intoBody(reduce)) {
      return true;
    } else if (term instanceof ScalarTerm.Reference reference && intoFormula(reference)) {
      return true;
    }
    double value = value(term, row);
    if (Double.isFinite(value)) {
      return false;
    }
    throw ModelErrors.infiniteDatum(term.span(), value, context.where(row, 0)).toException();
  }

  /** The culprit is the last step at which the running value stops being finite. */
  private boolean chain(ScalarTerm.Chain chain) {
    ScalarTerm.Link last = null;
    double before = 0;
    double running = value(chain.first(), row);
    for (ScalarTerm.Link link : chain.links()) {
      double operand = value(link.operand(), row);
      boolean zero = link.operator() == Operator.MULTIPLY && (running == 0 || operand == 0);
      if (Double.isFinite(running)) {
        last = link;
        before = running;
      }
      running = zero ? 0 : link.operator().value(running, operand);
    }
    if (last == null || Double.isFinite(running)) {
      return moveTo(chain.first(), row);
    }
    return moveTo(last.operand(), row)
        || blame(last.operator(), last.span(), before, value(last.operand(), row));
  }

  private boolean intoBody(ScalarTerm.Reduce reduce) {
    TermEvaluator evaluator = new TermEvaluator(context, true);
    Frame inner = evaluator.expand(reduce.indexing(), row);
    Vector terms = evaluator.value(reduce.body(), inner);
    for (int t = 0; t < inner.size(); t++) {
      if (!Double.isFinite(terms.at(t))) {
        return moveTo(reduce.body(), inner.row(t));
      }
    }
    return false;
  }

  private boolean intoFormula(ScalarTerm.Reference reference) {
    Domain domain = context.domain(reference.name());
    ScalarTerm formula = ((Entity.Valued) domain.entity()).formula();
    Vector position = new TermEvaluator(context, true).positions(reference, row);
    return formula != null
        && !(formula instanceof ScalarTerm.Literal)
        && moveTo(formula, domain.frame().select(position));
  }

  private boolean blame(Operator operator, Span span, double a, double b) {
    List<Double> arguments = List.of(a, b).subList(0, operator.arity());
    double result = operator.value(a, b);
    throw ModelErrors.undefined(
            span, operator.name(), arguments, result, "", context.where(row, 0), Map.of())
        .toException();
  }
}
