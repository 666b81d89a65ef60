package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantParser.*;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.StarLoopEntryState;

/** A class of keywords, as the rules of the grammar give it. */
final class Keywords {
  private static final Map<String, Integer> TYPES = new HashMap<>();

  static {
    for (int type = 1; type <= VOCABULARY.getMaxTokenType(); type++) {
      String quoted = VOCABULARY.getLiteralName(type);
      if (quoted != null && Character.isLetter(quoted.charAt(quoted.length() - 2))) {
        TYPES.put(quoted.substring(1, quoted.length() - 1), type);
      }
    }
  }

  static final Keywords RESERVED = beginning(RULE_reserved);
  static final Keywords COMMON = beginning(RULE_commonWord);
  static final Keywords SKIPPED = beginning(RULE_skipped);
  static final Keywords REFUSED = beginning(RULE_refused);
  static final Keywords ATTRIBUTE = beginning(RULE_attribute).but(RESERVED);
  static final Keywords TABLE_OPTION = beginning(RULE_tableOption);
  static final Keywords OPERAND = beginning(RULE_expression);
  static final Keywords ITERATED = OPERAND.but(RESERVED).but(beginning(RULE_primary));
  static final Keywords STATEMENT = beginning(RULE_statement).but(OPERAND);
  static final Keywords INFIX = infix();

  private final BitSet types;

  private Keywords(BitSet types) {
    this.types = types;
  }

  private static Keywords beginning(int rule) {
    return new Keywords(Prediction.first(_ATN.ruleToStartState[rule]));
  }

  /** The operators of the loop into which ANTLR turns the rule for expressions. */
  private static Keywords infix() {
    for (DecisionState state : _ATN.decisionToState) {
      if (state instanceof StarLoopEntryState loop && loop.isPrecedenceDecision) {
        return new Keywords(Prediction.first(loop));
      }
    }
    throw new AssertionError();
  }

  private Keywords but(Keywords others) {
    BitSet rest = (BitSet) types.clone();
    rest.andNot(others.types);
    return new Keywords(rest);
  }

  boolean has(Lexeme word) {
    return word.keyword() != NAME && types.get(word.keyword());
  }

  /** The type that a word has as a keyword, or {@code NAME} if it never is one. */
  static int typeOf(String word) {
    return TYPES.getOrDefault(word, NAME);
  }

  /** Every keyword, less those of AMPL that Orthant only recognises. */
  static SortedSet<String> all() {
    SortedSet<String> words = new TreeSet<>();
    for (Map.Entry<String, Integer> entry : TYPES.entrySet()) {
      if (!SKIPPED.types.get(entry.getValue()) && !REFUSED.types.get(entry.getValue())) {
        words.add(entry.getKey());
      }
    }
    return words;
  }

  SortedSet<String> words() {
    SortedSet<String> words = all();
    words.removeIf(word -> !types.get(typeOf(word)));
    return words;
  }

  /** Whether a token reads as the start of a statement, wherever it stands. */
  static boolean looksLikeStatement(Lexeme token) {
    if (COMMON.has(token)) {
      String rest = token.restOfLine();
      return rest.length() > 1 && rest.charAt(0) == ' ' && Character.isLetter(rest.charAt(1));
    }
    return STATEMENT.has(token) || (token.is("s") && token.restOfLine().startsWith(".t."));
  }

  static boolean beginsLineAndStatement(Lexeme token) {
    return token.startsLine() && looksLikeStatement(token);
  }

  /** Whether a word that follows an operand carries the expression on. */
  static boolean joinsOperands(Lexeme word) {
    return INFIX.has(word) || word.is(THEN) || word.is(ELSE);
  }

  /** Whether a word that follows an operand is the start of another. */
  static boolean isOperandWord(Lexeme word) {
    return (word.is(NAME) || RESERVED.has(word)) && !joinsOperands(word);
  }
}
