package dev.orthant.dsl.resolve;

import dev.orthant.grammar.tree.Expr;
import java.util.Collections;
import java.util.List;

/** An expression whose value is a set. It never depends on a variable. */
public sealed interface SetTerm extends ResolvedTerm {
  Shape shape();

  /**
   * What the members look like.
   *
   * @param tables for each component, the table whose rows it holds, or the empty string. The list
   *     is empty for a set such as <code>{}</code>, which fits any arity.
   */
  record Shape(List<String> tables, boolean circular) {
    static final Shape ANY = of(0);

    static Shape of(int arity) {
      return new Shape(Collections.nCopies(arity, ""), false);
    }

    public int arity() {
      return tables.size();
    }
  }

  record Range(ScalarTerm from, ScalarTerm to, ScalarTerm step, Shape shape, Traits traits)
      implements SetTerm {}

  record Named(String name, List<ScalarTerm> subscripts, Shape shape, Traits traits)
      implements SetTerm {}

  /** The row numbers of a table, from 1. */
  record Rows(String table, Shape shape, Traits traits) implements SetTerm {}

  record Listed(List<List<ScalarTerm>> members, Shape shape, Traits traits) implements SetTerm {}

  /** Set operators, applied from left to right. */
  record Combine(List<SetTerm> sets, List<Expr.SetOperator> operators, Shape shape, Traits traits)
      implements SetTerm {}

  /** The members of an indexing. */
  record Indexed(Indexing indexing, Shape shape, Traits traits) implements SetTerm {}

  record SetOf(Indexing indexing, List<ScalarTerm> tuple, Shape shape, Traits traits)
      implements SetTerm {}

  /** An iterated {@code union}, or else {@code inter}. */
  record Iterated(boolean union, Indexing indexing, SetTerm body, Shape shape, Traits traits)
      implements SetTerm {}

  /** The set of the first condition that holds. The one extra set is the {@code else}. */
  record Choice(List<ScalarTerm> conditions, List<SetTerm> sets, Shape shape, Traits traits)
      implements SetTerm {}
}
