package dev.orthant.ad.derive;

import dev.orthant.ad.graph.Index;
import org.jspecify.annotations.Nullable;

/** Where the terms of a stage are read from, or added to. */
public record Port(Space space, int buffer, Index index) {
  Port in(Space other) {
    return new Port(other, buffer, index);
  }

  // A record's own equals and hashCode take a cold JVM tens of milliseconds to link.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Port that
        && space == that.space
        && buffer == that.buffer
        && index.equals(that.index);
  }

  @Override
  public int hashCode() {
    return 31 * buffer + index.hashCode();
  }
}
