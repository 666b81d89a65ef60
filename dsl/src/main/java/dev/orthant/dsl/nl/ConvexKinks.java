package dev.orthant.dsl.nl;

import java.util.Arrays;
import java.util.Objects;

/**
 * Finds the kinks of a file that enter convexly: each {@code abs} or {@code max} that the problem
 * only presses down, and each {@code min} that it only presses up. An expression is numbered after
 * its operands, so one pass backwards carries the pressure from the objective and the rows.
 */
final class ConvexKinks {
  // Sets of directions.
  private static final int DOWN = 1;
  private static final int UP = 2;
  private static final int EITHER = DOWN | UP;

  private final Forest forest;
  private final int[] pressures;

  /** The objective is −1 if there is none. */
  ConvexKinks(NlContents contents, int objective) {
    forest = contents.forest();
    pressures = new int[forest.size()];
    if (objective >= 0) {
      pressures[contents.objectives()[objective]] = contents.maximized()[objective] ? UP : DOWN;
    }
    for (int row = 0; row < contents.rows().length; row++) {
      pressures[contents.rows()[row]] |=
          (Double.isFinite(contents.limits().upper()[row]) ? DOWN : 0)
              | (Double.isFinite(contents.limits().lower()[row]) ? UP : 0);
    }
    for (int expression = forest.size() - 1; expression >= 0; expression--) {
      if (pressures[expression] != 0) {
        passOn(expression);
      }
    }
  }

  /** Whether some expressions of one shape are all convex kinks. */
  boolean includes(int[] expressions) {
    NlOpcode opcode = forest.shape(expressions[0]).opcode;
    int convexUnder = opcode == NlOpcode.MIN ? UP : DOWN;
    return (opcode == NlOpcode.ABS || opcode == NlOpcode.MAX || opcode == NlOpcode.MIN)
        && Arrays.stream(expressions).allMatch(expression -> pressures[expression] == convexUnder);
  }

  private void passOn(int expression) {
    Shape shape = forest.shape(expression);
    if (shape.opcode == NlOpcode.DEFINED_VARIABLE) {
      IntStack peers = Objects.requireNonNull(forest.definitions().get(forest.referent(shape)));
      pressures[peers.get(forest.index(expression))] |= pressures[expression];
    } else if (!forest.isNumber(expression) && !forest.isVariable(expression)) {
      int same = pressures[expression];
      int opposite = same == EITHER ? EITHER : EITHER - same;
      for (int k = 0; k < forest.arity(expression); k++) {
        double slope = slope(expression, k);
        pressures[forest.operand(expression, k)] |=
            slope > 0 ? same : slope < 0 ? opposite : EITHER;
      }
    }
  }

  /** A number with the sign of an operation's slope in one operand, or NaN if it is unknown. */
  private double slope(int operation, int k) {
    return switch (forest.shape(operation).opcode) {
      case SUM, MAX, MIN, EXP -> 1;
      case NEGATE -> -1;
      case SUBTRACT -> k == 0 ? 1 : -1;
      case MULTIPLY -> valueOf(forest.operand(operation, 1 - k));
      case DIVIDE -> k == 0 ? valueOf(forest.operand(operation, 1)) : Double.NaN;
      default -> Double.NaN;
    };
  }

  private double valueOf(int expression) {
    return forest.isNumber(expression) ? forest.number(expression) : Double.NaN;
  }
}
