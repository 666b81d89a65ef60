package dev.orthant.cli.lsp;

import dev.orthant.grammar.parse.PartialParse;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;

/** One state of a text: an editor's buffer, or a file as it is on the disk. */
final class Document {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  final String uri;

  /** The editor's count of changes, or null if the text is from the disk. */
  final @Nullable Integer version;

  /** The file by its real path, so that two spellings of it are equal, or null if there is none. */
  final @Nullable Path file;

  final Source source;

  /** The text with the line ends and the byte-order mark that the source has lost. */
  private final String written;

  private @Nullable PartialParse asModel;
  private @Nullable PartialParse asData;

  Document(String uri, @Nullable Integer version, String written) {
    Path path = pathOf(uri);
    this.uri = uri;
    this.version = version;
    this.written = written;
    file = path == null ? null : real(path);
    source = path == null ? Source.of(uri, written) : Source.of(path, written);
  }

  /** The file that a URI names, or null if it names none, as for a buffer that was never saved. */
  static @Nullable Path pathOf(String uri) {
    try {
      return uri.startsWith("file:") ? Path.of(URI.create(uri)) : null;
    } catch (IllegalArgumentException noPath) {
      return null;
    }
  }

  static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException notYetSaved) {
      Path folder = absolute.getParent();
      return folder == null ? absolute : real(folder).resolve(absolute.getFileName()).normalize();
    }
  }

  /** The text after some changes, each of whose ranges refers to the text that the last left. */
  Document changed(int newVersion, List<TextDocumentContentChangeEvent> changes) {
    StringBuilder text = new StringBuilder(written);
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      int start = range == null ? 0 : offset(text, range.getStart());
      int end = range == null ? text.length() : offset(text, range.getEnd());
      text.replace(start, Math.max(start, end), change.getText());
    }
    return new Document(uri, newVersion, text.toString());
  }

  /** A line ends with LF, CR or CRLF. A position past the end of a line stands for that end. */
  private static int offset(CharSequence text, Position position) {
    int at = 0;
    for (int line = 0; line < position.getLine() && at < text.length(); ) {
      char c = text.charAt(at++);
      boolean beforeLf = at < text.length() && text.charAt(at) == '\n';
      line += c == '\n' || (c == '\r' && !beforeLf) ? 1 : 0;
    }
    int end = (int) Math.min(text.length(), (long) at + position.getCharacter());
    while (at < end && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  /** The empty span at a position. The protocol counts UTF-16 units, as Java's strings do. */
  Span point(Position position) {
    int line = position.getLine();
    int character = position.getCharacter() - markOn(line);
    int offset = offset(source.text(), new Position(line, character));
    return new Span(source, offset, offset);
  }

  Range range(Span span) {
    return new Range(position(span.start()), position(span.end()));
  }

  private Position position(int offset) {
    int line = source.lineAt(offset);
    return new Position(line - 1, offset - source.lineStart(line) + markOn(line - 1));
  }

  private int markOn(int line) {
    return line == 0 && written.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  }

  /** Whether this is read as data when nothing includes it. */
  boolean isDataFile() {
    return uri.endsWith(".dat");
  }

  synchronized PartialParse parse(boolean isData) {
    if (isData) {
      asData = asData == null ? PartialParse.of(source, true) : asData;
      return asData;
    }
    asModel = asModel == null ? PartialParse.of(source, false) : asModel;
    return asModel;
  }
}
