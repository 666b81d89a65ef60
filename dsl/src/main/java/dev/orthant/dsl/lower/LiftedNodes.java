package dev.orthant.dsl.lower;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.problem.Lifting;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The engine's graph with each convex kink replaced by new variables and rows:
 *
 * <pre>
 *   abs(r)         u + v     with  r = u − v,      u, v ≥ 0
 *   max(a, b)      b + u     with  a − b = u − v,  u, v ≥ 0
 *   min(a, b)      b − v     likewise
 *   max {i} a[i]   t         with  a[i] ≤ t, and for min a[i] ≥ t
 * </pre>
 */
final class LiftedNodes extends Nodes {
  final List<RowFamily> rows = new ArrayList<>();
  final List<Lifting.Kink> kinks = new ArrayList<>();

  private final Graph graph;
  private final Map<Span, Long> convex;
  private int nextVariable;
  private int nextRow;

  /** The new variables and rows are numbered from those given. */
  LiftedNodes(Graph graph, Map<Span, Long> convex, int variables, int rows, Context context) {
    super(graph, context, new TermEvaluator(context));
    this.graph = graph;
    this.convex = convex;
    this.nextVariable = variables;
    this.nextRow = rows;
  }

  /** A new row could not read the state of a loop. */
  @Override
  public boolean hasLoops() {
    return false;
  }

  private boolean lifts(Site site, int variables) {
    return convex.getOrDefault(site.span(), 0L) > 0
        && variables <= graph.variables().length() - nextVariable;
  }

  @Override
  public Node apply(Operator operator, Node a, Site site) {
    if (operator != Operator.ABS || !lifts(site, 2 * site.frame().size())) {
      return super.apply(operator, a, site);
    }
    Parts parts = split(a, site);
    return super.apply(Operator.ADD, parts.positive, parts.negative, site);
  }

  @Override
  public Node apply(Operator operator, Node a, Node b, Site site) {
    boolean kinked = operator == Operator.MAX || operator == Operator.MIN;
    if (!kinked || !lifts(site, 2 * site.frame().size())) {
      return super.apply(operator, a, b, site);
    }
    // The operand that is kept appears twice, so it had better be the constant one.
    Node kept = a.dependsOnVariables() ? b : a;
    Node other = a.dependsOnVariables() ? a : b;
    Parts parts = split(super.apply(Operator.SUBTRACT, other, kept, site), site);
    return operator == Operator.MAX
        ? super.apply(Operator.ADD, kept, parts.positive, site)
        : super.apply(Operator.SUBTRACT, kept, parts.negative, site);
  }

  private record Parts(Node positive, Node negative) {}

  private Parts split(Node value, Site site) {
    int count = site.frame().size();
    Node scale = graph.data(1);
    kinks.add(new Lifting.Split(site.span(), nextVariable, nextRow, scale, count));
    Parts parts = new Parts(newVariables(count), newVariables(count));
    Node difference = super.apply(Operator.SUBTRACT, parts.positive, parts.negative, site);
    addRows(super.apply(Operator.SUBTRACT, value, difference, site), scale, count);
    return parts;
  }

  @Override
  public Node reduce(ScalarTerm.Reduction reduction, Node body, int[] starts, Site site) {
    boolean above = reduction == ScalarTerm.Reduction.MAX;
    int segments = starts.length - 1;
    if ((!above && reduction != ScalarTerm.Reduction.MIN) || !lifts(site, segments)) {
      return super.reduce(reduction, body, starts, site);
    }
    Node scale = graph.data(1);
    kinks.add(new Lifting.Envelope(site.span(), nextVariable, nextRow, scale, starts, above));
    Node envelope = newVariables(segments);
    Node spread = graph.gather(envelope, Index.segments(starts));
    addRows(super.apply(Operator.SUBTRACT, body, spread, site), scale, starts[segments]);
    return envelope;
  }

  private Node newVariables(int count) {
    Node variables = graph.gather(graph.variables(), Index.strided(nextVariable, 1, count));
    nextVariable += count;
    return variables;
  }

  private void addRows(Node body, Node scale, int count) {
    rows.add(new RowFamily(graph.apply(Operator.MULTIPLY, scale, body, null), count));
    nextRow += count;
  }
}
