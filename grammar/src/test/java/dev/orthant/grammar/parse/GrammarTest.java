package dev.orthant.grammar.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.orthant.grammar.antlr.OrthantParser;
import java.util.SortedSet;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNState;
import org.junit.jupiter.api.Test;

/** What the Java around the parser takes for granted of the grammar's rules. */
class GrammarTest {
  private final ATN atn = OrthantParser._ATN;

  @Test
  void noRuleMatchesNothing() {
    for (ATNState start : atn.ruleToStartState) {
      assertFalse(
          atn.nextTokens(start).contains(Token.EPSILON), OrthantParser.ruleNames[start.ruleIndex]);
    }
  }

  @Test
  void aCommonWordBeginsAnExpressionWhenNothingFollowsForItToActOn() {
    for (String word : Keywords.COMMON.words()) {
      String text = "_; _[1]; _ + 1; _ and x; _(2); _ {i in S}: x[i] >= 0; for {S} _;";
      assertEquals(
          Trees.ofStatements(text.replace("_", "NAME")).replace("NAME", word),
          Trees.ofStatements(text.replace("_", word)));
    }
  }

  @Test
  void everyKeywordButTheReservedOnesCanBeAName() {
    SortedSet<String> words = Tokens.keywords();
    words.removeAll(Keywords.RESERVED.words());
    for (String word : words) {
      String text = "param _ {_ in S}; minimize f: _ + _[1]*_(2) - r._; subject to _: 1 <= _;";
      assertEquals(
          Trees.ofStatements(text.replace("_", "NAME")).replace("NAME", word),
          Trees.ofStatements(text.replace("_", word)));
    }
  }
}
