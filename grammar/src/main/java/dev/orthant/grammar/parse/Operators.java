package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Expr.AddOperator;
import dev.orthant.grammar.tree.Expr.MultiplyOperator;
import dev.orthant.grammar.tree.Expr.SetOperator;
import dev.orthant.grammar.tree.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Builds the one flat node for a run of operators of one level. */
final class Operators {
  private Operators() {}

  static Expr run(Level level, List<Expr> operands, List<Lexeme> operators, Span span) {
    return switch (level) {
      case SUM -> sum(operands, operators, span);
      case PRODUCT -> product(operands, operators, span);
      case DISJUNCTION -> new Expr.Or(List.copyOf(operands), span);
      case CONJUNCTION -> new Expr.And(List.copyOf(operands), span);
      case CONCATENATION -> new Expr.Concatenation(List.copyOf(operands), span);
      case COMPARISON -> comparison(operands, operators, span);
      default -> setOperation(operands, operators, span);
    };
  }

  private static Expr sum(List<Expr> operands, List<Lexeme> operators, Span span) {
    Expr.Term[] terms = new Expr.Term[operands.size()];
    for (int i = 0; i < terms.length; i++) {
      AddOperator operator =
          switch (i == 0 ? PLUS : operators.get(i - 1).getType()) {
            case PLUS -> AddOperator.PLUS;
            case MINUS -> AddOperator.MINUS;
            default -> AddOperator.LESS;
          };
      terms[i] = new Expr.Term(operator, operands.get(i));
    }
    return new Expr.Sum(List.of(terms), span);
  }

  private static Expr product(List<Expr> operands, List<Lexeme> operators, Span span) {
    Expr.Factor[] factors = new Expr.Factor[operands.size()];
    for (int i = 0; i < factors.length; i++) {
      MultiplyOperator operator =
          switch (i == 0 ? STAR : operators.get(i - 1).getType()) {
            case STAR -> MultiplyOperator.TIMES;
            case SLASH -> MultiplyOperator.DIVIDE;
            case DIV -> MultiplyOperator.DIV;
            default -> MultiplyOperator.MOD;
          };
      factors[i] = new Expr.Factor(operator, operands.get(i));
    }
    return new Expr.Product(List.of(factors), span);
  }

  private static Expr comparison(List<Expr> operands, List<Lexeme> operators, Span span) {
    List<Relation> relations = new ArrayList<>();
    for (Lexeme operator : operators) {
      relations.add(relation(operator));
    }
    return new Expr.Comparison(List.copyOf(operands), List.copyOf(relations), span);
  }

  static Relation relation(Lexeme operator) {
    return switch (operator.getType()) {
      case BELOW -> Relation.LESS;
      case AT_MOST -> Relation.AT_MOST;
      case UNEQUAL -> Relation.UNEQUAL;
      case AT_LEAST -> Relation.AT_LEAST;
      case ABOVE -> Relation.GREATER;
      default -> Relation.EQUAL;
    };
  }

  private static Expr setOperation(List<Expr> operands, List<Lexeme> operators, Span span) {
    List<SetOperator> kinds = new ArrayList<>();
    for (Lexeme operator : operators) {
      kinds.add(named(SetOperator.values(), operator));
    }
    return new Expr.SetOperation(List.copyOf(operands), List.copyOf(kinds), span);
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
