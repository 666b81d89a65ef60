package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.BlockContext;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Where the parser stopped, and what it could have gone on with. */
final class Mismatch extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Lexeme found;

  /** The token before, or {@code found} itself at the start of a statement. */
  final Lexeme previous;

  final transient ParserRuleContext rule;
  private final transient IntervalSet expected;

  Mismatch(Lexeme found, Lexeme previous, IntervalSet expected, ParserRuleContext rule) {
    super(null, null, false, false);
    this.found = found;
    this.previous = previous;
    this.expected = expected;
    this.rule = rule;
  }

  boolean expects(int type) {
    return expected.contains(type);
  }

  boolean isAtStart() {
    return found == previous;
  }

  boolean isAtNewLine() {
    return !isAtStart() && (found.is(EOF) || found.startsLine());
  }

  /** The innermost enclosing rule of a kind, if any. */
  <T extends ParserRuleContext> @Nullable T inside(Class<T> kind) {
    return enclosing(rule, kind);
  }

  static <T extends ParserRuleContext> @Nullable T enclosing(
      ParserRuleContext rule, Class<T> kind) {
    ParserRuleContext outer = rule;
    while (outer != null && !kind.isInstance(outer)) {
      outer = outer.getParent();
    }
    return kind.cast(outer);
  }

  /** Whether a brace opens a block of statements, and not an indexing. */
  boolean opensBlock(Lexeme brace) {
    BlockContext block = inside(BlockContext.class);
    return block != null && block.start == brace;
  }

  /** The innermost bracket that is still open, if any. */
  @Nullable Lexeme openBracket() {
    for (ParserRuleContext outer = rule; outer != null; outer = outer.getParent()) {
      for (int i = outer.getChildCount() - 1; i >= 0; i--) {
        if (outer.getChild(i) instanceof TerminalNode terminal) {
          Lexeme token = Lexeme.of(terminal);
          if (token.opens()) {
            return token;
          } else if (token.closes()) {
            break;
          }
        }
      }
    }
    return null;
  }
}
