package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.resolve.ScalarTerm.PieceDatum;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes out a piecewise-linear term. With breakpoints b₁ ≤ … ≤ bₙ, slopes s₀ … sₙ and its zero at
 * z,
 *
 * <pre>
 * f(x) = s₀(x − z) + Σₖ (sₖ − sₖ₋₁) max(x − bₖ, 0) − Σₖ (sₖ − sₖ₋₁) max(z − bₖ, 0).
 * </pre>
 *
 * It is convex when every jump sₖ − sₖ₋₁ is positive, which is what lets its kinks be lifted.
 */
final class PiecewiseResolver {
  /** A name that no text can spell. */
  private static final String KINKS = "#kinks";

  private final Resolver resolver;
  private final Scope scope;
  private final Span span;
  private final ScalarTerm.Pieces pieces;
  private Traits traits;

  private PiecewiseResolver(Expr.Piecewise term, Scope scope, Resolver resolver) {
    this.resolver = resolver;
    this.scope = scope;
    span = term.span();
    traits = Traits.leaf(span);
    List<ScalarTerm.ListPart> breakpoints = parts(term.breakpoints());
    List<ScalarTerm.ListPart> slopes = parts(term.slopes());
    pieces = new ScalarTerm.Pieces(breakpoints, slopes, traits.dummies());
  }

  static ScalarTerm resolve(Expr.Piecewise term, Scope scope, Resolver resolver) {
    PiecewiseResolver writer = new PiecewiseResolver(term, scope, resolver);
    ScalarTerm x = TermFactory.shared(resolver.number(term.argument(), scope));
    Expr zero = term.zero() != null ? term.zero() : new Expr.Numeral(0, term.span());
    ScalarTerm z =
        resolver.data(resolver.number(zero, scope), "the zero of a piecewise-linear term");
    return writer.between(TermFactory.shared(z), x);
  }

  private List<ScalarTerm.ListPart> parts(List<Expr> items) {
    List<ScalarTerm.ListPart> parts = new ArrayList<>();
    for (Expr item : items) {
      List<Indexing> indexings = new ArrayList<>();
      Scope inside = scope;
      Expr body = item;
      if (item instanceof Expr.Each each) {
        for (Expr.Indexing written : each.indexings()) {
          Resolver.Inside inner = resolver.indexing(written, inside, span);
          indexings.add(inner.indexing());
          inside = inner.scope();
        }
        body = each.body();
      }
      ScalarTerm value = resolver.data(resolver.number(body, inside), "a breakpoint or a slope");
      Traits own = value.traits();
      for (int k = indexings.size() - 1; k >= 0; k--) {
        own = own.binding(indexings.get(k).bound()).over(indexings.get(k).traits());
      }
      traits = traits.over(own);
      parts.add(new ScalarTerm.ListPart(indexings, value));
    }
    return parts;
  }

  private ScalarTerm between(ScalarTerm z, ScalarTerm x) {
    ScalarTerm slope = datum(PieceDatum.FIRST_SLOPE, TermFactory.literal(0, span));
    ScalarTerm line = apply(Operator.MULTIPLY, slope, apply(Operator.SUBTRACT, x, z));
    return apply(Operator.SUBTRACT, apply(Operator.ADD, line, hinges(x)), hinges(z));
  }

  /** Σₖ (sₖ − sₖ₋₁) max(at − bₖ, 0). */
  private ScalarTerm hinges(ScalarTerm at) {
    Expr kinks = new Expr.Range(new Expr.Numeral(1, span), name(KINKS), null, span);
    Expr.Indexing each = new Expr.Indexing(List.of(new Expr.Entry(List.of(), kinks)), null, span);
    ScalarTerm count = datum(PieceDatum.KINKS, TermFactory.literal(0, span));
    Indexing indexing = resolver.indexing(each, scope.withArgument(KINKS, count), span).indexing();
    ScalarTerm k = indexing.dummies().get(0);
    ScalarTerm past = apply(Operator.SUBTRACT, at, datum(PieceDatum.BREAKPOINT, k));
    ScalarTerm hinge = apply(Operator.MAX, past, TermFactory.literal(0, span));
    return TermFactory.reduce(
        ScalarTerm.Reduction.SUM,
        indexing,
        apply(Operator.MULTIPLY, datum(PieceDatum.JUMP, k), hinge),
        span);
  }

  private ScalarTerm datum(PieceDatum which, ScalarTerm kink) {
    return new ScalarTerm.Piece(pieces, which, kink, traits.over(kink.traits()));
  }

  private ScalarTerm apply(Operator operator, ScalarTerm left, ScalarTerm right) {
    return TermFactory.apply(operator, left, right, span);
  }

  private Expr name(String text) {
    return new Expr.Reference(new Identifier(text, span), List.of(), span);
  }
}
