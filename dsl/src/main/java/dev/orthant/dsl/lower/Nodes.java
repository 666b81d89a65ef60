package dev.orthant.dsl.lower;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Input;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The algebra of the engine's graph. It keeps a recipe for each data node that a param feeds. */
sealed class Nodes implements Algebra<Node> permits LiftedNodes {
  /** A node, with its share of the compiled code, takes the memory of this many array elements. */
  private static final int ELEMENTS_PER_NODE = 16;

  private final Graph graph;
  private final Context context;
  private final TermEvaluator structure;
  private final List<Recipe> recipes = new ArrayList<>();

  /** The node of each param or column that is loaded whole. */
  private final IdentityHashMap<Input, Node> sources = new IdentityHashMap<>();

  Nodes(Graph graph, Context context, TermEvaluator structure) {
    this.graph = graph;
    this.context = context;
    this.structure = structure;
  }

  List<Recipe> recipes() {
    return recipes;
  }

  @Override
  public Node constant(double value) {
    return graph.constant(value);
  }

  @Override
  public Node data(ScalarTerm term, Frame frame, boolean guarded) {
    if (term instanceof ScalarTerm.Literal literal) {
      return graph.constant(literal.value());
    }
    Node loaded = load(term, frame);
    if (loaded != null) {
      return loaded;
    }
    Frame home = frame.home(term.traits().dummies());
    TermEvaluator evaluator = new TermEvaluator(context, guarded);
    Vector values = evaluator.number(term, home);
    if (evaluator.inputs().isEmpty() && values.size() == 1) {
      return graph.constant(values.at(0));
    }
    Node node = graph.data(values.spread(context.budget().visit(home.size(), term.span())));
    if (!evaluator.inputs().isEmpty()) {
      recipes.add(new Recipe(node, term, home, guarded, List.copyOf(evaluator.inputs())));
    }
    return home == frame || home.size() == 1 ? node : gather(node, frame.rowsIn(home));
  }

  /**
   * Gathers from a whole param or column, unless a copy of the elements in use would be smaller.
   * All uses then share one node, and the engine can see a matrix product in them.
   */
  private @Nullable Node load(ScalarTerm term, Frame frame) {
    TermEvaluator evaluator = new TermEvaluator(context);
    Vector source = evaluator.source(term);
    boolean single = frame.size() == 1 || term.traits().dummies() == 0;
    if (source == null || (!single && frame.size() < source.size())) {
      return null;
    }
    Vector positions = structure.positions(term, frame);
    Input input = evaluator.inputs().iterator().next();
    Node whole = sources.get(input);
    if (whole == null) {
      whole = graph.data(source.doubles());
      sources.put(input, whole);
      recipes.add(new Recipe(whole, term, null, false, List.of(input)));
    }
    return gather(whole, positions);
  }

  @Override
  public Node variables(Vector positions) {
    return gather(graph.variables(), positions);
  }

  @Override
  public Node gather(Node source, Vector rows) {
    return source.length() == 1 ? source : graph.gather(source, rows.toIndex());
  }

  @Override
  public Node apply(Operator operator, Node a, Site site) {
    account(site);
    return graph.apply(operator, a, site);
  }

  @Override
  public Node apply(Operator operator, Node a, Node b, Site site) {
    account(site);
    return graph.apply(operator, a, b, site);
  }

  private void account(Site site) {
    context.budget().visit(1, site.span());
    WorkLimits.requireRoom(graph.size(), ELEMENTS_PER_NODE, "operation", site.span());
  }

  @Override
  public Node select(Node condition, Node a, Node b) {
    return graph.select(condition, a, b);
  }

  @Override
  public Node merge(int size, List<Node> parts, List<Vector> rows) {
    List<Index> targets = new ArrayList<>(rows.size());
    for (Vector target : rows) {
      targets.add(target.toIndex());
    }
    return graph.merge(size, parts, targets);
  }

  @Override
  public Node reduce(ScalarTerm.Reduction reduction, Node body, int[] starts, Site site) {
    return switch (reduction) {
      case SUM -> graph.sum(body, starts);
      case PRODUCT -> graph.product(body, starts);
      case MIN -> graph.minimum(body, starts);
      case MAX -> graph.maximum(body, starts);
      case LOG_SUM_EXP -> graph.logSumExp(body, starts);
    };
  }

  @Override
  public Node logSumExp(List<Node> arguments, Site site) {
    return graph.logSumExp(arguments);
  }

  @Override
  public boolean hasLoops() {
    return true;
  }

  @Override
  public Node state(int size) {
    return graph.state(size);
  }

  @Override
  public Optional<Node> recurrence(Node state, Node body) {
    return graph.recurrence(state, body);
  }
}
