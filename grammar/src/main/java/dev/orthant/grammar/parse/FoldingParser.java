package dev.orthant.grammar.parse;

import dev.orthant.grammar.antlr.OrthantParser;
import dev.orthant.grammar.source.Source;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenFactory;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.ParseTree;

/**
 * The generated parser, made to stop at its first fault, to count nesting, and to replace each
 * expression by its {@link Folded} syntax tree as soon as it ends.
 */
final class FoldingParser extends OrthantParser {
  private final Source source;
  private int depth;
  private boolean failed;

  FoldingParser(Source source) {
    super(null);
    this.source = source;
    removeErrorListeners();
    setErrorHandler(new StopAtFirstFault());
    getInterpreter().setPredictionMode(PredictionMode.SLL);
  }

  /** Makes ready to parse from wherever the tokens now stand. */
  FoldingParser on(ContextualTokens tokens) {
    setTokenStream(new UnbufferedTokenStream<>(new Supply(tokens, source)));
    setState(-1);
    depth = 0;
    failed = false;
    return this;
  }

  @Override
  public void enterRule(ParserRuleContext rule, int state, int index) {
    if (nests(index) && ++depth > Syntax.MAX_NESTING) {
      failed = true;
      throw SyntaxErrors.nestedTooDeeply(((Lexeme) getCurrentToken()).span()).toException();
    }
    super.enterRule(rule, state, index);
  }

  @Override
  public void exitRule() {
    ParserRuleContext rule = _ctx;
    super.exitRule();
    int index = rule.getRuleIndex();
    depth -= nests(index) ? 1 : 0;
    if (!failed && (index == RULE_primary || index == RULE_expression || index == RULE_value)) {
      // Rules exit in finally blocks, so a fault here must keep the outer ones from folding.
      failed = true;
      List<ParseTree> siblings = _ctx.children;
      if (siblings.size() > 2 * Syntax.MAX_OPERANDS) {
        throw SyntaxErrors.tooManyOperands(Lexeme.first(_ctx).span()).toException();
      }
      siblings.set(
          siblings.size() - 1,
          rule instanceof PrimaryContext primary
              ? Primaries.fold(primary)
              : Precedence.fold(rule, source));
      failed = false;
    }
  }

  private static boolean nests(int rule) {
    return rule == RULE_expression
        || rule == RULE_body
        || rule == RULE_block
        || rule == RULE_members;
  }

  private final class StopAtFirstFault extends DefaultErrorStrategy {
    @Override
    public void sync(Parser parser) {}

    @Override
    public Token recoverInline(Parser parser) {
      throw mismatch();
    }

    @Override
    public void reportError(Parser parser, RecognitionException e) {
      throw mismatch();
    }

    private Mismatch mismatch() {
      failed = true;
      return new Mismatch(
          (Lexeme) _input.LT(1),
          (Lexeme) _input.LT(-1),
          FoldingParser.this.getExpectedTokens(),
          _ctx);
    }
  }

  /** The tokens as the parser's runtime wants them. They know their own positions. */
  private record Supply(ContextualTokens tokens, Source source) implements TokenSource {
    @Override
    public Token nextToken() {
      return tokens.next();
    }

    @Override
    public int getLine() {
      return 0;
    }

    @Override
    public int getCharPositionInLine() {
      return -1;
    }

    @Override
    public CharStream getInputStream() {
      return new TextStream(source);
    }

    @Override
    public String getSourceName() {
      return source.name();
    }

    @Override
    public void setTokenFactory(TokenFactory<?> factory) {}

    @Override
    public TokenFactory<?> getTokenFactory() {
      return CommonTokenFactory.DEFAULT;
    }
  }
}
