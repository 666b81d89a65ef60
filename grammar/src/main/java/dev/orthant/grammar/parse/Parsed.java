package dev.orthant.grammar.parse;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.tree.Statement;

/** What a stretch of text turned out to be. */
public sealed interface Parsed {
  /**
   * A statement.
   *
   * @param open whether the text ended where its {@code ;} or an {@code else} could have come, so
   *     that a further line may yet belong to it
   */
  record Complete(Statement statement, boolean open) implements Parsed {}

  /** {@code end}, after which the rest of a file is not read. */
  record End() implements Parsed {}

  /**
   * A statement with a syntax error.
   *
   * @param unfinished whether the only fault is that the text ended too soon
   */
  record Faulty(Diagnostic diagnostic, boolean unfinished) implements Parsed {}
}
