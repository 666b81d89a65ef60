package dev.orthant.ad.graph;

import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.NEGATE;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;

import dev.orthant.ad.graph.Node.Kind;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * An objective recognised as ±Σ weight·residual² plus a constant.
 *
 * @param sign 1 or −1. The signs of weights that are data are not looked at
 * @param nodes the nodes that do the squaring, whose curvature the Gauss-Newton matrix keeps
 */
public record SumOfSquares(int sign, Set<Node> nodes) {
  /** A node times a sign. */
  private record Signed(Node node, int sign) {}

  /** Walks down from the root through sums and constant factors to the squares. */
  public static Optional<SumOfSquares> recognise(Node root) {
    Set<Node> squares = new HashSet<>();
    BitSet seen = new BitSet();
    Deque<Signed> open = new ArrayDeque<>();
    open.add(new Signed(root, 1));
    int sign = 0;
    while (!open.isEmpty()) {
      Signed summand = withoutFactors(open.pop());
      Node node = summand.node;
      int visit = 2 * node.id + (summand.sign > 0 ? 1 : 0);
      if (!node.dependsOnVariables() || seen.get(visit)) {
        continue;
      }
      seen.set(visit);
      if (node.applies(ADD)
          || node.applies(SUBTRACT)
          || node.kind == Kind.GATHER
          || node.kind == Kind.SCATTER) {
        for (int k = 0; k < node.operands.length; k++) {
          int flip = k == 1 && node.applies(SUBTRACT) ? -1 : 1;
          open.push(new Signed(node.operands[k], flip * summand.sign));
        }
        continue;
      }
      int own = summand.sign * signOfSquare(node);
      if (own == 0 || own == -sign) {
        return Optional.empty();
      }
      sign = own;
      squares.add(node);
    }
    return sign == 0 ? Optional.empty() : Optional.of(new SumOfSquares(sign, squares));
  }

  /** Returns 1 for a weighted square, −1 for minus one, and 0 for anything else. */
  private static int signOfSquare(Node node) {
    if (!node.applies(MULTIPLY)) {
      return node.applies(POWER) && node.operands[1].isConstant(2) ? 1 : 0;
    }
    Signed left = withoutFactors(new Signed(node.operands[0], 1));
    Signed right = withoutFactors(new Signed(node.operands[1], 1));
    return left.node == right.node ? left.sign * right.sign : 0;
  }

  /** Strips the negations, and the factors and divisors that do not depend on the variables. */
  private static Signed withoutFactors(Signed scaled) {
    Node core = scaled.node;
    int sign = scaled.sign;
    while (true) {
      boolean product = core.applies(MULTIPLY);
      if (core.applies(NEGATE)) {
        sign = -sign;
        core = core.operands[0];
      } else if ((product || core.applies(DIVIDE)) && !core.operands[1].dependsOnVariables()) {
        sign *= signOf(core.operands[1]);
        core = core.operands[0];
      } else if (product && !core.operands[0].dependsOnVariables()) {
        sign *= signOf(core.operands[0]);
        core = core.operands[1];
      } else {
        return new Signed(core, sign);
      }
    }
  }

  private static int signOf(Node factor) {
    return factor.kind == Kind.CONSTANT && factor.numbers[0] < 0 ? -1 : 1;
  }
}
