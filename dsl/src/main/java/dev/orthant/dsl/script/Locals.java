package dev.orthant.dsl.script;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.resolve.Resolver;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.Scope;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.grammar.tree.Expr;
import java.util.List;

/**
 * The dummies of the loops around a command.
 *
 * @param row a frame of one row, which holds their values
 */
public record Locals(Scope scope, Frame row) {
  public static final Locals NONE = new Locals(Scope.EMPTY, Frame.UNIT);

  /** These dummies with those of an indexing, for each of its members. */
  public List<Locals> each(Expr.Indexing indexing, Context context) {
    Resolver resolver = context.commandResolver();
    Resolver.Inside inside = resolver.indexing(indexing, scope, indexing.span());
    resolver.finish();
    Frame frame = new TermEvaluator(context).expand(inside.indexing(), row);
    return new LazyList<>(frame.size(), member -> new Locals(inside.scope(), frame.row(member)));
  }

  ScalarTerm number(Expr expression, Context context) {
    Resolver resolver = context.commandResolver();
    ScalarTerm term = resolver.number(expression, scope);
    resolver.finish();
    return term;
  }

  boolean holds(Expr condition, Context context) {
    return new TermEvaluator(context).number(number(condition, context), row).at(0) != 0;
  }

  /** The value of an expression, a {@code Double} or a {@code String}. */
  Object item(Expr expression, Context context) {
    Resolver resolver = context.commandResolver();
    ScalarTerm term = resolver.term(expression, scope);
    resolver.finish();
    return context.symbols().decode(new TermEvaluator(context).value(term, row).at(0));
  }
}
