package dev.orthant.grammar.tree;

import dev.orthant.grammar.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement of a data section. Only the declared dimension of a name says where one record ends
 * and the next begins, so the values come as flat runs.
 */
public sealed interface Data extends Statement {
  /**
   * {@code param p default 0 := …} or {@code var x := …}; the two keywords mean the same.
   *
   * @param fallback the one item after {@code default}
   */
  record Values(Identifier name, @Nullable Items fallback, List<Block> blocks, Span span)
      implements Data {}

  /**
   * {@code param: a b := …}, or {@code param: S: a b := …}, which also gives the set its members.
   * The blocks are runs and slices.
   */
  record Columns(
      @Nullable Identifier set,
      List<Identifier> names,
      @Nullable Items fallback,
      List<Block> blocks,
      Span span)
      implements Data {}

  /** {@code set S := …} or {@code set S[subscripts] := …}. */
  record Members(Identifier name, @Nullable Items subscripts, List<Block> blocks, Span span)
      implements Data {}

  /** A part of the body of a data statement. */
  sealed interface Block {}

  /** Items in a row. A parenthesised tuple with no {@code *} is a {@link Slice} all the same. */
  record Run(Items items) implements Block {}

  /**
   * {@code [a, *, *]} or {@code (a, *)}: a template for the blocks that follow. With no {@code *}
   * it is a whole subscript, or in a set a whole member.
   */
  record Slice(Items template, Span span) implements Block {}

  /**
   * {@code : columns := rows}. Each row is its labels and then one item for each column, which for
   * a set is the word {@code +} or {@code -}.
   *
   * @param transposed whether a {@code (tr)} is in force: it lasts until the next slice
   */
  record Grid(boolean transposed, Items columns, Items cells, Span span) implements Block {}
}
