package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.tree.Expr.Reduction;

/** The levels of precedence, loosest first. */
enum Level {
  /** Of {@code else} and {@code by}, which only their own construct takes. */
  NONE,
  DISJUNCTION,
  CONJUNCTION,
  COMPARISON,
  MEMBERSHIP,
  SET_SUM,
  SET_INTERSECTION,
  SET_PRODUCT,
  SET_RANGE,
  CONCATENATION,
  SUM,
  PRODUCT,
  EXPONENT;

  private static final Level[] ALL = values();

  static Level ofInfix(int type) {
    return switch (type) {
      case OR -> DISJUNCTION;
      case AND -> CONJUNCTION;
      case BELOW, AT_MOST, EQUAL, DOUBLE_EQUAL, UNEQUAL, AT_LEAST, ABOVE -> COMPARISON;
      case IN, NOT_IN, WITHIN, NOT_WITHIN -> MEMBERSHIP;
      case UNION -> SET_SUM;
      case INTER -> SET_INTERSECTION;
      case CROSS -> SET_PRODUCT;
      case RANGE -> SET_RANGE;
      case AMPERSAND -> CONCATENATION;
      case PLUS, MINUS, LESS -> SUM;
      case STAR, SLASH, DIV, MOD -> PRODUCT;
      case POWER -> EXPONENT;
      default -> NONE;
    };
  }

  /** The loosest level that the body of an iterated operator takes in. */
  static Level ofBody(Reduction reduction) {
    return switch (reduction) {
      case SUM, PROD, MIN, MAX, LOGSUMEXP -> PRODUCT;
      case EXISTS, FORALL -> CONJUNCTION;
      case SETOF -> CONCATENATION;
      case UNION -> SET_INTERSECTION;
      case INTER -> SET_PRODUCT;
    };
  }

  @SuppressWarnings("EnumOrdinal") // The order is the meaning.
  Level tighter() {
    return ALL[ordinal() + 1];
  }
}
