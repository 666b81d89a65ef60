package dev.orthant.table.file;

import dev.orthant.table.column.TableException;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;

/**
 * How far a compressed file may expand: to 100 MB, or to 100 times its size if that is more. Tables
 * of measurements shrink some 3 to 20 times, while deflate allows a thousand, so that a small file
 * could otherwise take all the memory or hours of reading.
 */
public final class ExpansionLimit {
  private static final int ALWAYS_ALLOWED_MB = 100;
  private static final int GREATEST_RATIO = 100;

  private final String name;
  private final long allowed;
  private final byte[] discarded = new byte[1 << 16];
  private long expanded;

  ExpansionLimit(String name, long packedSize) {
    this.name = name;
    allowed = Math.max((long) ALWAYS_ALLOWED_MB << 20, GREATEST_RATIO * packedSize);
  }

  /**
   * Reads a stream to its end. Sizes are counted, since those that a file declares may be false.
   *
   * @return the number of bytes in all the streams so far
   * @throws TableException as soon as that passes the limit
   */
  public long drain(InputStream unpacked) throws IOException {
    for (int read; (read = unpacked.read(discarded)) >= 0; ) {
      expanded += read;
      if (expanded > allowed) {
        throw new TableException(
            (name + " expands past the limit for a compressed file: " + ALWAYS_ALLOWED_MB)
                + (" MB, or " + GREATEST_RATIO + " times its own size if that is more"),
            "if the table really is that large, save it as a plain CSV file, which has no limit");
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
    }
    return expanded;
  }
}
