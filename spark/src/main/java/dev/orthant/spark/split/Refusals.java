package dev.orthant.spark.split;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import org.jspecify.annotations.Nullable;

/** Why a model that is right on one machine cannot be spread over a cluster. */
public final class Refusals {
  private Refusals() {}

  private static DiagnosticException refusal(@Nullable Span span, String cause, String hint) {
    return Diagnostic.error(span, cause).withHint(hint).toException();
  }

  static DiagnosticException notLinear(Span span, String table, String use) {
    return refusal(
        span,
        "the objective is not a sum over the rows of '" + table + "': here such a sum is " + use,
        "on Spark, a sum over rows may only be added, or be multiplied by what holds no such sum");
  }

  static DiagnosticException notASum(Span span, String table) {
    return refusal(
        span,
        "the objective is not a sum over the rows of '" + table + "': this combines them otherwise",
        "on Spark, variables and rows may meet only inside a sum; for a product, sum the logarithms");
  }

  static DiagnosticException mixedDefinition(Span span, String name, String table) {
    return refusal(
        span,
        "'" + name + "' is indexed, and adds other terms to a sum over the rows of '" + table + "'",
        "on Spark, define the sum and the other terms as two variables");
  }

  static DiagnosticException sumOutsideObjective(Span span, String what, String table) {
    return refusal(
        span,
        what + " sums variables over the rows of '" + table + "'",
        "on Spark, only the objective may do that; sums of data alone may stand anywhere");
  }

  static DiagnosticException onePerRow(Span span, String name, String table) {
    return refusal(
        span,
        "'" + name + "' has an element for each row of '" + table + "', and the driver has no rows",
        "on Spark, only a param, a set or a defined variable that has a formula may be indexed by rows");
  }

  static DiagnosticException rowNumber(Span span, String table) {
    return refusal(
        span,
        "this depends on the order of the rows of '" + table + "', which Spark does not keep",
        "put the number, or the neighbouring row's value, in a column of its own");
  }

  static DiagnosticException pairsOfRows(Span span, String table) {
    return refusal(
        span,
        "this ranges over pairs of rows of '" + table + "'",
        "on Spark, each term may see only one row");
  }

  static DiagnosticException unnamedTotal(Span span, String table) {
    return refusal(
        span,
        "this total over the rows of '" + table + "' depends on an index from outside it",
        "give it a name, as in: param n {s in SITES} := card({r in " + table + ": r.site = s});");
  }

  static DiagnosticException inCommand(Span span, String name) {
    return refusal(
        span,
        "this command uses '" + name + "', whose rows are not on the driver",
        "compute what it needs in a param, and use that");
  }

  static DiagnosticException changedByCommand(Span span, String name) {
    return refusal(
        span,
        "this total reads '" + name + "', which a command changes",
        "on Spark, totals are taken before commands run; give the value in the data or by --set");
  }

  /** For a name or an expression that is asked for at the solution. */
  public static DiagnosticException notOnDriver(@Nullable Span span, String what, String table) {
    return refusal(
        span,
        what + " reads the rows of '" + table + "', which are not on the driver",
        "a total of data alone can be read once it is a param of the model");
  }

  static DiagnosticException randomForEachRow(Span span, String table) {
    return refusal(
        span,
        "this would draw the same numbers for every batch of rows of '" + table + "'",
        "add a column of random numbers in Spark");
  }

  public static DiagnosticException noRows(String table) {
    return refusal(null, "'" + table + "' has no rows to fit", "");
  }

  public static DiagnosticException circularTotals(String table) {
    return refusal(
        null,
        "a total over the rows of '" + table + "' depends on itself",
        "on Spark, a recurrence may not pass through such a total");
  }
}
