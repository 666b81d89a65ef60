package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Relation;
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
  final WorkLimits budget;
  final SetResolver sets = new SetResolver(this);
  final NameResolver names = new NameResolver(this);
  final CallResolver calls = new CallResolver(this);
  final DataCalls dataCalls = new DataCalls(this);
  final Coefficients coefficients = new Coefficients(this);
  final Set<String> mentions = new HashSet<>();

  /** Whether this is a command, in which a variable may stand wherever data may. */
  final boolean atPoint;

  /** What a command knows of the last solve. */
  LastSolve lastSolve = LastSolve.NONE;

  private final ErrorCollector problems;
  private int height;
  private boolean failed;

  Resolver(Catalog catalog, WorkLimits budget, ErrorCollector problems, boolean atPoint) {
    this.catalog = catalog;
    this.budget = budget;
    this.problems = problems;
    this.atPoint = atPoint;
  }

  /** A resolver for a command. Call {@link #finish} before using what it returns. */
  public static Resolver forCommand(Catalog catalog, LastSolve lastSolve, WorkLimits budget) {
    Resolver resolver = new Resolver(catalog, budget, new ErrorCollector(budget), true);
    resolver.lastSolve = lastSolve;
    return resolver;
  }

  /** A resolver for an expression that is to be differentiated, as an objective is. */
  public static Resolver forFormula(Catalog catalog, WorkLimits budget) {
    return new Resolver(catalog, budget, new ErrorCollector(budget), false);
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
  public ResolvedTerm form(Expr expr, Scope scope) {
    Span call = calls.inlinedCall();
    if (call != null) {
      budget.inline(call);
    }
    budget.descend(expr.span());
    try {
      ResolvedTerm form = dispatch(expr, scope);
      height = Math.max(height, form.traits().height());
      budget.requireHeight(height, expr.span());
      return form;
    } finally {
      budget.ascend();
    }
  }

  /** A number or a string. */
  public ScalarTerm term(Expr expr, Scope scope) {
    try {
      return asTerm(form(expr, scope), expr.span());
    } catch (DiagnosticException e) {
      record(e);
      return TermFactory.literal(1, expr.span());
    }
  }

  public ScalarTerm number(Expr expr, Scope scope) {
    ScalarTerm term = term(expr, scope);
    if (term instanceof ScalarTerm.Text text) {
      record(DataErrors.textForNumber(expr.span(), text.value(), Map.of()).toException());
    }
    return TermFactory.reading(term, ScalarTerm.Reading.NUMBER);
  }

  public SetTerm set(Expr expr, Scope scope) {
    return sets.asSet(form(expr, scope), expr.span());
  }

  /** Resolves a list of subscripts. */
  public List<ScalarTerm> subscripts(List<Expr> subscripts, Scope scope) {
    List<ScalarTerm> terms = new ArrayList<>(subscripts.size());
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
  public ScalarTerm.Suffix suffix(Entity entity, Expr.Field field) {
    if (!(entity instanceof Entity.Valued) || entity instanceof Entity.Param) {
      throw NameErrors.notARow(field.span(), entity.name(), field.field().text(), false)
          .toException();
    }
    return names.suffix(entity.name(), field);
  }

  ScalarTerm asTerm(ResolvedTerm form, Span span) {
    if (form instanceof ScalarTerm term) {
      return term;
    }
    if (form instanceof ResolvedTerm.Unknown) {
      return TermFactory.literal(1, span);
    }
    throw NameErrors.notANumber(span, form instanceof SetTerm).toException();
  }

  /** The components of a member. */
  List<ScalarTerm> tuple(ResolvedTerm form, Span span, String role) {
    List<ScalarTerm> terms = new ArrayList<>();
    for (ScalarTerm term :
        form instanceof ResolvedTerm.Tuple t ? t.components() : List.of(asTerm(form, span))) {
      terms.add(data(term, role));
    }
    return terms;
  }

  /** Requires a term to be free of variables, since it plays a role such as "a subscript". */
  ScalarTerm data(ScalarTerm term, String role) {
    Span variable = term.traits().variable();
    if (variable == null) {
      return term;
    }
    if (!atPoint) {
      record(NameErrors.variableInData(variable, role).toException());
    }
    return TermFactory.frozen(term);
  }

  List<ScalarTerm> numbers(List<Expr> exprs, Scope scope) {
    List<ScalarTerm> terms = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      terms.add(number(expr, scope));
    }
    return terms;
  }

  private ResolvedTerm dispatch(Expr expr, Scope scope) {
    Span span = expr.span();
    if (expr instanceof Expr.Numeral numeral) {
      return TermFactory.literal(numeral.value(), span);
    } else if (expr instanceof Expr.Reference reference) {
      return names.reference(reference, scope);
    } else if (expr instanceof Expr.Sum sum) {
      return sum(sum, scope);
    } else if (expr instanceof Expr.Product product) {
      return product(product, scope);
    } else if (expr instanceof Expr.Power power) {
      ScalarTerm base = number(power.base(), scope);
      return TermFactory.apply(Operator.POWER, base, number(power.exponent(), scope), span);
    } else if (expr instanceof Expr.Negation negation) {
      return TermFactory.apply(Operator.NEGATE, number(negation.operand(), scope), span);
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
      return TermFactory.all(numbers(and.operands(), scope), span);
    } else if (expr instanceof Expr.Or or) {
      return TermFactory.any(numbers(or.operands(), scope), span);
    } else if (expr instanceof Expr.Not not) {
      return TermFactory.not(number(not.operand(), scope), span);
    } else if (expr instanceof Expr.Piecewise term) {
      return PiecewiseResolver.resolve(term, scope, this);
    } else if (expr instanceof Expr.Text text) {
      return new ScalarTerm.Text(text.value(), Traits.leaf(span));
    } else if (expr instanceof Expr.Tuple tuple) {
      List<ScalarTerm> components = new ArrayList<>();
      for (Expr component : tuple.components()) {
        components.add(term(component, scope));
      }
      return new ResolvedTerm.Tuple(components, Traits.of(span, components));
    } else if (expr instanceof Expr.Concatenation concatenation) {
      List<ScalarTerm> parts = new ArrayList<>();
      for (Expr part : concatenation.parts()) {
        parts.add(data(term(part, scope), "a string"));
      }
      return new ScalarTerm.Join(parts, Traits.of(span, parts));
    }
    return sets.form(expr, scope);
  }

  private ScalarTerm sum(Expr.Sum sum, Scope scope) {
    ScalarTerm first = number(sum.terms().get(0).operand(), scope);
    List<ScalarTerm.Link> links = new ArrayList<>(sum.terms().size());
    for (Expr.Term term : sum.terms().subList(1, sum.terms().size())) {
      Span span = sum.span().to(term.operand().span());
      boolean adds = term.operator() == Expr.AddOperator.PLUS;
      ScalarTerm operand = number(term.operand(), scope);
      links.add(new ScalarTerm.Link(adds ? Operator.ADD : Operator.SUBTRACT, operand, span));
      if (term.operator() == Expr.AddOperator.LESS) {
        links.add(new ScalarTerm.Link(Operator.MAX, TermFactory.literal(0, span), span));
      }
    }
    return TermFactory.chain(first, links, sum.span());
  }

  private ScalarTerm product(Expr.Product product, Scope scope) {
    List<Expr.Factor> factors = product.factors();
    ScalarTerm first = number(factors.get(0).operand(), scope);
    List<ScalarTerm.Link> links = new ArrayList<>(factors.size());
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
      links.add(new ScalarTerm.Link(operator, number(factor.operand(), scope), span));
    }
    return TermFactory.chain(first, links, product.span());
  }

  private ResolvedTerm iterated(Expr.Iterated iterated, Scope scope) {
    Inside inside = sets.indexing(iterated.indexing(), scope);
    Indexing indexing = inside.indexing();
    Span span = iterated.span();
    ScalarTerm.Reduction reduction =
        switch (iterated.reduction()) {
          case SUM -> ScalarTerm.Reduction.SUM;
          case PROD -> ScalarTerm.Reduction.PRODUCT;
          case MIN -> ScalarTerm.Reduction.MIN;
          case MAX -> ScalarTerm.Reduction.MAX;
          case LOGSUMEXP -> ScalarTerm.Reduction.LOG_SUM_EXP;
          case EXISTS, FORALL, SETOF, UNION, INTER -> null;
        };
    if (reduction != null) {
      return TermFactory.reduce(reduction, indexing, number(iterated.body(), inside.scope()), span);
    }
    if (iterated.reduction() == Expr.Reduction.FORALL) {
      return TermFactory.forAll(indexing, number(iterated.body(), inside.scope()), span);
    }
    if (iterated.reduction() == Expr.Reduction.EXISTS) {
      return TermFactory.exists(indexing, number(iterated.body(), inside.scope()), span);
    }
    return sets.iterated(iterated, inside);
  }

  private ResolvedTerm conditional(Expr.Conditional conditional, Scope scope) {
    List<ScalarTerm> conditions = new ArrayList<>();
    List<ResolvedTerm> values = new ArrayList<>();
    for (Expr.Branch branch : conditional.branches()) {
      conditions.add(number(branch.condition(), scope));
      values.add(form(branch.value(), scope));
    }
    Span span = conditional.span();
    Expr otherwise = conditional.otherwise();
    ResolvedTerm last = otherwise == null ? null : form(otherwise, scope);
    if (values.get(0) instanceof SetTerm || last instanceof SetTerm) {
      values.add(last == null ? SetResolver.empty(span) : last);
      return sets.choice(conditions, values, span);
    }
    List<ScalarTerm.Case> cases = new ArrayList<>();
    for (int k = 0; k < conditions.size(); k++) {
      cases.add(
          new ScalarTerm.Case(conditions.get(k), asTerm(values.get(k), values.get(k).span())));
    }
    ScalarTerm rest = last == null ? TermFactory.literal(0, span) : asTerm(last, last.span());
    return TermFactory.conditional(cases, rest, span);
  }

  private ScalarTerm comparison(Expr.Comparison comparison, Scope scope) {
    List<ScalarTerm> pairs = new ArrayList<>();
    ScalarTerm left = term(comparison.operands().get(0), scope);
    for (Relation relation : comparison.relations()) {
      ScalarTerm right = term(comparison.operands().get(pairs.size() + 1), scope);
      if (pairs.size() + 1 < comparison.relations().size()) {
        right = TermFactory.shared(right);
      }
      pairs.add(TermFactory.compare(relation, left, right, comparison.span()));
      left = right;
    }
    return pairs.size() == 1 ? pairs.get(0) : TermFactory.all(pairs, comparison.span());
  }
}
