package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The words and tokens of the language as the parser sees them, for highlighting and completion.
 */
public final class Tokens {
  public enum Kind {
    KEYWORD,
    NAME,
    NUMBER,
    STRING,
    COMMENT,
    SYMBOL,
    INVALID
  }

  public record Token(Kind kind, Span span) {}

  /** The lexer skips comments, so they are sought between the tokens. */
  private static final Pattern COMMENT_TEXT = Pattern.compile("#[^\\n]*|(?s)/\\*.*?\\*/");

  private Tokens() {}

  /** Every token of a text in order, whatever errors the text has. */
  public static List<Token> of(Source source, boolean inData) {
    List<Token> all = new ArrayList<>();
    Matcher comment = COMMENT_TEXT.matcher(source.text());
    Lexeme previous = new Lexeme(SEMICOLON, source, 0, 0);
    for (Lexeme token : StatementReader.atPrompt(source, 0, inData).allTokens()) {
      for (comment.region(previous.end(), token.start()); comment.find(); ) {
        all.add(new Token(Kind.COMMENT, new Span(source, comment.start(), comment.end())));
      }
      if (token.is(UNCLOSED_COMMENT)) {
        all.add(new Token(Kind.COMMENT, new Span(source, token.start(), source.text().length())));
      } else if (token.end() > token.start()) {
        all.add(new Token(kindOf(token, previous), token.span()));
      }
      previous = token;
    }
    return all;
  }

  /** Every keyword, in alphabetical order. */
  public static SortedSet<String> keywords() {
    return Keywords.all();
  }

  /** The keywords that begin an expression. */
  public static SortedSet<String> operandKeywords() {
    SortedSet<String> words = Keywords.OPERAND.words();
    words.remove("interval");
    return words;
  }

  /** The keywords that may come later in a statement: in a table statement, or in any other. */
  public static SortedSet<String> innerKeywords(boolean ofTable) {
    SortedSet<String> tableWords = Keywords.TABLE_OPTION.words();
    tableWords.add("missing");
    SortedSet<String> others = keywords();
    others.removeAll(tableWords);
    others.removeAll(statementKeywords());
    return ofTable ? tableWords : others;
  }

  /** The words that begin a statement. */
  public static SortedSet<String> statementKeywords() {
    return Keywords.STATEMENT.words();
  }

  private static Kind kindOf(Lexeme token, Lexeme previous) {
    if (previous.is(DOT) && Keywords.RESERVED.has(token)) {
      return Kind.NAME;
    }
    return switch (token.getType()) {
      case NAME ->
          token.isAtMargin() && Keywords.STATEMENT.has(token) && !Keywords.COMMON.has(token)
              ? Kind.KEYWORD
              : Kind.NAME;
      case NUMBER, INFINITY -> Kind.NUMBER;
      case STRING, WORD, UNCLOSED_STRING -> Kind.STRING;
      case STRAY -> Kind.INVALID;
      default -> Character.isLetter(token.getText().charAt(0)) ? Kind.KEYWORD : Kind.SYMBOL;
    };
  }
}
