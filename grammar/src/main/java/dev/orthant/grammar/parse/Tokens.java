package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Items;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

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

  private Tokens() {}

  /** Every token of a text in order, whatever errors the text has. */
  public static List<Token> of(Source source, boolean inData) {
    Lookahead raw = new Lookahead(source);
    ContextualTokens tokens = new ContextualTokens(raw, true);
    tokens.beginStatement(0, inData);
    List<Token> all = new ArrayList<>();
    Lexeme token = tokens.next();
    for (; !Lookahead.isFinal(token); token = tokens.next()) {
      if (token.is(ITEMS)) {
        addItems(token.items(), all);
      } else if (token.end() > token.start()) {
        all.add(new Token(kindOf(token), token.span()));
      }
    }
    BitSet comments = raw.commentText();
    comments.set(
        token.start(), token.is(UNCLOSED_COMMENT) ? source.text().length() : token.start());
    return withComments(all, comments, source);
  }

  /** Every keyword, in alphabetical order. */
  public static SortedSet<String> keywords() {
    SortedSet<String> words = new TreeSet<>(List.of("to", "interval", "missing"));
    for (Keywords place : Keywords.values()) {
      words.addAll(place.words());
    }
    return words;
  }

  /** The keywords that begin an expression. */
  public static SortedSet<String> operandKeywords() {
    SortedSet<String> words = Keywords.ITERATED.words();
    words.addAll(List.of("if", "not", "Infinity"));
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
    SortedSet<String> words = Keywords.STATEMENT.words();
    words.addAll(Keywords.SOFT_STATEMENT.words());
    return words;
  }

  private static void addItems(Items items, List<Token> all) {
    for (int i = 0; i < items.size(); i++) {
      Kind kind =
          switch (items.kind(i)) {
            case NUMBER -> Kind.NUMBER;
            case TEXT -> Kind.STRING;
            case DOT, STAR -> Kind.SYMBOL;
          };
      all.add(new Token(kind, items.span(i)));
    }
  }

  private static Kind kindOf(Lexeme token) {
    return switch (token.getType()) {
      case NAME, LABEL ->
          Keywords.STATEMENT.has(token) && token.isAtMargin() ? Kind.KEYWORD : Kind.NAME;
      case NUMBER, INFINITY -> Kind.NUMBER;
      case STRING, WORD, UNCLOSED_STRING -> Kind.STRING;
      case STRAY -> Kind.INVALID;
      default -> Character.isLetter(token.getText().charAt(0)) ? Kind.KEYWORD : Kind.SYMBOL;
    };
  }

  private static List<Token> withComments(List<Token> all, BitSet comments, Source source) {
    // Lookahead in one mode may have taken for a comment what is a token in the right mode.
    for (Token token : all) {
      comments.clear(token.span().start(), token.span().end());
    }
    for (int start = comments.nextSetBit(0); start >= 0; ) {
      int end = comments.nextClearBit(start);
      all.add(new Token(Kind.COMMENT, new Span(source, start, end)));
      start = comments.nextSetBit(end);
    }
    all.sort(Comparator.comparingInt(token -> token.span().start()));
    return all;
  }
}
