package dev.orthant.ad.graph;

import dev.orthant.ad.graph.Node.Kind;
import dev.orthant.ad.scalar.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds array-valued expressions over a vector of variables. It folds constants and shares common
 * subexpressions. One thread uses it at a time.
 *
 * <p>A node of length 1 is accepted wherever an array is, and any method may return one where all
 * elements are equal: callers keep track of the length of their own domain.
 *
 * <p>An <em>origin</em> is whatever the caller wants back in a fault: a source span and the indices
 * of the domain, say.
 *
 * <p>A reduction takes {@code starts}: segment s holds the terms from starts[s] up to starts[s+1],
 * and gives element s of the result. A sum of m terms to a scalar has the starts {0, m}.
 */
public final class Graph {
  /** An array expression up to this size is computed again where only a few elements are used. */
  static final int LARGEST_COPIED = 32;

  private final NodePool pool = new NodePool();
  private final Node variables;

  /** The origin of a node whose element t is element picks.at(t) of the node it was copied from. */
  public record Picked(Object origin, Index picks) {}

  /** Starts a graph over the given number of variables. */
  public Graph(int variableCount) {
    variables = pool.variables(variableCount);
  }

  /** Returns the number of nodes made so far. */
  public int size() {
    return pool.count();
  }

  /** Returns the vector of all variables. */
  public Node variables() {
    return variables;
  }

  /** Returns one variable. */
  public Node variable(int position) {
    return gather(variables, Index.strided(position, 0, 1));
  }

  /** Returns a scalar that is folded into the code. */
  public Node constant(double value) {
    return pool.constant(value);
  }

  /**
   * Returns a new node of given numbers, which {@code Program.with} can replace. The array is not
   * copied, and the caller does not change it afterwards.
   */
  public Node data(double... values) {
    return pool.data(values);
  }

  /** Returns the array whose element t is source[index.at(t)]. */
  public Node gather(Node source, Index index) {
    if (source.length() == 1 || index.isIdentity(source.length())) {
      return source;
    }
    if (index.count() > 1 && index.isUniform()) {
      return gather(source, Index.strided(index.at(0), 0, 1));
    }
    if (source.kind == Kind.GATHER) {
      return gather(source.operands[0], source.indexes[0].pick(index));
    }
    boolean few = index.count() <= Node.SMALL && source.size <= LARGEST_COPIED;
    return few && source.kind == Kind.APPLY ? copy(source, index) : pool.gather(source, index);
  }

  /** Gathers from an elementwise expression by gathering from what it loads. */
  Node copy(Node source, Index picks) {
    if (source.kind != Kind.APPLY || source.length() == 1) {
      return gather(source, picks);
    }
    Node[] operands = new Node[source.operands.length];
    for (int k = 0; k < operands.length; k++) {
      operands[k] = copy(source.operands[k], picks);
    }
    Object origin = source.origin == null ? null : new Picked(source.origin, picks);
    return pool.apply(source.operator(), origin, operands);
  }

  /** Applies an operator of one argument to each element. */
  public Node apply(Operator operator, Node a, @Nullable Object origin) {
    requireArity(operator, 1);
    if (a.kind == Kind.CONSTANT && Double.isFinite(operator.value(a.numbers[0]))) {
      return constant(operator.value(a.numbers[0]));
    }
    Node stabler = operator == Operator.LOG ? Identities.logOfTail(this, a, origin) : null;
    return stabler != null
        ? stabler
        : pool.apply(operator, origin, Identities.argument(this, operator, a));
  }

  /** Applies an operator of two arguments to each pair of elements. */
  public Node apply(Operator operator, Node a, Node b, @Nullable Object origin) {
    requireArity(operator, 2);
    if (a.kind == Kind.CONSTANT && b.kind == Kind.CONSTANT) {
      double value = operator.value(a.numbers[0], b.numbers[0]);
      // A result that is not finite keeps its node, so that it can be traced.
      return Double.isFinite(value) ? constant(value) : pool.apply(operator, origin, a, b);
    }
    Node simpler = Identities.simplify(this, operator, a, b, origin);
    return simpler != null ? simpler : pool.apply(operator, origin, a, b);
  }

  private static void requireArity(Operator operator, int arity) {
    if (operator.arity() != arity) {
      throw new IllegalArgumentException("'" + operator + "' takes " + operator.arity());
    }
  }

  /**
   * Returns {@code a} where the condition is not 0, and {@code b} elsewhere. The element not chosen
   * may be NaN: it affects neither the value nor a derivative.
   */
  public Node select(Node condition, Node a, Node b) {
    if (condition.kind == Kind.CONSTANT) {
      return condition.isConstant(0) ? b : a;
    }
    return pool.apply(Operator.SELECT, null, condition, a, b);
  }

  /**
   * Returns an array of zeros to which each part is added, element t of part p at
   * targets.get(p).at(t). This joins the branches of a condition on data.
   */
  public Node merge(int length, List<Node> parts, List<Index> targets) {
    List<Node> keptParts = new ArrayList<>();
    List<Index> keptTargets = new ArrayList<>();
    for (int p = 0; p < parts.size(); p++) {
      Node part = parts.get(p);
      Index target = targets.get(p);
      if (part.length() != 1 && part.length() != target.count()) {
        throw new IllegalArgumentException(part.length() + " terms for " + target.count());
      }
      if (target.count() > 0 && !part.isConstant(0)) {
        keptParts.add(part);
        keptTargets.add(target);
      }
    }
    if (keptParts.isEmpty()) {
      return constant(0);
    }
    if (keptParts.size() == 1 && keptTargets.get(0).isIdentity(length)) {
      return keptParts.get(0);
    }
    return pool.scatter(length, keptParts.toArray(new Node[0]), keptTargets.toArray(new Index[0]));
  }

  /**
   * Returns the unknown of a new {@link #recurrence}, which is longer than a small node. Whatever
   * is made from it may be used only in the body of that recurrence.
   */
  public Node state(int length) {
    if (length <= Node.SMALL) {
      throw new IllegalArgumentException("a state of " + length + " elements");
    }
    return pool.state(length);
  }

  /** Returns the array that equals the body when the state does, unless an element needs itself. */
  public Optional<Node> recurrence(Node state, Node body) {
    if (!body.readsState()) {
      return Optional.of(body);
    }
    Recurrence steps = Recurrence.of(state, body);
    return steps == null ? Optional.empty() : Optional.of(pool.recurrence(state, body, steps));
  }

  /** Returns the sum of each segment. */
  public Node sum(Node body, int[] starts) {
    int segments = starts.length - 1;
    if (segments == 1 && body.kind == Kind.SCATTER && body.length() == starts[1]) {
      List<Index> targets = new ArrayList<>();
      for (Index inner : body.indexes) {
        targets.add(Index.strided(0, 0, inner.count()));
      }
      return merge(1, List.of(body.operands), targets);
    }
    List<Node> terms = body.isProductOfLoads() ? List.of() : Unrolling.terms(this, body, starts);
    if (!terms.isEmpty()) {
      Node total = constant(0);
      for (Node term : terms) {
        total = apply(Operator.ADD, total, term, null);
      }
      return total;
    }
    Interchange byColumns = body.isProductOfLoads() ? null : Interchange.of(this, body, starts);
    return byColumns != null
        ? byColumns.sum()
        : merge(segments, List.of(body), List.of(Index.segments(starts)));
  }

  /** Returns the product of each segment; an empty one gives 1. */
  public Node product(Node body, int[] starts) {
    return Reductions.pairwise(this, Operator.MULTIPLY, 1, body, starts);
  }

  /** Returns the least of each segment; an empty one gives infinity. */
  public Node minimum(Node body, int[] starts) {
    return Reductions.pairwise(this, Operator.MIN, Double.POSITIVE_INFINITY, body, starts);
  }

  /** Returns the greatest of each segment; an empty one gives minus infinity. */
  public Node maximum(Node body, int[] starts) {
    return Reductions.pairwise(this, Operator.MAX, Double.NEGATIVE_INFINITY, body, starts);
  }

  /** Returns log Σ exp of each segment, without overflow. */
  public Node logSumExp(Node body, int[] starts) {
    List<Node> terms = Unrolling.terms(this, body, starts);
    if (!terms.isEmpty()) {
      return logSumExp(terms);
    }
    Interchange byColumns = Interchange.of(this, body, starts);
    return byColumns != null ? byColumns.logSumExp() : Reductions.logSumExp(this, body, starts);
  }

  /** Returns log Σ exp of one or more arguments, element by element, without overflow. */
  public Node logSumExp(List<Node> arguments) {
    return Reductions.logSumExp(this, arguments);
  }
}
