package dev.orthant.grammar.parse;

import dev.orthant.grammar.source.Source;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/** The code points of a source for the lexer, uncopied, and indexed as spans are. */
final class TextStream implements CharStream {
  private final String name;
  private final String text;
  private int index;

  TextStream(Source source) {
    name = source.name();
    text = source.text();
  }

  @Override
  public int LA(int distance) {
    return switch (distance) {
      case 1 -> index < text.length() ? text.codePointAt(index) : EOF;
      case -1 -> index > 0 ? text.codePointBefore(index) : EOF;
      default -> throw new IllegalArgumentException("the lexer looks one character away");
    };
  }

  @Override
  public void consume() {
    index += Character.charCount(text.codePointAt(index));
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public void seek(int index) {
    this.index = index;
  }

  @Override
  public int size() {
    return text.length();
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public String getText(Interval interval) {
    return text.substring(interval.a, Math.min(interval.b + 1, text.length()));
  }

  @Override
  public String getSourceName() {
    return name;
  }
}
