package dev.orthant.dsl.fit.form;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A residual that is written as a difference of data and a model, either way round.
 *
 * @param data the observed value, or null if the residual has none, as in a penalty
 * @param model the addends of the fitted value, each with the sign 1 or −1
 */
record Difference(@Nullable Piece data, List<Addend> model, RowKeys rows) implements Mean {
  /** The search for the observed value gives up after this many steps. */
  private static final int LONGEST_SEARCH = 64;

  static Difference of(Piece residual, RowKeys rows, Lowering lowering) {
    List<Addend> addends = split(residual, lowering);
    double modelSign =
        addends.stream()
            .filter(addend -> addend.core().hasVariables())
            .mapToDouble(Addend::literal)
            .findFirst()
            .orElse(-1);
    // In x0 + a·x − y the datum is y, whose sign is opposite to the model's.
    Addend datum =
        addends.stream()
            .filter(addend -> isDatum(addend.core()))
            .min(Comparator.comparing(addend -> addend.literal() == modelSign))
            .orElse(null);
    addends.remove(datum);
    if (datum == null || datum.literal() > 0) {
      addends.replaceAll(Addend::negated);
    }
    return new Difference(datum == null ? null : datum.core(), addends, rows);
  }

  private static boolean isDatum(Piece piece) {
    return !piece.hasVariables() && (piece.size() == 1 || !piece.isUniform());
  }

  private static List<Addend> split(Piece residual, Lowering lowering) {
    List<Addend> addends = new ArrayList<>();
    Deque<Addend> open = new ArrayDeque<>(List.of(Addend.of(residual, 1)));
    for (int step = 0; !open.isEmpty(); step++) {
      Addend addend = open.pop();
      Piece core = addend.core().inlined(lowering);
      if (step < LONGEST_SEARCH && core.hasVariables() && core.isSumOrDifference()) {
        Addend right = addend.with(core.right());
        open.push(core.applies(Operator.ADD) ? right : right.negated());
        open.push(addend.with(core.left()));
      } else {
        addends.add(addend);
      }
    }
    return addends;
  }

  /** Whether the residual is cut off on one side, as max(r, 0) is. */
  boolean isOneSided() {
    return data == null
        && model.size() == 1
        && (model.get(0).core().applies(Operator.MAX) || model.get(0).core().applies(Operator.MIN));
  }

  /** A square with no variable in it: its base is observed, and the fit is zero. */
  static Difference ofData(Piece base, RowKeys rows) {
    return new Difference(base, List.of(), rows);
  }

  @Override
  public int size() {
    return (data != null ? data : model.get(0).core()).size();
  }

  @Override
  public double[] observed(Lowering lowering) {
    return (data == null ? Vector.of(Double.NaN) : data.values(lowering)).spread(size());
  }

  /** The observed less the fitted values. */
  Node residual(Lowering lowering) {
    Graph graph = lowering.graph();
    Node start = data == null ? graph.constant(0) : data.node(lowering);
    return accumulate(start, -1, piece -> piece.node(lowering), graph);
  }

  @Override
  public ArrayFunction fitted(Lowering lowering) {
    Graph graph = lowering.graph();
    Node sum = accumulate(graph.constant(0), 1, piece -> piece.node(lowering), graph);
    return new CompiledArray(sum, size(), lowering);
  }

  @Override
  public ArrayFunction fitted(Substitution substitution) {
    Graph graph = substitution.graph();
    return substitution.compile(accumulate(graph.constant(0), 1, substitution::node, graph));
  }

  @Override
  public void readObserved(Substitution substitution) {
    if (data != null) {
      substitution.node(data);
    }
  }

  private Node accumulate(Node start, int sign, Function<Piece, Node> lower, Graph graph) {
    Node sum = start;
    for (Addend addend : model) {
      Operator operator = sign * addend.literal() > 0 ? Operator.ADD : Operator.SUBTRACT;
      sum = graph.apply(operator, sum, lower.apply(addend.core()), null);
    }
    return sum;
  }
}
