package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Relation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds terms, and writes the richer forms of the language in the few that are evaluated. */
final class TermFactory {
  private TermFactory() {}

  static ScalarTerm literal(double value, Span span) {
    return new ScalarTerm.Literal(value, Traits.leaf(span));
  }

  static ScalarTerm apply(Operator operator, ScalarTerm argument, Span span) {
    if (operator == Operator.NEGATE && argument instanceof ScalarTerm.Literal literal) {
      return literal(0 - literal.value(), span);
    }
    return new ScalarTerm.Apply(operator, argument, Traits.leaf(span).over(argument.traits()));
  }

  static ScalarTerm apply(Operator operator, ScalarTerm left, ScalarTerm right, Span span) {
    return chain(left, List.of(new ScalarTerm.Link(operator, right, span)), span);
  }

  /** A chain, in which the steps before the first variable become one term of data. */
  static ScalarTerm chain(ScalarTerm first, List<ScalarTerm.Link> links, Span span) {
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
      ScalarTerm prefix = chain(first, links.subList(0, data), links.get(data - 1).span());
      return chain(prefix, links.subList(data, links.size()), span);
    }
    Traits traits = Traits.leaf(span).over(first.traits());
    for (ScalarTerm.Link link : links) {
      traits = traits.over(link.operand().traits());
    }
    return new ScalarTerm.Chain(first, links, traits);
  }

  static ScalarTerm compare(Relation relation, ScalarTerm left, ScalarTerm right, Span span) {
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
    ScalarTerm a = reading(left, readingAgainst(right, orders));
    ScalarTerm b = reading(right, readingAgainst(left, orders));
    return new ScalarTerm.Compare(operator, a, b, Traits.of(span, List.of(a, b)));
  }

  private static ScalarTerm.Reading readingAgainst(ScalarTerm other, boolean orders) {
    if (other instanceof ScalarTerm.Text text && text.value().isEmpty()) {
      return ScalarTerm.Reading.TEXT_OR_EMPTY;
    }
    if (other instanceof ScalarTerm.Text
        || other instanceof ScalarTerm.Join
        || (other instanceof ScalarTerm.StringCall call && call.function().givesText)) {
      return ScalarTerm.Reading.TEXT;
    }
    boolean numeric = other instanceof ScalarTerm.Literal || other instanceof ScalarTerm.Chain;
    return orders || numeric ? ScalarTerm.Reading.NUMBER : ScalarTerm.Reading.EITHER;
  }

  /** Tells the cells whose value is the term's how they are to be read. */
  static ScalarTerm reading(ScalarTerm term, ScalarTerm.Reading reading) {
    if (term instanceof ScalarTerm.Cell cell && cell.reading() == ScalarTerm.Reading.EITHER) {
      return new ScalarTerm.Cell(cell.table(), cell.column(), cell.row(), reading, cell.traits());
    }
    if (term instanceof ScalarTerm.Conditional conditional) {
      List<ScalarTerm.Case> cases = new ArrayList<>();
      for (ScalarTerm.Case branch : conditional.cases()) {
        cases.add(new ScalarTerm.Case(branch.condition(), reading(branch.value(), reading)));
      }
      return new ScalarTerm.Conditional(
          cases, reading(conditional.otherwise(), reading), term.traits());
    }
    return term;
  }

  static ScalarTerm conditional(List<ScalarTerm.Case> cases, ScalarTerm otherwise, Span span) {
    Traits traits = Traits.leaf(span);
    for (ScalarTerm.Case branch : cases) {
      traits = traits.over(branch.condition().traits()).over(branch.value().traits());
    }
    return new ScalarTerm.Conditional(cases, otherwise, traits.over(otherwise.traits()));
  }

  static ScalarTerm not(ScalarTerm condition, Span span) {
    return apply(Operator.NOT, condition, span);
  }

  /** A conjunction that stops at the first condition that fails. */
  static ScalarTerm all(List<ScalarTerm> conditions, Span span) {
    List<ScalarTerm.Case> cases = new ArrayList<>();
    for (ScalarTerm condition : conditions) {
      cases.add(new ScalarTerm.Case(not(condition, span), literal(0, span)));
    }
    return conditional(cases, literal(1, span), span);
  }

  /** A disjunction that stops at the first condition that holds. */
  static ScalarTerm any(List<ScalarTerm> conditions, Span span) {
    List<ScalarTerm.Case> cases = new ArrayList<>();
    for (ScalarTerm condition : conditions) {
      cases.add(new ScalarTerm.Case(condition, literal(1, span)));
    }
    return conditional(cases, literal(0, span), span);
  }

  /** The conditions that {@link #all} made a term of, or none if it is of another form. */
  static List<ScalarTerm> conjuncts(ScalarTerm term) {
    List<ScalarTerm> conditions = new ArrayList<>();
    for (ScalarTerm failure : tests(term, 0)) {
      if (!(failure instanceof ScalarTerm.Apply not && not.operator() == Operator.NOT)) {
        return List.of();
      }
      conditions.add(not.argument());
    }
    return conditions;
  }

  /** The conditions that {@link #any} made a term of, or none if it is of another form. */
  static List<ScalarTerm> disjuncts(ScalarTerm term) {
    return tests(term, 1);
  }

  /** The conditions of a term that has one truth value if any holds, and else the other. */
  private static List<ScalarTerm> tests(ScalarTerm term, double truth) {
    List<ScalarTerm> conditions = new ArrayList<>();
    if (term instanceof ScalarTerm.Conditional choice && isLiteral(choice.otherwise(), 1 - truth)) {
      for (ScalarTerm.Case branch : choice.cases()) {
        if (!isLiteral(branch.value(), truth)) {
          return List.of();
        }
        conditions.add(branch.condition());
      }
    }
    return conditions;
  }

  private static boolean isLiteral(ScalarTerm term, double value) {
    return term instanceof ScalarTerm.Literal literal && literal.value() == value;
  }

  /** The look-up that {@link #isMember} made a comparison of, or null if it is of another form. */
  static ScalarTerm.@Nullable Rank membership(ScalarTerm.Compare compare) {
    return compare.operator() == Operator.GREATER
            && isLiteral(compare.right(), 0)
            && compare.left() instanceof ScalarTerm.Rank rank
            && !rank.required()
        ? rank
        : null;
  }

  /**
   * An iterated operator. In {@code sum {j in N} if (i, j) in ARC then e}, a test on data that ties
   * dummies together becomes the condition of the indexing, where it can be looked up.
   */
  static ScalarTerm reduce(
      ScalarTerm.Reduction reduction, Indexing indexing, ScalarTerm body, Span span) {
    if (reduction == ScalarTerm.Reduction.SUM
        && body instanceof ScalarTerm.Conditional choice
        && choice.cases().size() == 1
        && isLiteral(choice.otherwise(), 0)) {
      ScalarTerm.Case only = choice.cases().get(0);
      if (!only.condition().hasVariables()
          && Long.bitCount(only.condition().traits().dummies()) > 1) {
        return reduce(reduction, indexing.where(only.condition()), only.value(), span);
      }
    }
    return new ScalarTerm.Reduce(reduction, indexing, body, indexing.around(span, List.of(body)));
  }

  /** Whether a condition holds for every member of an indexing. */
  static ScalarTerm forAll(Indexing indexing, ScalarTerm condition, Span span) {
    return not(reduce(ScalarTerm.Reduction.SUM, indexing, not(condition, span), span), span);
  }

  /** Whether a condition holds for some member of an indexing. */
  static ScalarTerm exists(Indexing indexing, ScalarTerm condition, Span span) {
    ScalarTerm count =
        reduce(ScalarTerm.Reduction.SUM, indexing, any(List.of(condition), span), span);
    return not(not(count, span), span);
  }

  static ScalarTerm card(SetTerm set, Span span) {
    return new ScalarTerm.Card(set, Traits.leaf(span).over(set.traits()));
  }

  static ScalarTerm rank(List<ScalarTerm> tuple, SetTerm set, boolean required, Span span) {
    return new ScalarTerm.Rank(tuple, set, required, Traits.of(span, tuple).over(set.traits()));
  }

  /** Whether a tuple is in a set. A product is tested factor by factor, and so never formed. */
  static ScalarTerm isMember(List<ScalarTerm> tuple, SetTerm set, Span span) {
    if (set instanceof SetTerm.Combine product
        && product.operators().get(0) == Expr.SetOperator.CROSS) {
      List<ScalarTerm> parts = new ArrayList<>();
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
  static ScalarTerm shared(ScalarTerm term) {
    boolean cheap =
        term instanceof ScalarTerm.Literal
            || term instanceof ScalarTerm.Text
            || term instanceof ScalarTerm.Dummy
            || term instanceof ScalarTerm.Cell
            || term instanceof ScalarTerm.Shared;
    return cheap ? term : new ScalarTerm.Shared(term, Traits.leaf(term.span()).over(term.traits()));
  }

  /** A term whose variables stand for their current values, so that it counts as data. */
  static ScalarTerm frozen(ScalarTerm term) {
    return new ScalarTerm.Shared(
        term, Traits.leaf(term.span()).over(term.traits()).withVariable(null));
  }
}
