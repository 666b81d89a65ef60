package dev.orthant.ad.plan;

import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.Node.Kind;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which elementwise nodes of a plan get a buffer, and in what order a buffer holds its node. */
final class StorageChoice {
  /** Several kernels compute an expression up to this size each for itself. */
  private static final int LARGEST_REPEATED = 12;

  private final BitSet stored;

  /** A matrix product that is read a column at a time is stored by columns. */
  private final Map<Node, Index> transposed = new HashMap<>();

  /** Takes nodes in order, whose ids are below {@code ranks}. */
  StorageChoice(List<Node> nodes, int ranks) {
    stored = storedNodes(nodes, ranks);
    for (Node node : nodes) {
      int columns = columnsRead(node);
      if (columns > 0 && !transposed.containsKey(node.operands[0])) {
        Node matrix = node.operands[0];
        transposed.put(matrix, Index.transposition(matrix.length() / columns, columns));
      }
    }
  }

  boolean isStored(Node node) {
    return stored.get(node.id);
  }

  /** Returns where a node's buffer holds one of its elements. */
  int place(Node node, int element) {
    Index order = transposed.get(node);
    return order == null ? element : order.at(element);
  }

  /** Returns where it holds several. */
  Index places(Node node, Index elements) {
    Index order = transposed.get(node);
    return order == null ? elements : order.pick(elements);
  }

  /** Returns how many columns a matrix product has, if a node reads one or all by columns; or 0. */
  private static int columnsRead(Node node) {
    if (node.kind != Kind.GATHER || node.isSmall() || !node.operands[0].isSumOfProducts()) {
      return 0;
    }
    Node matrix = node.operands[0];
    Index index = node.indexes[0];
    int columns = index.at(1) - index.at(0);
    if (columns < 2 || columns >= matrix.length() || matrix.length() % columns != 0) {
      return 0;
    }
    int rows = matrix.length() / columns;
    boolean byColumns =
        node.length() == matrix.length()
            ? index.equals(Index.transposition(columns, rows))
            : index.equals(Index.strided(index.at(0), columns, rows));
    return byColumns && !hasLongerRows(matrix, columns) ? columns : 0;
  }

  /** Whether one factor stays the same for more results than these, as where pairs are read. */
  private static boolean hasLongerRows(Node matrix, int columns) {
    Node product = matrix.operands[0];
    int depth = product.length() / matrix.length();
    for (Node factor : product.operands) {
      if (factor.kind == Kind.GATHER) {
        Index index = factor.indexes[0];
        boolean stays = index.at(0) == index.at(depth) && index.at(0) == index.at(columns * depth);
        if (stays && index.at(0) != index.at((matrix.length() - 1) * depth)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the elementwise nodes that get a buffer, by finding which kernel uses each. */
  private static BitSet storedNodes(List<Node> nodes, int ranks) {
    int shared = -1;
    int[] user = new int[ranks];
    int kernels = 0;
    BitSet stored = new BitSet();
    for (int k = nodes.size() - 1; k >= 0; k--) {
      Node node = nodes.get(k);
      if (user[node.id] == shared && node.size > LARGEST_REPEATED) {
        stored.set(node.id);
      }
      int own = stored.get(node.id) || user[node.id] == 0 ? ++kernels : user[node.id];
      for (Node operand : node.operands) {
        // What a recurrence needs but does not change is computed before its loop.
        boolean hoisted = node.readsState() && node.kind == Kind.APPLY && !operand.readsState();
        if (operand.kind == Kind.APPLY && (node.kind == Kind.GATHER || hoisted)) {
          stored.set(operand.id);
        }
        int kernel = node.kind == Kind.APPLY ? own : ++kernels;
        user[operand.id] = user[operand.id] == 0 || user[operand.id] == kernel ? kernel : shared;
      }
    }
    return stored;
  }
}
