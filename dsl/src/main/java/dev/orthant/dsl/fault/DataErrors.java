package dev.orthant.dsl.fault;

import static dev.orthant.dsl.fault.Phrases.count;
import static dev.orthant.dsl.fault.Phrases.element;
import static dev.orthant.dsl.fault.Phrases.excerpt;
import static dev.orthant.dsl.fault.Phrases.item;
import static dev.orthant.dsl.fault.Phrases.line;
import static dev.orthant.dsl.fault.Phrases.number;
import static dev.orthant.dsl.fault.Phrases.tuple;
import static dev.orthant.dsl.fault.Phrases.where;
import static dev.orthant.grammar.source.Diagnostic.error;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Identifier;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Data that is missing, misshapen or out of place. A map holds the dummies in force. */
public final class DataErrors {
  private DataErrors() {}

  /**
   * A subscript outside its set.
   *
   * @param members those of the set, of which only a few are looked at
   */
  public static Diagnostic outsideDomain(
      @Nullable Span span,
      String name,
      List<Object> subscripts,
      Map<String, String> dummies,
      Span domain,
      List<List<Object>> members) {
    String declared = "'" + name + "' is declared over " + excerpt(domain);
    return error(span, element(name, subscripts) + " is outside the index set" + where(dummies))
        .withHint(declared + " (" + line(domain, span) + "), which " + Phrases.contents(members));
  }

  public static Diagnostic noValue(
      Span span, String name, List<Object> subscripts, Map<String, String> dummies, Span declared) {
    String remedy = subscripts.isEmpty() ? ", or with --set " + name + "=..." : "";
    String how = "give it one in a data section or a default on " + line(declared, span);
    return error(span, "param " + element(name, subscripts) + " has no value" + where(dummies))
        .withHint(how + remedy);
  }

  public static Diagnostic noMembers(
      Span span, String name, List<Object> subscripts, Span declared) {
    return error(span, "set " + element(name, subscripts) + " has not been given its members")
        .withHint("list them in a data section, or with := on " + line(declared, span));
  }

  public static Diagnostic noRows(Span span, String table) {
    return error(span, "table '" + table + "' has no file")
        .withHint("name one with from \"file.csv\", or with --table " + table + "=file.csv");
  }

  /** A fault that the reader of tables has put into words. */
  public static Diagnostic inTable(@Nullable Span span, String message, @Nullable String hint) {
    return error(span, message).withHint(hint == null ? "" : hint);
  }

  public static Diagnostic notSkipped(Span span, String message) {
    return error(span, message)
        .withHint(
            "'skip missing' looks only at the columns that declarations use;\n"
                + "here, leave such rows out with a condition: "
                + excerpt(span)
                + " <> ''");
  }

  public static Diagnostic noSuchRow(Span span, String table, Object row, int rows) {
    return error(
        span, "table '" + table + "' has " + count(rows, "row") + ", and no row " + item(row));
  }

  public static Diagnostic cyclicElement(Span span, String name, List<Object> subscripts) {
    return error(span, element(name, subscripts) + " is defined in terms of itself")
        .withHint("a recurrence needs a first case, as in if i = 1 then ... else ...[i-1]");
  }

  public static Diagnostic failedCheck(
      Span check, String name, List<Object> subscripts, Object value) {
    String fact = element(name, subscripts) + " = " + item(value);
    return error(check, "param " + fact + " fails its check '" + excerpt(check) + "'");
  }

  public static Diagnostic strayMember(Span phrase, String name, List<Object> member) {
    return error(
        phrase, "set " + name + " holds " + tuple(member) + ", which is not " + excerpt(phrase));
  }

  public static Diagnostic notInOrdering(Span phrase, String name, List<Object> member) {
    return error(
        phrase,
        "set " + name + " holds " + tuple(member) + ", which is not in the set that orders it");
  }

  public static Diagnostic failedStatement(Span condition, Map<String, String> dummies) {
    return error(condition, "this check fails" + where(dummies));
  }

  public static Diagnostic textForNumber(Span span, String text, Map<String, String> dummies) {
    return error(span, "expected a number, but found the text " + item(text) + where(dummies));
  }

  public static Diagnostic textForNumericParam(@Nullable Span span, String name, String text) {
    return error(span, "'" + name + "' takes numbers, but is given the text " + item(text))
        .withHint("if text is meant, declare it as param " + name + " symbolic;");
  }

  public static Diagnostic mixedComparison(
      Span span, Object a, Object b, Map<String, String> dummies) {
    return error(span, "cannot order " + item(a) + " against " + item(b) + where(dummies))
        .withHint("one is text and the other is a number");
  }

  public static Diagnostic badStep(Span span, double step, Map<String, String> dummies) {
    return error(span, "a range cannot go by " + number(step) + where(dummies));
  }

  public static Diagnostic notAMember(
      Span span, List<Object> tuple, Span set, Map<String, String> dummies) {
    return error(span, tuple(tuple) + " is not in " + excerpt(set) + where(dummies));
  }

  public static Diagnostic noSuchMember(
      Span span, double rank, int size, Map<String, String> dummies) {
    String set = "a set of " + count(size, "member");
    return error(span, set + " has no member number " + number(rank) + where(dummies));
  }

  public static Diagnostic emptyIntersection(Span span) {
    return error(span, "'inter' has no sets to intersect, since its indexing is empty");
  }

  public static Diagnostic wrongArity(@Nullable Span span, String set, int arity, int given) {
    String members = "the members of '" + set + "' have " + count(arity, "component");
    return error(span, members + ", but these have " + given)
        .withHint("to give it these, declare it with dimen " + given);
  }

  // Data statements.

  public static Diagnostic dataForComputed(Identifier name, Span declared) {
    return error(name.span(), "'" + name.text() + "' already has its value from the model")
        .withHint(
            "to let data replace it, declare it with default on " + line(declared, name.span()));
  }

  public static Diagnostic incompleteRecord(Span span, String name, int subscripts, int values) {
    String record =
        values == 0
            ? count(subscripts, "component")
            : count(subscripts, "subscript") + " and then " + count(values, "value");
    return error(span, "the data for '" + name + "' ends in the middle of an entry")
        .withHint("each entry has " + record + "; one may be missing further up");
  }

  public static Diagnostic severalForScalar(Span span, String name) {
    return error(span, "'" + name + "' is a single value, but the data gives it several")
        .withHint("a ';' may be missing, or the declaration may need an index set");
  }

  public static Diagnostic badTemplate(Span span, String name, int arity, int given) {
    return error(
        span,
        "an entry of '" + name + "' has " + count(arity, "component") + ", but this has " + given);
  }

  public static Diagnostic badGrid(Span span, String name, int free) {
    return error(
            span,
            "a table gives two subscripts, but '"
                + name
                + "' has "
                + (free == 0 ? "none" : free)
                + " here")
        .withHint("list each subscript and then its value, as in := 1 0.5  2 0.7");
  }

  public static Diagnostic misplacedItem(Span span, String wanted) {
    return error(span, "expected " + wanted + ", but found '" + excerpt(span) + "'");
  }

  public static Diagnostic givenTwice(@Nullable Span span, String name, List<Object> subscripts) {
    return error(span, element(name, subscripts) + " is given twice");
  }

  public static Diagnostic listedTwice(@Nullable Span span, String set, List<Object> member) {
    return error(span, tuple(member) + " is listed twice in the set '" + set + "'");
  }

  public static Diagnostic unevenColumns(Identifier name, int arity, String first, int wanted) {
    String takes = "'" + name.text() + "' takes " + count(arity, "subscript");
    return error(name.span(), takes + ", but '" + first + "' takes " + wanted)
        .withHint("names that share a table must be indexed alike");
  }

  // Values bound from outside.

  /** What is expected and what is given are such as "one number" and "an array". */
  public static Diagnostic wrongBinding(String name, String kind, String expected, String given) {
    return error(
        null, "'" + name + "' is " + kind + ": expected " + expected + ", but got " + given);
  }

  public static Diagnostic oneValueForMany(
      String name, String kind, String expected, String given) {
    return wrongBinding(name, kind, expected, given)
        .withHint("to give one value, name one element, as in " + name + "[...]");
  }

  public static Diagnostic wrongLength(
      String name, Span domain, int wanted, int given, String unit) {
    String declared = "'" + name + "' is declared over " + excerpt(domain);
    return error(null, declared + ": expected " + count(wanted, unit) + ", but got " + given);
  }

  public static Diagnostic boundNaN(String name) {
    return error(null, "'" + name + "' cannot be given NaN");
  }
}
