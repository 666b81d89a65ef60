package dev.orthant.grammar.parse;

import dev.orthant.grammar.antlr.OrthantLexer;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parser. Each method throws a {@link DiagnosticException} with the syntax errors it finds. */
public final class Syntax {
  /** The deepest that brackets, operators and commands may nest. */
  public static final int MAX_NESTING = 200;

  /** The most tokens that one statement may have, unless it is data. */
  public static final int MAX_TOKENS = 2_000_000;

  /** The most operands that may stand in a row with no brackets around any of them. */
  public static final int MAX_OPERANDS = 500_000;

  private static final int MAX_ERRORS = 20;

  private Syntax() {}

  /** The statements of a model or script. */
  public static List<Statement> parse(Source source) {
    return statements(StatementReader.ofFile(source, false), source, false);
  }

  /**
   * The statements of a model up to and including its first {@code solve}. Of the rest, only a data
   * section at the very end counts.
   */
  public static List<Statement> parseToSolve(Source source) {
    return statements(StatementReader.ofFile(source, false), source, true);
  }

  /** The statements of a file that has no errors and whose data had to be moved, or else null. */
  public static @Nullable List<Statement> parseIfDataTrails(Source source) {
    if (!TrailingData.isPossibleIn(source.text())) {
      return null;
    }
    try {
      List<Statement> statements = parse(source);
      for (int at = 1; at < statements.size(); at++) {
        if (statements.get(at).span().start() < statements.get(at - 1).span().start()) {
          return statements;
        }
      }
      return null;
    } catch (DiagnosticException reportedWhenItIsRun) {
      return null;
    }
  }

  /** The statements of a data file, which starts as if after {@code data;}. */
  public static List<Statement> parseData(Source source) {
    return statements(StatementReader.ofFile(source, true), source, false);
  }

  /** A text that is one expression, such as a bare formula. */
  public static Expr parseExpression(Source source) {
    LexemeStream tokens = new LexemeStream(source, 0, OrthantLexer.DEFAULT_MODE);
    FoldingParser parser = new FoldingParser(tokens, false);
    Lexeme first = tokens.peek(0);
    try {
      return Folded.in(parser.formula());
    } catch (Mismatch mismatch) {
      throw new Diagnoser(mismatch, first).diagnose().toException();
    }
  }

  private static List<Statement> statements(
      StatementReader reader, Source source, boolean toSolve) {
    List<Statement> statements = new ArrayList<>();
    List<Diagnostic> errors = new ArrayList<>();
    boolean solves = false;
    for (Parsed parsed = reader.next(); parsed != null; parsed = reader.next()) {
      if (parsed instanceof Parsed.Complete complete) {
        statements.add(complete.statement());
        solves = toSolve && complete.statement() instanceof Command.Solve;
        if (solves) {
          break;
        }
      } else if (!(parsed instanceof Parsed.Faulty faulty)) {
        break;
      } else if (errors.size() < MAX_ERRORS) {
        errors.add(faulty.diagnostic());
      } else {
        errors.add(SyntaxErrors.tooManyErrors(source));
        break;
      }
    }
    if (!errors.isEmpty()) {
      throw new DiagnosticException(errors);
    }
    return List.copyOf(
        solves ? TrailingData.forSolve(statements, reader) : TrailingData.hoisted(statements));
  }
}
