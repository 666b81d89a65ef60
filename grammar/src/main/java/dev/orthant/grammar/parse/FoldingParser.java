package dev.orthant.grammar.parse;

import dev.orthant.grammar.antlr.OrthantLexer;
import dev.orthant.grammar.antlr.OrthantParser;
import dev.orthant.grammar.source.DiagnosticException;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * The generated parser, made to stop at its first fault, to keep to the limits, and to replace each
 * expression by its {@link Folded} syntax tree as soon as it ends.
 */
final class FoldingParser extends OrthantParser {
  final Lookahead ahead;
  private final LexemeStream tokens;

  /** For each level of brackets and commands that is open, the operands it has had in a row. */
  private final int[] operands = new int[Syntax.MAX_NESTING + 1];

  private int brackets;

  /** The operators that wait for the end of an operand. */
  private int operators;

  /**
   * The innermost rule at the first fault. Rules exit in finally blocks, and must then not fold.
   */
  private @Nullable ParserRuleContext faulty;

  FoldingParser(LexemeStream tokens, boolean atPrompt) {
    super(tokens);
    this.tokens = tokens;
    next = ahead = new Lookahead(tokens, this, atPrompt);
    removeErrorListeners();
    setInterpreter(new Prediction(this));
    setErrorHandler(new TokenFitting(this, tokens, atPrompt));
  }

  /** Makes ready for a statement that begins at an offset. */
  void moveTo(int offset) {
    tokens.beginStatement(offset);
    setState(-1);
    brackets = 0;
    operators = 0;
    faulty = null;
  }

  @Nullable ParserRuleContext faulty() {
    return faulty;
  }

  /** Notes that the parse has failed, and returns the reason to be thrown. */
  RuntimeException fail(RuntimeException reason) {
    faulty = _ctx;
    return reason;
  }

  @Override
  public Token consume() {
    Lexeme token = tokens.peek(0);
    if (tokens.mode() != OrthantLexer.DATA_MODE || !ItemRun.isItem(token)) {
      return super.consume();
    }
    boolean signed = !ahead.statement().is(SET);
    do {
      ItemRun.take(tokens, _ctx, signed);
    } while (_ctx instanceof ItemsContext && ItemRun.isPlain(tokens.peek(0)));
    return token;
  }

  @Override
  public void enterRule(ParserRuleContext rule, int state, int index) {
    if (nests(rule)) {
      openBracket();
      ahead.inData = false;
    }
    super.enterRule(rule, state, index);
  }

  @Override
  public void exitRule() {
    ParserRuleContext rule = _ctx;
    super.exitRule();
    brackets -= nests(rule) ? 1 : 0;
    if (faulty == null && rule instanceof StatementContext statement) {
      ahead.inData = Statements.leavesDataOpen(statement, ahead.inData);
      if (tokens.mode() != OrthantLexer.DEFAULT_MODE) {
        tokens.readIn(OrthantLexer.DEFAULT_MODE);
      }
    }
  }

  private static boolean nests(ParserRuleContext rule) {
    return rule instanceof BodyContext
        || rule instanceof BlockContext
        || rule instanceof MembersContext
        || rule instanceof PiecewiseContext;
  }

  @Override
  public void enterRecursionRule(ParserRuleContext rule, int state, int index, int precedence) {
    if (isOperand(rule)) {
      refuseDeeperThanLimit(++operators);
    } else {
      openBracket();
    }
    super.enterRecursionRule(rule, state, index, precedence);
  }

  /** Begins an operator, whose left operand is the rule in hand. */
  @Override
  public void pushNewRecursionContext(ParserRuleContext rule, int state, int index) {
    ParserRuleContext left = _ctx;
    super.pushNewRecursionContext(rule, state, index);
    if (++operands[brackets] >= Syntax.MAX_OPERANDS) {
      throw fail(SyntaxErrors.tooManyOperands(Lexeme.first(rule).span()).toException());
    } else if (left.getClass() == rule.getClass()) {
      rule.children = left.children; // One more operator of the same level lengthens the run.
    } else {
      foldLastChild(rule);
    }
  }

  @Override
  public void unrollRecursionContexts(ParserRuleContext parent) {
    ParserRuleContext rule = _ctx;
    super.unrollRecursionContexts(parent);
    operators -= isOperand(rule) ? 1 : 0;
    brackets -= isOperand(rule) ? 0 : 1;
    if (faulty == null) {
      foldLastChild(parent);
    }
  }

  private static boolean isOperand(ParserRuleContext rule) {
    return rule.parent instanceof ExpressionContext || rule.parent instanceof BranchContext;
  }

  private void foldLastChild(ParserRuleContext parent) {
    int last = parent.getChildCount() - 1;
    try {
      parent.children.set(last, Operators.fold((ExpressionContext) parent.getChild(last)));
    } catch (DiagnosticException fault) {
      throw fail(fault);
    }
  }

  private void openBracket() {
    refuseDeeperThanLimit(++brackets);
    operands[brackets] = 0;
  }

  private void refuseDeeperThanLimit(int depth) {
    if (depth > Syntax.MAX_NESTING) {
      throw fail(SyntaxErrors.nestedTooDeeply(tokens.peek(0).span()).toException());
    }
  }
}
