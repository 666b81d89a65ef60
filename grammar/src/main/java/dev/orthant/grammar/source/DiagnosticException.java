package dev.orthant.grammar.source;

import java.util.List;
import java.util.StringJoiner;

/** A fault in a user's text. Its message is its diagnostics, rendered. */
public final class DiagnosticException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public DiagnosticException(List<Diagnostic> diagnostics) {
    this.diagnostics = List.copyOf(diagnostics);
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public String getMessage() {
    StringJoiner rendered = new StringJoiner("\n");
    for (Diagnostic diagnostic : diagnostics) {
      rendered.add(diagnostic.render());
    }
    return rendered.toString();
  }
}
