package dev.orthant.cli.lsp;

import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A name at one place in a text.
 *
 * @param scope the local names in force there
 * @param statement the text of the innermost statement around it
 * @param tree that statement, or null if it has a syntax error
 */
record Occurrence(
    Identifier name,
    Role role,
    @Nullable LocalName scope,
    Span statement,
    @Nullable Statement tree) {

  enum Role {
    DECLARED,
    USED,
    CALLED,
    /** It is given values by data, or terms by the coefficients of a variable. */
    FILLED,
    /** A command changes it. */
    ASSIGNED,
    /**
     * A command reads it from the column of the same name, which this word therefore also names.
     */
    COLUMN
  }

  String text() {
    return name.text();
  }

  Span span() {
    return name.span();
  }

  /** The dummy or parameter that this is, or null if it is a name of the whole model. */
  @Nullable LocalName local() {
    return role == Role.USED ? LocalName.find(scope, text()) : null;
  }

  /** Whether this is where the name is introduced. */
  boolean isDefinition() {
    LocalName local = local();
    return local == null ? role == Role.DECLARED : local.name.equals(name);
  }
}
