package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which variables, rows and objectives take part in a solve: those that are in the current named
 * problem, if there is one, and are not fixed or dropped.
 */
public final class ActiveElements {
  /** AMPL's name for the whole model. */
  public static final String WHOLE_MODEL = "Initial";

  private ActiveElements() {}

  /** The positions that take part, if {@code included}, and else the others. */
  public static Vector of(Domain domain, boolean included, Context context) {
    Vector outside = outsideProblem(domain, context);
    if (outside.size() == 0) {
      return context.flagged(domain, !included);
    }
    double[] excluded = new double[domain.size()];
    for (Vector positions : List.of(outside, context.flagged(domain, true))) {
      for (int position : positions.ints()) {
        excluded[position] = 1;
      }
    }
    return Vector.of(excluded).rowsWhere(!included, excluded.length);
  }

  /** The problem that was chosen, or else the last one declared, unless that is indexed. */
  private static State.@Nullable Choice currentProblem(Context context) {
    State.Choice chosen = context.state().problem();
    if (chosen != null) {
      return context.catalog().find(chosen.name()) instanceof Entity.Problem ? chosen : null;
    }
    Entity.Problem last = context.catalog().lastProblem();
    return last == null || last.domain().arity() > 0
        ? null
        : new State.Choice(last.name(), List.of());
  }

  /** The positions that the current problem does not list. */
  private static Vector outsideProblem(Domain domain, Context context) {
    State.Choice choice = currentProblem(context);
    if (choice == null) {
      return Vector.sequence(0, 0);
    }
    Domain problems = context.domain(choice.name());
    Frame problem = problems.frame().row(problems.locate(choice.subscripts(), context.symbols()));
    double[] listed = new double[domain.size()];
    for (Entity.Member member : ((Entity.Problem) problems.entity()).members()) {
      if (member.name().equals(domain.entity().name())) {
        mark(member, domain, problem, listed, context);
      }
    }
    return Vector.of(listed).rowsWhere(false, listed.length);
  }

  /** A constraint that a problem leaves out, and that no other lists, has likely been forgotten. */
  public static void warnIfForgotten(
      Entity.Constraint constraint, List<Diagnostic> warnings, Context context) {
    State.Choice current = currentProblem(context);
    if (current != null
        && context.catalog().entities().stream().noneMatch(other -> lists(other, constraint))) {
      warnings.add(
          ModelErrors.inNoProblem(constraint.header().span(), constraint.name(), current.name()));
    }
  }

  private static boolean lists(Entity entity, Entity listed) {
    return entity instanceof Entity.Problem problem
        && problem.members().stream().anyMatch(member -> member.name().equals(listed.name()));
  }

  /** Refuses to bring back what the current problem leaves out, which would have no effect. */
  public static void requireListed(
      Domain domain, Vector positions, String verb, Span span, Context context) {
    State.Choice current = currentProblem(context);
    int[] outside = outsideProblem(domain, context).ints();
    for (int row = 0; current != null && row < positions.size(); row++) {
      if (Arrays.binarySearch(outside, positions.intAt(row)) >= 0) {
        List<Object> subscripts = context.symbols().member(domain.set(), positions.intAt(row));
        String element = Phrases.element(domain.entity().name(), subscripts);
        throw DeclarationErrors.outsideProblem(span, verb, element, current.name()).toException();
      }
    }
  }

  private static void mark(
      Entity.Member member, Domain domain, Frame problem, double[] listed, Context context) {
    if (member.subscripts().isEmpty()) {
      Arrays.fill(listed, 1);
      return;
    }
    TermEvaluator evaluator = new TermEvaluator(context);
    Frame frame = problem;
    for (Indexing indexing : member.indexings()) {
      frame = evaluator.expand(indexing, frame);
      if (frame.size() == 0) {
        return;
      }
    }
    for (int position :
        evaluator.locate(domain, member.subscripts(), frame, member.span()).ints()) {
      listed[position] = 1;
    }
  }
}
