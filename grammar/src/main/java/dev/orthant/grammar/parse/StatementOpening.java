package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

/** Tells from the first few tokens what kind of statement begins. */
final class StatementOpening {
  private final Lookahead raw;
  private final boolean atPrompt;

  /** The last command found after a {@code then}. Each {@code if} on the way there leads to it. */
  private int governedFrom;

  private int governedAt;

  StatementOpening(Lookahead raw, boolean atPrompt) {
    this.raw = raw;
    this.atPrompt = atPrompt;
  }

  /** The first word of a statement, as a keyword, a label, or still the name it came as. */
  Lexeme classify(Lexeme word, boolean inData) {
    Lexeme next = raw.peek(0);
    int type = Keywords.STATEMENT.typeOf(word);
    if (inData && (type == PARAM || type == VAR || type == SET) && !declares(type)) {
      return word.as(type == SET ? DATA_SET : DATA_PARAM);
    }
    if (word.is("s") && next.is(DOT) && raw.peek(1).is("t") && raw.peek(2).is(DOT)) {
      raw.take();
      raw.take();
      return word.through(raw.take(), SUBJECT_TO);
    }
    if (word.is("if")) {
      return governsCommand(word) ? word.as(IF_COMMAND) : word;
    }
    if (type == NAME) {
      type = softType(word, next);
    }
    if (type == SUBJECT_TO && next.is("to")) {
      return word.through(raw.take(), SUBJECT_TO);
    }
    if (type != NAME && type != SUBJECT_TO && opens(type, next)) {
      return word.as(indexedForm(type, word));
    }
    return isLabel(word) ? word.as(LABEL) : word;
  }

  /** Whether the name just taken is followed by an alias, an indexing or a colon. */
  boolean isLabel(Lexeme word) {
    int skip = raw.peek(0).is(STRING) ? 1 : 0;
    Lexeme next = raw.peek(skip);
    if (Keywords.RESERVED.has(word) || !(next.is(COLON) || next.is(OPEN_BRACE))) {
      return false;
    }
    return next.is(COLON) || !Keywords.ITERATED.has(word) || afterBraces(skip).is(COLON);
  }

  private int softType(Lexeme word, Lexeme next) {
    int type = Keywords.SOFT_STATEMENT.typeOf(word);
    boolean named = next.is(STRING) || (next.is(NAME) && !Keywords.joinsOperands(next));
    boolean indexed = type == DROP && next.is(OPEN_BRACE) && !afterBraces(0).is(COLON);
    return (named || indexed) && !(atPrompt && next.startsLine()) ? type : NAME;
  }

  /** Whether a keyword can be followed so; if not, it is a model's own name. */
  private boolean opens(int type, Lexeme next) {
    boolean alone = Lookahead.isLast(next) || next.is(CLOSE_BRACE) || next.startsLine();
    boolean operated = next.is(OPEN_BRACKET) || next.is(STAR) || next.is(PLUS) || next.is(POWER);
    return switch (type) {
      case CHECK, MINIMIZE, MAXIMIZE, OUTPUT, PARAM, VAR, SET -> true;
      case END, QUIT, JUMP -> alone;
      case DATA, MODEL, FOREIGN ->
          !operated && !next.is(COLON) && !(next.is(OPEN_BRACE) && afterBraces(0).is(COLON));
      default -> !next.is(COLON);
    };
  }

  /** {@code display {i in S} x[i]} is indexed, and {@code display {i in S};} shows a set. */
  private int indexedForm(int type, Lexeme word) {
    if ((type != OUTPUT && type != CHECK) || !raw.peek(0).is(OPEN_BRACE)) {
      return type;
    }
    Lexeme after = afterBraces(0);
    boolean isSet =
        Lookahead.isLast(after)
            || after.is(COMMA)
            || (Keywords.joinsOperands(after) && !after.is("not"))
            || (atPrompt && word.is("display") && after.isAtMargin());
    if (isSet && !word.is("printf")) {
      return type;
    }
    return type == OUTPUT ? OUTPUT_EACH : CHECK_EACH;
  }

  /** In a data section, whether what follows {@code param}, {@code var} or {@code set} declares. */
  private boolean declares(int type) {
    if (!raw.peek(0).is(NAME)) {
      return false;
    }
    return switch (raw.peek(1).getType()) {
      case OPEN_BRACE, AT_LEAST, AT_MOST, ABOVE, BELOW -> true;
      case SEMICOLON -> type != SET;
      default -> false;
    };
  }

  /** Whether some {@code then} of this statement leads to a command and not to a value. */
  private boolean governsCommand(Lexeme word) {
    if (governedFrom <= word.start() && word.start() < governedAt) {
      return true;
    }
    for (int i = 0; !Lookahead.isLast(raw.peek(i)); i++) {
      Lexeme next = raw.peek(i).is("then") ? raw.peek(i + 1) : null;
      if (next != null && !next.is("if")) {
        boolean command = beginsCommand(next, i + 2);
        if (command) {
          governedFrom = word.start();
          governedAt = next.start();
        }
        return command;
      }
    }
    return false;
  }

  private boolean beginsCommand(Lexeme first, int second) {
    if (first.is(OPEN_BRACE) || first.is("drop") || first.is("restore")) {
      return true;
    }
    Lexeme next = raw.peek(second);
    boolean operated =
        next.is(OPEN_BRACKET) || (Keywords.joinsOperands(next) && !next.startsLine());
    return Keywords.looksLikeStatement(first) && !operated;
  }

  /** Whether the {@code if} just taken has no {@code then}, as in {@code {if n > 1}}. */
  boolean isGuard() {
    int depth = 0;
    for (int i = 0; !Lookahead.isLast(raw.peek(i)) && !raw.peek(i).is("then"); i++) {
      if (raw.peek(i).is("if")) {
        return false;
      }
      depth += raw.peek(i).is(OPEN_BRACE) ? 1 : raw.peek(i).is(CLOSE_BRACE) ? -1 : 0;
      if (depth < 0) {
        return true;
      }
    }
    return false;
  }

  private Lexeme afterBraces(int opening) {
    int at = opening;
    int depth = 0;
    do {
      Lexeme token = raw.peek(at++);
      if (Lookahead.isLast(token)) {
        return token;
      }
      depth += token.is(OPEN_BRACE) ? 1 : token.is(CLOSE_BRACE) ? -1 : 0;
    } while (depth > 0);
    return raw.peek(at);
  }
}
