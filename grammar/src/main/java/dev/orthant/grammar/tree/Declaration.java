package dev.orthant.grammar.tree;

import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr.Indexing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that adds to the model. An alias, the string after a name, is dropped. */
public sealed interface Declaration extends Statement {
  /** The name declared, if there is one. */
  @Nullable Identifier name();

  /** The statement as it was written, with its {@code ;} even if the prompt did without. */
  default String text() {
    String written = span().text();
    return written.endsWith(";") ? written : written + ";";
  }

  record Param(Identifier name, @Nullable Indexing indexing, List<Attribute> attributes, Span span)
      implements Declaration {}

  record Set(Identifier name, @Nullable Indexing indexing, List<Attribute> attributes, Span span)
      implements Declaration {}

  /** {@code var} or {@code arc}. */
  record Var(Identifier name, @Nullable Indexing indexing, List<Attribute> attributes, Span span)
      implements Declaration {}

  record Objective(
      boolean maximize,
      @Nullable Identifier name,
      @Nullable Indexing indexing,
      Expr body,
      Span span)
      implements Declaration {}

  /**
   * {@code subject to name {indexing} := initialDual: body}. The body is any expression, mostly a
   * comparison. {@code default} may stand for {@code :=}. A {@code node} is a constraint too, whose
   * body if it has none is {@code net_in = 0}.
   */
  record Constraint(
      Identifier name,
      @Nullable Indexing indexing,
      @Nullable Expr initialDual,
      Expr body,
      Span span)
      implements Declaration {}

  /** {@code problem name {indexing}: members}: variables, constraints and objectives, by name. */
  record Problem(Identifier name, @Nullable Indexing indexing, List<Member> members, Span span)
      implements Declaration {}

  /**
   * One member of a problem, such as {@code x} or {@code {i in S} c[i]}.
   *
   * @param indexings those that govern it, outermost first: in {@code {i in S} (x[i], {j in T} c[i,
   *     j])}, {@code x} has one and {@code c} has two
   */
  record Member(List<Indexing> indexings, Expr.Reference target) {}

  /** {@code def name(parameters) = body}. */
  record Def(Identifier name, List<Identifier> parameters, Expr body, Span span)
      implements Declaration {}

  /**
   * {@code table name from "file" options}. With no file, the rows are bound from outside.
   *
   * @param file the path as written
   * @param skipMissing whether {@code skip missing} was given
   */
  record Table(
      Identifier name,
      Expr.@Nullable Text file,
      List<TableOption> options,
      boolean skipMissing,
      Span span)
      implements Declaration {}

  /**
   * An option such as {@code separator} or {@code sheet}, none twice, with its value as written but
   * unquoted. The reader of tables judges the value.
   */
  record TableOption(Identifier name, Expr.Text value) {}

  /** {@code check {indexing}: condition}. */
  record Check(@Nullable Indexing indexing, Expr condition, Span span) implements Declaration {
    @Override
    public @Nullable Identifier name() {
      return null;
    }
  }
}
