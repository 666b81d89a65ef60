package dev.orthant.ad.graph;

import dev.orthant.ad.scalar.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reduction along the short rows of a matrix product, as over a network's units or a softmax's
 * classes, with its two loops exchanged. The terms then run down the long columns, which is the
 * order in which the product is computed, and what follows only the column is constant along them.
 */
final class Interchange {
  private static final int FEWEST_ROWS = 256;
  private static final int LEAST_ROWS_PER_COLUMN = 4;

  private final Graph graph;
  private final int rows;
  private final int columns;

  /** The terms by columns, and the row of each. */
  private final Node terms;

  private final Index rowOfTerm;

  private Interchange(Graph graph, Node body, int rows, int columns) {
    this.graph = graph;
    this.rows = rows;
    this.columns = columns;
    terms = graph.copy(body, Index.transposition(columns, rows));
    int[] positions = new int[body.length()];
    int[] column = Index.strided(0, 1, rows).positions();
    for (int k = 0; k < columns; k++) {
      System.arraycopy(column, 0, positions, k * rows, rows);
    }
    rowOfTerm = Index.of(positions);
  }

  /** Returns null unless the segments are such rows. */
  static @Nullable Interchange of(Graph graph, Node body, int[] starts) {
    int rows = starts.length - 1;
    int columns = Reductions.commonLength(starts);
    boolean tall = columns > 1 && rows >= FEWEST_ROWS && rows / LEAST_ROWS_PER_COLUMN >= columns;
    return tall && body.size <= Graph.LARGEST_COPIED && readsProduct(body, rows * columns)
        ? new Interchange(graph, body, rows, columns)
        : null;
  }

  private static boolean readsProduct(Node node, int length) {
    if (node.kind != Node.Kind.APPLY || node.length() != length) {
      return node.length() == length && node.isSumOfProducts();
    }
    for (Node operand : node.operands) {
      if (readsProduct(operand, length)) {
        return true;
      }
    }
    return false;
  }

  Node sum() {
    return sum(terms);
  }

  private Node sum(Node body) {
    return graph.merge(rows, List.of(body), List.of(rowOfTerm));
  }

  Node logSumExp() {
    return Reductions.logSumExp(graph, terms, maximum(), rowOfTerm, this::sum);
  }

  /** Folds the later columns onto the earlier ones. An odd middle one lies in both. */
  private Node maximum() {
    Node level = terms;
    for (int left = columns; left > 1; left = (left + 1) / 2) {
      int count = (left + 1) / 2 * rows;
      Node earlier = graph.gather(level, Index.strided(0, 1, count));
      Node later = graph.gather(level, Index.strided(left * rows - count, 1, count));
      level = graph.apply(Operator.MAX, earlier, later, null);
    }
    return level;
  }
}
