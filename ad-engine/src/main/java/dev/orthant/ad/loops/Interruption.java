package dev.orthant.ad.loops;

import java.util.concurrent.CancellationException;

/** How long work notices that it should stop. A time limit reaches the engine as an interrupt. */
public final class Interruption {
  private Interruption() {}

  /**
   * Throws {@link CancellationException} if this thread is interrupted, and leaves its flag set.
   */
  public static void check() {
    check(Thread.currentThread());
  }

  /** The same for the thread on whose behalf this one works. */
  public static void check(Thread caller) {
    if (caller.isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
