package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import java.util.BitSet;
import org.antlr.v4.runtime.Parser;

/** Decides whether a word is a keyword or a name, where the grammar could take either. */
final class SoftKeywords {
  private final LexemeStream tokens;
  private final Lookahead ahead;
  private final boolean atPrompt;

  SoftKeywords(LexemeStream tokens, Lookahead ahead, boolean atPrompt) {
    this.tokens = tokens;
    this.ahead = ahead;
    this.atPrompt = atPrompt;
  }

  /**
   * Gives the next token, a {@code NAME}, the type that its place calls for.
   *
   * @param wanted the types of token that the rule in hand can go on with
   */
  void classify(Lexeme word, BitSet wanted) {
    boolean atStatement = wanted.get(PARAM);
    int keyword = word.keyword();
    if (atStatement && word.is("s") && isRestOfSubjectTo()) {
      tokens.continueWith(word.through(tokens.peek(3), S_T));
    } else if (atStatement && (Keywords.STATEMENT.has(word) || Keywords.COMMON.has(word))) {
      word.as(opensStatement(word, tokens.peek(1)) ? keyword : NAME);
    } else if (keyword != NAME && wanted.get(keyword)) {
      word.as(!wanted.get(NAME) || opensOperand(word, atStatement) ? keyword : NAME);
    }
  }

  private boolean isRestOfSubjectTo() {
    return tokens.peek(1).is(DOT) && tokens.peek(2).is("t") && tokens.peek(3).is(DOT);
  }

  private boolean opensStatement(Lexeme word, Lexeme next) {
    if (Keywords.COMMON.has(word) && !governs(word, next)) {
      return false;
    }
    return switch (word.keyword()) {
      case SUBJECT, SUBJ -> next.is("to");
      case CHECK, MINIMIZE, MAXIMIZE, DISPLAY, PRINT, PRINTF, PARAM, VAR, SET -> true;
      case END, QUIT, EXIT -> endsStatement(next);
      case BREAK, CONTINUE ->
          endsStatement(next) || (next.is(NAME) && endsStatement(tokens.peek(2)));
      case DATA, MODEL -> takesWords(next);
      default -> Keywords.SKIPPED.has(word) ? takesWords(next) : !next.is(COLON);
    };
  }

  private static boolean endsStatement(Lexeme token) {
    return token.isLast() || token.is(CLOSE_BRACE) || token.startsLine();
  }

  /** Whether a common word is followed by something for it to act on. */
  private boolean governs(Lexeme word, Lexeme next) {
    boolean indexed =
        (word.is("drop") || word.is("restore")) && next.is(OPEN_BRACE) && !labelsRows();
    return (next.is(STRING) || Keywords.isOperandWord(next) || indexed)
        && !(atPrompt && next.startsLine());
  }

  private boolean takesWords(Lexeme next) {
    return switch (next.getType()) {
      case OPEN_BRACKET, STAR, PLUS, CARET, DOUBLE_STAR, COLON -> false;
      default -> !next.is(OPEN_BRACE) || !labelsRows();
    };
  }

  private boolean opensOperand(Lexeme word, boolean atStatement) {
    Lexeme previous = tokens.previous();
    if (word.is("interval")) {
      return previous.is(IN) && tokens.peek(1).is(OPEN_BRACKET);
    } else if (!Keywords.ITERATED.has(word)) {
      return previous.is(REPEAT); // "while" or "until", and not the loop's name
    }
    boolean mayBeLabel = atStatement || previous.is(MINIMIZE) || previous.is(MAXIMIZE);
    return tokens.peek(1).is(OPEN_BRACE) && !(mayBeLabel && labelsRows());
  }

  /** Whether the word is the name in {@code name {i in S}: …}. */
  private boolean labelsRows() {
    return ahead.afterBraces(1).is(COLON);
  }

  /** Types a bare word of a data statement. It stays a {@code WORD} if it is a value. */
  void classifyInData(Lexeme word, BitSet wanted, Parser parser) {
    if (word.is("default") && (parser.isExpectedToken(DEFAULT) || isInHeadOfParam(word))) {
      word.as(DEFAULT);
    } else if (wanted.get(NAME) || beginsStatement(word)) {
      word.as(NAME);
    } else if (ItemRun.isRange(word)) {
      word.as(RANGE);
    }
  }

  private boolean isInHeadOfParam(Lexeme word) {
    Lexeme keyword = ahead.statement();
    int assignment = word.span().source().text().indexOf('=', keyword.end());
    return !keyword.is(SET) && (assignment < 0 || assignment > word.start());
  }

  /** Whether a {@code ;} must be missing, since this line reads as a statement, not as values. */
  private boolean beginsStatement(Lexeme word) {
    if (!word.startsLine() || word.keyword() == NAME) {
      return false;
    }
    String rest = word.restOfLine();
    return switch (word.keyword()) {
      case PARAM, VAR, SET, LET, FIX, UNFIX, MINIMIZE, MAXIMIZE ->
          rest.contains(":") || rest.contains("=");
      case SOLVE -> rest.startsWith(";") || (atPrompt && rest.isBlank());
      case DISPLAY, PRINT, PRINTF, OPTION, FOR, RESET, QUIT, EXIT -> atPrompt;
      default -> false;
    };
  }
}
