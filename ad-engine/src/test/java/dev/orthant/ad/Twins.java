package dev.orthant.ad;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/**
 * Builds each expression twice: as a graph, and unrolled in Taylor arithmetic at one point, with
 * derivatives along a few directions.
 */
final class Twins {
  /** A node, and the reference for each element of its domain. */
  record Twin(Node node, List<DerivativeStructure> elements) {
    int length() {
      return elements.size();
    }

    DerivativeStructure at(int t) {
      return elements.get(length() == 1 ? 0 : t);
    }
  }

  final Graph graph;
  final double[] x;
  final double[][] directions;
  final Twin variables;

  Twins(double[] x, double[][] directions) {
    this.graph = new Graph(x.length);
    this.x = x;
    this.directions = directions;
    this.variables = twin(graph.variables(), x.length, this::variable);
  }

  private DerivativeStructure variable(int i) {
    DerivativeStructure sum = number(x[i]);
    for (int d = 0; d < directions.length; d++) {
      sum = sum.add(new DerivativeStructure(directions.length, 2, d, 0).multiply(directions[d][i]));
    }
    return sum;
  }

  private DerivativeStructure number(double value) {
    return new DerivativeStructure(directions.length, 2, value);
  }

  private static Twin twin(Node node, int length, IntFunction<DerivativeStructure> element) {
    DerivativeStructure[] elements = new DerivativeStructure[length];
    Arrays.setAll(elements, element);
    return new Twin(node, List.of(elements));
  }

  Twin constant(double value) {
    return twin(graph.constant(value), 1, t -> number(value));
  }

  Twin data(double... values) {
    return twin(graph.data(values), values.length, t -> number(values[t]));
  }

  Twin gather(Twin source, int... positions) {
    Node node = graph.gather(source.node, Index.of(positions));
    return twin(node, positions.length, t -> source.at(positions[t]));
  }

  Twin apply(Operator operator, Twin a) {
    Node node = graph.apply(operator, a.node, null);
    return twin(node, a.length(), t -> Reference.apply(operator, a.at(t), a.at(t)));
  }

  Twin apply(Operator operator, Twin a, Twin b) {
    Node node = graph.apply(operator, a.node, b.node, null);
    int length = Math.max(a.length(), b.length());
    return twin(node, length, t -> Reference.apply(operator, a.at(t), b.at(t)));
  }

  Twin apply(Operator operator, Twin a, double b) {
    return apply(operator, a, constant(b));
  }

  Twin select(Twin condition, Twin a, Twin b) {
    int length = Math.max(condition.length(), Math.max(a.length(), b.length()));
    Node node = graph.select(condition.node, a.node, b.node);
    return twin(node, length, t -> (condition.at(t).getValue() != 0 ? a : b).at(t));
  }

  Twin merge(int length, Twin a, int[] placesOfA, Twin b, int[] placesOfB) {
    DerivativeStructure[] sums = new DerivativeStructure[length];
    Arrays.fill(sums, number(0));
    for (int t = 0; t < placesOfA.length; t++) {
      sums[placesOfA[t]] = sums[placesOfA[t]].add(a.at(t));
    }
    for (int t = 0; t < placesOfB.length; t++) {
      sums[placesOfB[t]] = sums[placesOfB[t]].add(b.at(t));
    }
    List<Index> targets = List.of(Index.of(placesOfA), Index.of(placesOfB));
    return new Twin(graph.merge(length, List.of(a.node, b.node), targets), List.of(sums));
  }

  Twin sum(Twin body) {
    return sum(body, new int[] {0, body.length()});
  }

  Twin sum(Twin body, int[] starts) {
    return fold(graph.sum(body.node, starts), body, starts, 0, DerivativeStructure::add);
  }

  Twin product(Twin body, int[] starts) {
    return fold(graph.product(body.node, starts), body, starts, 1, DerivativeStructure::multiply);
  }

  Twin minimum(Twin body, int[] starts) {
    Node node = graph.minimum(body.node, starts);
    return fold(node, body, starts, 1e300, (a, b) -> Reference.apply(Operator.MIN, a, b));
  }

  Twin maximum(Twin body, int[] starts) {
    Node node = graph.maximum(body.node, starts);
    return fold(node, body, starts, -1e300, (a, b) -> Reference.apply(Operator.MAX, a, b));
  }

  Twin logSumExp(Twin body, int[] starts) {
    Twin sums = fold(graph.logSumExp(body.node, starts), body, starts, 0, (a, b) -> a.add(b.exp()));
    return twin(sums.node, sums.length(), s -> sums.at(s).log());
  }

  private Twin fold(
      Node node, Twin body, int[] starts, double unit, BinaryOperator<DerivativeStructure> step) {
    return twin(
        node,
        starts.length - 1,
        s -> {
          DerivativeStructure total = number(unit);
          for (int t = starts[s]; t < starts[s + 1]; t++) {
            total = step.apply(total, body.at(t));
          }
          return total;
        });
  }
}
