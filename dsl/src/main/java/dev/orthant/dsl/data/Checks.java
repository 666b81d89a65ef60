package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds data to the checks of its params, the {@code within} of its sets and each {@code check}.
 */
public final class Checks {
  private Checks() {}

  /** Throws every failure. An element that has no value is an error only where it is used. */
  public static void all(Context context) {
    ErrorCollector problems = new ErrorCollector(context.budget());
    for (Entity entity : context.catalog().entities()) {
      try {
        if (entity instanceof Entity.Param param && !param.checks().isEmpty()) {
          param(param, context);
        } else if (entity instanceof Entity.Family family && !family.strays().isEmpty()) {
          family(family, context);
        } else if (entity instanceof Entity.Variable variable) {
          places(variable, context);
        } else if (entity instanceof Entity.Check check) {
          statement(check, context);
        }
      } catch (DiagnosticException e) {
        problems.add(e);
      }
    }
    problems.throwIfAny();
  }

  /** Computes what can be computed of a name, and returns null if not even its index set can. */
  private static @Nullable Elements available(Entity entity, Context context) {
    Elements elements = null;
    try {
      elements =
          entity instanceof Entity.Family
              ? context.family(entity.name())
              : context.values(entity.name());
      elements.demand(elements.domain.all(), context);
    } catch (DiagnosticException e) {
      if (context.budget().isSpent()) {
        throw e;
      }
    }
    return elements;
  }

  private static void param(Entity.Param param, Context context) {
    if (available(param, context) instanceof ElementValues values) {
      for (ScalarTerm check : param.checks()) {
        require(check, values, values.known(), context);
      }
    }
  }

  /** Holds some elements of a param to those of its checks that no later assignment could mend. */
  public static void assigned(Entity.Param param, Vector positions, Context context) {
    if (!param.checks().isEmpty() && param.checksStandAlone()) {
      for (ScalarTerm check : param.checks()) {
        require(check, context.values(param.name()), positions, context);
      }
    }
  }

  private static void require(
      ScalarTerm check, ElementValues values, Vector positions, Context context) {
    Frame frame = values.domain.frame().select(positions);
    Vector failing = new TermEvaluator(context).number(check, frame).rowsWhere(false, frame.size());
    if (failing.size() > 0) {
      int position = positions.intAt(failing.intAt(0));
      Symbols symbols = context.symbols();
      Object value = symbols.decode(values.read(Vector.of((double) position), context).at(0));
      List<Object> subscripts = symbols.member(values.domain.set(), position);
      throw DataErrors.failedCheck(check.span(), values.domain.entity().name(), subscripts, value)
          .toException();
    }
  }

  private static void family(Entity.Family entity, Context context) {
    if (!(available(entity, context) instanceof SetFamily family)) {
      return;
    }
    Vector known = family.known();
    Frame frame = family.domain.frame().select(known);
    for (Indexing strays : entity.strays()) {
      TermEvaluator evaluator = new TermEvaluator(context);
      Frame found = evaluator.expand(strays, frame);
      if (found.size() > 0) {
        Symbols symbols = context.symbols();
        List<Object> member = symbols.decode(evaluator.values(strays.dummies(), found), 0);
        List<Object> subscripts =
            symbols.decode(evaluator.values(entity.domain().dummies(), found), 0);
        throw DataErrors.strayMember(
                strays.span(), Phrases.element(entity.name(), subscripts), member)
            .toException();
      }
    }
  }

  /** An arc to a node that does not exist would otherwise just be missing from every sum. */
  private static void places(Entity.Variable variable, Context context) {
    for (Entity.RowElements place : variable.places()) {
      TermEvaluator evaluator = new TermEvaluator(context);
      Frame frame = evaluator.expand(place.indexing(), context.domain(variable.name()).frame());
      if (frame.size() > 0) {
        evaluator.locate(context.domain(place.row()), place.subscripts(), frame, place.span());
      }
    }
  }

  private static void statement(Entity.Check check, Context context) {
    Frame frame = context.domain(check.name()).frame();
    Vector failing =
        new TermEvaluator(context).number(check.condition(), frame).rowsWhere(false, frame.size());
    if (failing.size() > 0) {
      throw DataErrors.failedStatement(
              check.condition().span(), context.where(frame, failing.intAt(0)))
          .toException();
    }
  }
}
