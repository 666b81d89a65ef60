package dev.orthant.session;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** The wording of every error and warning of a session's own commands. */
final class SessionErrors {
  private SessionErrors() {}

  // Options

  static Diagnostic badOptionValue(Span at, Option option, String value) {
    return Diagnostic.error(
        at, "option " + option.word() + " takes " + option.takes + ", not '" + value + "'");
  }

  static Diagnostic unknownOption(Identifier name, @Nullable String nearest) {
    return Diagnostic.warning(name.span(), "there is no option '" + name.text() + "'")
        .withHint(nearest == null ? "'option;' lists them" : "did you mean '" + nearest + "'?");
  }

  static Diagnostic skippedCommand(Identifier keyword) {
    return Diagnostic.warning(keyword.span(), "AMPL's '" + keyword.text() + "' command is skipped");
  }

  // Solving

  static Diagnostic idleObjective(Declaration last, Declaration first) {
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

  static Diagnostic derivativeArguments(Expr.Call call) {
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

  static Diagnostic derivativeInExpression(Span at) {
    return Diagnostic.error(at, at.text() + " can be printed, but cannot be part of an expression")
        .withHint("x.rc is the derivative of the objective by x, and may stand in one");
  }

  static Diagnostic noVariables(Span at) {
    return Diagnostic.error(at, "there is no variable to differentiate by")
        .withHint("declare one, as in 'var x := 1;'");
  }

  static Diagnostic badDirection(Span at, int dimension) {
    return Diagnostic.error(
            at, "the direction needs one number for each variable, " + dimension + " in all")
        .withHint("write 'ones', a list such as (1, 0), an indexed param, or grad(...)");
  }

  static Diagnostic setAsDirection(Span at) {
    return Diagnostic.error(at, "a set cannot be a direction")
        .withHint("list the numbers in parentheses, as in (1, 0)");
  }

  static Diagnostic hessianTooLarge(Span at) {
    return Diagnostic.error(at, "this Hessian is too large to form")
        .withHint("hvp(expression, direction) gives its product with a vector");
  }

  // Output

  static Diagnostic formatNeeded(Span at) {
    return Diagnostic.error(at, "printf begins with a format in quotes")
        .withHint("as in printf \"%g\\n\", x;");
  }

  static Diagnostic badConversion(Span at, String rest) {
    String written = rest.replaceFirst("(?s)^(%[^\\p{Alpha}\\\\]{0,12}\\p{Alpha}?).*", "$1");
    return Diagnostic.error(at, "'" + written + "' is not a conversion")
        .withHint(
            "use %g, %f, %e or %d for a number, %s or %q for text, and %% for a percent sign");
  }

  static Diagnostic tooFewValues(Span at, String conversion) {
    return Diagnostic.error(at, "no value is left for '" + conversion + "'");
  }

  static Diagnostic formatTakesNoValues(Span at) {
    return Diagnostic.error(at, "this format has no place for the values after it")
        .withHint("add a conversion such as %g");
  }

  static Diagnostic textForNumber(Span at, String conversion, String text) {
    return Diagnostic.error(at, "'" + conversion + "' needs a number, but is given " + text)
        .withHint("use %s for text");
  }

  static Diagnostic fileNameNeeded(Span at) {
    return Diagnostic.error(at, "expected the name of a file, in quotes");
  }

  static Diagnostic cannotWrite(Span at, String file, Exception cause) {
    String reason =
        cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "its folder does not exist";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    return Diagnostic.error(at, "cannot write " + file + (reason == null ? "" : ": " + reason));
  }

  static Diagnostic savedWithFault(Diagnostic fault) {
    return Diagnostic.warning(fault.span(), "the saved state will not load: " + fault.message())
        .withHint("declare this again and save once more, or mend it in the file");
  }

  static Diagnostic newerFormat(Span at, int format) {
    return Diagnostic.error(at, "this state was saved in format " + format + " by a later release")
        .withHint("this release reads formats up to " + SavedState.FORMAT);
  }
}
