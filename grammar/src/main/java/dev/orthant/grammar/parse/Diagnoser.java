package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.BlockContext;
import dev.orthant.grammar.antlr.OrthantParser.ConstraintContext;
import dev.orthant.grammar.antlr.OrthantParser.DataContext;
import dev.orthant.grammar.antlr.OrthantParser.DefContext;
import dev.orthant.grammar.antlr.OrthantParser.FieldContext;
import dev.orthant.grammar.antlr.OrthantParser.FormulaContext;
import dev.orthant.grammar.antlr.OrthantParser.IndexingContext;
import dev.orthant.grammar.antlr.OrthantParser.ObjectiveContext;
import dev.orthant.grammar.antlr.OrthantParser.OutputContext;
import dev.orthant.grammar.antlr.OrthantParser.PiecewiseContext;
import dev.orthant.grammar.antlr.OrthantParser.TableContext;
import dev.orthant.grammar.antlr.OrthantParser.TableInContext;
import dev.orthant.grammar.antlr.OrthantParser.TransferContext;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Spelling;
import org.jspecify.annotations.Nullable;

/** Works out, from where the parser stopped, what the writer most likely got wrong. */
final class Diagnoser {
  private final Mismatch mismatch;
  private final Lexeme first;
  private final Lexeme found;
  private final Lexeme previous;
  private final @Nullable Lexeme bracket;

  Diagnoser(Mismatch mismatch, Lexeme first) {
    this.mismatch = mismatch;
    this.first = first;
    found = mismatch.found;
    previous = mismatch.previous;
    bracket = mismatch.openBracket();
  }

  /** The token that begins the next statement, if the faulty one evidently ran into it. */
  @Nullable Lexeme nextStatement() {
    if (mismatch.isAtStart()) {
      return null;
    } else if (tookKeywordForName()) {
      return previous;
    }
    boolean word = found.is(NAME) || found.is(WORD);
    boolean labelled = found.startsLine() && found.restOfLine().stripLeading().startsWith(":");
    boolean begins =
        Keywords.looksLikeStatement(found) && (found.startsLine() || mismatch.expects(SEMICOLON));
    return word && (begins || (labelled && bracket == null && !isBareExpression())) ? found : null;
  }

  /** In {@code a +} with {@code var x} on the next line, {@code var} has passed for an operand. */
  private boolean tookKeywordForName() {
    return previous != first
        && previous.is(NAME)
        && previous.startsLine()
        && !found.startsLine()
        && Keywords.looksLikeStatement(previous);
  }

  Diagnostic diagnose() {
    Diagnostic diagnostic = badToken();
    if (diagnostic == null) {
      diagnostic = badOpening();
    }
    if (diagnostic == null) {
      diagnostic = otherAmpl();
    }
    if (diagnostic == null) {
      diagnostic = endedEarly();
    }
    if (diagnostic == null) {
      diagnostic =
          mismatch.inside(DataContext.class) != null
              ? badData()
              : mismatch.inside(TableContext.class) != null ? badTable() : knownSlip();
    }
    if (diagnostic == null) {
      diagnostic = badBracket();
    }
    return diagnostic != null ? diagnostic : unexpected();
  }

  private @Nullable Diagnostic badToken() {
    return switch (found.getType()) {
      case UNCLOSED_COMMENT -> SyntaxErrors.unclosedComment(found.span());
      case UNCLOSED_STRING -> SyntaxErrors.unclosedString(found.span());
      case TOO_MANY_TOKENS -> SyntaxErrors.tooManyTokens(first.span());
      case TILDE -> first.is(TABLE) ? null : SyntaxErrors.strayCharacter(found.span());
      case STRAY ->
          mismatch.inside(DataContext.class) != null && "^/{}<>&".contains(found.getText())
              ? DataSyntaxErrors.expressionInData(found.span())
              : SyntaxErrors.strayCharacter(found.span());
      default ->
          Keywords.REFUSED.has(found) && found.is(found.keyword())
              ? SyntaxErrors.unsupportedStatement(found.span())
              : null;
    };
  }

  /** A statement that begins with an unknown word reads as a bare expression until its second. */
  private @Nullable Diagnostic badOpening() {
    if (mismatch.isAtStart() || previous != first || !isBareExpression() || found.is(SEMICOLON)) {
      return null;
    } else if (mismatch.inside(FormulaContext.class) != null) {
      return null;
    } else if (found.is(ASSIGN)) {
      return SyntaxErrors.assignmentNeedsLet(found.span());
    }
    String keyword =
        first.is("min") || first.is("max")
            ? first.getText() + "imize"
            : Spelling.nearest(first.getText(), Tokens.statementKeywords());
    boolean twoWords = found.is(NAME) && !found.startsLine();
    return twoWords || (keyword != null && !mismatch.isAtNewLine())
        ? SyntaxErrors.unknownStatement(first.span(), keyword)
        : null;
  }

  /** Forms that AMPL has and Orthant leaves out. */
  private @Nullable Diagnostic otherAmpl() {
    if (mismatch.rule instanceof PiecewiseContext) {
      return SyntaxErrors.piecewiseLinear(found.span());
    } else if (mismatch.rule instanceof TableInContext && !found.is(EOF)) {
      return DataSyntaxErrors.tableNeedsKeys(found.span());
    } else if (mismatch.rule instanceof TransferContext && !mismatch.expects(SEMICOLON)) {
      return DataSyntaxErrors.tableNeedsDirection(found.span());
    } else if (first.is(SOLVE) && (found.is(ABOVE) || found.is(DOUBLE_ABOVE))) {
      return SyntaxErrors.redirectedSolve(found.span());
    } else if (previous.is(RESET) && found.is(NAME) && !found.startsLine()) {
      return SyntaxErrors.badReset(found.span());
    } else if (first.is(SET) && previous.is("reversed") && !isSecondToken(previous)) {
      boolean setFollows = nextStatement() == null && (startsOperand() || found.is(OPEN_BRACE));
      return setFollows ? SyntaxErrors.reversedOrder(previous.span()) : null;
    } else if (found.is("complements")) {
      return SyntaxErrors.logicalConstraint(found.span());
    } else if (previous.is(DOUBLE_EQUAL) && found.is(ABOVE)) {
      return SyntaxErrors.logicalConstraint(previous.span().to(found.span()));
    }
    return previous.is(READ) ? SyntaxErrors.unsupportedStatement(previous.span()) : null;
  }

  private @Nullable Diagnostic endedEarly() {
    Lexeme next = nextStatement();
    if (next == previous && next != null) {
      return SyntaxErrors.unfinishedBefore(previous.span());
    }
    boolean ends = next != null || found.is(EOF) || found.is(SEMICOLON);
    if (!ends || mismatch.isAtStart()) {
      return null;
    }
    if (bracket != null && mismatch.expects(closerOf(bracket))) {
      return SyntaxErrors.neverClosed(bracket.span(), previous.after());
    }
    return mismatch.expects(SEMICOLON) ? SyntaxErrors.missingSemicolon(previous.after()) : null;
  }

  private @Nullable Diagnostic badData() {
    if (found.is(STAR)) {
      return DataSyntaxErrors.expressionInData(found.span());
    } else if (found.is(RANGE)) {
      return DataSyntaxErrors.rangeInData(found.span());
    }
    return null;
  }

  private @Nullable Diagnostic badTable() {
    if (previous.is(FROM) && !found.is(EOF)) {
      return DataSyntaxErrors.fileNeedsQuotes(found.span());
    } else if (previous.is(SKIP_)) {
      return DataSyntaxErrors.badSkip(found.span());
    } else if (isSecondToken(previous) && found.is(STRING)) {
      return DataSyntaxErrors.tableNeedsFrom(found.span());
    }
    return found.is(NAME) && mismatch.expects(SEMICOLON)
        ? DataSyntaxErrors.unknownTableOption(found.span(), Keywords.TABLE_OPTION.words())
        : null;
  }

  private @Nullable Diagnostic knownSlip() {
    boolean declares = first.is(PARAM) || first.is(VAR) || first.is(SET) || first.is(ARC);
    boolean afterName = declares && previous.is(NAME) && isSecondToken(previous);
    if (mismatch.expects(NAME) && !mismatch.expects(NUMBER) && Keywords.RESERVED.has(found)) {
      return SyntaxErrors.reservedWord(found.span());
    } else if (found.is(ELSE) && followsOperand() && !afterName && !mismatch.expects(NUMBER)) {
      return SyntaxErrors.strayElse(found.span());
    } else if (previous.is(TO) || previous.is(S_T)) {
      return SyntaxErrors.constraintNeedsName(found.span());
    } else if (first.is(DEF)
        && mismatch.rule instanceof DefContext
        && !mismatch.expects(SEMICOLON)) {
      return SyntaxErrors.malformedDef(found.span());
    } else if (afterName && (found.is(OPEN_BRACKET) || found.is(OPEN_PAREN))) {
      return SyntaxErrors.indexingNeedsBraces(found.span(), first.getText(), previous.getText());
    } else if (declares && found.is(COLON) && previous == first) {
      return DataSyntaxErrors.dataOutsideSection(found.span());
    } else if (first.is(VAR) && previous == first && found.restOfLine().contains("<=")) {
      return SyntaxErrors.boundsBeforeName(found.span());
    } else if (declares && found.is(NAME) && bracket == null && (afterName || !followsOperand())) {
      String attribute = Spelling.nearest(found.getText(), Keywords.ATTRIBUTE.words());
      return SyntaxErrors.unknownAttribute(found.span(), attribute, previous.is(COMMA));
    } else if (found.is(ASSIGN) && mismatch.expects(SEMICOLON) && isBareExpression()) {
      return SyntaxErrors.assignmentNeedsLet(found.span());
    } else if (mismatch.expects(SEMICOLON)
        && isObjective()
        && (found.is(ASSIGN) || found.is(COLON))) {
      return SyntaxErrors.objectiveNeedsColon(found.span());
    } else if (previous.is(RANGE) && found.is(DOT)) {
      return SyntaxErrors.rangeNeedsDots(previous.span().to(found.span()));
    } else if (splitsNumber()) {
      return SyntaxErrors.commaInNumber((found.is(COMMA) ? found : previous).span());
    } else if (previous.is(EQUAL) && (found.is(BELOW) || found.is(ABOVE))) {
      return SyntaxErrors.reversedComparison(previous.span().to(found.span()));
    } else if (previous.is(SLASH) && found.is(SLASH)) {
      return SyntaxErrors.foreignComment(found.span());
    } else if (found.is(OPEN_BRACKET) && previous.is(CLOSE_BRACKET)) {
      return SyntaxErrors.repeatedSubscripts(previous.span().to(found.span()));
    }
    if (found.is(OPEN_BRACKET) && followsDot(previous)) {
      return SyntaxErrors.subscriptsAfterField(found.span(), previous.getText());
    }
    return followsOperand() && startsOperand() ? adjacentOperands() : null;
  }

  private @Nullable Diagnostic adjacentOperands() {
    if (previous.is(NAME) && Keywords.ITERATED.has(previous)) {
      return SyntaxErrors.iteratedNeedsBraces(previous.span());
    } else if (previous.is(NUMBER) && found.start() == previous.end() && !found.is(NUMBER)) {
      return SyntaxErrors.impliedProduct(previous.span(), found.span());
    } else if (bracket != null && !mismatch.opensBlock(bracket) && !isEverClosed(bracket)) {
      return SyntaxErrors.missingCloser(previous.after(), bracket.span());
    } else if (mismatch.expects(THEN)) {
      return null;
    } else if (isObjective() && isSecondToken(previous)) {
      return previous.is(NAME) ? SyntaxErrors.missingColon(previous.after()) : null;
    } else if (mismatch.expects(COLON) && mismatch.inside(IndexingContext.class) == null) {
      return SyntaxErrors.missingColon(previous.after());
    } else if (mismatch.expects(SEMICOLON) && found.isAtMargin()) {
      return SyntaxErrors.missingSemicolon(previous.after());
    } else if (first.is(PARAM) || first.is(SET) || first.is(VAR)) {
      String attribute = Spelling.nearest(found.getText(), Keywords.ATTRIBUTE.words());
      if (attribute != null && bracket == null) {
        return SyntaxErrors.unknownAttribute(found.span(), attribute, false);
      } else if (bracket == null && (found.is(NUMBER) || first.is(SET))) {
        return DataSyntaxErrors.dataOutsideSection(found.span());
      }
    }
    if (previous.is(CLOSE_BRACE) && !found.startsLine()) {
      return SyntaxErrors.strayIndexing(found.span());
    }
    boolean inList = bracket != null || mismatch.rule instanceof OutputContext;
    return mismatch.expects(SEMICOLON) || bracket != null
        ? SyntaxErrors.missingOperator(found.span(), inList)
        : null;
  }

  private @Nullable Diagnostic badBracket() {
    if (!found.closes() || (mismatch.expects(NUMBER) && !mismatch.isAtStart())) {
      return null;
    } else if (bracket == null || mismatch.opensBlock(bracket)) {
      return SyntaxErrors.neverOpened(found.span());
    }
    return mismatch.expects(closerOf(bracket))
        ? SyntaxErrors.wrongCloser(found.span(), bracket.span())
        : null;
  }

  private Diagnostic unexpected() {
    if (mismatch.isAtStart() && !found.is(EOF)) {
      return SyntaxErrors.cannotBegin(found.span());
    }
    boolean ranOut = found.is(EOF) || nextStatement() != null;
    return SyntaxErrors.expected(
        expectation(), ranOut ? previous.after() : found.span(), ranOut ? null : found.span());
  }

  private Expected expectation() {
    if (mismatch.rule instanceof FieldContext) {
      return Expected.NAME; // Here a reserved word is a name too.
    } else if (mismatch.rule instanceof BlockContext && mismatch.expects(OPEN_BRACE)) {
      return Expected.BLOCK;
    }
    for (Expected candidate : Expected.values()) {
      if (mismatch.expects(candidate.type)) {
        return candidate;
      }
    }
    return Expected.SEMICOLON;
  }

  /** Whether the statement begins with a name that is not the label of a constraint. */
  private boolean isBareExpression() {
    return first.is(NAME) && mismatch.inside(ConstraintContext.class) == null;
  }

  private boolean isObjective() {
    return mismatch.inside(ObjectiveContext.class) != null;
  }

  /** Whether the fault is at a comma with digits on both sides, as in 1,5 or 1,000. */
  private boolean splitsNumber() {
    String text = found.span().source().text();
    int comma = found.is(COMMA) ? found.start() : previous.is(COMMA) ? previous.start() : 0;
    return comma > 0
        && comma + 1 < text.length()
        && Character.isDigit(text.charAt(comma - 1))
        && Character.isDigit(text.charAt(comma + 1));
  }

  private static boolean followsDot(Lexeme token) {
    String text = token.span().source().text();
    return text.startsWith(".", token.start() - 1) && !text.startsWith("..", token.start() - 2);
  }

  private boolean followsOperand() {
    return !mismatch.isAtStart() && previous.endsOperand();
  }

  private boolean startsOperand() {
    return (found.is(NAME) && !Keywords.joinsOperands(found))
        || found.is(NUMBER)
        || found.is(STRING)
        || found.is(OPEN_PAREN)
        || found.is(IF);
  }

  private boolean isSecondToken(Lexeme token) {
    return token.start() > first.start() && after(first).take().start() == token.start();
  }

  private static boolean isEverClosed(Lexeme opener) {
    LexemeStream rest = after(opener);
    int depth = 1;
    for (Lexeme token = rest.take(); depth > 0 && !token.isLast(); token = rest.take()) {
      depth += token.is(opener.getType()) ? 1 : token.is(closerOf(opener)) ? -1 : 0;
    }
    return depth == 0;
  }

  private static LexemeStream after(Lexeme token) {
    return LexemeStream.after(token, DEFAULT_MODE);
  }

  private static int closerOf(Lexeme opener) {
    return switch (opener.getType()) {
      case OPEN_PAREN -> CLOSE_PAREN;
      case OPEN_BRACKET -> CLOSE_BRACKET;
      default -> CLOSE_BRACE;
    };
  }
}
