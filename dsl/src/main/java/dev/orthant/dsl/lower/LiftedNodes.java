package dev.orthant.dsl.lower;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.problem.LiftingBuilder;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.grammar.source.Span;
import java.util.Map;

/** The engine's graph with each convex kink replaced by new variables and rows. */
final class LiftedNodes extends Nodes {
  private final LiftingBuilder builder;
  private final Map<Span, Long> convex;

  LiftedNodes(Graph graph, LiftingBuilder builder, Map<Span, Long> convex, Context context) {
    super(graph, context, new TermEvaluator(context));
    this.builder = builder;
    this.convex = convex;
  }

  /** A new row could not read the state of a loop. */
  @Override
  public boolean hasLoops() {
    return false;
  }

  private boolean lifts(Site site, int variables) {
    return convex.getOrDefault(site.span(), 0L) > 0 && builder.hasRoomFor(variables);
  }

  private static String nameOf(Site site) {
    return Phrases.excerpt(site.span()) + " (line " + site.span().line() + ")";
  }

  @Override
  public Node apply(Operator operator, Node a, Site site) {
    int count = site.frame().size();
    return operator == Operator.ABS && lifts(site, 2 * count)
        ? builder.magnitude(a, count, nameOf(site))
        : super.apply(operator, a, site);
  }

  @Override
  public Node apply(Operator operator, Node a, Node b, Site site) {
    int count = site.frame().size();
    return (operator == Operator.MAX || operator == Operator.MIN) && lifts(site, 2 * count)
        ? builder.extreme(operator == Operator.MAX, a, b, count, nameOf(site))
        : super.apply(operator, a, b, site);
  }

  @Override
  public Node reduce(ScalarTerm.Reduction reduction, Node body, int[] starts, Site site) {
    boolean above = reduction == ScalarTerm.Reduction.MAX;
    return (above || reduction == ScalarTerm.Reduction.MIN) && lifts(site, starts.length - 1)
        ? builder.envelope(above, body, starts, nameOf(site))
        : super.reduce(reduction, body, starts, site);
  }
}
