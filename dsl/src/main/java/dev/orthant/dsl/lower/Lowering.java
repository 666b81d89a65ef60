package dev.orthant.dsl.lower;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;

/** Translates any terms of a compiled model into a graph of their own, for one thread. */
public final class Lowering {
  private final Goal goal;
  private final Layout layout;
  private final Context context;
  private final Graph graph;
  private final Nodes nodes;
  private final Translator<Node> translator;

  public Lowering(Goal goal, Layout layout, Context context) {
    this.goal = goal;
    this.layout = layout;
    this.context = context;
    TermEvaluator evaluator = new TermEvaluator(context);
    graph = new Graph(layout.size());
    nodes = new Nodes(graph, context, evaluator);
    translator = new Translator<>(nodes, layout, context, evaluator);
  }

  /** A lowering of the same model into an empty graph. */
  public Lowering fresh() {
    return new Lowering(goal, layout, context);
  }

  public Goal goal() {
    return goal;
  }

  public Context context() {
    return context;
  }

  public Graph graph() {
    return graph;
  }

  /** A term over a frame that is not empty. */
  public Node node(ScalarTerm term, Frame frame) {
    return translator.translate(term, frame);
  }

  /** The reduction of a body whose rows are those of {@code inner}, for each row of a frame. */
  public Node reduce(ScalarTerm.Reduce reduce, Node body, Frame inner, Frame frame) {
    Site site = new Site(reduce.span(), frame);
    return nodes.reduce(reduce.reduction(), body, inner.starts(frame), site);
  }
}
