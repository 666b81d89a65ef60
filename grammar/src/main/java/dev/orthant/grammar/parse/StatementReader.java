package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.BlockContext;
import dev.orthant.grammar.antlr.OrthantParser.EndContext;
import dev.orthant.grammar.antlr.OrthantParser.PiecewiseContext;
import dev.orthant.grammar.antlr.OrthantParser.StatementContext;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text one statement at a time, and after a faulty one finds where the next begins. A fault
 * in one statement therefore never hides or causes a fault in another.
 */
public final class StatementReader {
  private final LexemeStream tokens;
  private final FoldingParser parser;
  private final boolean atPrompt;
  private int offset;
  private int begun;
  private boolean inData;
  private boolean ended;

  private StatementReader(Source source, int offset, boolean inData, boolean atPrompt) {
    this.offset = offset;
    this.inData = inData;
    this.atPrompt = atPrompt;
    tokens = new LexemeStream(source, offset, DEFAULT_MODE);
    parser = new FoldingParser(tokens, atPrompt);
  }

  static StatementReader ofFile(Source source, boolean inData) {
    return new StatementReader(source, 0, inData, false);
  }

  /**
   * A reader of what was typed or pasted at the prompt. Text that is right in a file means the same
   * here; besides, the {@code ;} may be left out at the end of a line.
   *
   * @param offset where to begin
   * @param inData whether earlier input left a data section open
   */
  public static StatementReader atPrompt(Source source, int offset, boolean inData) {
    return new StatementReader(source, offset, inData, true);
  }

  /** The offset at which the next statement will be looked for. */
  public int offset() {
    return offset;
  }

  /** The text of the statement that was read last, with all that its fault made the reader skip. */
  Span lastSpan(Source source) {
    return new Span(source, begun, ended ? source.text().length() : offset);
  }

  /** Whether a data section is open after what has been read. */
  public boolean inData() {
    return inData;
  }

  /** The next statement, or null at the end of the text. */
  public @Nullable Parsed next() {
    while (!ended) {
      parser.moveTo(offset);
      parser.ahead.inData = inData;
      Lexeme first = tokens.peek(0);
      begun = first.start();
      if (first.is(EOF)) {
        break;
      }
      try {
        Parsed parsed = statement();
        if (parsed != null) {
          return parsed;
        }
      } catch (Mismatch mismatch) {
        return diagnose(first, mismatch);
      } catch (DiagnosticException fault) {
        if (parser.faulty() != null) {
          skipFaulty(first);
        }
        return new Parsed.Faulty(fault.diagnostics().get(0), false);
      }
    }
    return null;
  }

  /** Reads all that is left, whatever errors it has, and returns its tokens as they were typed. */
  List<Lexeme> allTokens() {
    List<Lexeme> all = new ArrayList<>();
    tokens.consumed = all;
    while (next() != null) {
      while (!ended && !all.isEmpty() && all.get(all.size() - 1).start() >= offset) {
        all.remove(all.size() - 1); // It will be read again, as the start of the next statement.
      }
    }
    all.add(tokens.peek(0));
    return all;
  }

  private @Nullable Parsed statement() {
    StatementContext tree = parser.statement();
    Statements builder = new Statements(inData);
    Lexeme last = tokens.previous();
    moveTo(last.end(), parser.ahead.inData);
    if (tree.command() instanceof EndContext) {
      return new Parsed.End();
    }
    Statement statement = builder.build(tree);
    boolean mayGoOn = last.start() == last.end() || statement instanceof Command.If;
    return statement == null
        ? null
        : new Parsed.Complete(statement, mayGoOn && tokens.peek(0).is(EOF));
  }

  private Parsed diagnose(Lexeme first, Mismatch mismatch) {
    Diagnoser diagnoser = new Diagnoser(mismatch, first);
    Lexeme found = mismatch.found;
    Lexeme next = diagnoser.nextStatement();
    inData = opensData(first);
    if (found.isFinal()) {
      ended = true;
    } else if (next != null && mismatch.inside(BlockContext.class) == null) {
      offset = next.start();
    } else {
      skipFaulty(first);
    }
    return new Parsed.Faulty(diagnoser.diagnose(), found.is(EOF) || found.is(UNCLOSED_COMMENT));
  }

  /** Passes to the end of a faulty statement, or to a line that begins another. */
  private void skipFaulty(Lexeme first) {
    boolean inData = opensData(first);
    boolean hasBody = first.is(FOR) || first.is(REPEAT) || first.is(IF);
    int fault = tokens.peek(0).start();
    int braces = 0;
    boolean inBlock = false;
    boolean inBreakpoints = false;
    for (ParserRuleContext rule = parser.faulty(); rule != null; rule = rule.getParent()) {
      boolean opened =
          hasBody && rule.getChild(0) instanceof TerminalNode && rule.start.getType() == OPEN_BRACE;
      braces += opened ? 1 : 0;
      inBreakpoints |= rule instanceof PiecewiseContext term && term.SEMICOLON() == null;
      inBlock |= opened && rule instanceof BlockContext;
    }
    while (!tokens.peek(0).isFinal()) {
      if (tokens.peek(0).start() > fault && !inBlock && beginsAnother(tokens.peek(0), inData)) {
        moveTo(tokens.peek(0).start(), inData);
        return;
      }
      Lexeme before = tokens.previous();
      Lexeme token = tokens.take();
      if (token.is(SEMICOLON)) {
        tokens.readIn(DEFAULT_MODE);
      }
      braces += hasBody ? token.braces() : 0;
      inBlock |= hasBody && token.is(OPEN_BRACE) && precedesBlock(before, first);
      boolean ends = inBlock ? braces <= 0 : token.is(SEMICOLON) && !inBreakpoints;
      inBreakpoints =
          token.is(DOUBLE_BELOW)
              || (inBreakpoints && !token.is(SEMICOLON) && !token.is(DOUBLE_ABOVE));
      if (ends && !tokens.peek(0).is(ELSE)) {
        moveTo(token.end(), inData && !first.is(DATA));
        return;
      }
      hasBody |= ends;
      inBlock &= !ends;
    }
    ended = true;
  }

  private static boolean precedesBlock(Lexeme token, Lexeme first) {
    return token.is(CLOSE_BRACE) || token.is(THEN) || token.is(ELSE) || first.is(REPEAT);
  }

  private boolean beginsAnother(Lexeme token, boolean inData) {
    boolean operand = token.is(NAME) || token.is(NUMBER) || token.is(OPEN_PAREN);
    return Keywords.beginsLineAndStatement(token)
        || (atPrompt && operand && token.isAtMargin() && !inData);
  }

  private boolean opensData(Lexeme first) {
    return first.is(DATA) || tokens.mode() == DATA_MODE;
  }

  private void moveTo(int offset, boolean inData) {
    this.offset = offset;
    this.inData = inData;
  }
}
