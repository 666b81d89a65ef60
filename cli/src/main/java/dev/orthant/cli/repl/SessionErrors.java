package dev.orthant.cli.repl;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Identifier;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** The wording of every error and warning of a session's own commands. */
final class SessionErrors {
  private SessionErrors() {}

  // Options

  static Diagnostic badOptionValue(Span at, String option, String takes, String value) {
    return Diagnostic.error(at, "option " + option + " takes " + takes + ", not '" + value + "'");
  }

  static Diagnostic unknownOption(Identifier name, @Nullable String nearest) {
    return Diagnostic.warning(name.span(), "there is no option '" + name.text() + "'")
        .withHint(nearest == null ? "'option;' lists them" : "did you mean '" + nearest + "'?");
  }

  static Diagnostic skippedCommand(Identifier keyword) {
    return Diagnostic.warning(keyword.span(), "AMPL's '" + keyword.text() + "' command is skipped");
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

  static Diagnostic overwritesInput(Span at, String file) {
    return Diagnostic.error(at, "cannot write " + file + ": this session reads it")
        .withHint("choose another name, so that the file is not lost");
  }
}
