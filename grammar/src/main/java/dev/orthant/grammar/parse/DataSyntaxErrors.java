package dev.orthant.grammar.parse;

import static dev.orthant.grammar.parse.SyntaxErrors.error;
import static dev.orthant.grammar.parse.SyntaxErrors.quoted;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import java.util.Collection;

/** The wording of syntax errors in data sections and in {@code table} statements. */
final class DataSyntaxErrors {
  private DataSyntaxErrors() {}

  static Diagnostic dataOutsideSection(Span at) {
    return error(
        at,
        "a list of values belongs in a data section",
        "put 'data;' before this statement: a data section ends at the first one that is not data\n"
            + "in a declaration, join the values by an operator or in braces");
  }

  static Diagnostic expressionInData(Span at) {
    return error(
        at,
        "unexpected " + quoted(at) + " in a data section, which holds only plain values",
        "compute values with 'let', or write 'model;' to go back to declarations");
  }

  static Diagnostic rangeInData(Span at) {
    return error(
        at,
        "a data section cannot hold the range " + quoted(at),
        "list the members, or give the range where the set is declared\n"
            + "if this is its declaration, write 'model;' before it");
  }

  static Diagnostic columnNeedsName(Span at) {
    return error(
        at,
        "expected the name of a param but found " + quoted(at),
        "a table of one param starts 'param NAME: labels :='");
  }

  static Diagnostic severalSets(Span at) {
    return error(
        at, "only one set can stand between the two colons", "the form is 'param: SET: a b :='");
  }

  static Diagnostic unknownTableOption(Span at, Collection<String> options) {
    return error(
        at, "unknown table option " + quoted(at), "the options are " + String.join(", ", options));
  }

  static Diagnostic repeatedTableOption(Span at) {
    return error(at, "the option " + quoted(at) + " is given twice", "");
  }

  static Diagnostic tableNeedsFrom(Span at) {
    return error(
        at, "expected 'from' but found " + quoted(at), "as in 'table obs from \"data.csv\";'");
  }

  static Diagnostic fileNeedsQuotes(Span at) {
    return error(
        at, "the name of a table's file goes in quotes", "as in 'table obs from \"data.csv\";'");
  }

  static Diagnostic badDriver(Span at) {
    return error(
        at,
        "this statement takes the driver \"CSV\" and then the name of a file",
        "save the table as CSV, and write 'table Plants IN \"CSV\" \"plants.csv\": I <- [plant], size;'");
  }

  static Diagnostic driverOptions(Span at) {
    return error(
        at,
        "options of AMPL's driver are not supported",
        "the separator and the quotes are found from the file; remove " + quoted(at));
  }

  static Diagnostic tableNeedsDirection(Span at) {
    return error(
        at,
        "a table is either read, with IN, or written, with an indexing and OUT",
        "as in 'table Plants IN \"CSV\" \"plants.csv\": I <- [plant], size;'\nor 'table Result {i in I} OUT \"CSV\" \"result.csv\": i ~ plant, x[i] ~ amount;'");
  }

  static Diagnostic tableNeedsKeys(Span at) {
    return error(
        at,
        "after the file come a ':', the key columns in square brackets, and the params",
        "as in 'table Plants IN \"CSV\" \"plants.csv\": I <- [plant], size;'");
  }

  static Diagnostic badSkip(Span at) {
    return error(
        at,
        quoted(at) + " cannot follow 'skip'",
        "write 'skip missing' to leave out rows with missing numbers, or 'header N' to start at line N");
  }
}
