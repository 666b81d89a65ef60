package dev.orthant.ad.graph;

/**
 * The bodies of {@code count} consecutive constraint rows, as one array. A body of length 1 stands
 * for all of them.
 */
public record RowFamily(Node body, int count) {
  /** Checks that the body has an element for each row. */
  public RowFamily {
    if (count < 0 || (body.length() != 1 && body.length() != count)) {
      throw new IllegalArgumentException(body.length() + " elements for " + count + " rows");
    }
  }
}
