package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.BranchContext;
import dev.orthant.grammar.antlr.OrthantParser.ConditionContext;
import dev.orthant.grammar.antlr.OrthantParser.ConditionalContext;
import dev.orthant.grammar.antlr.OrthantParser.ExpressionContext;
import dev.orthant.grammar.antlr.OrthantParser.IteratedContext;
import dev.orthant.grammar.antlr.OrthantParser.MembershipContext;
import dev.orthant.grammar.antlr.OrthantParser.NotContext;
import dev.orthant.grammar.antlr.OrthantParser.OperandContext;
import dev.orthant.grammar.antlr.OrthantParser.PrimaryContext;
import dev.orthant.grammar.antlr.OrthantParser.RangeContext;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Expr.AddOperator;
import dev.orthant.grammar.tree.Expr.MultiplyOperator;
import dev.orthant.grammar.tree.Expr.Reduction;
import dev.orthant.grammar.tree.Expr.SetOperator;
import dev.orthant.grammar.tree.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Builds the node of an operator, or the one flat node of a run of operators of one level. */
final class Operators {
  private Operators() {}

  static Folded fold(ExpressionContext rule) {
    if (rule instanceof OperandContext) {
      return Primaries.fold((PrimaryContext) rule.getChild(0));
    }
    List<Expr> operands = Folded.allIn(rule);
    Span span = Lexeme.span(rule);
    Expr expr =
        rule.getChild(0) instanceof Folded
            ? infix(rule, operands, span)
            : prefix(rule, operands, span);
    boolean nested = rule instanceof RangeContext || rule instanceof MembershipContext;
    return new Folded(rule, expr, Folded.heightIn(rule) + (nested ? operands.size() - 1 : 1));
  }

  private static Expr prefix(ExpressionContext rule, List<Expr> operands, Span span) {
    Lexeme operator = Lexeme.first(rule);
    if (rule instanceof ConditionalContext conditional) {
      return conditional(conditional, span);
    } else if (rule instanceof IteratedContext iterated) {
      Expr.Indexing indexing = Primaries.indexing(iterated.indexing());
      return new Expr.Iterated(
          named(Reduction.values(), operator), indexing, operands.get(0), span);
    } else if (rule instanceof NotContext) {
      return new Expr.Not(operands.get(0), span);
    }
    return operator.is(MINUS) ? new Expr.Negation(operands.get(0), span) : operands.get(0);
  }

  private static Expr conditional(ConditionalContext rule, Span span) {
    List<ConditionContext> conditions = rule.condition();
    List<BranchContext> values = rule.branch();
    Expr.Branch[] branches = new Expr.Branch[conditions.size()];
    for (int i = 0; i < branches.length; i++) {
      branches[i] = new Expr.Branch(Folded.in(conditions.get(i)), Folded.in(values.get(i)));
    }
    Expr otherwise =
        values.size() > branches.length ? Folded.in(values.get(branches.length)) : null;
    return new Expr.Conditional(List.of(branches), otherwise, span);
  }

  private static Expr infix(ExpressionContext rule, List<Expr> operands, Span span) {
    return switch (operator(rule, 1).getType()) {
      case CARET, DOUBLE_STAR -> new Expr.Power(operands.get(0), operands.get(1), span);
      case STAR, SLASH, DIV, MOD -> product(rule, operands, span);
      case PLUS, MINUS, LESS -> sum(rule, operands, span);
      case AMPERSAND -> new Expr.Concatenation(operands, span);
      case RANGE, BY -> range(rule, operands);
      case CROSS, INTER, UNION, DIFF, SYMDIFF -> setOperation(rule, operands, span);
      case IN, WITHIN, NOT, BANG -> membership(rule, operands.get(0));
      case AND, AND_SIGN -> new Expr.And(operands, span);
      case OR, OR_SIGN -> new Expr.Or(operands, span);
      default -> comparison(rule, operands, span);
    };
  }

  /** The operator before an operand of a run, which counts from 0. */
  private static Lexeme operator(ExpressionContext run, int operand) {
    return Lexeme.of(run.getChild(2 * operand - 1));
  }

  private static Expr sum(ExpressionContext run, List<Expr> operands, Span span) {
    Expr.Term[] terms = new Expr.Term[operands.size()];
    for (int i = 0; i < terms.length; i++) {
      AddOperator operator =
          switch (i == 0 ? PLUS : operator(run, i).getType()) {
            case PLUS -> AddOperator.PLUS;
            case MINUS -> AddOperator.MINUS;
            default -> AddOperator.LESS;
          };
      terms[i] = new Expr.Term(operator, operands.get(i));
    }
    return new Expr.Sum(List.of(terms), span);
  }

  private static Expr product(ExpressionContext run, List<Expr> operands, Span span) {
    Expr.Factor[] factors = new Expr.Factor[operands.size()];
    for (int i = 0; i < factors.length; i++) {
      MultiplyOperator operator =
          switch (i == 0 ? STAR : operator(run, i).getType()) {
            case STAR -> MultiplyOperator.TIMES;
            case SLASH -> MultiplyOperator.DIVIDE;
            case DIV -> MultiplyOperator.DIV;
            default -> MultiplyOperator.MOD;
          };
      factors[i] = new Expr.Factor(operator, operands.get(i));
    }
    return new Expr.Product(List.of(factors), span);
  }

  private static Expr range(ExpressionContext run, List<Expr> operands) {
    Expr left = operands.get(0);
    for (int i = 1; i < operands.size(); i++) {
      Span span = spanThrough(run, 2 * i);
      if (operator(run, i).is(RANGE)) {
        left = new Expr.Range(left, operands.get(i), null, span);
      } else if (i > 1 && left instanceof Expr.Range plain && plain.step() == null) {
        left = new Expr.Range(plain.from(), plain.to(), operands.get(i), span);
      } else {
        throw SyntaxErrors.strayBy(operator(run, i).span()).toException();
      }
    }
    return left;
  }

  private static Expr membership(ExpressionContext run, Expr first) {
    Expr left = first;
    for (int at = 2; at < run.getChildCount(); at++) {
      if (run.getChild(at) instanceof Folded set) {
        Span span = spanThrough(run, at);
        Expr test =
            Lexeme.of(run.getChild(at - 1)).is(IN)
                ? new Expr.Membership(left, set.expr, span)
                : new Expr.Subset(left, set.expr, span);
        left = run.getChild(at - 2) instanceof Folded ? test : new Expr.Not(test, span);
      }
    }
    return left;
  }

  private static Span spanThrough(ExpressionContext run, int child) {
    return Lexeme.first(run).span().to(Lexeme.span((Folded) run.getChild(child)));
  }

  private static Expr comparison(ExpressionContext run, List<Expr> operands, Span span) {
    List<Relation> relations = new ArrayList<>();
    for (int i = 1; i < operands.size(); i++) {
      relations.add(relation(operator(run, i)));
    }
    return new Expr.Comparison(operands, List.copyOf(relations), span);
  }

  static Relation relation(Lexeme operator) {
    return switch (operator.getType()) {
      case BELOW -> Relation.LESS;
      case AT_MOST -> Relation.AT_MOST;
      case UNEQUAL, BANG_EQUAL -> Relation.UNEQUAL;
      case AT_LEAST -> Relation.AT_LEAST;
      case ABOVE -> Relation.GREATER;
      default -> Relation.EQUAL;
    };
  }

  private static Expr setOperation(ExpressionContext run, List<Expr> operands, Span span) {
    List<SetOperator> kinds = new ArrayList<>();
    for (int i = 1; i < operands.size(); i++) {
      kinds.add(named(SetOperator.values(), operator(run, i)));
    }
    return new Expr.SetOperation(operands, List.copyOf(kinds), span);
  }

  /** The constant that a keyword spells in lower case. */
  static <E extends Enum<E>> E named(E[] constants, Lexeme keyword) {
    String name = keyword.getText().toUpperCase(Locale.ROOT);
    for (E constant : constants) {
      if (constant.name().equals(name)) {
        return constant;
      }
    }
    throw new IllegalArgumentException(name);
  }
}
