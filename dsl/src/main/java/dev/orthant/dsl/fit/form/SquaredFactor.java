package dev.orthant.dsl.fit.form;

import static dev.orthant.ad.scalar.Operator.ABS;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.NEGATE;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SQRT;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes an addend as weight·residual², if it has that form. The square may be a power, a product
 * of two proportional factors or the square of an absolute value. Any other factors that hold
 * variables, such as the 1/f of Pearson's χ², join the residual under a root.
 */
final class SquaredFactor {
  private static final int MOST_FACTORS = 16;

  /**
   * One family of squares.
   *
   * @param mean the observed and fitted values, if the squares show them
   */
  record Family(Node residual, Vector weights, int size, @Nullable Mean mean) {
    boolean hasWeights() {
      return Arrays.stream(weights.doubles()).allMatch(weight -> weight >= 0);
    }
  }

  private record Factor(Piece base, int power) {}

  private final Lowering model;
  private final Probes probes;
  private final List<Factor> factors = new ArrayList<>();

  /** Collects the factors that are data. */
  private Addend weighted;

  private SquaredFactor(Addend addend, Lowering model, Probes probes) {
    this.model = model;
    this.probes = probes;
    this.weighted = addend;
    collect(addend.core(), 1, 0);
  }

  static @Nullable Family of(Addend addend, Lowering model, Probes probes) {
    return new SquaredFactor(addend, model, probes).family();
  }

  private void collect(Piece written, int power, int depth) {
    Piece piece = written.inlined(model);
    double exponent = piece.exponent(model);
    if (!piece.hasVariables()) {
      weighted = weighted.times(piece, power, model);
    } else if (depth > MOST_FACTORS || factors.size() > MOST_FACTORS) {
      factors.add(new Factor(piece, power));
    } else if (piece.applies(MULTIPLY) || piece.applies(DIVIDE)) {
      collect(piece.left(), power, depth + 1);
      collect(piece.right(), piece.applies(DIVIDE) ? -power : power, depth + 1);
    } else if (piece.applies(NEGATE) || (piece.applies(ABS) && power % 2 == 0)) {
      weighted = power % 2 == 0 ? weighted : weighted.negated();
      collect(piece.left(), power, depth + 1);
    } else if (piece.applies(ABS) && FlatSum.isSquare(piece.left())) {
      collect(piece.left(), power, depth + 1);
    } else if (exponent == 2 && power == 1) {
      collect(piece.left(), 2, depth + 1);
    } else {
      factors.add(new Factor(piece, power));
    }
  }

  private @Nullable Family family() {
    if (factors.stream().noneMatch(factor -> factor.power == 2)) {
      pairFactors();
    }
    Factor square =
        factors.stream()
            .filter(factor -> factor.power == 2)
            .min(Comparator.comparing(factor -> !factor.base.isSumOrDifference()))
            .orElse(null);
    if (square == null) {
      return null;
    }
    factors.remove(square);
    Difference difference = Difference.of(square.base, weighted.rows(), model);
    Node residual = difference.residual(model);
    Vector weights = weighted.weights().apply(MULTIPLY, Vector.of(weighted.literal()));
    if (factors.isEmpty()) {
      return new Family(residual, weights, weighted.size(), difference);
    }
    // The weight is its value at the solution, and the residual carries the root of its change.
    Graph graph = model.graph();
    Node rest = graph.constant(1);
    for (Factor factor : factors) {
      Node raised = graph.apply(POWER, factor.base.node(model), graph.constant(factor.power), null);
      rest = graph.apply(MULTIPLY, rest, raised, null);
    }
    double[] atSolution = new CompiledArray(rest, weighted.size(), model).values(probes.solution);
    if (!Arrays.stream(atSolution).allMatch(value -> value > 0)) {
      return null;
    }
    Node change = graph.apply(SQRT, graph.apply(DIVIDE, rest, graph.data(atSolution), null), null);
    return new Family(
        graph.apply(MULTIPLY, residual, change, null),
        weights.apply(MULTIPLY, Vector.of(atSolution)),
        weighted.size(),
        difference);
  }

  /** Replaces the first two factors that are proportional by a square. */
  private void pairFactors() {
    List<Factor> single = factors.stream().filter(factor -> factor.power == 1).toList();
    for (int j = 1; j < single.size(); j++) {
      for (int i = 0; i < j; i++) {
        double[] ratio = probes.ratio(compiled(single.get(i)), compiled(single.get(j)));
        if (ratio != null) {
          // A ratio that is 1 but for rounding must not make the fit a weighted one.
          Arrays.setAll(ratio, row -> rounded(ratio[row], ratio[0]));
          Vector weights = weighted.weights().apply(MULTIPLY, Vector.of(ratio));
          weighted = new Addend(weighted.core(), weighted.literal(), weights, weighted.rows());
          factors.remove(single.get(i));
          factors.set(factors.indexOf(single.get(j)), new Factor(single.get(i).base, 2));
          return;
        }
      }
    }
  }

  private static double rounded(double ratio, double first) {
    double sign = Math.signum(ratio);
    return Probes.isNegligible(ratio - sign, 1)
        ? sign
        : Probes.isNegligible(ratio - first, first) ? first : ratio;
  }

  private ArrayFunction compiled(Factor factor) {
    return new CompiledArray(factor.base.node(model), weighted.size(), model);
  }
}
