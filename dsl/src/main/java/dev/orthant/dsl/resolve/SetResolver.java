package dev.orthant.dsl.resolve;

import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves sets, indexings and the tests on them. */
final class SetResolver {
  private final Resolver resolver;

  /** The indexing that last bound each dummy, to explain a use that lies outside it. */
  private final Map<String, Span> binders = new HashMap<>();

  SetResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  static SetTerm empty(Span span) {
    return new SetTerm.Listed(List.of(), SetTerm.Shape.ANY, Traits.leaf(span));
  }

  @Nullable Span closedBinder(String dummy) {
    return binders.get(dummy);
  }

  SetTerm asSet(ResolvedTerm form, Span span) {
    if (form instanceof SetTerm set) {
      return set;
    }
    if (form instanceof ResolvedTerm.Unknown) {
      return empty(span);
    }
    throw NameErrors.notASet(span, form instanceof ScalarTerm).toException();
  }

  ResolvedTerm form(Expr expr, Scope scope) {
    Span span = expr.span();
    if (expr instanceof Expr.Range range) {
      ScalarTerm from = end(range.from(), scope);
      ScalarTerm to = end(range.to(), scope);
      ScalarTerm step =
          range.step() == null ? TermFactory.literal(1, span) : end(range.step(), scope);
      Traits traits = Traits.of(span, List.of(from, to, step));
      return new SetTerm.Range(from, to, step, SetTerm.Shape.of(1), traits);
    } else if (expr instanceof Expr.Indexing braces) {
      return braces(braces, scope);
    } else if (expr instanceof Expr.SetOperation operation) {
      List<SetTerm> sets = new ArrayList<>();
      for (Expr operand : operation.operands()) {
        sets.add(resolver.set(operand, scope));
      }
      return combine(sets, operation.operators(), span);
    } else if (expr instanceof Expr.Membership test) {
      return membership(resolver.form(test.element(), scope), test.set(), scope, span);
    } else if (expr instanceof Expr.Subset test) {
      List<SetTerm> pair =
          List.of(resolver.set(test.subset(), scope), resolver.set(test.set(), scope));
      return TermFactory.not(
          TermFactory.card(combine(pair, List.of(Expr.SetOperator.DIFF), span), span), span);
    }
    throw NameErrors.intervalAsSet(span).toException();
  }

  private ScalarTerm end(Expr expr, Scope scope) {
    return resolver.data(resolver.number(expr, scope), "a range");
  }

  ScalarTerm membership(ResolvedTerm element, Expr container, Scope scope, Span span) {
    if (container instanceof Expr.Interval interval) {
      ScalarTerm value = TermFactory.shared(resolver.asTerm(element, element.span()));
      ScalarTerm lower = resolver.number(interval.lower(), scope);
      ScalarTerm upper = resolver.number(interval.upper(), scope);
      return TermFactory.all(
          List.of(
              TermFactory.compare(
                  interval.lowerOpen() ? Relation.LESS : Relation.AT_MOST, lower, value, span),
              TermFactory.compare(
                  interval.upperOpen() ? Relation.LESS : Relation.AT_MOST, value, upper, span)),
          span);
    }
    SetTerm set = resolver.set(container, scope);
    List<ScalarTerm> tuple = resolver.tuple(element, element.span(), "a test for membership");
    requireArity(set, tuple.size(), span);
    return TermFactory.isMember(tuple, set, span);
  }

  void requireArity(SetTerm set, int components, Span span) {
    int arity = set.shape().arity();
    if (arity != 0 && components != 0 && arity != components && !resolver.calls.isChecking()) {
      throw NameErrors.arityMismatch(span, set.span(), arity, components).toException();
    }
  }

  private SetTerm combine(List<SetTerm> sets, List<Expr.SetOperator> operators, Span span) {
    SetTerm.Shape shape;
    if (operators.get(0) == Expr.SetOperator.CROSS) {
      List<String> tables = new ArrayList<>();
      for (SetTerm set : sets) {
        tables.addAll(set.shape().arity() == 0 ? List.of("") : set.shape().tables());
      }
      WorkLimits.requireDummies(tables.size(), span);
      shape = new SetTerm.Shape(tables, false);
    } else {
      shape = commonShape(sets);
    }
    return new SetTerm.Combine(sets, operators, shape, Traits.of(span, sets));
  }

  private SetTerm.Shape commonShape(List<SetTerm> sets) {
    SetTerm model = sets.get(0);
    for (SetTerm set : sets) {
      requireArity(model, set.shape().arity(), set.span());
      model = model.shape().arity() == 0 ? set : model;
    }
    return new SetTerm.Shape(model.shape().tables(), false);
  }

  SetTerm choice(List<ScalarTerm> conditions, List<ResolvedTerm> values, Span span) {
    List<ScalarTerm> tests = new ArrayList<>();
    for (ScalarTerm condition : conditions) {
      tests.add(resolver.data(condition, "a set"));
    }
    List<SetTerm> sets = new ArrayList<>();
    for (ResolvedTerm value : values) {
      sets.add(asSet(value, value.span()));
    }
    Traits traits = Traits.of(span, sets).over(Traits.of(span, tests));
    return new SetTerm.Choice(tests, sets, commonShape(sets), traits);
  }

  SetTerm iterated(Expr.Iterated iterated, Resolver.Inside inside) {
    Indexing indexing = inside.indexing();
    ResolvedTerm body = resolver.form(iterated.body(), inside.scope());
    Span span = iterated.span();
    if (iterated.reduction() == Expr.Reduction.SETOF) {
      List<ScalarTerm> tuple = resolver.tuple(body, iterated.body().span(), "a set");
      return new SetTerm.SetOf(indexing, tuple, shapeOf(tuple), indexing.around(span, tuple));
    }
    SetTerm set = asSet(body, iterated.body().span());
    boolean union = iterated.reduction() == Expr.Reduction.UNION;
    Traits traits = indexing.around(span, List.of(set));
    return new SetTerm.Iterated(union, indexing, set, set.shape(), traits);
  }

  private static SetTerm.Shape shapeOf(List<ScalarTerm> tuple) {
    List<String> tables = new ArrayList<>();
    for (ScalarTerm component : tuple) {
      tables.add(component instanceof ScalarTerm.Dummy dummy ? dummy.table() : "");
    }
    return new SetTerm.Shape(tables, false);
  }

  private SetTerm braces(Expr.Indexing braces, Scope scope) {
    if (braces.entries().isEmpty()) {
      return empty(braces.span());
    }
    Indexing indexing = indexing(braces, scope).indexing();
    if (indexing.entries().size() == 1 && indexing.condition() == null) {
      Indexing.Entry only = indexing.entries().get(0);
      if (only.slice().isEmpty()) {
        return only.set();
      }
    }
    return new SetTerm.Indexed(indexing, indexing.shape(), indexing.traits());
  }

  Resolver.Inside indexing(Expr.Indexing braces, Scope outer) {
    Builder builder = new Builder(braces.span(), outer);
    List<Expr.Entry> entries = braces.entries();
    if (entries.isEmpty() && braces.condition() == null) {
      builder.add(empty(braces.span()), List.of());
    }
    for (Expr.Entry entry : entries) {
      ResolvedTerm value = resolver.form(entry.value(), builder.scope);
      boolean member = value instanceof ScalarTerm || value instanceof ResolvedTerm.Tuple;
      if (member && entry.pattern().isEmpty() && builder.entries.isEmpty()) {
        builder.add(listed(value, braces, outer), List.of());
        break;
      }
      SetTerm set = asSet(value, entry.value().span());
      if (braces.condition() == null || !builder.addFactors(set, entry.pattern())) {
        builder.add(set, entry.pattern());
      }
    }
    Expr condition = braces.condition();
    String role = "the condition of an indexing";
    return builder.build(
        condition == null ? null : resolver.data(resolver.number(condition, builder.scope), role));
  }

  /** The members of a set that are not in another. */
  Indexing strays(SetTerm set, SetTerm within, Scope scope, Span span) {
    requireArity(within, set.shape().arity(), span);
    Builder builder = new Builder(span, scope);
    builder.add(set, List.of());
    return builder
        .build(TermFactory.not(TermFactory.isMember(builder.dummies, within, span), span))
        .indexing();
  }

  private SetTerm listed(ResolvedTerm first, Expr.Indexing braces, Scope scope) {
    List<List<ScalarTerm>> members = new ArrayList<>();
    Traits traits = Traits.leaf(braces.span());
    for (Expr.Entry entry : braces.entries()) {
      Span span = entry.value().span();
      ResolvedTerm form = members.isEmpty() ? first : resolver.form(entry.value(), scope);
      if (form instanceof SetTerm || !entry.pattern().isEmpty()) {
        throw NameErrors.notASet(first.span(), first instanceof ScalarTerm).toException();
      }
      List<ScalarTerm> member = resolver.tuple(form, span, "a set");
      if (!members.isEmpty() && member.size() != members.get(0).size()) {
        throw NameErrors.unevenMembers(span, members.get(0).size(), member.size()).toException();
      }
      members.add(member);
      traits = traits.over(Traits.of(span, member));
    }
    return new SetTerm.Listed(members, SetTerm.Shape.of(members.get(0).size()), traits);
  }

  /** Collects the entries of an indexing, each in the scope of those before it. */
  private final class Builder {
    final List<Indexing.Entry> entries = new ArrayList<>();
    final List<ScalarTerm> dummies = new ArrayList<>();
    Scope scope;
    private final Set<String> named = new HashSet<>();
    private Traits traits;
    private long bound;

    Builder(Span span, Scope outer) {
      scope = outer;
      traits = Traits.leaf(span);
    }

    void add(SetTerm set, List<Expr> pattern) {
      Span span = pattern.isEmpty() ? set.span() : pattern.get(0).span();
      requireArity(set, pattern.size(), pattern.isEmpty() ? span : span.to(last(pattern).span()));
      int arity = pattern.isEmpty() ? Math.max(1, set.shape().arity()) : pattern.size();
      Scope before = scope;
      List<String> names = new ArrayList<>();
      List<String> tables = new ArrayList<>();
      List<Indexing.Fixed> slice = new ArrayList<>();
      traits = traits.over(set.traits());
      for (int k = 0; k < arity; k++) {
        String name = pattern.isEmpty() ? "" : newDummy(pattern.get(k), arity, before);
        if (name == null) {
          ScalarTerm value = resolver.data(resolver.term(pattern.get(k), before), "a slice");
          slice.add(new Indexing.Fixed(k, value));
          traits = traits.over(value.traits());
        } else {
          String table = k < set.shape().arity() ? set.shape().tables().get(k) : "";
          bind(name, table, arity == 1 ? set : null, span);
          names.add(name);
          tables.add(table);
        }
      }
      entries.add(
          new Indexing.Entry(
              set, new Frame.Dummies(before.slots(), names, tables), slice, List.of(), null));
    }

    /**
     * Adds {@code (i, j) in A cross B} as {@code i in A, j in B}, so that a condition can pick the
     * pairs without listing them all. Returns false if the entry is of another form.
     */
    boolean addFactors(SetTerm set, List<Expr> pattern) {
      if (!(set instanceof SetTerm.Combine product)
          || product.operators().get(0) != Expr.SetOperator.CROSS
          || product.sets().size() != pattern.size()) {
        return false;
      }
      for (int k = 0; k < pattern.size(); k++) {
        SetTerm factor = product.sets().get(k);
        boolean plain = factor.shape().arity() == 1 && !factor.traits().iterates();
        if (!(plain
            && pattern.get(k) instanceof Expr.Reference name
            && name.subscripts().isEmpty()
            && scope.find(name.name().text()) == null)) {
          return false;
        }
      }
      for (int k = 0; k < pattern.size(); k++) {
        add(product.sets().get(k), List.of(pattern.get(k)));
      }
      return true;
    }

    private static Expr last(List<Expr> pattern) {
      return pattern.get(pattern.size() - 1);
    }

    /** The dummy that a component of a pattern introduces, or null if it selects a slice. */
    private @Nullable String newDummy(Expr component, int arity, Scope before) {
      if (!(component instanceof Expr.Reference reference) || !reference.subscripts().isEmpty()) {
        return null;
      }
      String name = reference.name().text();
      if (arity > 1 && before.find(name) != null) {
        return null;
      }
      if (!named.add(name)) {
        throw NameErrors.repeatedDummy(reference.name()).toException();
      }
      return name;
    }

    private void bind(String name, String table, @Nullable SetTerm set, Span span) {
      int slot = scope.slots();
      WorkLimits.requireDummies(slot + 1, span);
      ScalarTerm.Dummy dummy =
          new ScalarTerm.Dummy(slot, table, set, new Traits(span, 1L << slot, null, 1));
      scope = scope.withDummy(name, dummy);
      dummies.add(dummy);
      bound |= 1L << slot;
      binders.put(name, traits.span());
    }

    Resolver.Inside build(@Nullable ScalarTerm condition) {
      Indexing indexing =
          new Indexing(entries, null, dummies, bound, shapeOf(dummies), traits.binding(bound));
      return new Resolver.Inside(condition == null ? indexing : indexing.where(condition), scope);
    }
  }
}
