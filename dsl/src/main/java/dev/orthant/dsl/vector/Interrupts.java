package dev.orthant.dsl.vector;

import java.util.concurrent.CancellationException;

/** Lets an interrupt end a long pass over a column. The thread's flag stays set. */
final class Interrupts {
  /** A pass takes some milliseconds over this many rows. */
  static final int ROWS_BETWEEN_POLLS = 1 << 18;

  private Interrupts() {}

  /** Called for each row of a pass; a short pass is never ended. */
  static void poll(int row) {
    if ((row + 1) % ROWS_BETWEEN_POLLS == 0 && Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
