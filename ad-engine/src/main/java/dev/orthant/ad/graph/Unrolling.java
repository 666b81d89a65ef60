package dev.orthant.ad.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes out a reduction of many segments of a few terms, as in a distance or a mixture. Written
 * out, the terms fuse with what uses them, and what follows only the inner index becomes a scalar.
 */
final class Unrolling {
  /** Segments longer than a small node need to be many, to repay the longer code. */
  private static final int WIDEST = 16;

  private static final int FEWEST_WIDE_SEGMENTS = 256;

  /** A kernel lists a second derivative for each pair of its arrays, so those must stay few. */
  private static final int MOST_ARRAYS = 16;

  private static final long MOST_PAIRS = 10_000_000;

  private Unrolling() {}

  /** Returns the first terms of all segments, then the second ones, and so on; or none. */
  static List<Node> terms(Graph graph, Node body, int[] starts) {
    int segments = starts.length - 1;
    int width = Reductions.commonLength(starts);
    boolean wide = width > Node.SMALL;
    boolean many = wide ? segments >= FEWEST_WIDE_SEGMENTS : segments > Node.SMALL;
    if (!many || width < 2 || width > WIDEST || body.size > Graph.LARGEST_COPIED) {
      return List.of();
    }
    List<Node> terms = new ArrayList<>();
    Set<Node> arrays = new HashSet<>();
    for (int k = 0; k < width; k++) {
      terms.add(graph.copy(body, Index.strided(k, width, segments)));
      addActiveArrays(terms.get(k), arrays);
      long pairs = (long) segments * arrays.size() * arrays.size() / 2;
      if (wide && (arrays.size() > MOST_ARRAYS || pairs > MOST_PAIRS)) {
        return List.of();
      }
    }
    return terms;
  }

  private static void addActiveArrays(Node node, Set<Node> arrays) {
    if (node.length() == 1 || !node.dependsOnVariables()) {
      return;
    }
    if (node.kind != Node.Kind.APPLY) {
      arrays.add(node);
      return;
    }
    for (Node operand : node.operands) {
      addActiveArrays(operand, arrays);
    }
  }
}
