package dev.orthant.cli.lsp;

import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** A point in a document, with the first of the models that the document is part of. */
record Cursor(Revision revision, ModelIndex model, Span point) {
  static Cursor at(Revision revision, Document document, Position position) {
    return new Cursor(revision, revision.modelsOf(document).get(0), document.point(position));
  }

  @Nullable Occurrence name() {
    return model.at(point);
  }

  /** The whole line. */
  Span line() {
    Source source = point.source();
    return new Span(source, source.lineStart(point.line()), source.lineEnd(point.line()));
  }

  Range range(Span span) {
    return revision.location(span).getRange();
  }
}
