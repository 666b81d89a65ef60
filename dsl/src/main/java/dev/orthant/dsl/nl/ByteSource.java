package dev.orthant.dsl.nl;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;

/** A stream of bytes with a look at the next one. It stops if its thread is interrupted. */
final class ByteSource {
  static final int END = -1;

  private final InputStream stream;
  private final byte[] buffer = new byte[1 << 16];
  private int next;
  private int filled;
  private long passed;

  ByteSource(InputStream stream) {
    this.stream = stream;
  }

  /** The next byte, from 0 to 255, or {@link #END}. */
  int peek() throws IOException {
    return next < filled || refill() ? buffer[next] & 0xff : END;
  }

  /** Passes the byte that {@link #peek} has returned. */
  void skip() {
    next++;
  }

  /** How many bytes have been passed. */
  long offset() {
    return passed + next;
  }

  private boolean refill() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    passed += filled;
    next = 0;
    filled = Math.max(0, stream.read(buffer));
    return filled > 0;
  }
}
