package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.tree.Items;
import dev.orthant.grammar.tree.Items.Kind;

/** The tokens of one data statement. A run of values, however long, is one {@code ITEMS} token. */
final class DataTokens {
  private final Lookahead raw;
  private final boolean atPrompt;
  private final boolean ofSet;
  private int previous;
  private boolean inHead = true;

  DataTokens(Lookahead raw, Lexeme keyword, boolean atPrompt) {
    this.raw = raw;
    this.atPrompt = atPrompt;
    ofSet = keyword.is(DATA_SET);
    previous = keyword.getType();
    raw.restart(keyword.end(), DATA_MODE);
  }

  Lexeme next() {
    Lexeme token = classify(raw.peek(0));
    previous = token.getType();
    inHead &= previous != ASSIGN;
    return token;
  }

  private Lexeme classify(Lexeme first) {
    if (isDefault(first)) {
      return raw.take().as(DEFAULT);
    }
    if (first.is(WORD) && (previous == DATA_PARAM || previous == DATA_SET)) {
      return raw.take().as(NAME);
    }
    if (!isItem(first)) {
      return raw.take();
    }
    Items.Builder items = new Items.Builder(raw.source());
    int end;
    do {
      end = add(raw.take(), items);
    } while (previous != DEFAULT && isItem(raw.peek(0)));
    return new Lexeme(ITEMS, raw.source(), first.start(), end, items.build());
  }

  private int add(Lexeme item, Items.Builder items) {
    if (item.is(NUMBER)) {
      items.add(Kind.NUMBER, Literals.number(item.getText()), item.start(), item.end());
    } else if (!ofSet && (item.is("-") || item.is("+")) && isUnsigned(raw.peek(0))) {
      Lexeme digits = raw.take();
      double value = Literals.number(item.getText() + digits.getText());
      items.add(Kind.NUMBER, value, item.start(), digits.end());
      return digits.end();
    } else {
      Kind kind = item.is(DOT) ? Kind.DOT : item.is(STAR) ? Kind.STAR : Kind.TEXT;
      items.add(kind, Double.NaN, item.start(), item.end());
    }
    return item.end();
  }

  private static boolean isUnsigned(Lexeme token) {
    return token.is(NUMBER) && !token.getText().startsWith("-") && !token.getText().startsWith("+");
  }

  private boolean isItem(Lexeme token) {
    return switch (token.getType()) {
      case NUMBER, STRING, DOT -> true;
      case STAR -> previous == OPEN_BRACKET || previous == OPEN_PAREN;
      case WORD -> !isDefault(token) && !isRange(token) && !beginsStatement(token);
      default -> false;
    };
  }

  private boolean isDefault(Lexeme token) {
    return inHead && !ofSet && token.is("default");
  }

  /** AMPL reads {@code 1..5} in data as one string, which nobody who writes it means. */
  static boolean isRange(Lexeme word) {
    return word.getText().contains("..");
  }

  /**
   * Whether a {@code ;} must be missing, since this line reads as a statement and not as values.
   */
  private boolean beginsStatement(Lexeme word) {
    int type = Keywords.STATEMENT.typeOf(word);
    if (type == NAME || !word.startsLine()) {
      return false;
    }
    String rest = word.restOfLine();
    return switch (type) {
      case PARAM, VAR, SET, LET, FIX, MINIMIZE, MAXIMIZE ->
          rest.contains(":") || rest.contains("=");
      case SOLVE -> rest.startsWith(";") || (atPrompt && rest.isBlank());
      case OUTPUT, OPTION, FOR, RESET, QUIT -> atPrompt;
      default -> false;
    };
  }
}
