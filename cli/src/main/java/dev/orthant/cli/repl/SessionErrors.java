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

  static Diagnostic startsAreKept(Identifier option) {
    return Diagnostic.warning(
            option.span(), "this option is skipped: each solve starts from the current point")
        .withHint("'reset data x;' puts a variable x back to its declared start");
  }

  static Diagnostic skippedCommand(Identifier keyword) {
    return Diagnostic.warning(keyword.span(), "AMPL's '" + keyword.text() + "' command is skipped");
  }

  // Output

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

  static Diagnostic cellNeedsOneValue(Span at) {
    return Diagnostic.error(at, "a cell of a table holds one number or one string");
  }
}
