package dev.orthant.ad.graph;

import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.NEGATE;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;

import dev.orthant.ad.graph.Node.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An objective recognised as ±Σ weight·(observed − fitted)² plus a constant. */
public final class SumOfSquares {
  /** The search for the observed value inside a residual gives up after this many nodes. */
  private static final int LONGEST_SEARCH = 64;

  /** The elements {@code picks} of a node, summed with the given weights and sign. */
  private record Summand(Node node, Index picks, Node weight, int sign) {
    Summand of(Node operand, int operandSign) {
      Index kept = operand.length() == 1 ? Index.strided(0, 0, picks.count()) : picks;
      return new Summand(operand, kept, weight, sign * operandSign);
    }
  }

  /** A node as sign·factor·core, where the factor does not depend on the variables. */
  private record Scaled(Node core, Node factor, int sign) {}

  private final int count;
  private final int sign;
  private final Set<Node> nodes;

  public final Node residuals;
  public final Node weights;
  public final Node observed;

  private SumOfSquares(Search search) {
    Graph graph = search.graph;
    count = search.count;
    sign = search.sign;
    nodes = search.squares;
    residuals = graph.merge(count, search.residuals, search.rows);
    weights = graph.merge(count, search.weights, search.rows);
    observed = graph.merge(count, search.observed, search.rows);
  }

  public static Optional<SumOfSquares> recognise(Graph graph, Node root) {
    Search search = new Search(graph);
    return search.run(root) ? Optional.of(new SumOfSquares(search)) : Optional.empty();
  }

  public int count() {
    return count;
  }

  public int sign() {
    return sign;
  }

  /** Returns the nodes that do the squaring. */
  public Set<Node> nodes() {
    return nodes;
  }

  /** Walks down from the root through sums and constant factors to the squares. */
  private static final class Search {
    final Graph graph;
    final Set<Node> squares = new HashSet<>();
    final List<Node> residuals = new ArrayList<>();
    final List<Node> weights = new ArrayList<>();
    final List<Node> observed = new ArrayList<>();
    final List<Index> rows = new ArrayList<>();
    final Deque<Summand> open = new ArrayDeque<>();
    int count;
    int sign;

    Search(Graph graph) {
      this.graph = graph;
    }

    boolean run(Node root) {
      open.push(new Summand(root, Index.strided(0, 0, 1), graph.constant(1), 1));
      // Shared nodes are walked once for each use, so a bound keeps this from being exponential.
      for (long steps = 4L * graph.size(); !open.isEmpty(); steps--) {
        Summand summand = open.pop();
        if (steps < 0 || (summand.node.dependsOnVariables() && !expand(summand))) {
          return false;
        }
      }
      return count > 0;
    }

    private boolean expand(Summand summand) {
      Node node = summand.node;
      if (node.applies(ADD) || node.applies(SUBTRACT)) {
        open.push(summand.of(node.operands[1], node.applies(ADD) ? 1 : -1));
        open.push(summand.of(node.operands[0], 1));
        return true;
      }
      if (node.kind == Kind.GATHER) {
        Index picks = node.indexes[0].pick(summand.picks);
        open.push(new Summand(node.operands[0], picks, summand.weight, summand.sign));
        return true;
      }
      if (node.kind == Kind.SCATTER) {
        return expandSum(summand);
      }
      Scaled scaled = peel(node);
      if (scaled.core != node) {
        Summand inner = summand.of(scaled.core, scaled.sign);
        open.push(new Summand(inner.node, inner.picks, weigh(summand, scaled.factor), inner.sign));
        return true;
      }
      boolean power = node.applies(POWER) && node.operands[1].isConstant(2);
      if (!power && !node.applies(MULTIPLY)) {
        return false;
      }
      Scaled left = peel(node.operands[0]);
      Scaled right = power ? left : peel(node.operands[1]);
      return left.core == right.core && addSquare(summand, left, right);
    }

    private boolean expandSum(Summand summand) {
      Node node = summand.node;
      if (!summand.picks.isIdentity(node.length())) {
        return false;
      }
      for (int p = node.operands.length - 1; p >= 0; p--) {
        Node part = node.operands[p];
        Index all = Index.strided(0, part.length() == 1 ? 0 : 1, node.indexes[p].count());
        Node weight = graph.gather(summand.weight, node.indexes[p]);
        open.push(new Summand(part, all, weight, summand.sign));
      }
      return true;
    }

    private Node weigh(Summand summand, Node factor) {
      return graph.apply(MULTIPLY, summand.weight, graph.gather(factor, summand.picks), null);
    }

    private Scaled peel(Node node) {
      Node core = node;
      Node factor = graph.constant(1);
      int flips = 1;
      while (true) {
        boolean product = core.applies(MULTIPLY);
        if (core.applies(NEGATE)) {
          flips = -flips;
          core = core.operands[0];
        } else if ((product || core.applies(DIVIDE)) && !core.operands[1].dependsOnVariables()) {
          flips *= signOf(core.operands[1]);
          factor = graph.apply(core.operator(), factor, magnitude(core.operands[1]), null);
          core = core.operands[0];
        } else if (product && !core.operands[0].dependsOnVariables()) {
          flips *= signOf(core.operands[0]);
          factor = graph.apply(MULTIPLY, factor, magnitude(core.operands[0]), null);
          core = core.operands[1];
        } else {
          return new Scaled(core, factor, flips);
        }
      }
    }

    private static int signOf(Node factor) {
      return factor.kind == Kind.CONSTANT && factor.numbers[0] < 0 ? -1 : 1;
    }

    private Node magnitude(Node factor) {
      return signOf(factor) < 0 ? graph.constant(-factor.numbers[0]) : factor;
    }

    private boolean addSquare(Summand summand, Scaled left, Scaled right) {
      int squareSign = summand.sign * left.sign * right.sign;
      int terms = summand.picks.count();
      if ((sign != 0 && sign != squareSign) || count + terms < 0) {
        return false;
      }
      sign = squareSign;
      squares.add(summand.node);
      Scaled datum = datumIn(left.core);
      Node residual = datum.sign < 0 ? graph.apply(NEGATE, left.core, null) : left.core;
      residuals.add(graph.gather(residual, summand.picks));
      observed.add(graph.gather(datum.core, summand.picks));
      weights.add(weigh(summand, graph.apply(MULTIPLY, left.factor, right.factor, null)));
      rows.add(Index.strided(count, 1, terms));
      count += terms;
      return true;
    }

    /** Returns the first addend of a residual that is data of its own length, or else NaN. */
    private Scaled datumIn(Node residual) {
      Node one = graph.constant(1);
      Deque<Scaled> addends = new ArrayDeque<>(List.of(new Scaled(residual, one, 1)));
      for (int step = 0; step < LONGEST_SEARCH && !addends.isEmpty(); step++) {
        Scaled addend = addends.pop();
        Node node = addend.core;
        if (!node.dependsOnVariables() && node.length() == residual.length()) {
          return addend;
        }
        if (node.applies(ADD) || node.applies(SUBTRACT)) {
          int rightSign = node.applies(ADD) ? addend.sign : -addend.sign;
          addends.push(new Scaled(node.operands[1], one, rightSign));
          addends.push(new Scaled(node.operands[0], one, addend.sign));
        }
      }
      return new Scaled(graph.constant(Double.NaN), one, 1);
    }
  }
}
