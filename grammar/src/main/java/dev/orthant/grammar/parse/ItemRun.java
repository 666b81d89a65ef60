package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.tree.Items;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNodeImpl;

/** All the data items of one rule, as one node of the parse tree. */
final class ItemRun extends TerminalNodeImpl {
  private final Items.Builder items;

  private ItemRun(Lexeme first) {
    super(first);
    items = new Items.Builder(first.span().source());
  }

  static boolean isItem(Lexeme token) {
    return token.is(NUMBER)
        || token.is(WORD)
        || token.is(STRING)
        || token.is(DOT)
        || token.is(STAR);
  }

  /** Whether a token is an item wherever it stands, so that the parser need not look at it. */
  static boolean isPlain(Lexeme token) {
    return token.is(NUMBER)
        || token.is(STRING)
        || (token.is(WORD) && token.keyword() == NAME && !isRange(token));
  }

  /** AMPL reads {@code 1..5} in data as one string, which nobody who writes it means. */
  static boolean isRange(Lexeme word) {
    return word.getText().contains("..");
  }

  static Items in(ParserRuleContext rule) {
    return rule.getChild(ItemRun.class, 0).items.build();
  }

  /**
   * Takes the next item into the run of a rule.
   *
   * @param signed whether a sign on its own belongs to a number after it, as it does but in a set
   */
  static void take(LexemeStream tokens, ParserRuleContext rule, boolean signed) {
    Lexeme item = tokens.take();
    if (!(rule.getChild(rule.getChildCount() - 1) instanceof ItemRun)) {
      rule.addAnyChild(new ItemRun(item));
    }
    Items.Builder items = ((ItemRun) rule.getChild(rule.getChildCount() - 1)).items;
    if (item.is(NUMBER)) {
      items.add(Items.Kind.NUMBER, Literals.number(item.getText()), item.start(), item.end());
    } else if (signed && (item.is("-") || item.is("+")) && isUnsigned(tokens.peek(0))) {
      Lexeme digits = tokens.take();
      double value = Literals.number(item.getText() + digits.getText());
      items.add(Items.Kind.NUMBER, value, item.start(), digits.end());
    } else {
      Items.Kind kind =
          item.is(DOT) ? Items.Kind.DOT : item.is(STAR) ? Items.Kind.STAR : Items.Kind.TEXT;
      items.add(kind, Double.NaN, item.start(), item.end());
    }
  }

  private static boolean isUnsigned(Lexeme token) {
    return token.is(NUMBER) && !token.getText().startsWith("-") && !token.getText().startsWith("+");
  }
}
