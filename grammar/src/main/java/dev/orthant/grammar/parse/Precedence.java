package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.ConstraintContext;
import dev.orthant.grammar.antlr.OrthantParser.PrefixContext;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Expr.Reduction;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;

/** Groups a flat run of prefixes, operands and operators by precedence climbing. */
final class Precedence {
  private final Source source;
  private final List<ParseTree> pieces;

  /** What a branch takes in: everything, but for the comparisons that make a constraint. */
  private final Level branch;

  private int position;
  private int depth;

  /** The height of the tallest operand of the node being built. */
  private int tallest;

  private Precedence(ParserRuleContext rule, Source source) {
    this.source = source;
    pieces = rule.children;
    branch = rule.getParent() instanceof ConstraintContext ? Level.SET_SUM : Level.DISJUNCTION;
  }

  static Folded fold(ParserRuleContext rule, Source source) {
    if (rule.children.size() == 1) {
      return (Folded) rule.children.get(0);
    }
    Precedence run = new Precedence(rule, source);
    Expr expr = run.climb(Level.DISJUNCTION);
    if (run.position < run.pieces.size()) {
      throw SyntaxErrors.strayOperator(run.operator().span()).toException();
    }
    return new Folded(rule, expr, run.tallest);
  }

  /** The longest expression from here whose operators are no looser than {@code floor}. */
  private Expr climb(Level floor) {
    int start = offset();
    int tallestBeside = tallest;
    tallest = 0;
    refuseBeyondLimit(++depth, start);
    Expr left = operand(start);
    for (Level level = level(); level.compareTo(floor) >= 0; level = level()) {
      left = infix(level, left, start);
      tallest++;
    }
    depth--;
    refuseBeyondLimit(tallest, start);
    tallest = Math.max(tallest, tallestBeside);
    return left;
  }

  private Expr operand(int start) {
    ParseTree piece = pieces.get(position++);
    if (piece instanceof Folded primary) {
      tallest = primary.height;
      return primary.expr;
    }
    PrefixContext prefix = (PrefixContext) piece;
    tallest = Folded.heightIn(prefix);
    Expr expr =
        switch (prefix.start.getType()) {
          case PLUS -> climb(Level.EXPONENT);
          case MINUS -> new Expr.Negation(climb(Level.EXPONENT), from(start));
          case NOT -> new Expr.Not(climb(Level.COMPARISON), from(start));
          case IF -> conditional(prefix, start);
          default -> iterated(prefix, start);
        };
    tallest++;
    return expr;
  }

  private Expr iterated(PrefixContext prefix, int start) {
    Reduction reduction = Operators.named(Reduction.values(), Lexeme.first(prefix));
    Expr body = climb(Level.ofBody(reduction));
    return new Expr.Iterated(reduction, Primaries.indexing(prefix.braces()), body, from(start));
  }

  private Expr conditional(PrefixContext first, int start) {
    List<Expr.Branch> branches = new ArrayList<>();
    PrefixContext test = first;
    while (true) {
      tallest = Math.max(tallest, Folded.heightIn(test));
      branches.add(new Expr.Branch(Folded.in(test), climb(branch)));
      if (!accept(ELSE)) {
        return new Expr.Conditional(List.copyOf(branches), null, from(start));
      }
      if (!(pieces.get(position) instanceof PrefixContext next && next.start.getType() == IF)) {
        return new Expr.Conditional(List.copyOf(branches), climb(branch), from(start));
      }
      test = next;
      position++;
    }
  }

  private Expr infix(Level level, Expr left, int start) {
    if (accept(POWER)) {
      return new Expr.Power(left, climb(Level.EXPONENT), from(start));
    } else if (accept(RANGE)) {
      Expr to = climb(level.tighter());
      return new Expr.Range(left, to, accept(BY) ? climb(level.tighter()) : null, from(start));
    } else if (level == Level.MEMBERSHIP) {
      return membership(left, start);
    }
    List<Expr> operands = new ArrayList<>();
    List<Lexeme> operators = new ArrayList<>();
    operands.add(left);
    while (level() == level) {
      operators.add(operator());
      position++;
      operands.add(climb(level.tighter()));
    }
    return Operators.run(level, operands, operators, from(start));
  }

  private Expr membership(Expr left, int start) {
    Lexeme operator = operator();
    position++;
    Expr set = climb(Level.MEMBERSHIP.tighter());
    Span span = from(start);
    Expr test =
        operator.is(IN) || operator.is(NOT_IN)
            ? new Expr.Membership(left, set, span)
            : new Expr.Subset(left, set, span);
    return operator.is(IN) || operator.is(WITHIN) ? test : new Expr.Not(test, span);
  }

  private Lexeme operator() {
    return Lexeme.of(pieces.get(position));
  }

  private Level level() {
    return position < pieces.size() ? Level.ofInfix(operator().getType()) : Level.NONE;
  }

  private boolean accept(int type) {
    boolean found = position < pieces.size() && operator().is(type);
    position += found ? 1 : 0;
    return found;
  }

  private int offset() {
    return ((ParserRuleContext) pieces.get(position)).start.getStartIndex();
  }

  /** From an offset to the end of the last operand taken, with its brackets. */
  private Span from(int start) {
    return new Span(source, start, ((Folded) pieces.get(position - 1)).stop.getStopIndex() + 1);
  }

  private void refuseBeyondLimit(int levels, int start) {
    if (levels > Syntax.MAX_NESTING) {
      throw SyntaxErrors.nestedTooDeeply(new Span(source, start, start + 1)).toException();
    }
  }
}
