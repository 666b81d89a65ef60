package dev.orthant.dsl.resolve;

import dev.orthant.ad.Operator;
import dev.orthant.dsl.fault.Budget;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.fault.Problems;
import dev.orthant.grammar.DiagnosticException;
import dev.orthant.grammar.Expr;
import dev.orthant.grammar.Identifier;
import dev.orthant.grammar.Relation;
import dev.orthant.grammar.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the expressions of one statement, and notes the names that they mention. An error in a
 * number is recorded and replaced by a stand-in, so that one run finds several.
 */
public final class Resolver {
  final Catalog catalog;
  final Budget budget;
  final SetResolver sets = new SetResolver(this);
  final NameResolver names = new NameResolver(this);
  final CallResolver calls = new CallResolver(this);
  final Set<String> mentions = new HashSet<>();

  /** Whether this is a command, in which a variable may stand wherever data may. */
  final boolean atPoint;

  /** What a command knows of the last solve. */
  LastSolve lastSolve = LastSolve.NONE;

  private final Problems problems;
  private int height;
  private boolean failed;

  Resolver(Catalog catalog, Budget budget, Problems problems, boolean atPoint) {
    this.catalog = catalog;
    this.budget = budget;
    this.problems = problems;
    this.atPoint = atPoint;
  }

  /** A resolver for a command. Call {@link #finish} before using what it returns. */
  public static Resolver forCommand(Catalog catalog, LastSolve lastSolve, Budget budget) {
    Resolver resolver = new Resolver(catalog, budget, new Problems(budget), true);
    resolver.lastSolve = lastSolve;
    return resolver;
  }

  /** Throws the errors that were recorded, if there are any. */
  public void finish() {
    problems.throwIfAny();
  }

  private void record(DiagnosticException failure) {
    failed = true;
    problems.add(failure);
  }

  boolean hasFailed() {
    return failed;
  }

  /** The height of the tallest form that was resolved. */
  int height() {
    return height;
  }

  /** An indexing, and the scope inside it. */
  public record Inside(Indexing indexing, Scope scope) {}

  /** Resolves an indexing; a missing one has one member, the empty tuple. */
  public Inside indexing(Expr.@Nullable Indexing indexing, Scope scope, Span statement) {
    return indexing == null
        ? new Inside(Indexing.none(statement), scope)
        : sets.indexing(indexing, scope);
  }

  /** A number, a string, a tuple or a set. */
  public Form form(Expr expr, Scope scope) {
    Span call = calls.inlinedCall();
    if (call != null) {
      budget.inline(call);
    }
    budget.descend(expr.span());
    try {
      Form form = dispatch(expr, scope);
      height = Math.max(height, form.traits().height());
      budget.requireHeight(height, expr.span());
      return form;
    } finally {
      budget.ascend();
    }
  }

  /** A number or a string. */
  public Term term(Expr expr, Scope scope) {
    try {
      return asTerm(form(expr, scope), expr.span());
    } catch (DiagnosticException e) {
      record(e);
      return Terms.literal(1, expr.span());
    }
  }

  public Term number(Expr expr, Scope scope) {
    Term term = term(expr, scope);
    if (term instanceof Term.Text text) {
      record(DataErrors.textForNumber(expr.span(), text.value(), Map.of()).toException());
    }
    return Terms.reading(term, Term.Reading.NUMBER);
  }

  public SetTerm set(Expr expr, Scope scope) {
    return sets.asSet(form(expr, scope), expr.span());
  }

  /** Resolves a list of subscripts. */
  public List<Term> subscripts(List<Expr> subscripts, Scope scope) {
    List<Term> terms = new ArrayList<>(subscripts.size());
    for (Expr subscript : subscripts) {
      if (subscript instanceof Expr.Tuple) {
        terms.addAll(tuple(form(subscript, scope), subscript.span(), "a subscript"));
      } else {
        terms.add(data(term(subscript, scope), "a subscript"));
      }
    }
    return terms;
  }

  /** The entity that a command assigns to. */
  public Entity target(Identifier name, Scope scope) {
    if (scope.has(name.text())) {
      throw NameErrors.assignedIndex(name).toException();
    }
    return catalog.entity(names.header(name, Scope.EMPTY).name());
  }

  /** The suffix that a field names, on an entity that must have it. */
  public Term.Suffix suffix(Entity entity, Expr.Field field) {
    if (!(entity instanceof Entity.Variable || entity instanceof Entity.Defined)) {
      throw NameErrors.notARow(field.span(), entity.name(), field.field().text(), false)
          .toException();
    }
    return names.suffix(entity.name(), field);
  }

  Term asTerm(Form form, Span span) {
    if (form instanceof Term term) {
      return term;
    }
    if (form instanceof Form.Unknown) {
      return Terms.literal(1, span);
    }
    throw NameErrors.notANumber(span, form instanceof SetTerm).toException();
  }

  /** The components of a member. */
  List<Term> tuple(Form form, Span span, String role) {
    List<Term> terms = new ArrayList<>();
    for (Term term : form instanceof Form.Tuple t ? t.components() : List.of(asTerm(form, span))) {
      terms.add(data(term, role));
    }
    return terms;
  }

  /** Requires a term to be free of variables, since it plays a role such as "a subscript". */
  Term data(Term term, String role) {
    Span variable = term.traits().variable();
    if (variable == null) {
      return term;
    }
    if (!atPoint) {
      record(NameErrors.variableInData(variable, role).toException());
    }
    return Terms.frozen(term);
  }

  List<Term> numbers(List<Expr> exprs, Scope scope) {
    List<Term> terms = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      terms.add(number(expr, scope));
    }
    return terms;
  }

  private Form dispatch(Expr expr, Scope scope) {
    Span span = expr.span();
    if (expr instanceof Expr.Numeral numeral) {
      return Terms.literal(numeral.value(), span);
    } else if (expr instanceof Expr.Reference reference) {
      return names.reference(reference, scope);
    } else if (expr instanceof Expr.Sum sum) {
      return sum(sum, scope);
    } else if (expr instanceof Expr.Product product) {
      return product(product, scope);
    } else if (expr instanceof Expr.Power power) {
      Term base = number(power.base(), scope);
      return Terms.apply(Operator.POWER, base, number(power.exponent(), scope), span);
    } else if (expr instanceof Expr.Negation negation) {
      return Terms.apply(Operator.NEGATE, number(negation.operand(), scope), span);
    } else if (expr instanceof Expr.Call call) {
      return calls.call(call, scope);
    } else if (expr instanceof Expr.Field field) {
      return names.field(field, scope);
    } else if (expr instanceof Expr.Iterated iterated) {
      return iterated(iterated, scope);
    } else if (expr instanceof Expr.Conditional conditional) {
      return conditional(conditional, scope);
    } else if (expr instanceof Expr.Comparison comparison) {
      return comparison(comparison, scope);
    } else if (expr instanceof Expr.And and) {
      return Terms.all(numbers(and.operands(), scope), span);
    } else if (expr instanceof Expr.Or or) {
      return Terms.any(numbers(or.operands(), scope), span);
    } else if (expr instanceof Expr.Not not) {
      return Terms.not(number(not.operand(), scope), span);
    } else if (expr instanceof Expr.Text text) {
      return new Term.Text(text.value(), Traits.leaf(span));
    } else if (expr instanceof Expr.Tuple tuple) {
      List<Term> components = new ArrayList<>();
      for (Expr component : tuple.components()) {
        components.add(term(component, scope));
      }
      return new Form.Tuple(components, Traits.of(span, components));
    } else if (expr instanceof Expr.Concatenation concatenation) {
      List<Term> parts = new ArrayList<>();
      for (Expr part : concatenation.parts()) {
        parts.add(data(term(part, scope), "a string"));
      }
      return new Term.Join(parts, Traits.of(span, parts));
    }
    return sets.form(expr, scope);
  }

  private Term sum(Expr.Sum sum, Scope scope) {
    Term first = number(sum.terms().get(0).operand(), scope);
    List<Term.Link> links = new ArrayList<>(sum.terms().size());
    for (Expr.Term term : sum.terms().subList(1, sum.terms().size())) {
      Span span = sum.span().to(term.operand().span());
      boolean adds = term.operator() == Expr.AddOperator.PLUS;
      Term operand = number(term.operand(), scope);
      links.add(new Term.Link(adds ? Operator.ADD : Operator.SUBTRACT, operand, span));
      if (term.operator() == Expr.AddOperator.LESS) {
        links.add(new Term.Link(Operator.MAX, Terms.literal(0, span), span));
      }
    }
    return Terms.chain(first, links, sum.span());
  }

  private Term product(Expr.Product product, Scope scope) {
    List<Expr.Factor> factors = product.factors();
    Term first = number(factors.get(0).operand(), scope);
    List<Term.Link> links = new ArrayList<>(factors.size());
    for (Expr.Factor factor : factors.subList(1, factors.size())) {
      Operator operator =
          switch (factor.operator()) {
            case TIMES -> Operator.MULTIPLY;
            case DIVIDE -> Operator.DIVIDE;
            case DIV -> Operator.QUOTIENT;
            case MOD -> Operator.REMAINDER;
          };
      boolean last = links.size() == factors.size() - 2;
      Span span = last ? product.span() : product.span().to(factor.operand().span());
      links.add(new Term.Link(operator, number(factor.operand(), scope), span));
    }
    return Terms.chain(first, links, product.span());
  }

  private Form iterated(Expr.Iterated iterated, Scope scope) {
    Inside inside = sets.indexing(iterated.indexing(), scope);
    Indexing indexing = inside.indexing();
    Span span = iterated.span();
    Term.Reduction reduction =
        switch (iterated.reduction()) {
          case SUM -> Term.Reduction.SUM;
          case PROD -> Term.Reduction.PRODUCT;
          case MIN -> Term.Reduction.MIN;
          case MAX -> Term.Reduction.MAX;
          case LOGSUMEXP -> Term.Reduction.LOG_SUM_EXP;
          case EXISTS, FORALL, SETOF, UNION, INTER -> null;
        };
    if (reduction != null) {
      return Terms.reduce(reduction, indexing, number(iterated.body(), inside.scope()), span);
    }
    if (iterated.reduction() == Expr.Reduction.FORALL) {
      return Terms.forAll(indexing, number(iterated.body(), inside.scope()), span);
    }
    if (iterated.reduction() == Expr.Reduction.EXISTS) {
      Term never = Terms.not(number(iterated.body(), inside.scope()), span);
      return Terms.not(Terms.forAll(indexing, never, span), span);
    }
    return sets.iterated(iterated, inside);
  }

  private Form conditional(Expr.Conditional conditional, Scope scope) {
    List<Term> conditions = new ArrayList<>();
    List<Form> values = new ArrayList<>();
    for (Expr.Branch branch : conditional.branches()) {
      conditions.add(number(branch.condition(), scope));
      values.add(form(branch.value(), scope));
    }
    Span span = conditional.span();
    Expr otherwise = conditional.otherwise();
    Form last = otherwise == null ? null : form(otherwise, scope);
    if (values.get(0) instanceof SetTerm || last instanceof SetTerm) {
      values.add(last == null ? SetResolver.empty(span) : last);
      return sets.choice(conditions, values, span);
    }
    List<Term.Case> cases = new ArrayList<>();
    for (int k = 0; k < conditions.size(); k++) {
      cases.add(new Term.Case(conditions.get(k), asTerm(values.get(k), values.get(k).span())));
    }
    Term rest = last == null ? Terms.literal(0, span) : asTerm(last, last.span());
    return Terms.conditional(cases, rest, span);
  }

  private Term comparison(Expr.Comparison comparison, Scope scope) {
    List<Term> pairs = new ArrayList<>();
    Term left = term(comparison.operands().get(0), scope);
    for (Relation relation : comparison.relations()) {
      Term right = term(comparison.operands().get(pairs.size() + 1), scope);
      if (pairs.size() + 1 < comparison.relations().size()) {
        right = Terms.shared(right);
      }
      pairs.add(Terms.compare(relation, left, right, comparison.span()));
      left = right;
    }
    return pairs.size() == 1 ? pairs.get(0) : Terms.all(pairs, comparison.span());
  }
}
