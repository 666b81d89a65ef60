package dev.orthant.dsl.fit.form;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises squares that have been multiplied out, from each observation's contribution c. */
final class ExpandedSquares {
  private ExpandedSquares() {}

  static SquaredFactor.@Nullable Family of(FlatSum sum, Lowering model, Probes probes) {
    List<Addend> squares = sum.varying.stream().filter(a -> FlatSum.isSquare(a.core())).toList();
    if (squares.isEmpty()) { // f·(f − 2y) holds one too.
      squares = sum.varying.stream().filter(a -> a.core().applies(Operator.MULTIPLY)).toList();
    }
    if (squares.isEmpty()) {
      return null;
    }
    Contributions contributions = new Contributions(sum, model);
    if (!sum.varying.stream().allMatch(contributions::covers)) {
      return null;
    }
    Node node = contributions.node();
    ArrayFunction c = new CompiledArray(node, contributions.count(), model);
    Addend first = squares.get(0);
    if (squares.size() == 1
        && first.size() == c.size()
        && Vector.of(contributions.observationsOf(first))
            .sameAs(Vector.sequence(0, c.size()), c.size())) {
      return completed(first, c, model, probes);
    }
    return isSquareOfLinear(c, probes)
        ? new SquaredFactor.Family(
            model.graph().apply(Operator.SQRT, node, null), Vector.of(1.0), c.size(), null)
        : null;
  }

  /** Completes the square in c = w·f² − 2w·y·f + constant. */
  private static SquaredFactor.@Nullable Family completed(
      Addend square, ArrayFunction contribution, Lowering model, Probes probes) {
    Node fitted = square.core().left().node(model);
    double[][] f = probes.sample(new CompiledArray(fitted, square.size(), model));
    double[][] c = probes.sample(contribution);
    double[] observed = new double[square.size()];
    for (int row = 0; row < observed.length; row++) {
      double w = square.coefficient(row);
      double[] linear = new double[f.length];
      for (int k = 0; k < linear.length; k++) {
        linear[k] = c[k][row] - w * f[k][row] * f[k][row];
      }
      double run = f[1][row] - f[0][row];
      double slope = run == 0 ? 0 : (linear[1] - linear[0]) / run;
      double miss = linear[2] - linear[0] - slope * (f[2][row] - f[0][row]);
      if (!Probes.isNegligible(miss, Math.abs(linear[0]) + Math.abs(c[0][row]))) {
        return null;
      }
      boolean fixed = run == 0 && w != 0;
      observed[row] = fixed ? f[0][row] + Math.sqrt(c[0][row] / w) : w == 0 ? 0 : -slope / (2 * w);
    }
    Graph graph = model.graph();
    return new SquaredFactor.Family(
        graph.apply(Operator.SUBTRACT, graph.data(observed), fitted, null),
        square.weights().apply(Operator.MULTIPLY, Vector.of(square.literal())),
        square.size(),
        null);
  }

  /**
   * Whether each c is a parabola that touches zero, along a random line. Its root is then the
   * residual but for the sign, and has the residual's derivative unless it is zero.
   */
  private static boolean isSquareOfLinear(ArrayFunction contribution, Probes probes) {
    double[][] c = new double[4][];
    Arrays.setAll(c, t -> contribution.values(probes.along(0, t)));
    for (int row = 0; row < contribution.size(); row++) {
      double size = c[0][row] + c[3][row];
      double third = c[3][row] - 3 * c[2][row] + 3 * c[1][row] - c[0][row];
      double second = c[2][row] - 2 * c[1][row] + c[0][row];
      double slope = (c[2][row] - c[0][row]) / 2;
      if (!(c[0][row] > Probes.TOLERANCE * Probes.TOLERANCE * size)
          || !Probes.isNegligible(third, size)
          || !Probes.isNegligible(slope * slope - 2 * second * c[1][row], size * size)) {
        return false;
      }
    }
    return true;
  }
}
