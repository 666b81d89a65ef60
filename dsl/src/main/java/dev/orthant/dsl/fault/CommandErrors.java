package dev.orthant.dsl.fault;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;

/** A command that cannot be carried out, or that may not do what was meant. */
public final class CommandErrors {
  private CommandErrors() {}

  public static Diagnostic badOptionValue(Span at, String name, String takes, String value) {
    return Diagnostic.error(at, "option " + name + " takes " + takes + ", not '" + value + "'");
  }

  // Solving

  public static Diagnostic lateData(Span at) {
    return Diagnostic.error(at, "this data comes after 'solve', too late to be used")
        .withHint("move it before the solve, or add another solve and use 'orthant run'");
  }

  public static Diagnostic idleObjective(Declaration last, Declaration first) {
    Identifier name = last.name();
    Identifier used = first.name();
    String remedy =
        name != null ? "'objective " + name.text() + ";'" : "a name and 'objective NAME;'";
    return Diagnostic.warning(
            name != null ? name.span() : last.span(),
            "this objective is not used, since "
                + (used != null ? "'" + used.text() + "'" : "another")
                + " was declared first")
        .withHint("choose it with " + remedy);
  }

  // Derivatives

  public static Diagnostic derivativeArguments(Expr.Call call) {
    String name = call.function().text();
    boolean product = name.equals("hvp");
    return Diagnostic.error(
            call.span(),
            name + " takes " + (product ? "an expression and a direction" : "one expression"))
        .withHint(
            "as in "
                + name
                + (product ? "(x^2*y, (1, 0))" : "(x^2*y)")
                + "; it covers every variable");
  }

  public static Diagnostic derivativeInExpression(Span at) {
    return Diagnostic.error(at, at.text() + " can be printed, but cannot be part of an expression")
        .withHint("x.rc is the derivative of the objective by x, and may stand in one");
  }

  public static Diagnostic noVariables(Span at) {
    return Diagnostic.error(at, "there is no variable to differentiate by")
        .withHint("declare one, as in 'var x := 1;'");
  }

  public static Diagnostic badDirection(Span at, int dimension) {
    return Diagnostic.error(
            at, "the direction needs one number for each variable, " + dimension + " in all")
        .withHint("write 'ones', a list such as (1, 0), an indexed param, or grad(...)");
  }

  public static Diagnostic setAsDirection(Span at) {
    return Diagnostic.error(at, "a set cannot be a direction")
        .withHint("list the numbers in parentheses, as in (1, 0)");
  }

  public static Diagnostic hessianTooLarge(Span at) {
    return Diagnostic.error(at, "this Hessian is too large to form")
        .withHint("hvp(expression, direction) gives its product with a vector");
  }

  // Saved states

  public static Diagnostic savedWithFault(Diagnostic fault) {
    return Diagnostic.warning(fault.span(), "the saved state will not load: " + fault.message())
        .withHint("declare this again and save once more, or mend it in the file");
  }

  public static Diagnostic newerFormat(Span at, int format, int newest) {
    return Diagnostic.error(at, "this state was saved in format " + format + " by a later release")
        .withHint("this release reads formats up to " + newest);
  }
}
