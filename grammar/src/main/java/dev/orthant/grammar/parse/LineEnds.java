package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

/**
 * At the prompt a line end may stand for a {@code ;}. Mostly the next line cannot be read as more
 * of the same statement, and {@link StatementReader} finds that out. These are the cases in which
 * it can, but is not meant so.
 */
final class LineEnds {
  private final Lookahead raw;

  /** The offset of a {@code ;} that is known to close the lines before it. */
  private int closedUpTo;

  LineEnds(Lookahead raw) {
    this.raw = raw;
  }

  /** Whether a statement of this form ends after {@code previous}, outside all brackets. */
  boolean end(int form, Lexeme previous, boolean operandDue) {
    Lexeme next = raw.peek(0);
    if (!next.startsLine() || Lookahead.isLast(next) || previous.is(COMMA)) {
      return false;
    }
    return switch (form) {
      case SOLVE, RESET, MODEL, DATA -> true;
      case OPTION, FOREIGN -> next.isAtMargin() && !next.is(STRING);
      case IF_COMMAND, REPEAT, FOR -> false;
      default ->
          !operandDue
              && next.isAtMargin()
              && (next.is(MINUS) || next.is(OPEN_PAREN) || next.is(STRING))
              && !semicolonFollows();
    };
  }

  /** Whether the lines ahead run on to a {@code ;} as one expression, as they would in a file. */
  private boolean semicolonFollows() {
    if (raw.peek(0).start() < closedUpTo) {
      return true;
    }
    int at = 1;
    while (!Lookahead.isLast(raw.peek(at)) && !breaksExpression(raw.peek(at - 1), raw.peek(at))) {
      at++;
    }
    Lexeme last = raw.peek(at);
    if (last.is(SEMICOLON) && last.end() > last.start()) {
      closedUpTo = last.start();
    }
    return last.start() == closedUpTo;
  }

  private static boolean breaksExpression(Lexeme before, Lexeme token) {
    boolean closes = isOperand(before) || before.is(CLOSE_PAREN) || before.is(CLOSE_BRACKET);
    return closes && isOperand(token) && token.startsLine();
  }

  private static boolean isOperand(Lexeme token) {
    return token.is(NUMBER)
        || token.is(STRING)
        || (token.is(NAME) && !Keywords.joinsOperands(token));
  }
}
