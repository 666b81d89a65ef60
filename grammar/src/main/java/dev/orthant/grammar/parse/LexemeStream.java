package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantLexer;
import dev.orthant.grammar.source.Source;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.jspecify.annotations.Nullable;

/** The lexer's tokens, with any amount of lookahead and a way to start again at any offset. */
final class LexemeStream extends UnbufferedTokenStream<Lexeme> {
  private final Scanner scanner;

  /** Told of each token that is consumed, if anyone asks. */
  @Nullable List<Lexeme> consumed;

  LexemeStream(Source source, int offset, int mode) {
    super(new Scanner(source, offset, mode));
    scanner = (Scanner) tokenSource;
  }

  /** The tokens that follow one, read apart from any other stream. */
  static LexemeStream after(Lexeme token, int mode) {
    return new LexemeStream(token.span().source(), token.end(), mode);
  }

  void beginStatement(int offset) {
    scanner.budget = Syntax.MAX_TOKENS;
    lastToken = null;
    reread(offset, DEFAULT_MODE);
  }

  /** The last token taken, or at the start of a statement its first. */
  Lexeme previous() {
    return lastToken == null ? peek(0) : (Lexeme) lastToken;
  }

  Lexeme peek(int distance) {
    return (Lexeme) LT(distance + 1);
  }

  Lexeme take() {
    Lexeme next = peek(0);
    if (!next.is(EOF)) {
      consume();
    }
    return next;
  }

  @Override
  public void consume() {
    if (consumed != null) {
      consumed.add(peek(0));
    }
    super.consume();
  }

  int mode() {
    return scanner._mode;
  }

  /** Reads all that follows the last token taken in a mode of the lexer. */
  void readIn(int mode) {
    reread(previous().end(), mode);
  }

  /** Makes this the next token, and goes on from its end in the text. */
  void continueWith(Lexeme token) {
    n = p;
    add(token);
    scanner.moveTo(token.end(), mode());
  }

  private void reread(int offset, int mode) {
    n = p;
    scanner.moveTo(offset, mode);
    fill(1);
  }

  private static final class Scanner extends OrthantLexer {
    private static final int TOKENS_BETWEEN_POLLS = 1 << 16;

    private final Source source;
    private int budget = Syntax.MAX_TOKENS;
    private int count;

    Scanner(Source source, int offset, int mode) {
      super(new TextStream(source));
      this.source = source;
      moveTo(offset, mode);
    }

    void moveTo(int offset, int mode) {
      _input.seek(offset);
      _hitEOF = false;
      mode(mode);
    }

    @Override
    public Token nextToken() {
      if (++count % TOKENS_BETWEEN_POLLS == 0 && Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      } else if (_mode != DATA_MODE && --budget < 0) {
        return new Lexeme(TOO_MANY_TOKENS, source, _input.index(), _input.index());
      }
      return super.nextToken();
    }

    @Override
    public Token emit() {
      Lexeme token = new Lexeme(_type, source, _tokenStartCharIndex, _input.index());
      if (token.is(NAME) && Keywords.RESERVED.has(token)) {
        token.as(token.keyword());
      } else if (token.is(WORD) && _mode == WORD_MODE && Keywords.beginsLineAndStatement(token)) {
        token.as(NAME); // Or an option that lacks its ';' would swallow the next statement.
      }
      emit(token);
      return token;
    }

    @Override
    public Token emitEOF() {
      emit(new Lexeme(EOF, source, _input.index(), _input.index()));
      return _token;
    }
  }
}
