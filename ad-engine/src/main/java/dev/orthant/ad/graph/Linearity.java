package dev.orthant.ad.graph;

import dev.orthant.ad.scalar.Operator;
import java.util.BitSet;
import java.util.List;

/** Tells which nodes are affine in the variables, whatever numbers the data nodes hold. */
public final class Linearity {
  private final BitSet nonlinear = new BitSet();

  /** Looks at the roots and all under them. */
  public Linearity(List<Node> roots) {
    for (Node node : Node.descendants(roots)) {
      boolean affine = !node.dependsOnVariables() || isLinearStep(node);
      for (Node operand : node.operands) {
        affine &= isAffine(operand);
      }
      if (!affine) {
        nonlinear.set(node.id);
      }
    }
  }

  public boolean isAffine(Node node) {
    return !nonlinear.get(node.id);
  }

  private static boolean isLinearStep(Node node) {
    if (node.applies(Operator.MULTIPLY)) {
      return !node.operands[0].dependsOnVariables() || !node.operands[1].dependsOnVariables();
    }
    if (node.applies(Operator.DIVIDE)) {
      return !node.operands[1].dependsOnVariables();
    }
    if (node.applies(Operator.SELECT)) {
      return !node.operands[0].dependsOnVariables();
    }
    return node.kind != Node.Kind.APPLY
        || node.applies(Operator.ADD)
        || node.applies(Operator.SUBTRACT)
        || node.applies(Operator.NEGATE);
  }
}
