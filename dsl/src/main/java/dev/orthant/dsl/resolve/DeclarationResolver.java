package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Attribute;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves one declaration: first its header, which references to it need, and then the rest. */
final class DeclarationResolver {
  final Resolver resolver;
  final Entity.Header header;
  private final Declaration declaration;
  private final Scope scope;

  DeclarationResolver(String name, Declaration declaration, Resolver resolver) {
    this.resolver = resolver;
    this.declaration = declaration;
    resolver.dataCalls.owner = name;
    Identifier identifier = declaration.name();
    Span span = identifier != null ? identifier.span() : firstWord(declaration.span());
    Resolver.Inside inside = resolver.indexing(Catalog.indexingOf(declaration), Scope.EMPTY, span);
    scope = inside.scope();
    header = new Entity.Header(name, span, inside.indexing(), Set.copyOf(resolver.mentions));
  }

  private static Span firstWord(Span statement) {
    int end = statement.start();
    while (end < statement.end() && Character.isLetter(statement.source().text().charAt(end))) {
      end++;
    }
    return new Span(statement.source(), statement.start(), end);
  }

  /** The height of the tallest term in the declaration. */
  int height() {
    return Math.max(resolver.height(), header.domain().traits().height());
  }

  Entity entity() {
    if (declaration instanceof Declaration.Param param) {
      return param(param.attributes());
    } else if (declaration instanceof Declaration.Var variable) {
      return variable(variable.attributes());
    } else if (declaration instanceof Declaration.Set set) {
      return family(set.attributes());
    } else if (declaration instanceof Declaration.Objective objective) {
      Entity.Role role = objective.maximize() ? Entity.Role.MAXIMIZE : Entity.Role.MINIMIZE;
      resolver.coefficients.begin(header);
      ScalarTerm body = resolver.number(objective.body(), scope);
      return new Entity.Defined(header, resolver.coefficients.finishObjective(body, scope), role);
    } else if (declaration instanceof Declaration.Constraint constraint) {
      return new ConstraintResolver(resolver, scope).resolve(header, constraint);
    } else if (declaration instanceof Declaration.Check check) {
      ScalarTerm condition = resolver.data(resolver.number(check.condition(), scope), "a check");
      return new Entity.Check(header, condition);
    } else if (declaration instanceof Declaration.Table table) {
      return new Entity.DataTable(header, table);
    } else if (declaration instanceof Declaration.Problem problem) {
      return new Entity.Problem(header, problem.members().stream().map(this::member).toList());
    }
    resolver.calls.check((Declaration.Def) declaration);
    return new Entity.Function(header);
  }

  /** The one {@code :=}, {@code =} or {@code default} among some attributes. */
  private @Nullable Attribute valuePhrase(List<Attribute> attributes) {
    Attribute found = null;
    for (Attribute attribute : attributes) {
      if (valueOf(attribute) != null) {
        if (found != null) {
          throw DeclarationErrors.secondValue(attribute.span(), header.name(), found.span())
              .toException();
        }
        found = attribute;
      }
    }
    return found;
  }

  private static @Nullable Expr valueOf(@Nullable Attribute attribute) {
    if (attribute instanceof Attribute.Assign assign) {
      return assign.value();
    } else if (attribute instanceof Attribute.Define define) {
      return define.value();
    }
    return attribute instanceof Attribute.Default fallback ? fallback.value() : null;
  }

  private DiagnosticException misplaced(Attribute attribute, String kind) {
    return DeclarationErrors.misplacedAttribute(attribute.span(), kind).toException();
  }

  private Entity param(List<Attribute> attributes) {
    List<ScalarTerm> subscripts = header.domain().dummies();
    Traits traits = Traits.of(header.span(), subscripts);
    ScalarTerm self =
        new ScalarTerm.Reference(header.name(), subscripts, ScalarTerm.Suffix.VALUE, traits);
    List<ScalarTerm> checks = new ArrayList<>();
    boolean symbolic = false;
    for (Attribute attribute : attributes) {
      if (attribute instanceof Attribute.Typed typed && typed.type() == Attribute.Type.SYMBOLIC) {
        symbolic = true;
      } else if (valueOf(attribute) == null) {
        checks.add(resolver.data(check(attribute, self), "the check of a param"));
      }
    }
    boolean alone = header.domainMentions().containsAll(resolver.mentions);
    Attribute phrase = valuePhrase(attributes);
    Expr value = valueOf(phrase);
    if (value == null) {
      return new Entity.Param(header, null, false, checks, alone, symbolic);
    }
    symbolic |= value instanceof Expr.Text;
    ScalarTerm formula = symbolic ? resolver.term(value, scope) : resolver.number(value, scope);
    boolean computed = !(phrase instanceof Attribute.Default);
    return new Entity.Param(
        header, resolver.data(formula, "a param"), computed, checks, alone, symbolic);
  }

  private ScalarTerm check(Attribute attribute, ScalarTerm self) {
    Span span = attribute.span();
    if (attribute instanceof Attribute.Compare compare) {
      return TermFactory.compare(
          compare.relation(), self, resolver.term(compare.value(), scope), span);
    } else if (attribute instanceof Attribute.In in) {
      return resolver.sets.membership(self, in.set(), scope, span);
    } else if (attribute instanceof Attribute.Typed typed) {
      ScalarTerm same =
          typed.type() == Attribute.Type.INTEGER
              ? TermFactory.apply(Operator.FLOOR, self, span)
              : TermFactory.not(TermFactory.not(self, span), span);
      return TermFactory.compare(Relation.EQUAL, self, same, span);
    }
    throw misplaced(attribute, "param");
  }

  private Entity variable(List<Attribute> attributes) {
    List<ScalarTerm> lower = new ArrayList<>();
    List<ScalarTerm> upper = new ArrayList<>();
    List<Entity.RowElements> places = new ArrayList<>();
    for (Attribute attribute : attributes) {
      if (attribute instanceof Attribute.Coefficient phrase) {
        places.add(resolver.coefficients.place(phrase, scope));
      } else if (valueOf(attribute) == null) {
        addBounds(attribute, lower, upper);
      }
    }
    Attribute phrase = valuePhrase(attributes);
    Expr value = valueOf(phrase);
    ScalarTerm formula =
        value == null ? TermFactory.literal(0, header.span()) : resolver.number(value, scope);
    if (!(phrase instanceof Attribute.Define)) {
      return new Entity.Variable(header, formula, lower, upper, places);
    }
    if (attributes.size() > 1) {
      throw DeclarationErrors.boundedDefinition(phrase.span(), header.name()).toException();
    }
    return new Entity.Defined(header, formula, Entity.Role.VARIABLE);
  }

  private void addBounds(Attribute attribute, List<ScalarTerm> lower, List<ScalarTerm> upper) {
    if (attribute instanceof Attribute.Compare compare) {
      Relation relation = compare.relation();
      if (!isClosed(relation)) {
        throw DeclarationErrors.strictBound(attribute.span(), relation).toException();
      }
      ScalarTerm bound = bound(compare.value());
      if (relation != Relation.AT_MOST) {
        lower.add(bound);
      }
      if (relation != Relation.AT_LEAST) {
        upper.add(bound);
      }
    } else if (attribute instanceof Attribute.In in && in.set() instanceof Expr.Interval interval) {
      if (interval.lowerOpen() || interval.upperOpen()) {
        Relation strict = interval.lowerOpen() ? Relation.GREATER : Relation.LESS;
        throw DeclarationErrors.strictBound(attribute.span(), strict).toException();
      }
      lower.add(bound(interval.lower()));
      upper.add(bound(interval.upper()));
    } else if (attribute instanceof Attribute.In) {
      throw DeclarationErrors.discreteVariable(attribute.span(), header.name()).toException();
    } else if (attribute instanceof Attribute.Typed t && t.type() != Attribute.Type.SYMBOLIC) {
      boolean binary = t.type() == Attribute.Type.BINARY;
      throw DeclarationErrors.integerVariable(attribute.span(), header.name(), binary)
          .toException();
    } else {
      throw misplaced(attribute, "variable");
    }
  }

  private static boolean isClosed(Relation relation) {
    return relation == Relation.AT_MOST
        || relation == Relation.AT_LEAST
        || relation == Relation.EQUAL;
  }

  private ScalarTerm bound(Expr expr) {
    return resolver.data(resolver.number(expr, scope), "a bound");
  }

  private Entity family(List<Attribute> attributes) {
    SetTerm.Shape shape = SetTerm.Shape.ANY;
    boolean circular = false;
    Entity.Ordering ordering = null;
    List<SetTerm> supersets = new ArrayList<>();
    List<Span> phrases = new ArrayList<>();
    for (Attribute attribute : attributes) {
      Expr superset = attribute instanceof Attribute.In in ? in.set() : null;
      if (attribute instanceof Attribute.Within within) {
        superset = within.set();
      }
      if (superset != null) {
        supersets.add(resolver.set(superset, scope));
        phrases.add(attribute.span());
      } else if (attribute instanceof Attribute.Dimen dimen) {
        requireOnce(shape.arity() > 0, attribute);
        shape = SetTerm.Shape.of(dimension(dimen.dimension()));
      } else if (attribute instanceof Attribute.Ordered ordered) {
        circular |= ordered.circular();
        Expr by = ordered.by();
        if (by != null) {
          requireOnce(ordering != null, attribute);
          ordering =
              new Entity.Ordering(ascends(by) ? null : resolver.set(by, scope), attribute.span());
        }
      } else if (valueOf(attribute) == null) {
        throw misplaced(attribute, "set");
      }
    }
    Attribute phrase = valuePhrase(attributes);
    Expr value = valueOf(phrase);
    SetTerm formula = value == null ? null : resolver.set(value, scope);
    List<SetTerm> models = new ArrayList<>(supersets);
    if (formula != null) {
      models.add(0, formula);
    }
    if (ordering != null && ordering.by() != null) {
      models.add(ordering.by());
    }
    for (SetTerm model : models) {
      resolver.sets.requireArity(model, shape.arity(), header.span());
      shape = model.shape().arity() > 0 ? model.shape() : shape;
    }
    shape = new SetTerm.Shape(shape.arity() == 0 ? List.of("") : shape.tables(), circular);
    List<ScalarTerm> subscripts = header.domain().dummies();
    Traits traits = Traits.of(header.span(), subscripts);
    SetTerm self = new SetTerm.Named(header.name(), subscripts, shape, traits);
    List<Indexing> strays = new ArrayList<>();
    for (int k = 0; k < supersets.size(); k++) {
      strays.add(resolver.sets.strays(self, supersets.get(k), scope, phrases.get(k)));
    }
    if (ordering != null && ordering.by() == null) {
      resolver.sets.requireArity(self, 1, ordering.span());
    }
    boolean computed = formula != null && !(phrase instanceof Attribute.Default);
    return new Entity.Family(header, shape, formula, computed, strays, ordering);
  }

  private void requireOnce(boolean stated, Attribute attribute) {
    if (stated) {
      throw DeclarationErrors.repeatedPhrase(attribute.span(), header.name()).toException();
    }
  }

  /** Whether this is an interval, or one of AMPL's infinite sets whose members ascend. */
  private boolean ascends(Expr set) {
    return set instanceof Expr.Interval
        || (set instanceof Expr.Reference named
            && List.of("Integers", "Reals", "ASCII").contains(named.name().text())
            && resolver.catalog.declaration(named.name().text()) == null);
  }

  private static int dimension(Expr expr) {
    if (expr instanceof Expr.Numeral numeral) {
      int arity = (int) numeral.value();
      if (arity == numeral.value() && arity >= 1 && arity <= WorkLimits.MAX_DUMMIES) {
        return arity;
      }
    }
    throw DeclarationErrors.badDimension(expr.span(), WorkLimits.MAX_DUMMIES).toException();
  }

  private Entity.Member member(Declaration.Member member) {
    Scope inner = scope;
    List<Indexing> indexings = new ArrayList<>();
    for (Expr.Indexing indexing : member.indexings()) {
      Resolver.Inside inside = resolver.indexing(indexing, inner, indexing.span());
      indexings.add(inside.indexing());
      inner = inside.scope();
    }
    Expr.Reference target = member.target();
    Entity.Header listed = resolver.names.header(target.name(), Scope.EMPTY);
    Declaration declared = resolver.catalog.declaration(listed.name());
    if (!(declared instanceof Declaration.Var
        || declared instanceof Declaration.Constraint
        || declared instanceof Declaration.Objective)) {
      throw DeclarationErrors.notAMember(target.span(), listed.name()).toException();
    }
    List<ScalarTerm> subscripts = resolver.subscripts(target.subscripts(), inner);
    if (!subscripts.isEmpty()) {
      listed.requireSubscripts(subscripts.size(), target.span());
    }
    return new Entity.Member(listed.name(), indexings, subscripts, target.span());
  }
}
