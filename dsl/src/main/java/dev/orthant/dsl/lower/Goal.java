package dev.orthant.dsl.lower;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.List;

/**
 * What is compiled: a term on a frame of one row.
 *
 * @param subscripts those of the objective
 * @param position which element of its objective this is, or -1 if it is any other expression
 */
public record Goal(
    ScalarTerm term, Frame row, boolean maximize, List<Object> subscripts, int position) {
  /** Any expression, to be minimised. */
  public static Goal of(ScalarTerm term, Frame row) {
    return new Goal(term, row, false, List.of(), -1);
  }

  /** The objective that was chosen, or else the first that has not been dropped. */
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
        Vector kept = context.flagged(domain, false);
        if (kept.size() > 0) {
          return of(domain, kept.intAt(0), context);
        }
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

  /** Whether two goals are one element of one declaration. */
  @SuppressWarnings("ReferenceEquality")
  boolean isSameAs(Goal other) {
    return term == other.term && position == other.position && subscripts.equals(other.subscripts);
  }
}
