package dev.orthant.grammar.tree;

import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr.Indexing;
import dev.orthant.grammar.tree.Expr.Reference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that does something when it is reached. */
public sealed interface Command extends Statement {
  /** {@code let {indexing} target := value}. The target is a reference or a field. */
  record Let(@Nullable Indexing indexing, Expr target, Expr value, Span span) implements Command {}

  /** {@code fix} or {@code unfix}, with or without {@code := value}. */
  record Fix(
      boolean fixed, @Nullable Indexing indexing, Reference target, @Nullable Expr value, Span span)
      implements Command {}

  /** {@code drop} or {@code restore}, of a constraint or an objective. */
  record Drop(boolean dropped, @Nullable Indexing indexing, Reference target, Span span)
      implements Command {}

  /** {@code objective name}: chooses among several objectives. */
  record ChooseObjective(Reference objective, Span span) implements Command {}

  /** {@code problem name}: makes a declared problem the current one. */
  record ChooseProblem(Reference problem, Span span) implements Command {}

  /** {@code solve}, or {@code solve name} to choose an objective or a problem first. */
  record Solve(@Nullable Reference objective, Span span) implements Command {}

  /** {@code display}, {@code print} or {@code printf}, whose first item is the format. */
  record Output(
      Style style, @Nullable Indexing indexing, List<Expr> items, @Nullable Redirect to, Span span)
      implements Command {}

  enum Style {
    DISPLAY,
    PRINT,
    PRINTF
  }

  /** {@code > file} or {@code >> file}. */
  record Redirect(Expr file, boolean append) {}

  /** {@code for {indexing} body}. */
  record For(Indexing indexing, List<Statement> body, Span span) implements Command {}

  /**
   * {@code repeat while a { body } until b}. Either test may be absent; {@code until c} has become
   * {@code not c}, so the loop goes on while each holds.
   */
  record Repeat(@Nullable Expr before, List<Statement> body, @Nullable Expr after, Span span)
      implements Command {}

  /**
   * A break, or else a continue. The parser has checked that a loop encloses it.
   *
   * @param innerLoops how many loops lie between it and the one that it names
   */
  record Jump(boolean breaks, int innerLoops, Span span) implements Command {}

  /** {@code if condition then … else …}. */
  record If(Expr condition, List<Statement> then, List<Statement> otherwise, Span span)
      implements Command {}

  /**
   * {@code option a 1, b 'two'}. A bare {@code option} has no settings.
   *
   * @param resets whether this is {@code reset options}
   */
  record Option(List<Setting> settings, boolean resets, Span span) implements Command {}

  /** One option, with its value unquoted, or null if it is only asked for. */
  record Setting(Identifier name, @Nullable String value, Span span) {}

  /**
   * {@code include FILE} or {@code model FILE}; or {@code data FILE}, which is read as a data
   * section.
   */
  record Include(Expr.Text file, boolean data, Span span) implements Command {}

  /** {@code reset}, or {@code reset data} for all names or the listed ones. */
  record Reset(boolean dataOnly, List<Identifier> names, Span span) implements Command {}

  /** A bare {@code check}: makes the model's checks now. */
  record Verify(Span span) implements Command {}

  /**
   * {@code table name IN "CSV" file: set <- [keys], param ~ column, …}, which says how the rows of
   * a file give values to a set and to params.
   *
   * @param atOnce whether the file is read here, as in MathProg, and not only by {@link ReadTable}
   */
  record TableIn(
      Identifier name,
      Expr file,
      boolean atOnce,
      @Nullable Identifier set,
      List<Identifier> keys,
      List<ColumnIn> columns,
      Span span)
      implements Command {}

  record ColumnIn(Identifier param, Identifier heading) {}

  /** {@code read table name}. */
  record ReadTable(Identifier name, Span span) implements Command {}

  /** MathProg's {@code table name {indexing} OUT "CSV" file: value ~ heading, …}. */
  record TableOut(Indexing indexing, Expr file, List<ColumnOut> columns, Span span)
      implements Command {}

  record ColumnOut(Expr value, String heading) {}

  /** {@code quit} or {@code exit}. */
  record Quit(Span span) implements Command {}

  /** An AMPL command with no bearing on the model, such as {@code expand} or {@code write}. */
  record Foreign(Identifier keyword, Span span) implements Command {}

  /** A bare expression, whose value is to be printed. */
  record Evaluate(Expr expression, Span span) implements Command {}
}
