package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantLexer;
import dev.orthant.grammar.source.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** The lexer's tokens, with any amount of lookahead and a way to start again at any offset. */
final class Lookahead {
  private final Source source;
  private final TextStream input;
  private final Scanner lexer;
  private final List<Lexeme> ahead = new ArrayList<>();
  private final Set<Integer> impliedSemicolons = new HashSet<>();
  private final BitSet commentText = new BitSet();
  private int taken;
  private int lastImplied;
  private int budget;

  Lookahead(Source source) {
    this.source = source;
    input = new TextStream(source);
    lexer = new Scanner();
    beginStatement(0);
  }

  Source source() {
    return source;
  }

  void beginStatement(int offset) {
    budget = Syntax.MAX_TOKENS;
    restart(offset, DEFAULT_MODE);
  }

  void restart(int offset, int mode) {
    ahead.clear();
    taken = 0;
    lastImplied = -1;
    input.seek(offset);
    lexer._hitEOF = false;
    lexer.mode(mode);
  }

  /** Goes on in the default mode after the {@code ;} of a statement that was read in another. */
  void leaveMode(Lexeme semicolon) {
    if (lexer._mode != DEFAULT_MODE) {
      restart(semicolon.end(), DEFAULT_MODE);
      lastImplied = semicolon.end();
    }
  }

  /** Reads from now on as if a {@code ;} stood at the end of a token; false if it did already. */
  boolean implySemicolon(int offset) {
    return impliedSemicolons.add(offset);
  }

  void forgetImpliedSemicolons() {
    impliedSemicolons.clear();
  }

  /** The offsets inside the comments that have been passed. */
  BitSet commentText() {
    return commentText;
  }

  Lexeme peek(int distance) {
    while (ahead.size() <= taken + distance) {
      ahead.add(scan());
    }
    return ahead.get(taken + distance);
  }

  Lexeme take() {
    if (ahead.isEmpty()) {
      return scan();
    }
    Lexeme next = ahead.get(taken++);
    if (taken == ahead.size()) {
      ahead.clear();
      taken = 0;
    }
    return next;
  }

  /** Whether no statement goes on past this token, so that looking further is pointless. */
  static boolean isLast(Lexeme token) {
    return token.is(SEMICOLON) || isFinal(token);
  }

  /** Whether nothing after this token can be read. */
  static boolean isFinal(Lexeme token) {
    return token.is(EOF) || token.is(UNCLOSED_COMMENT) || token.is(TOO_MANY_TOKENS);
  }

  private Lexeme scan() {
    int at = input.index();
    if (!impliedSemicolons.isEmpty() && at != lastImplied && impliedSemicolons.contains(at)) {
      lastImplied = at;
      return new Lexeme(SEMICOLON, source, at, at);
    }
    if (lexer._mode != DATA_MODE && --budget < 0) {
      return new Lexeme(TOO_MANY_TOKENS, source, at, at);
    }
    Lexeme token = (Lexeme) lexer.nextToken();
    while (token.is(COMMENT)) {
      commentText.set(token.start(), token.end());
      token = (Lexeme) lexer.nextToken();
    }
    return token;
  }

  private final class Scanner extends OrthantLexer {
    Scanner() {
      super(input);
    }

    @Override
    public Token emit() {
      emit(new Lexeme(_type, source, _tokenStartCharIndex, input.index()));
      return _token;
    }

    @Override
    public Token emitEOF() {
      emit(new Lexeme(EOF, source, input.index(), input.index()));
      return _token;
    }
  }
}
