package dev.orthant.dsl.lower;

import dev.orthant.dsl.data.ActiveElements;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.Traits;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.List;

/**
 * What is compiled: a term on a frame of one row.
 *
 * @param subscripts those of the objective
 * @param position which element of its objective this is, or else a negative constant of this class
 */
public record Goal(
    ScalarTerm term, Frame row, boolean maximize, List<Object> subscripts, int position) {
  private static final int EXPRESSION = -1;

  /** In place of an objective: any point that satisfies the constraints will do. */
  private static final int FEASIBILITY = -2;

  /** Any expression, to be minimised. */
  public static Goal of(ScalarTerm term, Frame row) {
    return new Goal(term, row, false, List.of(), EXPRESSION);
  }

  /** A part of this goal's term, in the same sense and without the constraints. */
  public Goal part(ScalarTerm part) {
    return new Goal(part, row, maximize, subscripts, EXPRESSION);
  }

  /** The objective that was chosen, or else the first that takes part, or else feasibility. */
  public static Goal chosen(Context context) {
    context.catalog().requireWhole();
    State.Choice choice = context.state().objective();
    if (choice != null) {
      Domain domain = context.domain(choice.name());
      return of(domain, domain.locate(choice.subscripts(), context.symbols()), context);
    }
    for (Entity entity : context.catalog().entities()) {
      if (entity.isObjective()) {
        Domain domain = context.domain(entity.name());
        Vector kept = ActiveElements.of(domain, true, context);
        if (kept.size() > 0) {
          return of(domain, kept.intAt(0), context);
        }
      }
    }
    for (Entity entity : context.catalog().entities()) {
      if (entity instanceof Entity.Constraint constraint) {
        ScalarTerm zero = new ScalarTerm.Literal(0, new Traits(constraint.span(), 0, null, 1));
        return new Goal(zero, Frame.UNIT, false, List.of(), FEASIBILITY);
      }
    }
    throw DeclarationErrors.noObjective().toException();
  }

  private static Goal of(Domain domain, int position, Context context) {
    Entity.Defined objective = (Entity.Defined) domain.entity();
    List<Object> subscripts = context.symbols().member(domain.set(), position);
    boolean maximize = objective.role() == Entity.Role.MAXIMIZE;
    return new Goal(
        objective.formula(), domain.frame().row(position), maximize, subscripts, position);
  }

  boolean isObjective() {
    return position >= 0;
  }

  /** Whether this is to be solved, so that the constraints are compiled with it. */
  boolean isProblem() {
    return position != EXPRESSION;
  }

  /** Whether two goals are one element of one declaration. */
  @SuppressWarnings("ReferenceEquality")
  boolean isSameAs(Goal other) {
    return (term == other.term || position == FEASIBILITY)
        && position == other.position
        && subscripts.equals(other.subscripts);
  }
}
