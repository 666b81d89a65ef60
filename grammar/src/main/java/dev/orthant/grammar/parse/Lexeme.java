package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantLexer;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** A token that knows its source. */
final class Lexeme extends CommonToken {
  private static final long serialVersionUID = 1L;

  private final transient Source origin;

  /** The value of {@link #keyword}, or 0 until it is asked for. */
  private int keyword;

  Lexeme(int type, Source origin, int start, int end) {
    super(type);
    this.origin = origin;
    this.start = start;
    this.stop = end - 1;
  }

  static Lexeme of(ParseTree terminal) {
    return (Lexeme) ((TerminalNode) terminal).getSymbol();
  }

  static Lexeme first(ParserRuleContext rule) {
    return (Lexeme) rule.start;
  }

  static Span span(ParserRuleContext rule) {
    return new Span(first(rule).origin, rule.start.getStartIndex(), rule.stop.getStopIndex() + 1);
  }

  Span span() {
    return new Span(origin, start, end());
  }

  int start() {
    return start;
  }

  int end() {
    return stop + 1;
  }

  /** The empty span just after this token, where something that is missing belongs. */
  Span after() {
    return new Span(origin, end(), end());
  }

  /** The type that this token has as a keyword, whether or not it is one here, or else NAME. */
  int keyword() {
    if (keyword == 0) {
      keyword = Keywords.typeOf(getText());
    }
    return keyword;
  }

  @Override
  public String getText() {
    if (text == null) {
      text = origin.text().substring(start, end());
    }
    return text;
  }

  Identifier identifier() {
    return new Identifier(Literals.unquote(getText()), span());
  }

  Expr.Text literal() {
    return new Expr.Text(Literals.unquote(getText()), span());
  }

  boolean is(int type) {
    return this.type == type;
  }

  boolean is(String written) {
    return end() - start == written.length() && origin.text().startsWith(written, start);
  }

  Lexeme as(int type) {
    this.type = type;
    return this;
  }

  /** One token from the start of this one to the end of {@code last}. */
  Lexeme through(Lexeme last, int type) {
    return new Lexeme(type, origin, start, last.end());
  }

  /** A token that was left out after this one. It has no text. */
  Lexeme followedBy(int type) {
    return new Lexeme(type, origin, end(), end());
  }

  /** Whether no statement goes on past this token, so that looking further is pointless. */
  boolean isLast() {
    return is(SEMICOLON) || isFinal();
  }

  /** Whether nothing after this token can be read. */
  boolean isFinal() {
    return is(OrthantLexer.EOF) || is(UNCLOSED_COMMENT) || is(TOO_MANY_TOKENS);
  }

  boolean opens() {
    return is(OPEN_PAREN) || is(OPEN_BRACKET) || is(OPEN_BRACE);
  }

  boolean closes() {
    return is(CLOSE_PAREN) || is(CLOSE_BRACKET) || is(CLOSE_BRACE);
  }

  /** The change that this token makes to the depth of braces. */
  int braces() {
    return is(OPEN_BRACE) ? 1 : is(CLOSE_BRACE) ? -1 : 0;
  }

  boolean endsOperand() {
    return closes() || is(NAME) || is(NUMBER) || is(STRING);
  }

  /** Whether only blanks precede this token on its line. */
  boolean startsLine() {
    String all = origin.text();
    int at = start - 1;
    while (at >= 0 && (all.charAt(at) == ' ' || all.charAt(at) == '\t')) {
      at--;
    }
    return at < 0 || all.charAt(at) == '\n';
  }

  boolean isAtMargin() {
    return start == 0 || origin.text().charAt(start - 1) == '\n';
  }

  String restOfLine() {
    int lineEnd = origin.text().indexOf('\n', end());
    return origin.text().substring(end(), lineEnd < 0 ? origin.text().length() : lineEnd);
  }
}
