package dev.orthant.dsl.problem;

import dev.orthant.grammar.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a model calls its scalar variables, or its rows. A name is made when it is asked for. */
public interface Names {
  /**
   * One declaration, whose scalars lie side by side.
   *
   * @param arity the number of subscripts that it takes
   * @param span where it is declared, if it comes from text
   */
  record Block(String name, int offset, int size, int arity, @Nullable Span span) {}

  /** The number of scalars. */
  int size();

  /** The declarations, in order. */
  List<Block> blocks();

  /** The declaration that a scalar belongs to. */
  Block blockAt(int position);

  /** A scalar's full name: {@code x}, {@code x[2,5]}, {@code x['north']}. */
  String name(int position);

  /** A scalar's subscripts, each a Double or a String. */
  List<Object> subscripts(int position);

  /** The position of a scalar, or -1. */
  int indexOf(String name, List<?> subscripts);

  /** The position among other names of the scalar that is called as one of these is, or -1. */
  default int positionIn(Names other, int position) {
    return equals(other) ? position : other.indexOf(blockAt(position).name(), subscripts(position));
  }
}
