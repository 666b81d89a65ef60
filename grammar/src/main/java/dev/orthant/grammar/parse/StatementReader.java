package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.DataContext;
import dev.orthant.grammar.antlr.OrthantParser.StatementContext;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text one statement at a time, and after a faulty one finds where the next begins. A fault
 * in one statement therefore never hides or causes a fault in another.
 */
public final class StatementReader {
  private final Lookahead raw;
  private final ContextualTokens tokens;
  private final FoldingParser parser;
  private final boolean atPrompt;
  private int offset;
  private boolean inData;
  private boolean ended;

  private StatementReader(Source source, int offset, boolean inData, boolean atPrompt) {
    this.offset = offset;
    this.inData = inData;
    this.atPrompt = atPrompt;
    raw = new Lookahead(source);
    tokens = new ContextualTokens(raw, atPrompt);
    parser = new FoldingParser(source);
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

  /** Whether a data section is open after what has been read. */
  public boolean inData() {
    return inData;
  }

  /** The next statement, or null at the end of the text. */
  public @Nullable Parsed next() {
    while (!ended) {
      tokens.beginStatement(offset, inData);
      Lexeme first = (Lexeme) parser.on(tokens).getCurrentToken();
      if (first.is(EOF)) {
        break;
      } else if (first.is(END)) {
        moveTo(first.end(), false);
        return new Parsed.End();
      }
      try {
        Parsed parsed = statement();
        if (parsed != null) {
          return parsed;
        }
      } catch (Mismatch mismatch) {
        if (!(atPrompt && impliesSemicolon(mismatch))) {
          return diagnose(first, mismatch);
        }
      } catch (DiagnosticException fault) {
        Diagnostic diagnostic = fault.diagnostics().get(0);
        Span at = diagnostic.span();
        skipFaulty(at == null ? first.start() : at.start());
        return new Parsed.Faulty(diagnostic, false);
      }
    }
    return null;
  }

  private @Nullable Parsed statement() {
    StatementContext tree = parser.statement();
    Statement statement = new Statements(inData).build(tree);
    Lexeme last = (Lexeme) tree.stop;
    boolean mayGoOn = last.start() == last.end() || statement instanceof Command.If;
    boolean open = mayGoOn && parser.getCurrentToken().getType() == EOF;
    moveTo(last.end(), tokens.inData());
    return statement == null ? null : new Parsed.Complete(statement, open);
  }

  private boolean impliesSemicolon(Mismatch mismatch) {
    return mismatch.isAtNewLine()
        && mismatch.expects(SEMICOLON)
        && !mismatch.expects(SOLVE) // An empty statement is never implied.
        && !mismatch.previous.is(SEMICOLON)
        && !awaitsMore(mismatch)
        && raw.implySemicolon(mismatch.previous.end());
  }

  /** A line that ends in a comma goes on, and so may any data but the one value of a scalar. */
  private static boolean awaitsMore(Mismatch mismatch) {
    Lexeme last = mismatch.previous;
    if (!mismatch.found.is(EOF)) {
      return false;
    }
    DataContext data = mismatch.inside(DataContext.class);
    if (data == null) {
      return last.is(COMMA);
    }
    boolean scalar =
        data.DATA_PARAM() != null && data.NAME() != null && data.dataBlock().size() <= 2;
    return !(scalar && last.is(ITEMS) && last.items().size() == 1);
  }

  private Parsed diagnose(Lexeme first, Mismatch mismatch) {
    Diagnoser diagnoser = new Diagnoser(mismatch, first);
    Diagnostic diagnostic = diagnoser.diagnose();
    Lexeme found = mismatch.found;
    Lexeme next = diagnoser.nextStatement();
    if (Lookahead.isFinal(found)) {
      ended = true;
    } else if (next != null && !tokens.isInBlock()) {
      moveTo(next.start(), opensData(first));
    } else {
      skipFaulty(found.start());
    }
    return new Parsed.Faulty(diagnostic, found.is(EOF) || found.is(UNCLOSED_COMMENT));
  }

  /** Passes to the end of the statement that holds a fault, or to a line that begins another. */
  private void skipFaulty(int fault) {
    tokens.beginStatement(offset, inData);
    Lexeme first = tokens.next();
    for (Lexeme token = first; !Lookahead.isFinal(token); token = tokens.next()) {
      if (token.start() > fault
          && token != first
          && !tokens.isInBlock()
          && beginsAnother(token, first)) {
        moveTo(token.start(), opensData(first));
        return;
      }
      if (token.end() >= fault && tokens.isBetweenStatements() && !raw.peek(0).is("else")) {
        moveTo(token.end(), tokens.inData());
        return;
      }
    }
    ended = true;
  }

  private boolean beginsAnother(Lexeme token, Lexeme first) {
    boolean operand =
        token.is(NAME) || token.is(NUMBER) || token.is(REDUCTION) || token.is(OPEN_PAREN);
    return ((token.is(NAME) || token.is(WORD))
            && token.startsLine()
            && Keywords.looksLikeStatement(token))
        || (atPrompt && operand && token.isAtMargin() && !opensData(first));
  }

  private static boolean opensData(Lexeme first) {
    return first.is(DATA_PARAM) || first.is(DATA_SET) || first.is(DATA);
  }

  private void moveTo(int offset, boolean inData) {
    this.offset = offset;
    this.inData = inData;
    raw.forgetImpliedSemicolons();
  }
}
