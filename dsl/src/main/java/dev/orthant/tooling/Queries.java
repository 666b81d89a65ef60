package dev.orthant.tooling;

import dev.orthant.dsl.data.AssignmentLog;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.DataSnapshot;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.SetFamily;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.dsl.resolve.Resolver;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.script.Locals;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.tree.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates the expressions of one command, at the current point. */
final class Queries {
  private final Context context;
  private final Symbols symbols;
  private final Resolver resolver;
  private final TermEvaluator evaluator;
  private final Locals locals;

  Queries(Context context, Locals locals) {
    this.context = context;
    this.symbols = context.symbols();
    this.resolver = context.commandResolver();
    this.evaluator = new TermEvaluator(context);
    this.locals = locals;
  }

  Value evaluate(Expr expression) {
    Expr named = expression instanceof Expr.Field field ? field.target() : expression;
    if (named instanceof Expr.Reference reference && reference.subscripts().isEmpty()) {
      String name = reference.name().text();
      Entity entity = locals.scope().has(name) ? null : context.catalog().find(name);
      if (entity != null && entity.domain().arity() > 0 && !(entity instanceof Entity.Problem)) {
        return whole(entity, expression);
      }
    }
    ResolvedTerm form = resolver.form(expression, locals.scope());
    resolver.finish();
    return values(form, isTest(expression), locals.row()).get(0);
  }

  Value.Indexed evaluate(Expr.Indexing indexing, Expr expression) {
    Resolver.Inside inside = resolver.indexing(indexing, locals.scope(), indexing.span());
    ResolvedTerm form = resolver.form(expression, inside.scope());
    resolver.finish();
    Frame frame = evaluator.expand(inside.indexing(), locals.row());
    Vector[] members = evaluator.values(inside.indexing().dummies(), frame);
    List<Value> values =
        form instanceof ScalarTerm.Cell cell && frame.size() > 0
            ? cells(cell, frame)
            : values(form, isTest(expression), frame);
    return new Value.Indexed(members.length, tuples(members, frame.size()), values);
  }

  /** A column that is only being looked at shows its gaps. */
  private List<Value> cells(ScalarTerm.Cell cell, Frame frame) {
    Vector values = evaluator.withGaps(cell, frame);
    return new LazyList<>(
        frame.size(), row -> Double.isNaN(values.at(row)) ? Value.GAP : item(values.at(row)));
  }

  private static boolean isTest(Expr expression) {
    if (expression instanceof Expr.Iterated iterated) {
      return iterated.reduction() == Expr.Reduction.EXISTS
          || iterated.reduction() == Expr.Reduction.FORALL;
    }
    return expression instanceof Expr.Comparison
        || expression instanceof Expr.And
        || expression instanceof Expr.Or
        || expression instanceof Expr.Not
        || expression instanceof Expr.Membership
        || expression instanceof Expr.Subset;
  }

  private List<Value> values(ResolvedTerm form, boolean test, Frame frame) {
    if (form instanceof ScalarTerm term) {
      Vector values = evaluator.value(term, frame);
      return new LazyList<>(
          frame.size(), row -> test ? new Value.Truth(values.at(row) != 0) : item(values.at(row)));
    }
    if (form instanceof ResolvedTerm.Tuple tuple) {
      Vector[] components = evaluator.values(tuple.components(), frame);
      return new LazyList<>(frame.size(), row -> new Value.Tuple(symbols.decode(components, row)));
    }
    List<Value> sets = new ArrayList<>();
    for (int row = 0; row < frame.size(); row++) {
      sets.add(members(evaluator.set((SetTerm) form, frame.row(row))));
    }
    return sets;
  }

  /** Every element of an indexed name that has a value. */
  private Value.Indexed whole(Entity entity, Expr expression) {
    ScalarTerm.Suffix suffix =
        expression instanceof Expr.Field field
            ? resolver.suffix(entity, field)
            : ScalarTerm.Suffix.VALUE;
    Domain domain = context.domain(entity.name());
    if (entity instanceof Entity.Family) {
      SetFamily family = context.family(entity.name());
      family.demand(domain.all(), context);
      @Nullable TupleSet[] sets = new TupleSet[domain.size()];
      for (int position : family.known().ints()) {
        sets[position] = family.read(position, context);
      }
      return indexed(domain, sets);
    }
    if (domain.size() == 0) {
      return indexed(domain, new double[0]);
    }
    Vector values =
        suffix == ScalarTerm.Suffix.VALUE
            ? context.values(entity.name()).read(domain.all(), context)
            : evaluator.value(
                ((Entity.Valued) entity).self(suffix, expression.span()), domain.frame());
    return indexed(domain, values.spread(domain.size()));
  }

  SavedValues supplied(String name) {
    Entity entity = context.catalog().find(name);
    if (entity == null || entity instanceof Entity.DataTable || entity instanceof Entity.Problem) {
      return new SavedValues(new Value.Indexed(0, List.of(), List.of()), null, List.of());
    }
    DataSnapshot supply = new DataSnapshot(entity, context);
    Domain domain = supply.domain();
    double fallback = context.state().given(name).fallback();
    return new SavedValues(
        entity instanceof Entity.Family
            ? indexed(domain, supply.sets())
            : indexed(domain, supply.values()),
        fallback == Symbols.UNSET ? null : item(fallback),
        subscripts(domain, context.flagged(domain, true)));
  }

  private Value.Indexed indexed(Domain domain, double[] values) {
    Vector set = AssignmentLog.setPositions(values);
    List<Value> items = new LazyList<>(set.size(), k -> item(values[set.intAt(k)]));
    return new Value.Indexed(domain.entity().domain().arity(), subscripts(domain, set), items);
  }

  private Value.Indexed indexed(Domain domain, @Nullable TupleSet[] sets) {
    List<List<Object>> subscripts = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (int position = 0; position < sets.length; position++) {
      TupleSet set = sets[position];
      if (set != null) {
        subscripts.add(symbols.member(domain.set(), position));
        values.add(members(set));
      }
    }
    return new Value.Indexed(domain.entity().domain().arity(), subscripts, values);
  }

  private List<List<Object>> subscripts(Domain domain, Vector positions) {
    return new LazyList<>(positions.size(), k -> symbols.member(domain.set(), positions.intAt(k)));
  }

  private List<List<Object>> tuples(Vector[] columns, int rows) {
    return new LazyList<>(rows, row -> symbols.decode(columns, row));
  }

  private Value members(TupleSet set) {
    return new Value.Members(set.arity(), symbols.members(set));
  }

  private Value item(double value) {
    return Symbols.isText(value) ? new Value.Text(symbols.text(value)) : new Value.Numeric(value);
  }
}
