package dev.orthant.grammar.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One error or warning.
 *
 * @param span the text at fault, or null when the fault has no place, such as a missing file
 * @param message what is wrong, in lower case with no full stop
 * @param hint what to do about it, on one or more lines, or empty
 */
public record Diagnostic(Severity severity, @Nullable Span span, String message, String hint) {
  public enum Severity {
    ERROR,
    WARNING
  }

  public static Diagnostic error(@Nullable Span span, String message) {
    return new Diagnostic(Severity.ERROR, span, message, "");
  }

  public static Diagnostic warning(@Nullable Span span, String message) {
    return new Diagnostic(Severity.WARNING, span, message, "");
  }

  public Diagnostic withHint(String hint) {
    return new Diagnostic(severity, span, message, hint);
  }

  /** An exception that carries this diagnostic alone. */
  public DiagnosticException toException() {
    return new DiagnosticException(List.of(this));
  }

  /** The headline, the source line with carets under the span, and the hint; no final newline. */
  public String render() {
    StringBuilder out = new StringBuilder();
    if (span != null) {
      out.append(span).append(": ");
    }
    out.append(severity == Severity.ERROR ? "error: " : "warning: ").append(message);
    if (span != null) {
      out.append('\n').append(Excerpt.of(span));
    }
    if (!hint.isEmpty()) {
      out.append("\n  ").append(hint.replace("\n", "\n  "));
    }
    return out.toString();
  }

  @Override
  public String toString() {
    return render();
  }
}
