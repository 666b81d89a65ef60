package dev.orthant.dsl.fault;

import static dev.orthant.grammar.source.Diagnostic.error;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Identifier;
import java.util.List;

/** Faults in {@code table … IN} and {@code read table}. */
public final class TransferErrors {
  private TransferErrors() {}

  public static Diagnostic unknownTable(Identifier name) {
    return error(name.span(), "no 'table ... IN' statement is called '" + name.text() + "'")
        .withHint(
            "one comes first, as in 'table "
                + name.text()
                + " IN \"amplcsv\" \"plants.csv\": I <- [plant], size;'");
  }

  public static Diagnostic fileNameNeeded(Span at) {
    return error(at, "expected the name of a file, in quotes");
  }

  public static Diagnostic repeatedKey(Span at, List<Object> key, String location) {
    return error(at, "the key " + Phrases.tuple(key) + " comes a second time (" + location + ")")
        .withHint("list more columns in the brackets, or number the rows with [RECNO]");
  }

  public static Diagnostic keyCount(Identifier name, int needed, int keys) {
    return error(
        name.span(),
        "'"
            + name.text()
            + "' needs "
            + Phrases.count(needed, "key")
            + ", but the brackets list "
            + keys);
  }
}
