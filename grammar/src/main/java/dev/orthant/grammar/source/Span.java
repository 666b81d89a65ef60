package dev.orthant.grammar.source;

import org.jspecify.annotations.Nullable;

/** The characters of a source from offset {@code start} up to, not including, {@code end}. */
public record Span(Source source, int start, int end) {
  public String text() {
    return source.text().substring(start, end);
  }

  /** The line of the first character, from 1. */
  public int line() {
    return source.lineAt(start);
  }

  /** The column of the first character, in code points from 1. */
  public int column() {
    return source.text().codePointCount(source.lineStart(line()), start) + 1;
  }

  /** From the start of this span to the end of a later one. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  // A record's own equals and hashCode take a cold JVM tens of milliseconds to link.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span that
        && start == that.start
        && end == that.end
        && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * source.hashCode() + start) + end;
  }

  /** The position as {@code file:line:column}. */
  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
