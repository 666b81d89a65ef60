package dev.orthant.grammar.parse;

import dev.orthant.grammar.antlr.OrthantParser.ExpressionContext;
import dev.orthant.grammar.tree.Expr;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/**
 * A finished expression, standing in the parse tree where its rule stood. Folding each as soon as
 * it is parsed frees its tokens, and no later pass has to recurse through it.
 */
final class Folded extends ExpressionContext {
  final Expr expr;

  /** The levels of the syntax tree from {@code expr} down. */
  final int height;

  Folded(ParserRuleContext rule, Expr expr, int height) {
    super(null, rule.invokingState);
    if (height > Syntax.MAX_NESTING) {
      throw SyntaxErrors.nestedTooDeeply(Lexeme.first(rule).span()).toException();
    }
    this.expr = expr;
    this.height = height;
    start = rule.start;
    stop = rule.stop;
  }

  /** The first expression among a rule's own children. */
  static Expr in(ParserRuleContext rule) {
    return rule.getChild(Folded.class, 0).expr;
  }

  static @Nullable Expr optionalIn(ParserRuleContext rule) {
    Folded child = rule.getChild(Folded.class, 0);
    return child == null ? null : child.expr;
  }

  /** All the expressions among a rule's own children. */
  static List<Expr> allIn(@Nullable ParseTree rule) {
    if (rule == null) {
      return List.of();
    }
    if (rule.getChildCount() == 1 && rule.getChild(0) instanceof Folded only) {
      return List.of(only.expr);
    }
    List<Expr> all = new ArrayList<>();
    for (int i = 0; i < rule.getChildCount(); i++) {
      if (rule.getChild(i) instanceof Folded child) {
        all.add(child.expr);
      }
    }
    return List.copyOf(all);
  }

  /** The height of the tallest expression anywhere in a tree. */
  static int heightIn(ParseTree tree) {
    if (tree instanceof Folded folded) {
      return folded.height;
    }
    int tallest = 0;
    for (int i = 0; i < tree.getChildCount(); i++) {
      tallest = Math.max(tallest, heightIn(tree.getChild(i)));
    }
    return tallest;
  }
}
