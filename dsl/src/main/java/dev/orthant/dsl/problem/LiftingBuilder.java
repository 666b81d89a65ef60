package dev.orthant.dsl.problem;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.scalar.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces arrays of kinks in a graph by new variables and rows:
 *
 * <pre>
 *   abs(r)         u + v     with  r = u − v,      u, v ≥ 0
 *   max(a, b)      b + u     with  a − b = u − v,  u, v ≥ 0
 *   min(a, b)      b − v     likewise
 *   max {i} a[i]   t         with  a[i] ≤ t, and for min a[i] ≥ t
 * </pre>
 *
 * <p>Each array has a count of elements, and a name for messages.
 */
public final class LiftingBuilder {
  private final Graph graph;
  private final List<RowFamily> rows = new ArrayList<>();
  private final List<Lifting.Kink> kinks = new ArrayList<>();
  private int nextVariable;
  private int nextRow;

  /** The new variables and rows are numbered from those given. */
  public LiftingBuilder(Graph graph, int variables, int rows) {
    this.graph = graph;
    this.nextVariable = variables;
    this.nextRow = rows;
  }

  /** Whether the graph has so many variables that are not yet in use. */
  public boolean hasRoomFor(int variables) {
    return variables <= graph.variables().length() - nextVariable;
  }

  /** Stands for abs(a). */
  public Node magnitude(Node a, int count, String name) {
    Parts parts = split(a, count, name);
    return apply(Operator.ADD, parts.positive, parts.negative);
  }

  /** Stands for max(a, b) if {@code above}, and else for min(a, b). */
  public Node extreme(boolean above, Node a, Node b, int count, String name) {
    // The operand that is kept appears twice, so it had better be the constant one.
    Node kept = a.dependsOnVariables() ? b : a;
    Node other = a.dependsOnVariables() ? a : b;
    Parts parts = split(apply(Operator.SUBTRACT, other, kept), count, name);
    return above
        ? apply(Operator.ADD, kept, parts.positive)
        : apply(Operator.SUBTRACT, kept, parts.negative);
  }

  /** Stands for the maximum of each segment if {@code above}, and else for the minimum. */
  public Node envelope(boolean above, Node body, int[] starts, String name) {
    int segments = starts.length - 1;
    Node scale = graph.data(1);
    kinks.add(new Lifting.Envelope(name, nextVariable, nextRow, scale, starts, above));
    Node envelope = newVariables(segments);
    Node spread = graph.gather(envelope, Index.segments(starts));
    addRows(apply(Operator.SUBTRACT, body, spread), scale, starts[segments]);
    return envelope;
  }

  /** Compiles an objective and rows that were built with these kinks. */
  public Lifting build(Node objective, List<RowFamily> written) {
    List<RowFamily> all = new ArrayList<>(written);
    all.addAll(rows);
    return new Lifting(ConstrainedProgram.compile(graph, objective, all), kinks);
  }

  private record Parts(Node positive, Node negative) {}

  private Parts split(Node value, int count, String name) {
    Node scale = graph.data(1);
    kinks.add(new Lifting.Split(name, nextVariable, nextRow, scale, count));
    Parts parts = new Parts(newVariables(count), newVariables(count));
    Node difference = apply(Operator.SUBTRACT, parts.positive, parts.negative);
    addRows(apply(Operator.SUBTRACT, value, difference), scale, count);
    return parts;
  }

  private Node newVariables(int count) {
    Node variables = graph.gather(graph.variables(), Index.strided(nextVariable, 1, count));
    nextVariable += count;
    return variables;
  }

  private void addRows(Node body, Node scale, int count) {
    rows.add(new RowFamily(apply(Operator.MULTIPLY, scale, body), count));
    nextRow += count;
  }

  private Node apply(Operator operator, Node a, Node b) {
    return graph.apply(operator, a, b, null);
  }
}
