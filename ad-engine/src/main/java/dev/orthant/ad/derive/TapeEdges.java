package dev.orthant.ad.derive;

import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.scalar.LocalDerivatives;
import dev.orthant.ad.scalar.LocalDerivatives.Second;
import dev.orthant.ad.scalar.LocalDerivatives.Slope;
import dev.orthant.ad.scalar.TermPool;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The local derivatives of the tape as lists of edges, each with the term of its partial.
 *
 * <p>A term that is used once, and linearly, is folded into its user, its <em>host</em>. A
 * typed-out sum of k terms is then one host with k edges, and its row of the Jacobian costs k
 * operations rather than k².
 */
public final class TapeEdges {
  /** Edge e is the derivative of to[e] by from[e]. They are sorted by {@code to}. */
  public final int[] to;

  public final int[] from;
  public final int[] slope;

  /** The first edge of each term. */
  public final int[] firstEdge;

  /** Second derivative b is that of secondHost[b] by left[b] and right[b]. */
  public final int[] secondHost;

  public final int[] left;
  public final int[] right;
  public final int[] second;

  /** The second derivatives that the Gauss-Newton matrix keeps. */
  public final BitSet ofSquares = new BitSet();

  private final int[] host;
  private final int[] weight;

  /**
   * Differentiates all the terms there are so far.
   *
   * @param root the term of the objective, or -1
   * @param exported the terms that leave the tape
   * @param foldable the inputs that may be folded like any other term
   */
  public TapeEdges(TermPool terms, int root, BitSet exported, BitSet foldable, BitSet squares) {
    int count = terms.count();
    int[] uses = new int[count];
    for (int term = 0; term < count; term++) {
      for (int k = 0; k < terms.arity(term); k++) {
        uses[terms.operand(term, k)]++;
      }
    }
    host = new int[count];
    Arrays.setAll(host, term -> term);
    weight = new int[count];
    Arrays.fill(weight, TermPool.ONE);
    IntList edges = new IntList();
    IntList seconds = new IntList();
    for (int term = count - 1; term >= 0; term--) {
      LocalDerivatives local = LocalDerivatives.of(terms, term);
      for (Second b : local.seconds()) {
        ofSquares.set(seconds.size() / 4, squares.get(term));
        addAll(seconds, host[term], b.left(), b.right(), terms.times(weight[term], b.partial()));
      }
      for (Slope s : local.slopes()) {
        int operand = s.operand();
        int partial = terms.times(weight[term], s.partial());
        boolean alone = uses[operand] == 1 && !exported.get(operand);
        boolean linear = local.seconds().isEmpty() && !terms.varies(partial);
        // An input is folded only into the root, since the sweeps do not read a folded term.
        boolean free = !terms.isInput(operand) || (foldable.get(operand) && host[term] == root);
        if (alone && linear && free) {
          host[operand] = host[term];
          weight[operand] = partial;
        } else {
          addAll(edges, host[term], operand, partial);
        }
      }
    }
    secondHost = column(seconds, 0);
    left = column(seconds, 1);
    right = column(seconds, 2);
    second = column(seconds, 3);

    to = new int[edges.size() / 3];
    from = new int[to.length];
    slope = new int[to.length];
    firstEdge = new int[count + 1];
    sortByHost(edges);
  }

  /** Whether a term has been folded into another. */
  public boolean isFolded(int term) {
    return host[term] != term;
  }

  /** Returns the term that is the derivative of a folded term's host by it. */
  public int weight(int term) {
    return weight[term];
  }

  private void sortByHost(IntList edges) {
    for (int e = 0; e < to.length; e++) {
      firstEdge[edges.get(3 * e)]++;
    }
    for (int term = 1; term < firstEdge.length; term++) {
      firstEdge[term] += firstEdge[term - 1];
    }
    for (int e = 0; e < to.length; e++) {
      int place = --firstEdge[edges.get(3 * e)];
      to[place] = edges.get(3 * e);
      from[place] = edges.get(3 * e + 1);
      slope[place] = edges.get(3 * e + 2);
    }
  }

  private static void addAll(IntList list, int... items) {
    for (int item : items) {
      list.add(item);
    }
  }

  private static int[] column(IntList seconds, int offset) {
    int[] column = new int[seconds.size() / 4];
    for (int b = 0; b < column.length; b++) {
      column[b] = seconds.get(4 * b + offset);
    }
    return column;
  }
}
