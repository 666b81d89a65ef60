package dev.orthant.ad.scalar;

import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.loops.SpecialFunctions;
import java.util.BitSet;

/** Evaluates chosen {@link TermPool} one by one, into an array that is indexed by term. */
public final class ScalarCode {
  /** The operations that are done in place. A switch on an enum would cost three more loads. */
  private static final int ADD = 0;

  private static final int SUBTRACT = 1;
  private static final int MULTIPLY = 2;
  private static final int SCALE = 3;
  private static final int DIVIDE = 4;
  private static final int SELECT = 5;
  private static final int CALL = 6;

  private final int[] constants;
  private final double[] constantValues;
  private final Operator[] operators;
  private final byte[] kinds;

  /** Four for each operation: its term and three operands. */
  private final int[] code;

  /** Takes the terms in the set, apart from inputs, which the caller puts in place. */
  public ScalarCode(TermPool terms, BitSet chosen, int from, int to) {
    IntList found = new IntList();
    IntList operations = new IntList();
    for (int t = chosen.nextSetBit(from); t >= 0 && t < to; t = chosen.nextSetBit(t + 1)) {
      if (terms.isConstant(t)) {
        found.add(t);
      } else if (!terms.isInput(t)) {
        operations.add(t);
        for (int k = 0; k < 3; k++) {
          operations.add(terms.operand(t, k));
        }
      }
    }
    constants = found.toArray();
    constantValues = new double[constants.length];
    for (int k = 0; k < constants.length; k++) {
      constantValues[k] = terms.value(constants[k]);
    }
    code = operations.toArray();
    operators = new Operator[code.length / 4];
    kinds = new byte[operators.length];
    for (int k = 0; k < operators.length; k++) {
      operators[k] = terms.operator(code[4 * k]);
      kinds[k] = kind(operators[k]);
    }
  }

  private static byte kind(Operator operator) {
    return switch (operator.code) {
      case ADD -> ADD;
      case SUBTRACT -> SUBTRACT;
      case MULTIPLY -> MULTIPLY;
      case SCALE -> SCALE;
      case DIVIDE -> DIVIDE;
      case SELECT -> SELECT;
      default -> CALL;
    };
  }

  public ScalarCode(TermPool terms, BitSet chosen) {
    this(terms, chosen, 0, terms.count());
  }

  /** Adds to a set of terms all that they are computed from, and returns it. */
  public static BitSet close(TermPool terms, BitSet chosen) {
    for (int t = chosen.length() - 1; t >= 0; t = chosen.previousSetBit(t - 1)) {
      for (int k = 0; k < terms.arity(t); k++) {
        chosen.set(terms.operand(t, k));
      }
    }
    return chosen;
  }

  int size() {
    return operators.length;
  }

  public void run(double[] values) {
    for (int k = 0; k < constants.length; k++) {
      values[constants[k]] = constantValues[k];
    }
    for (int k = 0; k < operators.length; k++) {
      double a = values[code[4 * k + 1]];
      double b = values[code[4 * k + 2]];
      values[code[4 * k]] =
          switch (kinds[k]) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case SCALE -> SpecialFunctions.scale(a, b);
            case DIVIDE -> a / b;
            case SELECT -> a != 0 ? b : values[code[4 * k + 3]];
            default -> operators[k].value(a, b);
          };
    }
  }
}
