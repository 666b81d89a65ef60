package dev.orthant.grammar.parse;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.source.TextWidth;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The wording of syntax errors. Those of data and tables are in {@link DataSyntaxErrors}. */
final class SyntaxErrors {
  private static final int LONGEST_QUOTATION = 30;

  private SyntaxErrors() {}

  // Characters

  static Diagnostic strayCharacter(Span at) {
    int point = at.text().codePointAt(0);
    String name = String.format(Locale.ROOT, "U+%04X", point);
    return switch (point) {
      case '−', '–', '—', '‐', '‑', '‒', '－' -> pasted(at, "a typographic dash", "'-'");
      case '‘', '’', '“', '”', '„', '‚', '«', '»', '′', '″', '`', '´' ->
          pasted(at, "a typographic quote", "a plain ' or \"");
      case '×', '·', '⋅', '∗', '∙' -> pasted(at, "a typographic multiplication sign", "'*'");
      case '÷', '∕' -> pasted(at, "a typographic division sign", "'/'");
      case '≤', '⩽' -> pasted(at, "a mathematical symbol", "'<='");
      case '≥', '⩾' -> pasted(at, "a mathematical symbol", "'>='");
      case '≠' -> pasted(at, "a mathematical symbol", "'<>'");
      case '∈' -> pasted(at, "a mathematical symbol", "'in'");
      case '∞' -> pasted(at, "a mathematical symbol", "'Infinity'");
      case '∑' -> pasted(at, "a mathematical symbol", "'sum'");
      case '…' -> pasted(at, "an ellipsis", "'..'");
      case '²' -> pasted(at, "a superscript", "'^2'");
      case '³' -> pasted(at, "a superscript", "'^3'");
      case '\u037E', '；' -> pasted(at, "not the usual semicolon", "';'");
      case '%' ->
          error(
              at, "'%' is not an operator", "a remainder is 'a mod b'; a comment starts with '#'");
      case '|' ->
          error(at, "'|' is not an operator", "write abs(x), 'a or b', or {i in S: condition}");
      default ->
          TextWidth.isInvisible(point)
              ? error(at, "an invisible character (" + name + ") is in the way", "delete it")
              : error(at, "the character " + quoted(at) + " has no meaning here", "");
    };
  }

  private static Diagnostic pasted(Span at, String what, String plain) {
    return error(
        at,
        quoted(at) + " is " + what + ", perhaps pasted from a document",
        "write " + plain + " instead");
  }

  static Diagnostic unclosedComment(Span at) {
    return error(at, "this comment is never closed", "end it with '*/'");
  }

  static Diagnostic unclosedString(Span at) {
    return error(
        at,
        "this string is never closed",
        "end it with " + at.text().charAt(0) + " on the same line");
  }

  static Diagnostic numberTooLarge(Span at) {
    return error(
        at,
        "the number " + quoted(at) + " is too large",
        "the largest is about 1.8e308; for no bound, write Infinity");
  }

  static Diagnostic foreignComment(Span at) {
    return error(
        at,
        "'//' is neither a comment nor an operator",
        "a comment starts with '#'; whole-number division is 'a div b'");
  }

  // Something missing

  static Diagnostic missingSemicolon(Span at) {
    return error(at, "missing ';' at the end of this statement", "");
  }

  static Diagnostic missingColon(Span at) {
    return error(at, "missing ':' after the name", "");
  }

  static Diagnostic unfinishedBefore(Span keyword) {
    return error(
        keyword,
        "the statement before this " + quoted(keyword) + " is not finished",
        "complete it, and end it with ';'");
  }

  static Diagnostic neverClosed(Span opener, Span end) {
    return error(
        opener,
        "this " + quoted(opener) + " is never closed",
        "a " + closer(opener) + " is missing, at the latest at " + place(end));
  }

  static Diagnostic missingCloser(Span at, Span opener) {
    return error(
        at,
        "missing " + closer(opener),
        "the " + quoted(opener) + " at " + place(opener) + " is never closed");
  }

  static Diagnostic wrongCloser(Span at, Span opener) {
    return error(
        at,
        "expected " + closer(opener) + " but found " + quoted(at),
        "the " + quoted(opener) + " at " + place(opener) + " is still open");
  }

  static Diagnostic neverOpened(Span at) {
    return error(
        at, "this " + quoted(at) + " closes nothing", "remove it, or add the opening bracket");
  }

  static Diagnostic impliedProduct(Span number, Span factor) {
    return error(
        number.to(factor),
        "missing '*' after the number " + number.text(),
        "write " + number.text() + "*" + factor.text() + (factor.text().equals("(") ? "...)" : ""));
  }

  static Diagnostic missingOperator(Span at, boolean inList) {
    return error(
        at,
        "missing an operator " + (inList ? "or a comma " : "") + "before " + quoted(at),
        "a product needs its '*'");
  }

  static Diagnostic expected(Expected what, Span at, @Nullable Span found) {
    return error(
        at,
        "expected " + what.description + (found == null ? " here" : " but found " + quoted(found)),
        "");
  }

  // Statements

  static Diagnostic cannotBegin(Span at) {
    return error(
        at,
        "a statement cannot begin with " + quoted(at),
        "if it continues the statement before, remove the ';' between them");
  }

  static Diagnostic unknownStatement(Span at, @Nullable String nearest) {
    return error(
        at,
        "unknown statement " + quoted(at),
        nearest != null
            ? "did you mean '" + nearest + "'?"
            : "statements begin with words such as param, set, var, minimize and let");
  }

  static Diagnostic unsupportedStatement(Span at) {
    String hint =
        switch (at.text()) {
          case "function" -> "write 'def name(x) = ...;', or register a function from Java";
          case "read" ->
              "read a CSV file with 'table' and 'read table', or a .dat file with 'data FILE;'";
          case "redeclare" ->
              "at the prompt and under 'orthant run', declaring a name again replaces it";
          default -> "";
        };
    return error(at, "AMPL's " + quoted(at) + " statement is not supported", hint);
  }

  static Diagnostic reservedWord(Span at) {
    return error(
        at, quoted(at) + " is a reserved word and cannot be a name", "choose another name");
  }

  static Diagnostic constraintNeedsName(Span at) {
    return error(
        at, "a constraint starts with its name and a ':'", "as in 'subject to limit: x <= 1;'");
  }

  static Diagnostic objectiveNeedsColon(Span at) {
    return error(
        at, "an objective is a plain name, a ':' and an expression", "as in 'minimize cost: x^2;'");
  }

  static Diagnostic malformedDef(Span at) {
    return error(
        at,
        "a def is a name, its arguments' names in '(' and ')', '=' and an expression",
        "as in 'def area(w, h) = w*h;'");
  }

  static Diagnostic boundsBeforeName(Span at) {
    return error(
        at,
        "a variable's name comes before its bounds",
        "as in 'var x >= 0, <= 1;' or 'var x in [0, 1];'");
  }

  static Diagnostic assignmentNeedsLet(Span at) {
    return error(
        at,
        "an assignment starts with 'let'",
        "write 'let x := 1;' to change a value, or 'param x := 1;' to declare one");
  }

  static Diagnostic indexingNeedsBraces(Span at, String keyword, String name) {
    return error(
        at,
        "a declaration lists its subscripts in braces",
        "as in '" + keyword + " " + name + " {1..10}'");
  }

  static Diagnostic unknownAttribute(Span at, @Nullable String nearest, boolean afterComma) {
    String hint =
        afterComma
            ? "declare each name in a statement of its own"
            : "a declaration goes on with phrases such as '>= 0', ':= 1' or 'default 1', or ends with ';'";
    return error(
        at,
        "unexpected " + quoted(at) + " in this declaration",
        nearest != null ? "did you mean '" + nearest + "'?" : hint);
  }

  static Diagnostic nothingToShow(Span keyword) {
    return error(
        keyword,
        quoted(keyword) + " needs something to show",
        "as in 'display x;' or 'printf \"%g\\n\", x;'");
  }

  static Diagnostic outsideLoop(Span at) {
    return error(at, quoted(at) + " is not inside a 'for' or 'repeat'", "");
  }

  static Diagnostic noSuchLoop(Span at) {
    return error(
        at,
        "no loop around this is called " + quoted(at),
        "name one, as in 'for " + at.text() + " {i in S} ...'");
  }

  static Diagnostic redirectedSolve(Span at) {
    return error(
        at, "the output of 'solve' cannot be redirected", "'option solver_msg 0;' silences it");
  }

  static Diagnostic reversedOrder(Span at) {
    return error(
        at,
        "AMPL's 'reversed' is not supported",
        "give the members in the order that you want, as in n..1 by -1");
  }

  static Diagnostic badReset(Span at) {
    return error(
        at, "cannot reset " + quoted(at), "write 'reset;', 'reset data;' or 'reset data NAME;'");
  }

  // Expressions

  static Diagnostic strayElse(Span at) {
    return error(at, "this 'else' belongs to no 'if'", "the form is 'if condition then a else b'");
  }

  static Diagnostic strayBy(Span at) {
    return error(at, "this 'by' follows no range", "the form is 'first..last by step'");
  }

  static Diagnostic reversedComparison(Span at) {
    return error(at, quoted(at) + " is not a comparison", "write '<=' or '>='");
  }

  static Diagnostic rangeNeedsDots(Span at) {
    return error(at, "a range is written with two dots", "as in {i in 1..n}");
  }

  static Diagnostic indexNeedsIn(Span at) {
    return error(at, "an index is joined to its range by 'in'", "as in {i in 1..n}");
  }

  static Diagnostic commaInNumber(Span at) {
    return error(
        at,
        "a number cannot hold a comma",
        "the decimal mark is '.', and thousands are not marked");
  }

  static Diagnostic piecewiseLinear(Span at) {
    return error(
        at,
        "a piecewise-linear term lists its breakpoints, a ';' and its slopes",
        "as in '<<10, 20; 1, 2, 5>> x'");
  }

  static Diagnostic someCommas(Span at) {
    return error(
        at,
        "this constraint has a comma before one relation and not before another",
        "leave the commas out");
  }

  static Diagnostic logicalConstraint(Span at) {
    return error(
        at,
        "constraints with " + quoted(at) + " are not supported",
        "a constraint compares expressions with '<=', '>=' or '='");
  }

  static Diagnostic repeatedSubscripts(Span at) {
    return error(at, "subscripts share one pair of brackets", "write x[i, j]");
  }

  static Diagnostic subscriptsAfterField(Span at, String field) {
    return error(at, "subscripts come before the dot", "write name[i]." + field);
  }

  static Diagnostic strayIndexing(Span at) {
    return error(
        at,
        "nothing applies the indexing before " + quoted(at),
        "it needs a word in front, as in 'sum {i in S} x[i]' or 'print {i in S} x[i];'");
  }

  static Diagnostic iteratedNeedsBraces(Span at) {
    return error(
        at,
        quoted(at) + " needs an indexing in braces",
        "as in '" + at.text() + " {i in 1..n} x[i]'");
  }

  // Limits

  static Diagnostic nestedTooDeeply(Span at) {
    return error(
        at,
        "this is nested more than " + Syntax.MAX_NESTING + " levels deep, which is the limit",
        "give the inner parts names, with 'var y = ...' or 'param'");
  }

  static Diagnostic tooManyTokens(Span at) {
    return tooLong(at, "statement", Syntax.MAX_TOKENS + " names, numbers and symbols");
  }

  static Diagnostic tooManyOperands(Span at) {
    return tooLong(at, "expression", Syntax.MAX_OPERANDS + " operands in a row");
  }

  private static Diagnostic tooLong(Span at, String what, String limit) {
    return error(
        at,
        "this " + what + " has more than " + limit + ", which is the limit",
        "put the coefficients in a data section or a table, and write the terms as one 'sum'");
  }

  static Diagnostic tooManyErrors(Source source) {
    return Diagnostic.error(
        null, "too many errors; the rest of " + source.name() + " was not read");
  }

  static Diagnostic error(Span at, String message, String hint) {
    return Diagnostic.error(at, message).withHint(hint);
  }

  static String quoted(Span span) {
    String text = span.text().lines().findFirst().orElse(";");
    if (text.length() > LONGEST_QUOTATION) {
      text = text.substring(0, LONGEST_QUOTATION) + "...";
    }
    return text.startsWith("'") || text.startsWith("\"") ? text : "'" + text + "'";
  }

  private static String closer(Span opener) {
    return "'" + ")]}".charAt("([{".indexOf(opener.text())) + "'";
  }

  private static String place(Span span) {
    return "line " + span.line() + ", column " + span.column();
  }
}
