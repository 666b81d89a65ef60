package dev.orthant.ad.derive;

import dev.orthant.ad.graph.Index;

/** Where the terms of a stage are read from, or added to. */
public record Port(Space space, int buffer, Index index) {
  Port in(Space other) {
    return new Port(other, buffer, index);
  }
}
