package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.ExpressionsContext;
import dev.orthant.grammar.antlr.OrthantParser.FieldContext;
import dev.orthant.grammar.antlr.OrthantParser.IndexingContext;
import dev.orthant.grammar.antlr.OrthantParser.ListedContext;
import dev.orthant.grammar.antlr.OrthantParser.PiecewiseContext;
import dev.orthant.grammar.antlr.OrthantParser.PrimaryContext;
import dev.orthant.grammar.antlr.OrthantParser.ReferenceContext;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Expr.Indexing;
import dev.orthant.grammar.tree.Expr.Reference;
import dev.orthant.grammar.tree.Identifier;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds the expressions that have no operator outside their brackets. */
final class Primaries {
  private Primaries() {}

  static Folded fold(PrimaryContext rule) {
    Lexeme first = Lexeme.first(rule);
    int height = rule.start == rule.stop ? 0 : Folded.heightIn(rule);
    Span span = Lexeme.span(rule);
    if (first.is(OPEN_PAREN) && rule.expressions() != null) {
      List<Expr> inside = Folded.allIn(rule.getChild(1));
      return inside.size() == 1
          ? new Folded(rule, inside.get(0), height)
          : new Folded(rule, new Expr.Tuple(inside, span), height + 1);
    }
    Expr expr =
        switch (first.getType()) {
          case NAME -> named(rule, first, span);
          case NUMBER -> numeral(first, span);
          case INFINITY -> new Expr.Numeral(Double.POSITIVE_INFINITY, span);
          case STRING -> first.literal();
          case OPEN_BRACE -> indexing(rule.indexing());
          case DOUBLE_BELOW -> piecewise(rule.piecewise(), span);
          default -> bracketed(rule, span);
        };
    return new Folded(rule, expr, height + 1);
  }

  private static Expr bracketed(PrimaryContext rule, Span span) {
    List<Expr> inside = Folded.allIn(rule);
    return inside.size() == 2
        ? new Expr.Interval(
            inside.get(0),
            inside.get(1),
            rule.OPEN_PAREN() != null,
            rule.CLOSE_PAREN() != null,
            span)
        : new Expr.Tuple(inside, span);
  }

  private static Expr piecewise(PiecewiseContext rule, Span span) {
    List<Expr> breakpoints = listed(rule.breakpoints);
    Expr argument = fold(rule.primary()).expr;
    return argument instanceof Expr.Tuple pair && pair.components().size() == 2
        ? new Expr.Piecewise(
            breakpoints,
            listed(rule.slopes),
            pair.components().get(0),
            pair.components().get(1),
            span)
        : new Expr.Piecewise(breakpoints, listed(rule.slopes), argument, null, span);
  }

  /** The items of a list, each of which may have indexings of its own. */
  static List<Expr> listed(@Nullable ParserRuleContext list) {
    if (list == null) {
      return List.of();
    }
    List<Expr> items = new ArrayList<>();
    for (ListedContext item : list.getRuleContexts(ListedContext.class)) {
      List<Indexing> indexings = new ArrayList<>();
      for (IndexingContext indexing : item.indexing()) {
        indexings.add(indexing(indexing));
      }
      Expr body = Folded.in(item);
      items.add(
          indexings.isEmpty()
              ? body
              : new Expr.Each(List.copyOf(indexings), body, Lexeme.span(item)));
    }
    return List.copyOf(items);
  }

  private static Expr numeral(Lexeme token, Span span) {
    double value = Literals.number(token.getText());
    if (Double.isInfinite(value)) {
      throw SyntaxErrors.numberTooLarge(span).toException();
    }
    return new Expr.Numeral(value, span);
  }

  private static Expr named(PrimaryContext rule, Lexeme first, Span span) {
    if (rule.getChildCount() == 1) {
      return new Reference(new Identifier(first.getText(), span), List.of(), span);
    }
    Identifier name = new Identifier(first.getText(), first.span());
    List<Expr> inside =
        rule.getChild(2) instanceof ExpressionsContext list ? Folded.allIn(list) : List.of();
    if (rule.getChild(rule.getChildCount() - 1) instanceof FieldContext field) {
      Span target = name.span().to(Lexeme.of(rule.getChild(rule.getChildCount() - 2)).span());
      return field(new Reference(name, inside, target), field);
    }
    if (!Lexeme.of(rule.getChild(1)).is(OPEN_PAREN)) {
      return new Reference(name, inside, span);
    }
    boolean iterates = first.is("sum") || first.is("prod");
    if (iterates && !inside.isEmpty() && inside.get(0) instanceof Expr.Membership) {
      throw SyntaxErrors.iteratedNeedsBraces(name.span()).toException();
    }
    return new Expr.Call(name, inside, span);
  }

  static Reference reference(ReferenceContext rule) {
    return new Reference(
        Lexeme.first(rule).identifier(), Folded.allIn(rule.expressions()), Lexeme.span(rule));
  }

  static Expr field(Reference target, FieldContext rule) {
    Identifier name = ((Lexeme) rule.stop).identifier();
    return new Expr.Field(target, name, target.span().to(name.span()));
  }

  static @Nullable Indexing optionalIndexing(@Nullable IndexingContext rule) {
    return rule == null ? null : indexing(rule);
  }

  static Indexing indexing(IndexingContext rule) {
    List<Expr.Entry> entries = new ArrayList<>();
    for (Expr entry : Folded.allIn(rule.expressions())) {
      if (entry instanceof Expr.Membership test) {
        if (test.set() instanceof Expr.Numeral from && rule.COLON() != null) {
          throw SyntaxErrors.rangeNeedsDots(from.span().to(Folded.in(rule).span())).toException();
        }
        List<Expr> pattern =
            test.element() instanceof Expr.Tuple tuple
                ? tuple.components()
                : List.of(test.element());
        entries.add(new Expr.Entry(pattern, test.set()));
      } else if (entry instanceof Expr.Comparison test
          && test.operands().get(1) instanceof Expr.Range) {
        throw SyntaxErrors.indexNeedsIn(test.span()).toException();
      } else {
        entries.add(new Expr.Entry(List.of(), entry));
      }
    }
    return new Indexing(List.copyOf(entries), Folded.optionalIn(rule), Lexeme.span(rule));
  }
}
