package dev.orthant.dsl.nl;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.problem.LiftingBuilder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Turns scalar expressions of one shape back into the loop that they were unrolled from. It walks
 * down all of them together: their numbers become a data array, their variables a gather, and each
 * operation one array node.
 *
 * <pre>
 *   (x[4] − 2.5)², (x[9] − 7)², (x[2] − 1)²   →   (gather(x, [4, 9, 2]) − [2.5, 7, 1])²
 * </pre>
 *
 * <p>At a long sum, the terms of all the sums are sorted by shape again. Each group is rolled up,
 * and scattered into the sums that its terms came from.
 */
final class Rerolling {
  /** The origin of a node: for each element, the place of its operation in the file. */
  @SuppressWarnings("ArrayRecordComponent")
  record Places(int[] places) {}

  /** Expressions of one shape, and for each the element of a larger array that it belongs to. */
  record Group(IntStack expressions, IntStack owners) {}

  private final Forest forest;
  private final Graph graph;
  private final Map<Shape, Node> definedVariables = new HashMap<>();

  /** Equal arrays are one node, so that the graph can see a repeated subexpression. */
  private final Map<DoubleBuffer, Node> data = new HashMap<>();

  private final ConvexKinks convex;
  private final @Nullable LiftingBuilder lifter;
  private int hiddenVariables;
  private @Nullable String kink;

  /** With a builder, the convex kinks are lifted. Without one, they are only counted. */
  Rerolling(Forest forest, Graph graph, ConvexKinks convex, @Nullable LiftingBuilder lifter) {
    this.forest = forest;
    this.graph = graph;
    this.convex = convex;
    this.lifter = lifter;
    List<Map.Entry<Shape, IntStack>> definitions = new ArrayList<>(forest.definitions().entrySet());
    definitions.sort(Comparator.comparingInt(entry -> entry.getKey().level));
    for (Map.Entry<Shape, IntStack> entry : definitions) {
      definedVariables.put(entry.getKey(), roll(entry.getValue().toArray()));
    }
  }

  /** How many variables it takes to lift the convex kinks that were met so far. */
  int hiddenVariables() {
    return hiddenVariables;
  }

  /** The name of any other operation met so far that is not smooth and has variables, or null. */
  @Nullable String kink() {
    return kink;
  }

  /** Sorts expressions by shape, keeping their order within each. */
  Collection<Group> groups(IntStack expressions, IntStack owners) {
    Map<Shape, Group> groups = new LinkedHashMap<>();
    for (int k = 0; k < expressions.size(); k++) {
      Group group =
          groups.computeIfAbsent(
              forest.shape(expressions.get(k)), shape -> new Group(new IntStack(), new IntStack()));
      group.expressions.add(expressions.get(k));
      group.owners.add(owners.get(k));
    }
    return groups.values();
  }

  /** The array of some expressions that all have one shape. */
  Node roll(int... expressions) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    Shape shape = forest.shape(expressions[0]);
    return switch (shape.opcode) {
      case NUMBER -> numbers(expressions);
      case VARIABLE ->
          graph.apply(
              Operator.MULTIPLY, numbers(expressions), picks(graph.variables(), expressions), null);
      case DEFINED_VARIABLE ->
          picks(Objects.requireNonNull(definedVariables.get(forest.referent(shape))), expressions);
      case IF ->
          graph.select(operand(expressions, 0), operand(expressions, 1), operand(expressions, 2));
      default ->
          forest.arity(expressions[0]) > Forest.SHORT_LIST || isInnerProduct(expressions[0])
              ? longLists(shape.opcode, expressions)
              : operation(shape.opcode.operator(), expressions);
    };
  }

  /** Σ xₖ·yₖ is kept as a sum however short it is, so that the engine can see a matrix product. */
  private boolean isInnerProduct(int expression) {
    boolean products =
        forest.shape(expression).opcode == NlOpcode.SUM && forest.arity(expression) > 2;
    for (int k = 0; products && k < forest.arity(expression); k++) {
      int term = forest.operand(expression, k);
      products =
          forest.shape(term).opcode == NlOpcode.MULTIPLY
              && forest.isVariable(forest.operand(term, 0))
              && forest.isVariable(forest.operand(term, 1));
    }
    return products;
  }

  private Node numbers(int[] leaves) {
    double[] values = new double[leaves.length];
    boolean uniform = true;
    for (int t = 0; t < leaves.length; t++) {
      values[t] = forest.number(leaves[t]);
      uniform &= Double.compare(values[t], values[0]) == 0;
    }
    return uniform
        ? graph.constant(values[0])
        : data.computeIfAbsent(DoubleBuffer.wrap(values), key -> graph.data(values));
  }

  private Node picks(Node source, int[] leaves) {
    int[] indices = new int[leaves.length];
    for (int t = 0; t < leaves.length; t++) {
      indices[t] = forest.index(leaves[t]);
    }
    return graph.gather(source, Index.of(indices));
  }

  private Node operand(int[] operations, int k) {
    int[] operands = new int[operations.length];
    for (int t = 0; t < operations.length; t++) {
      operands[t] = forest.operand(operations[t], k);
    }
    return roll(operands);
  }

  /** An operation of one or two operands, or a short list, which is joined from the left. */
  private Node operation(Operator operator, int[] operations) {
    int[] places = new int[operations.length];
    for (int t = 0; t < operations.length; t++) {
      places[t] = forest.place(operations[t]);
    }
    Places origin = new Places(places);
    Node result = operand(operations, 0);
    boolean lifts = convex.includes(operations);
    if (lifts) {
      hiddenVariables +=
          2 * operations.length * (forest.arity(operations[0]) + 1 - operator.arity());
      if (lifter != null) {
        return lifted(lifter, operator, result, operations);
      }
    }
    if (operator.arity() == 1) {
      result = graph.apply(operator, result, origin);
    }
    for (int k = 1; k < forest.arity(operations[0]); k++) {
      result = graph.apply(operator, result, operand(operations, k), origin);
    }
    return lifts ? result : noted(operator, result);
  }

  private Node lifted(LiftingBuilder builder, Operator operator, Node first, int[] operations) {
    int count = operations.length;
    String name = nameOf(operator);
    Node result = operator == Operator.ABS ? builder.magnitude(first, count, name) : first;
    for (int k = 1; k < forest.arity(operations[0]); k++) {
      result =
          builder.extreme(operator == Operator.MAX, result, operand(operations, k), count, name);
    }
    return result;
  }

  private static String nameOf(Operator kink) {
    return "a use of '" + kink.name() + "'";
  }

  private Node longLists(NlOpcode opcode, int[] lists) {
    IntStack terms = new IntStack();
    IntStack owners = new IntStack();
    int[] starts = new int[lists.length + 1];
    for (int list = 0; list < lists.length; list++) {
      for (int k = 0; k < forest.arity(lists[list]); k++) {
        owners.add(opcode == NlOpcode.SUM ? list : terms.size());
        terms.add(forest.operand(lists[list], k));
      }
      starts[list + 1] = terms.size();
    }
    if (opcode == NlOpcode.SUM) {
      return scatter(lists.length, groups(terms, owners));
    }
    Node all = scatter(terms.size(), groups(terms, owners));
    boolean lifts = convex.includes(lists);
    hiddenVariables += lifts ? lists.length : 0;
    if (lifts && lifter != null) {
      return lifter.envelope(opcode == NlOpcode.MAX, all, starts, nameOf(opcode.operator()));
    }
    Node extremes =
        opcode == NlOpcode.MIN ? graph.minimum(all, starts) : graph.maximum(all, starts);
    return lifts ? extremes : noted(opcode.operator(), extremes);
  }

  /**
   * Adds each expression to its owner. Groups with the same owners were most likely the terms of
   * one loop's body, so a few of them are added first, and run as one loop again.
   */
  private Node scatter(int length, Collection<Group> groups) {
    Map<IntBuffer, List<Node>> byOwners = new LinkedHashMap<>();
    for (Group group : groups) {
      byOwners
          .computeIfAbsent(IntBuffer.wrap(group.owners.toArray()), key -> new ArrayList<>())
          .add(roll(group.expressions.toArray()));
    }
    List<Node> parts = new ArrayList<>();
    List<Index> targets = new ArrayList<>();
    byOwners.forEach(
        (owners, arrays) -> {
          Index target = Index.of(owners.array());
          for (int k = 0; k < arrays.size(); k += Forest.SHORT_LIST) {
            parts.add(added(arrays.subList(k, Math.min(k + Forest.SHORT_LIST, arrays.size()))));
            targets.add(target);
          }
        });
    return graph.merge(length, parts, targets);
  }

  private Node added(List<Node> arrays) {
    Node total = graph.constant(0);
    for (Node array : arrays) {
      total = graph.apply(Operator.ADD, total, array, null);
    }
    return total;
  }

  private Node noted(Operator operator, Node result) {
    if (kink == null && !operator.isSmooth() && result.dependsOnVariables()) {
      kink = operator.name();
    }
    return result;
  }
}
