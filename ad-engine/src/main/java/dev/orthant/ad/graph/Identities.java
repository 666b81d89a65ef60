package dev.orthant.ad.graph;

import static dev.orthant.ad.scalar.Operator.ABS;
import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.ERFC;
import static dev.orthant.ad.scalar.Operator.EXP;
import static dev.orthant.ad.scalar.Operator.HYPOT;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.NEGATE;
import static dev.orthant.ad.scalar.Operator.NORMCDF;
import static dev.orthant.ad.scalar.Operator.NORMLOGCDF;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SQRT;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;

import dev.orthant.ad.graph.Node.Kind;
import dev.orthant.ad.scalar.Operator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The algebraic identities that a {@link Graph} applies as it builds. */
final class Identities {
  /** The proof that an expression is not negative gives up after this many nodes. */
  private static final int LONGEST_PROOF = 256;

  private Identities() {}

  /** Returns a simpler form of operator(a, b), or null. */
  static @Nullable Node simplify(
      Graph graph, Operator operator, Node a, Node b, @Nullable Object origin) {
    if (operator == ADD) {
      return a.isConstant(0) ? b : b.isConstant(0) ? a : null;
    }
    if (operator == SUBTRACT) {
      return b.isConstant(0) ? a : null;
    }
    if (operator == DIVIDE) {
      return b.isConstant(1) ? a : null;
    }
    if (operator == MULTIPLY) {
      if (a.isConstant(0) || b.isConstant(1)) {
        return a;
      }
      if (b.isConstant(0) || a.isConstant(1)) {
        return b;
      }
      if (isScaledAbs(a, b) || isScaledAbs(b, a)) { // (c·|x|)·|x| is (c·x)·x.
        Node abs = b.applies(ABS) ? b : a;
        Node scaled = abs == b ? a : b;
        Node x = abs.operands[0];
        Node[] factors = scaled.operands.clone();
        factors[factors[0] == abs ? 0 : 1] = x;
        Node signed = graph.apply(scaled.operator(), factors[0], factors[1], scaled.origin);
        return graph.apply(MULTIPLY, signed, x, origin);
      }
      return a == b ? squareOfNorm(graph, a, origin) : null;
    }
    if (operator == POWER && b.kind == Kind.CONSTANT) {
      double exponent = b.numbers[0];
      if (exponent == 0 || exponent == 1) {
        return exponent == 0 ? graph.constant(1) : a;
      }
      Node square = exponent > 0 && exponent % 2 == 0 ? squareOfNorm(graph, a, origin) : null;
      return square == null
          ? null
          : graph.apply(POWER, square, graph.constant(exponent / 2), origin);
    }
    return null;
  }

  /**
   * The logarithm of a Gaussian tail by way of normlogcdf, or null. The chain rule divides by the
   * square of the tail, which underflows long before the logarithm's curvature leaves −1 or −2.
   */
  static @Nullable Node logOfTail(Graph graph, Node tail, @Nullable Object origin) {
    if (tail.applies(NORMCDF)) {
      return graph.apply(NORMLOGCDF, tail.operands[0], origin);
    }
    if (tail.applies(SUBTRACT)
        && tail.operands[0].isConstant(1)
        && tail.operands[1].applies(NORMCDF)) {
      Node negated = graph.apply(NEGATE, tail.operands[1].operands[0], origin);
      return graph.apply(NORMLOGCDF, negated, origin);
    }
    if (tail.applies(ERFC)) { // erfc(x) = 2·normcdf(−√2·x).
      Node scaled = graph.apply(MULTIPLY, graph.constant(-Math.sqrt(2)), tail.operands[0], origin);
      Node half = graph.apply(NORMLOGCDF, scaled, origin);
      return graph.apply(ADD, half, graph.constant(Math.log(2)), origin);
    }
    return null;
  }

  /** An even function of |x|, or of c·|x|, has no kink, so it is given x in place of |x|. */
  static Node argument(Graph graph, Operator operator, Node a) {
    if (operator != Operator.COS && operator != Operator.COSH) {
      return a;
    }
    return isScaledAbs(a) ? signed(graph, a) : withoutAbs(a);
  }

  private static boolean isScaledAbs(Node node) {
    return (node.applies(MULTIPLY) || node.applies(DIVIDE))
        && (node.operands[0].applies(ABS) || node.operands[1].applies(ABS));
  }

  private static Node signed(Graph graph, Node scaled) {
    Node[] factors = scaled.operands;
    return graph.apply(
        scaled.operator(), withoutAbs(factors[0]), withoutAbs(factors[1]), scaled.origin);
  }

  /** A norm has a kink at 0 and its square has none, which the chain rule cannot see. */
  private static @Nullable Node squareOfNorm(Graph graph, Node norm, @Nullable Object origin) {
    if (norm.applies(SQRT) && isNeverNegative(norm.operands[0])) {
      return norm.operands[0];
    }
    if (isScaledAbs(norm)) {
      return graph.apply(POWER, signed(graph, norm), graph.constant(2), origin);
    }
    if (!norm.applies(ABS) && !norm.applies(HYPOT)) {
      return null;
    }
    Node total = graph.constant(0);
    for (Node side : norm.operands) {
      total = graph.apply(ADD, total, graph.apply(POWER, side, graph.constant(2), origin), origin);
    }
    return total;
  }

  private static boolean isScaledAbs(Node scaled, Node abs) {
    return abs.applies(ABS)
        && (scaled.applies(MULTIPLY) || scaled.applies(DIVIDE))
        && (scaled.operands[0] == abs || scaled.operands[1] == abs);
  }

  private static Node withoutAbs(Node factor) {
    return factor.applies(ABS) ? factor.operands[0] : factor;
  }

  private static boolean isNeverNegative(Node root) {
    Deque<Node> open = new ArrayDeque<>();
    open.add(root);
    for (int step = 0; step < LONGEST_PROOF && !open.isEmpty(); step++) {
      Node node = open.pop();
      if (isNeverNegativeItself(node)) {
        continue;
      }
      boolean keepsSign =
          node.kind == Kind.GATHER
              || node.kind == Kind.SCATTER
              || node.applies(ADD)
              || node.applies(MULTIPLY)
              || node.applies(DIVIDE);
      if (!keepsSign) {
        return false;
      }
      open.addAll(List.of(node.operands));
    }
    return open.isEmpty();
  }

  private static boolean isNeverNegativeItself(Node node) {
    if (node.applies(POWER)) {
      return node.operands[1].kind == Kind.CONSTANT && node.operands[1].numbers[0] % 2 == 0;
    }
    return (node.kind == Kind.CONSTANT && node.numbers[0] >= 0)
        || (node.applies(MULTIPLY) && node.operands[0] == node.operands[1])
        || node.applies(ABS)
        || node.applies(HYPOT)
        || node.applies(EXP)
        || node.applies(SQRT);
  }
}
