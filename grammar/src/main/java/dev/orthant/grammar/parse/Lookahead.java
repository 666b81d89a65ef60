package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser;
import dev.orthant.grammar.antlr.OrthantParser.StatementContext;
import dev.orthant.grammar.antlr.OrthantParser.SubjectToContext;
import dev.orthant.grammar.source.Literals;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;

/** Answers the grammar's questions about the tokens ahead. The grammar says what each means. */
final class Lookahead implements OrthantParser.NextTokens {
  private final LexemeStream tokens;
  private final Parser parser;
  private final boolean atPrompt;

  /** Whether a data section is open. */
  boolean inData;

  /** The last command found after a {@code then}. Each {@code if} on the way there leads to it. */
  private int governedFrom;

  private int governedAt;

  Lookahead(LexemeStream tokens, Parser parser, boolean atPrompt) {
    this.tokens = tokens;
    this.parser = parser;
    this.atPrompt = atPrompt;
  }

  @Override
  public boolean isData() {
    if (!inData || !tokens.peek(1).is(NAME)) {
      return inData;
    }
    return switch (tokens.peek(2).getType()) {
      case OPEN_BRACE, AT_LEAST, AT_MOST, ABOVE, BELOW -> false;
      case SEMICOLON -> tokens.peek(0).is(SET);
      default -> true;
    };
  }

  @Override
  public boolean isLabel() {
    Lexeme next = tokens.peek(tokens.peek(1).is(STRING) ? 2 : 1);
    boolean announced = parser.getContext().getChild(0) instanceof SubjectToContext;
    return tokens.peek(0).is(NAME)
        && (next.is(COLON)
            || next.is(OPEN_BRACE)
            || (announced && (next.is(ASSIGN) || next.is("default"))));
  }

  @Override
  public boolean isIfCommand() {
    int start = tokens.peek(0).start();
    if (governedFrom <= start && start < governedAt) {
      return true;
    }
    for (int i = 1; !tokens.peek(i).isLast(); i++) {
      if (tokens.peek(i).is(THEN) && !tokens.peek(i + 1).is(IF)) {
        boolean command = beginsCommand(tokens.peek(i + 1), tokens.peek(i + 2));
        if (command) {
          governedFrom = start;
          governedAt = tokens.peek(i + 1).start();
        }
        return command;
      }
    }
    return false;
  }

  private static boolean beginsCommand(Lexeme first, Lexeme next) {
    if (first.is(OPEN_BRACE) || first.is("drop") || first.is("restore")) {
      return true;
    }
    boolean operated =
        next.is(OPEN_BRACKET) || (Keywords.joinsOperands(next) && !next.startsLine());
    return Keywords.looksLikeStatement(first) && !operated;
  }

  @Override
  public boolean isLoopName() {
    Lexeme next = tokens.peek(1);
    return next.is(OPEN_BRACE) || next.is("while") || next.is("until");
  }

  @Override
  public boolean isGuard() {
    int depth = 0;
    for (int i = 1; depth >= 0; i++) {
      Lexeme token = tokens.peek(i);
      if (token.isLast() || token.is(IF) || token.is(THEN)) {
        return false;
      }
      depth += token.braces();
    }
    return true;
  }

  @Override
  public boolean isNegatedTest() {
    return tokens.peek(1).is(IN) || tokens.peek(1).is("within");
  }

  @Override
  public boolean isIndexing() {
    Lexeme keyword = tokens.previous();
    Lexeme after = afterBraces(0);
    boolean isSet =
        after.isLast()
            || after.is(COMMA)
            || (Keywords.joinsOperands(after) && !after.is(NOT))
            || (atPrompt && keyword.is(DISPLAY) && after.isAtMargin());
    return !isSet || keyword.is(PRINTF);
  }

  @Override
  public boolean isIndexedItem() {
    Lexeme after = afterBraces(0);
    boolean operand =
        after.is(NUMBER)
            || after.is(STRING)
            || after.is(MINUS)
            || after.is(DOUBLE_BELOW)
            || after.opens()
            || Keywords.isOperandWord(after);
    return operand && !(atPrompt && after.isAtMargin());
  }

  @Override
  public boolean isInterval() {
    return tokens.peek(0).is(INTERVAL) || (tokens.previous().is(IN) && isPair());
  }

  /** Whether the brackets that come next hold just two things. */
  private boolean isPair() {
    int commas = 0;
    int depth = 1;
    for (int at = 1; depth > 0 && !tokens.peek(at).isLast(); at++) {
      Lexeme token = tokens.peek(at);
      commas += depth == 1 && token.is(COMMA) ? 1 : 0;
      depth += token.opens() ? 1 : token.closes() ? -1 : 0;
    }
    return commas == 1;
  }

  @Override
  public boolean isTableOfEntities() {
    Lexeme next = tokens.peek(2);
    return next.is(STRING)
        ? tokens.peek(3).is(STRING) || tokens.peek(3).is(COLON) || isDirection(tokens.peek(3))
        : isDirection(next);
  }

  private static boolean isDirection(Lexeme token) {
    return token.is("IN") || token.is("OUT") || token.is("INOUT") || token.is(OPEN_BRACE);
  }

  @Override
  public boolean isFactor() {
    Lexeme next = tokens.peek(0);
    boolean nextStatement =
        Keywords.beginsLineAndStatement(next)
            || (atPrompt && next.isAtMargin() && !isClosedOnItsLine(next));
    return !nextStatement && (!Keywords.ATTRIBUTE.has(next) || tokens.peek(1).is(OPEN_BRACKET));
  }

  /** What is right in a file means the same at the prompt, however its lines are broken. */
  private static boolean isClosedOnItsLine(Lexeme token) {
    return token.restOfLine().contains(";");
  }

  @Override
  public boolean isFirstArgument() {
    Lexeme next = tokens.peek(0);
    return statement().is(PRINTF)
        && parser.getContext().getChildCount() == 1
        && tokens.previous().is(STRING)
        && (next.is(NUMBER) || Keywords.isOperandWord(next))
        && !next.isAtMargin()
        && !Keywords.looksLikeStatement(next);
  }

  @Override
  public boolean isRedirect() {
    if (!tokens.peek(0).is(ABOVE)) {
      return false;
    } else if (tokens.peek(1).is(STRING)
        || (tokens.peek(1).is(OPEN_PAREN) && !statement().is(DISPLAY))) {
      return true;
    }
    Lexeme word = LexemeStream.after(tokens.peek(0), WORD_MODE).peek(0);
    return word.is(WORD) && Literals.looksLikeFile(word.getText());
  }

  @Override
  public void readAsData() {
    tokens.readIn(DATA_MODE);
  }

  @Override
  public void readAsWords() {
    tokens.readIn(WORD_MODE);
  }

  @Override
  public void readPath() {
    if (!tokens.peek(0).is(OPEN_PAREN)) {
      tokens.continueWith(LexemeStream.after(tokens.previous(), WORD_MODE).peek(0));
    }
  }

  /** The first token of the innermost statement that is being parsed. */
  Lexeme statement() {
    ParserRuleContext rule = parser.getContext();
    while (!(rule instanceof StatementContext) && rule.getParent() != null) {
      rule = rule.getParent();
    }
    return Lexeme.first(rule);
  }

  /** The token after the braces that open at a distance ahead. */
  Lexeme afterBraces(int opening) {
    int at = opening + 1;
    for (int depth = 1; depth > 0 && !tokens.peek(at).isLast(); at++) {
      depth += tokens.peek(at).braces();
    }
    return tokens.peek(at);
  }
}
