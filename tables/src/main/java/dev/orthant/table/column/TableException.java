package dev.orthant.table.column;

import org.jspecify.annotations.Nullable;

/** A fault in a table. The message names the file, the place in it and the cause. */
public final class TableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String hint;

  /** A fault, and what to do about it if there is more to say. */
  public TableException(String message, @Nullable String hint) {
    super(message);
    this.hint = hint;
  }

  /** What to do about it, if there is more to say than the message. */
  public @Nullable String hint() {
    return hint;
  }
}
