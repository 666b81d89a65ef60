package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.source.Literals;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives each token the type that its place calls for. It follows just enough of the syntax to know
 * the kind of statement, the depth of brackets, and whether an operand or an operator is due.
 */
final class ContextualTokens {
  /** The value of {@code form} between statements. */
  private static final int NONE = 0;

  private final Lookahead raw;
  private final StatementOpening opening;
  private final @Nullable LineEnds lineEnds;

  /** For each open bracket, whether an operand is due once it closes. */
  private final BitSet operandFollows = new BitSet();

  /** The type of the statement's first token. */
  private int form;

  private Lexeme previous;
  private @Nullable DataTokens data;
  private boolean inData;
  private boolean inDataAfterStatement;
  private boolean operandDue;
  private boolean displays;

  /** Whether the format of a {@code printf} is still to come, or has just come. */
  private boolean formats;

  private int brackets;
  private int blocks;
  private int openIfs;

  ContextualTokens(Lookahead raw, boolean atPrompt) {
    this.raw = raw;
    opening = new StatementOpening(raw, atPrompt);
    lineEnds = atPrompt ? new LineEnds(raw) : null;
    previous = new Lexeme(SEMICOLON, raw.source(), 0, 0);
  }

  void beginStatement(int offset, boolean inData) {
    raw.beginStatement(offset);
    this.inData = inData;
    previous = new Lexeme(SEMICOLON, raw.source(), offset, offset);
    blocks = 0;
    endStatement();
  }

  void beginExpression() {
    form = NAME;
    operandDue = true;
  }

  /** Whether a data section was open after the last statement that has ended. */
  boolean inData() {
    return inDataAfterStatement;
  }

  /** Whether the last token ended a statement that is inside no other. */
  boolean isBetweenStatements() {
    return form == NONE && blocks == 0 && (previous.is(SEMICOLON) || previous.is(BLOCK_CLOSE));
  }

  boolean isInBlock() {
    return blocks > 0;
  }

  Lexeme next() {
    Lexeme token;
    if (form == NONE) {
      token = first(raw.take());
    } else if (data != null) {
      token = data.next();
    } else if (endsWithoutSemicolon()) {
      token = new Lexeme(SEMICOLON, raw.source(), previous.end(), previous.end());
    } else if (omitsCommaAfterFormat()) {
      token = new Lexeme(COMMA, raw.source(), previous.end(), previous.end());
    } else {
      token = inner(raw.take());
    }
    follow(token);
    previous = token;
    return token;
  }

  private boolean endsWithoutSemicolon() {
    if (brackets > 0) {
      return false;
    }
    return (blocks > 0 && raw.peek(0).is(CLOSE_BRACE))
        || (lineEnds != null && lineEnds.end(form, previous, operandDue));
  }

  /** AMPL lets {@code printf "%g" x} pass. */
  private boolean omitsCommaAfterFormat() {
    if (!formats || brackets > 0 || !previous.is(STRING)) {
      return false;
    }
    formats = false;
    Lexeme next = raw.peek(0);
    boolean operand = next.is(NUMBER) || (next.is(NAME) && !Keywords.joinsOperands(next));
    return operand && !next.isAtMargin() && !Keywords.looksLikeStatement(next);
  }

  private Lexeme first(Lexeme token) {
    boolean bodyDue = previous.is(THEN) || previous.is(ELSE) || previous.is(CLOSE_BRACE);
    if (token.is(SEMICOLON) || token.is(EOF)) {
      return token;
    } else if (token.is(OPEN_BRACE) && bodyDue) {
      return token.as(BLOCK_OPEN);
    } else if (token.is(CLOSE_BRACE) && blocks > 0) {
      return token.as(BLOCK_CLOSE);
    } else if (token.is("else")) {
      return token.as(ELSE);
    }
    Lexeme first = token;
    if (previous.is(BLOCK_CLOSE) && Keywords.LOOP_TEST.has(token)) {
      first = token.as(WHILE);
    } else if (token.is(NAME)) {
      first = opening.classify(token, inData);
    }
    form = first.getType();
    operandDue = true;
    inData = form == DATA_PARAM || form == DATA_SET || (inData && form == INCLUDE);
    switch (form) {
      case DATA_PARAM, DATA_SET -> data = new DataTokens(raw, first, lineEnds != null);
      case OPTION, FOREIGN, INCLUDE, MODEL, DATA -> raw.restart(first.end(), WORD_MODE);
      default -> {}
    }
    return first.is(NAME) ? word(first) : first;
  }

  private Lexeme inner(Lexeme token) {
    return switch (token.getType()) {
      case NAME -> word(token);
      case NOT -> negated(token);
      case ABOVE, APPEND -> redirects(token) ? token.as(REDIRECT) : token;
      case OPEN_BRACE -> opensRepeatBlock() ? token.as(BLOCK_OPEN) : token;
      case WORD -> followsMissingSemicolon(token) ? token.as(NAME) : token;
      default -> token;
    };
  }

  private Lexeme word(Lexeme word) {
    int before = previous.getType();
    if (before == DOT) {
      return word;
    }
    int reserved = Keywords.RESERVED.typeOf(word);
    if (reserved == IF && before == OPEN_BRACE && opening.isGuard()) {
      return word.as(IF_GUARD);
    } else if (reserved != NAME) {
      return reserved == NOT ? negated(word.as(NOT)) : word.as(reserved);
    }
    return switch (before) {
      case PARAM, SET, VAR, DEF, TABLE, TABLE_WORD, RESET -> word;
      case REPEAT -> word.as(Keywords.LOOP_TEST.typeOf(word));
      case SUBJECT_TO ->
          opening.isLabel(word) || raw.peek(0).is(ASSIGN) || raw.peek(0).is("default")
              ? word.as(LABEL)
              : operand(word);
      case MINIMIZE, MAXIMIZE, PROBLEM -> opening.isLabel(word) ? word.as(LABEL) : operand(word);
      default -> operandDue ? operand(word) : operator(word);
    };
  }

  private Lexeme operand(Lexeme word) {
    if (Keywords.ITERATED.has(word) && raw.peek(0).is(OPEN_BRACE)) {
      return word.as(REDUCTION);
    }
    boolean interval = previous.is(IN) && word.is("interval") && raw.peek(0).is(OPEN_BRACKET);
    return interval ? word.as(INTERVAL) : word;
  }

  private Lexeme operator(Lexeme word) {
    if (form == TABLE) {
      return word.as(Keywords.TABLE_OPTION.typeOf(word));
    } else if ((form == SUBJECT_TO || form == LABEL) && word.is("default")) {
      return word.as(DEFAULT);
    } else if (amongAttributes() && Keywords.ATTRIBUTE.has(word)) {
      return word.as(Keywords.ATTRIBUTE.typeOf(word));
    }
    return word.as(Keywords.INFIX.typeOf(word));
  }

  private Lexeme negated(Lexeme not) {
    Lexeme next = raw.peek(0);
    if (operandDue || !(next.is("in") || next.is("within"))) {
      return not;
    }
    return not.through(raw.take(), next.is("in") ? NOT_IN : NOT_WITHIN);
  }

  private boolean amongAttributes() {
    return brackets == 0 && (form == PARAM || form == SET || form == VAR);
  }

  private boolean opensRepeatBlock() {
    return form == REPEAT && brackets == 0 && (!operandDue || previous.is(REPEAT));
  }

  /** Without this, an option that lacks its {@code ;} would swallow the next statement. */
  private boolean followsMissingSemicolon(Lexeme word) {
    return word.startsLine() && Keywords.looksLikeStatement(word);
  }

  /** {@code display x > 'f'} and {@code > out.txt} name a file; {@code display x > y} compares. */
  private boolean redirects(Lexeme arrow) {
    if ((form != OUTPUT && form != OUTPUT_EACH) || brackets > 0 || openIfs > 0) {
      return false;
    }
    Lexeme next = raw.peek(0);
    if (next.is(STRING) || (next.is(OPEN_PAREN) && (arrow.is(APPEND) || !displays))) {
      return true;
    }
    raw.restart(arrow.end(), WORD_MODE);
    Lexeme word = raw.peek(0);
    boolean named = word.is(WORD) && (arrow.is(APPEND) || Literals.looksLikeFile(word.getText()));
    raw.restart(arrow.end(), named ? WORD_MODE : DEFAULT_MODE);
    return named;
  }

  private void follow(Lexeme token) {
    switch (token.getType()) {
      case SEMICOLON -> {
        inData |= previous.is(DATA);
        raw.leaveMode(token);
        endStatement();
      }
      case BLOCK_OPEN, BLOCK_CLOSE -> {
        blocks += token.is(BLOCK_OPEN) ? 1 : -1;
        inData = false;
        endStatement();
      }
      case OPEN_PAREN, OPEN_BRACKET, OPEN_BRACE -> {
        operandFollows.set(brackets++, token.is(OPEN_BRACE) && leadsOperand(previous));
        operandDue = true;
      }
      case CLOSE_PAREN, CLOSE_BRACKET, CLOSE_BRACE -> {
        brackets = Math.max(0, brackets - 1);
        operandDue = operandFollows.get(brackets);
        if (form == FOR && brackets == 0) {
          endStatement();
        }
      }
      case IF, THEN -> followConditional(token);
      case WORD, STRING -> {
        operandDue = false;
        if (form == INCLUDE || previous.is(REDIRECT)) {
          raw.restart(token.end(), DEFAULT_MODE);
        }
        if (form == INCLUDE) {
          endStatement();
        }
      }
      case OUTPUT, OUTPUT_EACH -> {
        displays = token.is("display");
        formats = token.is("printf");
      }
      case NAME, LABEL, NUMBER, INFINITY, TYPE, ORDERED -> operandDue = false;
      case COMMA -> operandDue = !amongAttributes() && form != TABLE;
      default -> operandDue = true;
    }
  }

  /** Whether braces after this token are an indexing that an operand follows. */
  private static boolean leadsOperand(Lexeme token) {
    return switch (token.getType()) {
      case REDUCTION, LET, FIX, DROP, OUTPUT_EACH, CHECK_EACH -> true;
      default -> false;
    };
  }

  private void followConditional(Lexeme token) {
    operandDue = true;
    if (brackets == 0) {
      openIfs += token.is(IF) ? 1 : -1;
      if (openIfs < 0 && form == IF_COMMAND) {
        endStatement();
      }
    }
  }

  private void endStatement() {
    form = NONE;
    data = null;
    formats = false;
    brackets = 0;
    openIfs = 0;
    inDataAfterStatement = inData;
  }
}
