package dev.orthant.ad.plan;

import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.Node.Kind;
import dev.orthant.ad.scalar.Operator;
import java.util.BitSet;
import java.util.List;

/**
 * Activity analysis. A node is active if derivatives flow into it from the variables, and out of it
 * to a root. None pass through a step or a condition, so the greatest term by which a log-sum-exp
 * is shifted costs nothing but its value.
 */
final class Activity {
  private Activity() {}

  /** Takes the nodes under the roots, operands first, and returns the ids of the active ones. */
  static BitSet of(List<Node> roots, List<Node> nodes) {
    BitSet varied = new BitSet();
    for (Node node : nodes) {
      boolean any = node.kind == Kind.VARIABLES || node.kind == Kind.STATE;
      for (int k = firstPassing(node); k < node.operands.length; k++) {
        any |= varied.get(node.operands[k].id);
      }
      varied.set(node.id, any);
    }
    BitSet useful = new BitSet();
    for (Node root : roots) {
      useful.set(root.id);
    }
    for (int rank = nodes.size() - 1; rank >= 0; rank--) {
      Node node = nodes.get(rank);
      for (int k = firstPassing(node); useful.get(node.id) && k < node.operands.length; k++) {
        useful.set(node.operands[k].id);
      }
    }
    useful.and(varied);
    return useful;
  }

  /** Returns the first operand of those by which a node has a derivative. */
  private static int firstPassing(Node node) {
    if (node.applies(Operator.SELECT)) {
      return 1;
    }
    return node.kind == Kind.APPLY && node.operator().isStep() ? node.operands.length : 0;
  }
}
