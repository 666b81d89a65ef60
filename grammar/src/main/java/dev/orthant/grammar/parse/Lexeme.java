package dev.orthant.grammar.parse;

import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Items;
import java.util.Objects;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** A token that knows its source. */
final class Lexeme extends CommonToken {
  private static final long serialVersionUID = 1L;

  private final transient Source origin;
  private final transient @Nullable Items items;

  Lexeme(int type, Source origin, int start, int end) {
    this(type, origin, start, end, null);
  }

  Lexeme(int type, Source origin, int start, int end, @Nullable Items items) {
    super(type);
    this.origin = origin;
    this.items = items;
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

  /** The values of an {@code ITEMS} token. */
  Items items() {
    return Objects.requireNonNull(items);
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
