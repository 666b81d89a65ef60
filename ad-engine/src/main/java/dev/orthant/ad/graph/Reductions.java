package dev.orthant.ad.graph;

import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;

import dev.orthant.ad.scalar.Operator;
import java.util.List;
import java.util.function.UnaryOperator;

/** The reductions other than the sum, each written with gathers and elementwise operations. */
final class Reductions {
  private Reductions() {}

  /** Returns the length that all segments share, or 0 if they differ. */
  static int commonLength(int[] starts) {
    int length = starts.length > 1 ? starts[1] : 0;
    for (int s = 2; s < starts.length; s++) {
      if (starts[s] - starts[s - 1] != length) {
        return 0;
      }
    }
    return length;
  }

  /**
   * Combines neighbours within each segment until one element is left. The tree needs no division,
   * so a product with a zero factor has the right derivatives, and its depth is logarithmic.
   */
  static Node pairwise(Graph graph, Operator operator, double identity, Node body, int[] starts) {
    int segments = starts.length - 1;
    Node level = body;
    int[] bounds = starts;
    while (true) {
      int[] next = new int[segments + 1];
      for (int s = 0; s < segments; s++) {
        next[s + 1] = next[s] + (bounds[s + 1] - bounds[s] + 1) / 2;
      }
      if (next[segments] == bounds[segments]) {
        return withEmptySegments(graph, identity, level, bounds);
      }
      level = combineNeighbours(graph, operator, level, bounds, next[segments]);
      bounds = next;
    }
  }

  private static Node combineNeighbours(
      Graph graph, Operator operator, Node level, int[] bounds, int count) {
    int[] lefts = new int[count];
    int[] rights = new int[count];
    double[] paired = new double[count];
    for (int s = 0, out = 0; s + 1 < bounds.length; s++) {
      for (int t = bounds[s]; t < bounds[s + 1]; t += 2, out++) {
        lefts[out] = t;
        rights[out] = Math.min(t + 1, bounds[s + 1] - 1);
        paired[out] = rights[out] - t;
      }
    }
    Node left = graph.gather(level, Index.of(lefts));
    Node both = graph.apply(operator, left, graph.gather(level, Index.of(rights)), null);
    boolean allPaired = 2 * count == bounds[bounds.length - 1];
    return allPaired ? both : graph.select(graph.data(paired), both, left);
  }

  private static Node withEmptySegments(Graph graph, double identity, Node results, int[] bounds) {
    int segments = bounds.length - 1;
    int[] filled = new int[bounds[segments]];
    int[] empty = new int[segments - filled.length];
    for (int s = 0; s < segments; s++) {
      if (bounds[s + 1] > bounds[s]) {
        filled[bounds[s]] = s;
      } else {
        empty[s - bounds[s]] = s;
      }
    }
    return graph.merge(
        segments,
        List.of(results, graph.constant(identity)),
        List.of(Index.of(filled), Index.of(empty)));
  }

  static Node logSumExp(Graph graph, Node body, int[] starts) {
    Node greatest = graph.maximum(body, starts);
    return logSumExp(
        graph, body, greatest, Index.segments(starts), terms -> graph.sum(terms, starts));
  }

  /** Takes the greatest term of each segment, the segment of each term, and the way to sum them. */
  static Node logSumExp(
      Graph graph, Node body, Node greatest, Index segments, UnaryOperator<Node> sum) {
    Node shift = graph.apply(Operator.SHIFT, greatest, null);
    Node spread = graph.gather(shift, segments);
    Node power = graph.apply(Operator.EXP, graph.apply(SUBTRACT, body, spread, null), null);
    Node leads = leads(graph, power);
    Node rest = sum.apply(graph.apply(SUBTRACT, power, leads, null));
    return unshift(graph, shift, rest, sum.apply(leads));
  }

  static Node logSumExp(Graph graph, List<Node> arguments) {
    Node greatest = arguments.get(0);
    for (Node argument : arguments.subList(1, arguments.size())) {
      greatest = graph.apply(Operator.MAX, greatest, argument, null);
    }
    Node shift = graph.apply(Operator.SHIFT, greatest, null);
    Node rest = graph.constant(0);
    Node leaders = rest;
    for (Node argument : arguments) {
      Node power = graph.apply(Operator.EXP, graph.apply(SUBTRACT, argument, shift, null), null);
      Node leads = leads(graph, power);
      rest = graph.apply(ADD, rest, graph.apply(SUBTRACT, power, leads, null), null);
      leaders = graph.apply(ADD, leaders, leads, null);
    }
    return unshift(graph, shift, rest, leaders);
  }

  /** Returns 1 for a greatest term and 0 for others. That 1 would swallow the small terms. */
  private static Node leads(Graph graph, Node power) {
    return graph.apply(
        Operator.FLOOR, graph.apply(Operator.MIN, power, graph.constant(1), null), null);
  }

  /** shift + log(leaders + rest). */
  private static Node unshift(Graph graph, Node shift, Node rest, Node leaders) {
    Node ties = graph.apply(SUBTRACT, leaders, graph.constant(1), null);
    Node log = graph.apply(Operator.LOG1P, graph.apply(ADD, rest, ties, null), null);
    return graph.apply(ADD, shift, log, null);
  }
}
