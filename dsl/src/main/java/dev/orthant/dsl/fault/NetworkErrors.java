package dev.orthant.dsl.fault;

import static dev.orthant.grammar.source.Diagnostic.error;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Identifier;

/** Faults in the phrases by which an arc or a variable places itself in rows. */
public final class NetworkErrors {
  private NetworkErrors() {}

  public static Diagnostic notARow(Identifier name) {
    return error(name.span(), "'" + name.text() + "' is not a node, a constraint or an objective")
        .withHint("'from' and 'to' name a node, 'coeff' a constraint, and 'obj' an objective");
  }

  public static Diagnostic noPlaceForTerms(Span at, String row, Span phrase) {
    return error(
            at,
            "'"
                + row
                + "' has no place for the term that "
                + Phrases.line(phrase, at)
                + " gives it")
        .withHint("write net_in or net_out in a node, or to_come in a constraint");
  }
}
