package dev.orthant.ad;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.Node.Kind;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.plan.Planner;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.scalar.LocalDerivatives;
import dev.orthant.ad.scalar.LocalDerivatives.Slope;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.ad.scalar.ScalarCode;
import dev.orthant.ad.scalar.TermPool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Fault} behind a result that is not finite. It evaluates every node in full, with
 * no fusing, and then walks down from the root for as long as an operand is to blame.
 */
final class Tracer {
  private static final int MOST_VARIABLES = 6;
  private static final int MOST_VISITS = 1000;

  /** One element of a node. */
  private record Place(Node node, int element) {}

  private final Place root;
  private final List<Node> nodes;
  private final double[][] values;
  private final Map<Node, double[]> data;
  private final double[] x;

  /** The recurrence of each state. */
  private final Map<Node, Node> recurrences = new HashMap<>();

  /** The terms of each element of the sums in a recurrence, which are visited at every step. */
  private final Map<Node, Map<Integer, List<Place>>> summands = new HashMap<>();

  Tracer(Node root, int element, Map<Node, double[]> data, double[] x) {
    this.root = new Place(root, element);
    nodes = Node.descendants(List.of(root));
    this.data = data;
    this.x = x;
    for (Node node : nodes) {
      if (node.kind == Kind.RECURRENCE) {
        recurrences.put(node.operands[0], node);
      }
    }
    values = new double[root.id + 1][];
    for (Node node : nodes) {
      values[node.id] =
          switch (node.kind) {
            case CONSTANT, DATA -> data.getOrDefault(node, node.numbers);
            case VARIABLES -> x;
            case GATHER, SCATTER -> move(node, values);
            case APPLY -> apply(node, null, false);
            case STATE -> solve(node, null);
            case RECURRENCE -> values[node.operands[0].id];
          };
    }
  }

  Optional<Fault> valueFault() {
    return blame(values, false);
  }

  /** If the chain rule finds no fault, an infinite slope that a zero has hidden is to blame. */
  Optional<Fault> slopeFault(int variable) {
    return slopeFault(variable, false).or(() -> slopeFault(variable, true));
  }

  private Optional<Fault> slopeFault(int variable, boolean noZeros) {
    double[][] tangents = new double[values.length][];
    double[] direction = new double[x.length];
    direction[variable] = 1;
    for (Node node : nodes) {
      tangents[node.id] =
          switch (node.kind) {
            case CONSTANT, DATA -> new double[node.length()];
            case VARIABLES -> direction;
            case GATHER, SCATTER -> move(node, tangents);
            case APPLY -> apply(node, tangents, noZeros);
            case STATE -> solve(node, direction);
            case RECURRENCE -> tangents[node.operands[0].id];
          };
    }
    return blame(tangents, true);
  }

  /** Returns the values of a state or, given a direction, its tangents, from a plan of its own. */
  private double[] solve(Node state, double @Nullable [] direction) {
    RowFamily whole = new RowFamily(requireNonNull(recurrences.get(state)), state.length());
    Plan plan = Planner.array(List.of(whole), x.length);
    SweepMemory workspace = plan.newWorkspace(data, 1);
    workspace.careful = true;
    plan.values(workspace, x, true);
    if (direction == null) {
      return workspace.array(Space.VALUE, plan.output());
    }
    plan.tape().differentiate(workspace.tape);
    plan.tangents(workspace, direction, false);
    return workspace.array(Space.TANGENT, plan.output());
  }

  private static double[] move(Node node, double[][] arrays) {
    double[] out = new double[node.length()];
    for (int p = 0; p < node.operands.length; p++) {
      Node operand = node.operands[p];
      int[] positions = node.indexes[p].positions();
      for (int t = 0; t < positions.length; t++) {
        if (node.kind == Kind.GATHER) {
          out[t] = arrays[operand.id][positions[t]];
        } else {
          out[positions[t]] += arrays[operand.id][operand.element(t)];
        }
      }
    }
    return out;
  }

  /** Returns the values of an elementwise node or, given those of its operands, its tangents. */
  private double[] apply(Node node, double @Nullable [][] tangents, boolean noZeros) {
    TermPool terms = new TermPool();
    Node[] operands = node.operands;
    int[] inputs = new int[operands.length];
    int[] inputTangents = new int[operands.length];
    for (int k = 0; k < inputs.length; k++) {
      inputs[k] = terms.input(k, TermPool.VARIES | TermPool.ACTIVE);
      inputTangents[k] = terms.input(inputs.length + k, TermPool.VARIES);
    }
    int result = node.term(terms, inputs);
    if (tangents != null) {
      List<Slope> slopes = LocalDerivatives.of(terms, result).slopes();
      result = TermPool.ZERO;
      for (Slope slope : slopes) {
        int tangent = inputTangents[terms.slot(slope.operand())];
        int size =
            terms.plus(terms.apply(Operator.ABS, slope.partial(), slope.partial()), TermPool.ONE);
        result = terms.plus(result, terms.times(noZeros ? size : slope.partial(), tangent));
      }
    }
    BitSet needed = new BitSet();
    needed.set(result);
    ScalarCode code = new ScalarCode(terms, ScalarCode.close(terms, needed));
    double[] scratch = new double[terms.count()];
    double[] out = new double[node.length()];
    for (int t = 0; t < out.length; t++) {
      for (int k = 0; k < inputs.length; k++) {
        int element = operands[k].element(t);
        scratch[inputs[k]] = values[operands[k].id][element];
        scratch[inputTangents[k]] = tangents == null ? 0 : tangents[operands[k].id][element];
      }
      code.run(scratch);
      out[t] = scratch[result];
    }
    return out;
  }

  private Optional<Fault> blame(double[][] arrays, boolean slopes) {
    Place place = root;
    if (Double.isFinite(arrays[root.node.id][root.element])) {
      return Optional.empty();
    }
    Place named = place;
    for (Place next = place; next != null; next = culprit(place, arrays, slopes)) {
      place = next;
      named = place.node.origin != null ? place : named;
    }
    Object origin = named.node.origin;
    int element = named.element;
    while (origin instanceof Graph.Picked picked) {
      origin = picked.origin();
      element = picked.picks().at(element);
    }
    Node node = place.node;
    List<Double> arguments = new ArrayList<>();
    for (Place operand : node.kind == Kind.APPLY ? operands(place) : List.<Place>of()) {
      arguments.add(values[operand.node.id][operand.element]);
    }
    String operation =
        switch (node.kind) {
          case APPLY -> node.operator().name();
          case SCATTER, STATE, RECURRENCE -> "sum";
          case CONSTANT, DATA, VARIABLES, GATHER -> "data";
        };
    double result = arrays[node.id][place.element];
    return Optional.of(
        new Fault(origin, element, operation, List.copyOf(arguments), result, variables(place)));
  }

  /** Returns an operand that is not finite either, unless it is a plain number given to this. */
  private @Nullable Place culprit(Place place, double[][] arrays, boolean slopes) {
    List<Place> operands = operands(place);
    if (place.node.applies(Operator.SELECT)) {
      Place condition = operands.get(0);
      return operands.get(values[condition.node.id][condition.element] != 0 ? 1 : 2);
    }
    for (Place operand : operands) {
      Node source = operand.node.kind == Kind.GATHER ? operand.node.operands[0] : operand.node;
      boolean given =
          !slopes
              && place.node.kind == Kind.APPLY
              && source.operands.length == 0
              && !source.readsState();
      if (!given && !Double.isFinite(arrays[operand.node.id][operand.element])) {
        return operand;
      }
    }
    return null;
  }

  private List<Place> operands(Place place) {
    Node node = place.node;
    if (node.kind == Kind.SCATTER) {
      Map<Integer, List<Place>> terms =
          node.readsState()
              ? summands.computeIfAbsent(node, sum -> terms(sum, element -> true))
              : terms(node, element -> element == place.element);
      return terms.getOrDefault(place.element, List.of());
    }
    if (node.kind == Kind.STATE || node.kind == Kind.RECURRENCE) {
      Node body = recurrences.getOrDefault(node, node).operands[1];
      return List.of(new Place(body, body.element(place.element)));
    }
    List<Place> found = new ArrayList<>();
    for (Node operand : node.operands) {
      int t = node.kind == Kind.GATHER ? node.indexes[0].at(place.element) : place.element;
      found.add(new Place(operand, operand.element(t)));
    }
    return found;
  }

  private static Map<Integer, List<Place>> terms(Node sum, IntPredicate wanted) {
    Map<Integer, List<Place>> terms = new HashMap<>();
    for (int p = 0; p < sum.operands.length; p++) {
      Node part = sum.operands[p];
      int[] positions = sum.indexes[p].positions();
      for (int t = 0; t < positions.length; t++) {
        if (wanted.test(positions[t])) {
          terms
              .computeIfAbsent(positions[t], element -> new ArrayList<>(1))
              .add(new Place(part, part.element(t)));
        }
      }
    }
    return terms;
  }

  private List<Integer> variables(Place start) {
    Set<Integer> found = new TreeSet<>();
    Set<Place> seen = new HashSet<>();
    Deque<Place> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty() && found.size() < MOST_VARIABLES && seen.size() < MOST_VISITS) {
      Place place = open.pop();
      if (place.node.dependsOnVariables() && seen.add(place)) {
        if (place.node.kind == Kind.VARIABLES) {
          found.add(place.element);
        }
        List<Place> operands = operands(place);
        for (int k = Math.min(operands.size(), MOST_VISITS) - 1; k >= 0; k--) {
          open.push(operands.get(k));
        }
      }
    }
    return List.copyOf(found);
  }
}
