package dev.orthant;

import dev.orthant.Diagnostic.Severity;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Turns the language's diagnostics, which hold on to their source text, into the public ones. */
final class Diagnostics {
  private Diagnostics() {}

  static Diagnostic published(dev.orthant.grammar.source.Diagnostic diagnostic) {
    boolean error = diagnostic.severity() == dev.orthant.grammar.source.Diagnostic.Severity.ERROR;
    Severity severity = error ? Severity.ERROR : Severity.WARNING;
    String message = diagnostic.message();
    String rendered = diagnostic.render();
    int headlineEnd = rendered.indexOf('\n', rendered.indexOf(message) + message.length());
    String detail = headlineEnd < 0 ? "" : rendered.substring(headlineEnd + 1);
    Span span = diagnostic.span();
    return span == null
        ? new Diagnostic(severity, "", 0, 0, message, detail)
        : new Diagnostic(
            severity, span.source().name(), span.line(), span.column(), message, detail);
  }

  static ModelException published(DiagnosticException fault) {
    return new ModelException(published(fault.diagnostics()));
  }

  static List<Diagnostic> published(List<dev.orthant.grammar.source.Diagnostic> diagnostics) {
    List<Diagnostic> published = new ArrayList<>();
    for (dev.orthant.grammar.source.Diagnostic diagnostic : diagnostics) {
      published.add(published(diagnostic));
    }
    return List.copyOf(published);
  }

  /** Calls into the language, whose faults come out as {@link ModelException}s. */
  static <T> T publishing(Supplier<T> call) {
    try {
      return call.get();
    } catch (DiagnosticException fault) {
      throw published(fault);
    }
  }

  /** An error in what a caller passed, which has no place in the text. */
  static ModelException error(String message) {
    return new ModelException(List.of(new Diagnostic(Severity.ERROR, "", 0, 0, message, "")));
  }

  static ModelException noConstraint(String name) {
    return error("there is no constraint '" + name + "'");
  }
}
