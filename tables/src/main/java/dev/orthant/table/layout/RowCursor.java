package dev.orthant.table.layout;

import org.jspecify.annotations.Nullable;

/** One pass over a file's rows. */
public interface RowCursor extends AutoCloseable {
  /** The next row, valid until the one after, or null at the end. Blank rows may be left out. */
  @Nullable RowBuffer next();

  @Override
  void close();
}
