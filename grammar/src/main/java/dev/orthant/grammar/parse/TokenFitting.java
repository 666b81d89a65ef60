package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.BlockContext;
import java.util.BitSet;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Fits the next token to what the parser can take: it makes a word a keyword, or supplies a {@code
 * ;} that may be left out. If the token still does not fit, the statement ends in a {@link
 * Mismatch}. ANTLR calls its error strategy before every choice and at every token that it cannot
 * match, which are just the moments for this.
 */
final class TokenFitting extends DefaultErrorStrategy {
  private final FoldingParser parser;
  private final LexemeStream tokens;
  private final SoftKeywords words;
  private final @Nullable LineEnds lineEnds;

  TokenFitting(FoldingParser parser, LexemeStream tokens, boolean atPrompt) {
    this.parser = parser;
    this.tokens = tokens;
    words = new SoftKeywords(tokens, parser.ahead, atPrompt);
    lineEnds = atPrompt ? new LineEnds(tokens) : null;
  }

  @Override
  public void sync(Parser unused) {
    if (lineEnds != null
        && tokens.peek(0).startsLine()
        && parser.isExpectedToken(SEMICOLON)
        && !parser.isExpectedToken(PARAM) // An empty statement is never implied.
        && lineEnds.endsAnyway(parser.ahead.statement())) {
      implySemicolon();
    }
    classifyWord();
  }

  @Override
  public Token recoverInline(Parser unused) {
    classifyWord();
    if (wanted().get(SEMICOLON) && !wanted().get(Math.max(0, tokens.LA(1))) && maySkipSemicolon()) {
      implySemicolon();
    }
    if (!wanted().get(Math.max(0, tokens.LA(1)))) {
      throw mismatch();
    }
    return parser.consume();
  }

  @Override
  public void reportError(Parser unused, RecognitionException e) {
    throw mismatch();
  }

  private void classifyWord() {
    Lexeme next = tokens.peek(0);
    if (next.is(NAME) && tokens.mode() == DEFAULT_MODE) {
      words.classify(next, wanted());
    } else if (next.is(WORD) && tokens.mode() == DATA_MODE) {
      words.classifyInData(next, wanted(), parser);
    }
  }

  private boolean maySkipSemicolon() {
    ParserRuleContext rule = parser.getContext();
    return (tokens.peek(0).is(CLOSE_BRACE) && Mismatch.enclosing(rule, BlockContext.class) != null)
        || (lineEnds != null && lineEnds.endsBeforeMisfit(rule));
  }

  private void implySemicolon() {
    tokens.continueWith(tokens.previous().followedBy(SEMICOLON));
  }

  private BitSet wanted() {
    return Prediction.first(parser.getATN().states.get(parser.getState()));
  }

  private RuntimeException mismatch() {
    return parser.fail(
        new Mismatch(
            tokens.peek(0), tokens.previous(), parser.getExpectedTokens(), parser.getContext()));
  }
}
