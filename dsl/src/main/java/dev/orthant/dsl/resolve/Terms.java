package dev.orthant.dsl.resolve;

import dev.orthant.ad.Operator;
import dev.orthant.grammar.Expr;
import dev.orthant.grammar.Relation;
import dev.orthant.grammar.Span;
import java.util.ArrayList;
import java.util.List;

/** Builds terms, and writes the richer forms of the language in the few that are evaluated. */
final class Terms {
  private Terms() {}

  static Term literal(double value, Span span) {
    return new Term.Literal(value, Traits.leaf(span));
  }

  static Term apply(Operator operator, Term argument, Span span) {
    if (operator == Operator.NEGATE && argument instanceof Term.Literal literal) {
      return literal(0 - literal.value(), span);
    }
    return new Term.Apply(operator, argument, Traits.leaf(span).over(argument.traits()));
  }

  static Term apply(Operator operator, Term left, Term right, Span span) {
    return chain(left, List.of(new Term.Link(operator, right, span)), span);
  }

  /** A chain, in which the steps before the first variable become one term of data. */
  static Term chain(Term first, List<Term.Link> links, Span span) {
    if (links.isEmpty()) {
      return first;
    }
    int data = 0;
    while (!first.hasVariables()
        && data < links.size()
        && !links.get(data).operand().hasVariables()) {
      data++;
    }
    if (data > 0 && data < links.size()) {
      Term prefix = chain(first, links.subList(0, data), links.get(data - 1).span());
      return chain(prefix, links.subList(data, links.size()), span);
    }
    Traits traits = Traits.leaf(span).over(first.traits());
    for (Term.Link link : links) {
      traits = traits.over(link.operand().traits());
    }
    return new Term.Chain(first, links, traits);
  }

  static Term compare(Relation relation, Term left, Term right, Span span) {
    Operator operator =
        switch (relation) {
          case LESS -> Operator.LESS;
          case AT_MOST -> Operator.LESS_OR_EQUAL;
          case EQUAL -> Operator.EQUAL;
          case UNEQUAL -> Operator.NOT_EQUAL;
          case AT_LEAST -> Operator.GREATER_OR_EQUAL;
          case GREATER -> Operator.GREATER;
        };
    boolean orders = relation != Relation.EQUAL && relation != Relation.UNEQUAL;
    Term a = reading(left, readingAgainst(right, orders));
    Term b = reading(right, readingAgainst(left, orders));
    return new Term.Compare(operator, a, b, Traits.of(span, List.of(a, b)));
  }

  private static Term.Reading readingAgainst(Term other, boolean orders) {
    if (other instanceof Term.Text text && text.value().isEmpty()) {
      return Term.Reading.TEXT_OR_EMPTY;
    }
    if (other instanceof Term.Text || other instanceof Term.Join) {
      return Term.Reading.TEXT;
    }
    boolean numeric = other instanceof Term.Literal || other instanceof Term.Chain;
    return orders || numeric ? Term.Reading.NUMBER : Term.Reading.EITHER;
  }

  /** Tells the cells whose value is the term's how they are to be read. */
  static Term reading(Term term, Term.Reading reading) {
    if (term instanceof Term.Cell cell && cell.reading() == Term.Reading.EITHER) {
      return new Term.Cell(cell.table(), cell.column(), cell.row(), reading, cell.traits());
    }
    if (term instanceof Term.Conditional conditional) {
      List<Term.Case> cases = new ArrayList<>();
      for (Term.Case branch : conditional.cases()) {
        cases.add(new Term.Case(branch.condition(), reading(branch.value(), reading)));
      }
      return new Term.Conditional(cases, reading(conditional.otherwise(), reading), term.traits());
    }
    return term;
  }

  static Term conditional(List<Term.Case> cases, Term otherwise, Span span) {
    Traits traits = Traits.leaf(span);
    for (Term.Case branch : cases) {
      traits = traits.over(branch.condition().traits()).over(branch.value().traits());
    }
    return new Term.Conditional(cases, otherwise, traits.over(otherwise.traits()));
  }

  static Term not(Term condition, Span span) {
    return apply(Operator.NOT, condition, span);
  }

  /** A conjunction that stops at the first condition that fails. */
  static Term all(List<Term> conditions, Span span) {
    List<Term.Case> cases = new ArrayList<>();
    for (Term condition : conditions) {
      cases.add(new Term.Case(not(condition, span), literal(0, span)));
    }
    return conditional(cases, literal(1, span), span);
  }

  /** A disjunction that stops at the first condition that holds. */
  static Term any(List<Term> conditions, Span span) {
    List<Term.Case> cases = new ArrayList<>();
    for (Term condition : conditions) {
      cases.add(new Term.Case(condition, literal(1, span)));
    }
    return conditional(cases, literal(0, span), span);
  }

  static Term reduce(Term.Reduction reduction, Indexing indexing, Term body, Span span) {
    return new Term.Reduce(reduction, indexing, body, indexing.around(span, List.of(body)));
  }

  /** Whether a condition holds for every member of an indexing. */
  static Term forAll(Indexing indexing, Term condition, Span span) {
    return not(reduce(Term.Reduction.SUM, indexing, not(condition, span), span), span);
  }

  static Term card(SetTerm set, Span span) {
    return new Term.Card(set, Traits.leaf(span).over(set.traits()));
  }

  static Term rank(List<Term> tuple, SetTerm set, boolean required, Span span) {
    return new Term.Rank(tuple, set, required, Traits.of(span, tuple).over(set.traits()));
  }

  /** Whether a tuple is in a set. A product is tested factor by factor, and so never formed. */
  static Term isMember(List<Term> tuple, SetTerm set, Span span) {
    if (set instanceof SetTerm.Combine product
        && product.operators().get(0) == Expr.SetOperator.CROSS) {
      List<Term> parts = new ArrayList<>();
      int from = 0;
      for (SetTerm factor : product.sets()) {
        int to = from + Math.max(1, factor.shape().arity());
        parts.add(isMember(tuple.subList(from, to), factor, span));
        from = to;
      }
      return all(parts, span);
    }
    return compare(Relation.GREATER, rank(tuple, set, false, span), literal(0, span), span);
  }

  /** Marks a term that will be used more than once. */
  static Term shared(Term term) {
    boolean cheap =
        term instanceof Term.Literal
            || term instanceof Term.Text
            || term instanceof Term.Dummy
            || term instanceof Term.Cell
            || term instanceof Term.Shared;
    return cheap ? term : new Term.Shared(term, Traits.leaf(term.span()).over(term.traits()));
  }

  /** A term whose variables stand for their current values, so that it counts as data. */
  static Term frozen(Term term) {
    return new Term.Shared(term, Traits.leaf(term.span()).over(term.traits()).withVariable(null));
  }
}
