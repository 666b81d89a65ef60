package dev.orthant.dsl.fault;

import static dev.orthant.dsl.fault.Phrases.count;
import static dev.orthant.dsl.fault.Phrases.excerpt;
import static dev.orthant.dsl.fault.Phrases.line;
import static dev.orthant.grammar.source.Diagnostic.error;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A name that is unknown, or an expression of the wrong kind. None of these depends on data. */
public final class NameErrors {
  /** Before a bracket, AMPL's word {@code reversed} parses as a call or as an array. */
  private static final String NO_REVERSED =
      "AMPL's 'reversed' is not supported; give the members in the order that you want";

  private static final Map<String, String> FOREIGN =
      Map.of(
          "ln", "the natural logarithm is log(x)",
          "pow", "write a power as x^y",
          "sqr", "write a square as x^2, and a square root as sqrt(x)",
          "sign", "write if x < 0 then -1 else if x > 0 then 1",
          "log2", "write log(x)/log(2)",
          "gamma", "lgamma(x) is the logarithm of the gamma function",
          "reversed", NO_REVERSED,
          "sum", "write a sum as sum {i in 1..n} x[i]",
          "prod", "write a product as prod {i in 1..n} x[i]");

  private NameErrors() {}

  public static Diagnostic unknownName(
      Identifier name, @Nullable String nearest, @Nullable Span declared) {
    String text = name.text();
    String hint = "declare it, as in var " + text + "; or param " + text + " := 1;";
    if (text.matches("_s?n?(var|con|obj)(s|name)?")) {
      hint = "AMPL's generic names are not supported; use the names that the model declares";
    } else if (text.equals("reversed")) {
      hint = NO_REVERSED;
    } else if (nearest != null) {
      String place = declared == null ? "" : " (" + line(declared, name.span()) + ")";
      hint = "did you mean '" + nearest + "'" + place + "?";
    } else if (text.equals("e")) {
      hint = "for a power of e, write exp(x)";
    } else if (text.equalsIgnoreCase("inf")) {
      hint = "did you mean 'Infinity'?";
    }
    return error(name.span(), "unknown name '" + text + "'").withHint(hint);
  }

  /** For a name that is not part of an expression. */
  public static Diagnostic undeclared(@Nullable Span span, String name, @Nullable String nearest) {
    return error(span, "the model declares no '" + name + "'")
        .withHint(nearest == null ? "" : "did you mean '" + nearest + "'?");
  }

  public static Diagnostic undeclaredInData(Identifier name, @Nullable String nearest) {
    Diagnostic error = undeclared(name.span(), name.text(), nearest);
    return nearest != null
        ? error
        : error.withHint("this is read as data; to declare a name here, write 'model;' first");
  }

  public static Diagnostic dummyOutOfScope(Identifier name, Span binder) {
    return error(name.span(), "the index '" + name.text() + "' is not in force here")
        .withHint(
            (excerpt(binder) + " reaches only to the next + or - outside brackets;\n")
                + "put brackets around everything that it should cover");
  }

  public static Diagnostic duplicateName(Identifier name, Span first, boolean takesData) {
    String data = takesData ? ",\nor if this gives its value, put 'data;' before it" : "";
    return error(name.span(), "'" + name.text() + "' is declared twice")
        .withHint(
            "it is first declared on " + line(first, name.span()) + "; rename one of them" + data);
  }

  public static Diagnostic repeatedDummy(Identifier name) {
    return error(name.span(), "the index '" + name.text() + "' appears twice in one indexing")
        .withHint("give each set its own index, as in {i in S, j in T}");
  }

  public static Diagnostic repeatedArgument(Identifier name) {
    return error(name.span(), "two arguments are named '" + name.text() + "'");
  }

  public static Diagnostic subscriptCount(
      @Nullable Span span, String name, int wanted, int given, Span declared) {
    String message = "'" + name + "' takes " + count(wanted, "subscript");
    String how = wanted == 0 ? "as a single value" : "over " + excerpt(declared);
    return error(span, message + ", but has " + (given == 0 ? "none" : given) + " here")
        .withHint("it is declared " + how + " on " + line(declared, span));
  }

  public static Diagnostic subscriptedLocal(Span span, String name, boolean row) {
    return error(span, "'" + name + "' is an index or an argument here, and takes no subscripts")
        .withHint(
            row
                ? "a cell is "
                    + name
                    + ".\"name\"; to index by column, save the table with one value in each row"
                : "");
  }

  public static Diagnostic subscriptedTable(Span span, String name) {
    return error(span, "'" + name + "' is a table, and a row of it is not a value")
        .withHint("the cell in row k of a column is " + name + "[k].column");
  }

  public static Diagnostic bareColumn(Identifier name, String row) {
    return unknownName(name, null, null)
        .withHint("if it is a column, write " + row + "." + name.text());
  }

  public static Diagnostic assignedIndex(Identifier name) {
    return error(name.span(), "'" + name.text() + "' is an index here, and cannot be changed");
  }

  public static Diagnostic uncalled(Span span, String name) {
    return error(span, "'" + name + "' is a function").withHint("call it, as in " + name + "(x)");
  }

  public static Diagnostic dualInDeclaration(Span span, String name) {
    return error(span, "'" + name + "' is a constraint, and has no value here")
        .withHint("in commands such as let and display it stands for its dual");
  }

  public static Diagnostic problemAsValue(Span span, String name) {
    return error(span, "'" + name + "' is a problem, and has no value")
        .withHint("solve it with: solve " + name + ";");
  }

  public static Diagnostic unknownFunction(Identifier name, @Nullable String nearest) {
    String text = name.text();
    String hint = "define it, as in def " + text + "(x) = ...;";
    if (FOREIGN.containsKey(text)) {
      hint = FOREIGN.get(text);
    } else if (text.matches("arc(sin|cos|tan)h?")) {
      hint = "did you mean 'a" + text.substring("arc".length()) + "'?";
    } else if (nearest != null) {
      hint = "did you mean '" + nearest + "'?";
    }
    return error(name.span(), "unknown function '" + text + "'").withHint(hint);
  }

  public static Diagnostic notAFunction(Expr.Call call, boolean indexed) {
    String name = call.function().text();
    return error(call.span(), "'" + name + "' is not a function")
        .withHint(
            indexed
                ? "subscripts go in square brackets: " + name + "[...]"
                : "to multiply, write " + name + "*(...)");
  }

  public static Diagnostic argumentCount(Expr.Call call, int fewest, int most) {
    String wanted = count(fewest, "argument");
    if (most == Integer.MAX_VALUE) {
      wanted = "at least " + wanted;
    } else if (most > fewest) {
      wanted = fewest + (most == fewest + 1 ? " or " : " to ") + count(most, "argument");
    }
    int given = call.arguments().size();
    String has = ", but has " + (given == 0 ? "none" : given) + " here";
    return error(call.span(), "'" + call.function().text() + "' takes " + wanted + has);
  }

  public static Diagnostic setNotImplied(Expr.Call call) {
    String name = call.function().text();
    return error(call.span(), "'" + name + "' cannot tell which set is meant")
        .withHint("name the set, as in " + name + "(i, S)");
  }

  public static Diagnostic notANumber(Span span, boolean set) {
    String kind = set ? "a set" : "a tuple";
    return error(span, "expected a number, but " + excerpt(span) + " is " + kind)
        .withHint(
            set
                ? "card(S) counts the members of a set, and sum {i in S} runs over them"
                : "if this is a decimal comma, write a point instead");
  }

  public static Diagnostic notASet(Span span, boolean number) {
    String text = excerpt(span);
    return error(span, "expected a set, but " + text + " is " + (number ? "one value" : "a tuple"))
        .withHint(
            number
                ? "to count up to it, write 1.." + text
                : "list members in braces, as in {1, 2}; a range is 1..2");
  }

  public static Diagnostic intervalAsSet(Span span) {
    return error(span, "an interval can only follow 'in', as a bound or a test")
        .withHint("write a range as 1..n, and a list as {1, 2}");
  }

  public static Diagnostic arityMismatch(Span span, Span set, int arity, int components) {
    String members = "the members of " + excerpt(set) + " have " + count(arity, "component");
    return error(
            span,
            members + ", but " + components + (components == 1 ? " is" : " are") + " used here")
        .withHint(arity == 1 ? "a set of pairs with no formula is declared with dimen 2" : "");
  }

  public static Diagnostic unevenMembers(Span span, int first, int here) {
    return error(
        span, "this member has " + count(here, "component") + ", but the first has " + first);
  }

  public static Diagnostic variableInData(Span variable, String role) {
    String hint =
        switch (role) {
          case "a param" -> "to name a formula in the variables, write var y = ...;";
          case "a bound" ->
              "a bound is made of numbers and params; to relate variables, use 'subject to'";
          case "the condition of an indexing" ->
              "test the variable with if ... then ... else inside the term";
          default -> "it must be known before solving, so use a param or an index";
        };
    return error(variable, role + " cannot depend on the variable " + excerpt(variable))
        .withHint(hint);
  }

  public static Diagnostic notARow(Span span, String owner, String field, boolean table) {
    return table
        ? error(span, "'" + owner + "' is a whole table, and a cell belongs to one row")
            .withHint(
                ("run over the rows, as in sum {r in " + owner + "} r." + field + ";\n")
                    + ("the set of a column's values is setof {r in " + owner + "} r." + field))
        : error(
            span, "'" + owner + "' is not a row of a table or a variable, so it has no ." + field);
  }

  public static Diagnostic unknownSuffix(Identifier suffix) {
    return error(suffix.span(), "unknown suffix '." + suffix.text() + "'")
        .withHint("a variable has .lb, .ub, .rc, .slack and .val");
  }

  public static Diagnostic unknownRowSuffix(Identifier suffix) {
    return error(suffix.span(), "unknown suffix '." + suffix.text() + "'")
        .withHint("a constraint has .dual, .body, .slack, .lb and .ub");
  }

  public static Diagnostic noSingleBody(Span span, String name) {
    return error(span, "constraint '" + name + "' has no single body")
        .withHint("write each of its comparisons as a constraint of its own");
  }

  public static Diagnostic suffixInDeclaration(Span span, String suffix) {
    return error(
            span, "." + suffix + " can be used in commands such as let and display, but not here")
        .withHint("keep the value in a param, and use that");
  }

  public static Diagnostic suffixOfDefined(Span span, String name) {
    return error(
        span, "'" + name + "' is computed from other variables, and has no bounds of its own");
  }
}
