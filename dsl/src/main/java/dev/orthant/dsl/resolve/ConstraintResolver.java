package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Relation;
import java.util.ArrayList;
import java.util.List;

/**
 * Brings a constraint into the form lower ≤ body ≤ upper. A side without variables is a limit,
 * whichever side it is written on. Between two sides with variables, the body is their difference.
 */
final class ConstraintResolver {
  private final Resolver resolver;
  private final Scope scope;
  private final List<Entity.Part> parts = new ArrayList<>();

  ConstraintResolver(Resolver resolver, Scope scope) {
    this.resolver = resolver;
    this.scope = scope;
  }

  Entity.Constraint resolve(Entity.Header header, Declaration.Constraint declaration) {
    Expr body = declaration.body();
    resolver.coefficients.begin(header);
    if (body instanceof Expr.Comparison comparison) {
      List<ScalarTerm> sides = resolver.numbers(comparison.operands(), scope);
      for (int k = 0; k < comparison.relations().size(); k++) {
        compare(sides.get(k), comparison.relations().get(k), sides.get(k + 1), body.span());
      }
    } else if (body instanceof Expr.Membership test && test.set() instanceof Expr.Interval range) {
      ScalarTerm value = resolver.number(test.element(), scope);
      compare(
          value,
          range.lowerOpen() ? Relation.GREATER : Relation.AT_LEAST,
          resolver.number(range.lower(), scope),
          body.span());
      compare(
          value,
          range.upperOpen() ? Relation.LESS : Relation.AT_MOST,
          resolver.number(range.upper(), scope),
          body.span());
    } else {
      resolver.number(body, scope);
    }
    resolver.coefficients.finishConstraint();
    Expr dual = declaration.initialDual();
    ScalarTerm start =
        dual == null
            ? TermFactory.literal(0, header.span())
            : resolver.data(resolver.number(dual, scope), "a starting dual");
    return new Entity.Constraint(header, start, parts, body.span());
  }

  private void compare(ScalarTerm left, Relation relation, ScalarTerm right, Span span) {
    boolean atLeast = relation == Relation.AT_LEAST || relation == Relation.EQUAL;
    boolean atMost = relation == Relation.AT_MOST || relation == Relation.EQUAL;
    if (!atLeast && !atMost) {
      throw DeclarationErrors.strictBound(span, relation).toException();
    }
    if (!right.hasVariables()) {
      limit(left, atLeast, atMost, right);
    } else if (!left.hasVariables()) {
      limit(right, atMost, atLeast, left);
    } else {
      ScalarTerm difference = TermFactory.apply(Operator.SUBTRACT, left, right, span);
      limit(difference, atLeast, atMost, TermFactory.literal(0, span));
    }
  }

  /** The two comparisons of a range have one body, and make one part. */
  @SuppressWarnings("ReferenceEquality")
  private void limit(ScalarTerm body, boolean below, boolean above, ScalarTerm limit) {
    if (parts.isEmpty() || parts.get(parts.size() - 1).body() != body) {
      parts.add(new Entity.Part(body, new ArrayList<>(), new ArrayList<>()));
    }
    Entity.Part part = parts.get(parts.size() - 1);
    if (below) {
      part.lower().add(limit);
    }
    if (above) {
      part.upper().add(limit);
    }
  }
}
