package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.DataBlockContext;
import dev.orthant.grammar.antlr.OrthantParser.DataContext;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;

/** At the prompt a line end may stand for a {@code ;}. This decides where it does. */
final class LineEnds {
  private final LexemeStream tokens;

  /** The offset of a {@code ;} that is known to close the lines before it. */
  private int closedUpTo;

  LineEnds(LexemeStream tokens) {
    this.tokens = tokens;
  }

  /** Whether a statement ends here, given that it cannot go on with the next token. */
  boolean endsBeforeMisfit(ParserRuleContext rule) {
    if (!tokens.peek(0).is(EOF)) {
      return tokens.peek(0).startsLine();
    }
    // A line that ends in a comma goes on, and so may any data but the one value of a scalar.
    if (!(rule instanceof DataContext data)) {
      return !tokens.previous().is(COMMA);
    }
    List<DataBlockContext> blocks = data.dataBlock();
    ParserRuleContext last =
        blocks.isEmpty() ? data.fallback() : blocks.get(blocks.size() - 1).items();
    boolean scalar = data.SET() == null && data.NAME() != null && blocks.size() <= 2;
    return scalar && last != null && last.stop == tokens.previous() && ItemRun.in(last).size() == 1;
  }

  /** Whether a statement ends here, although the line that comes next could be more of it. */
  boolean endsAnyway(Lexeme keyword) {
    Lexeme next = tokens.peek(0);
    if (next.isLast() || tokens.previous().is(COMMA) || tokens.mode() == DATA_MODE) {
      return false;
    } else if (keyword.is(SOLVE)
        || keyword.is(RESET)
        || keyword.is(MODEL)
        || keyword.is(DATA)
        || keyword.is(BREAK)
        || keyword.is(CONTINUE)) {
      return true;
    } else if (tokens.mode() == WORD_MODE) {
      return next.isAtMargin() && !next.is(STRING);
    }
    return tokens.previous().endsOperand()
        && next.isAtMargin()
        && (next.is(MINUS) || next.is(OPEN_PAREN) || next.is(STRING))
        && !semicolonFollows();
  }

  /** Whether the lines ahead run on to a {@code ;} as one expression, as they would in a file. */
  private boolean semicolonFollows() {
    if (tokens.peek(0).start() < closedUpTo) {
      return true;
    }
    int at = 1;
    while (!tokens.peek(at).isLast() && !breaksExpression(tokens.peek(at - 1), tokens.peek(at))) {
      at++;
    }
    if (tokens.peek(at).is(SEMICOLON)) {
      closedUpTo = tokens.peek(at).start();
    }
    return tokens.peek(at).is(SEMICOLON);
  }

  private static boolean breaksExpression(Lexeme before, Lexeme token) {
    boolean closes = isOperand(before) || before.is(CLOSE_PAREN) || before.is(CLOSE_BRACKET);
    return closes && isOperand(token) && token.startsLine();
  }

  private static boolean isOperand(Lexeme token) {
    return token.is(NUMBER) || token.is(STRING) || Keywords.isOperandWord(token);
  }
}
