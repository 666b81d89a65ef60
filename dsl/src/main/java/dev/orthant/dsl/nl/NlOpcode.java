package dev.orthant.dsl.nl;

import dev.orthant.ad.scalar.Operator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The operations of a {@code .nl} file, with their numbers there, and the leaves of its trees. */
@SuppressWarnings("ImmutableEnumChecker") // An operator is immutable.
enum NlOpcode {
  NUMBER(0),
  /** A coefficient times a variable. */
  VARIABLE(0),
  DEFINED_VARIABLE(0),

  SUBTRACT(Operator.SUBTRACT, 1),
  MULTIPLY(Operator.MULTIPLY, 2),
  DIVIDE(Operator.DIVIDE, 3),
  REMAINDER(Operator.REMAINDER, 4),
  POWER(Operator.POWER, 5, 76, 78),
  FLOOR(Operator.FLOOR, 13),
  CEIL(Operator.CEIL, 14),
  ABS(Operator.ABS, 15),
  NEGATE(Operator.NEGATE, 16),
  OR(Operator.OR, 20),
  AND(Operator.AND, 21),
  LESS(Operator.LESS, 22),
  LESS_OR_EQUAL(Operator.LESS_OR_EQUAL, 23),
  EQUAL(Operator.EQUAL, 24, 73),
  GREATER_OR_EQUAL(Operator.GREATER_OR_EQUAL, 28),
  GREATER(Operator.GREATER, 29),
  NOT_EQUAL(Operator.NOT_EQUAL, 30),
  NOT(Operator.NOT, 34),
  TANH(Operator.TANH, 37),
  TAN(Operator.TAN, 38),
  SQRT(Operator.SQRT, 39),
  SINH(Operator.SINH, 40),
  SIN(Operator.SIN, 41),
  LOG10(Operator.LOG10, 42),
  LOG(Operator.LOG, 43),
  EXP(Operator.EXP, 44),
  COSH(Operator.COSH, 45),
  COS(Operator.COS, 46),
  ATANH(Operator.ATANH, 47),
  ATAN2(Operator.ATAN2, 48),
  ATAN(Operator.ATAN, 49),
  ASINH(Operator.ASINH, 50),
  ASIN(Operator.ASIN, 51),
  ACOSH(Operator.ACOSH, 52),
  ACOS(Operator.ACOS, 53),
  QUOTIENT(Operator.QUOTIENT, 55),
  IF(3, 35, 72),

  // On truth values, these three are also AMPL's count, forall and exists.
  ROUND(Operator.ROUND_TO, 57),
  TRUNC(Operator.TRUNC_TO, 58),
  SUM(NlOpcode.LIST, Operator.ADD, 54, 59),
  MIN(NlOpcode.LIST, Operator.MIN, 11, 70),
  MAX(NlOpcode.LIST, Operator.MAX, 12, 71),

  // The reader rewrites the rest in terms of those above.
  ADD(2, 0),
  EXCESS(2, 6),
  SQUARE(1, 77),
  PIECEWISE_LINEAR(NlOpcode.LIST, 64);

  /** The arity of an operation whose count of operands follows it in the file. */
  static final int LIST = -1;

  private static final @Nullable NlOpcode[] BY_CODE = new NlOpcode[83];

  static {
    for (NlOpcode opcode : values()) {
      for (int code : opcode.codes) {
        BY_CODE[code] = opcode;
      }
    }
  }

  final int arity;
  private final @Nullable Operator operator;
  private final int[] codes;

  NlOpcode(int arity, @Nullable Operator operator, int... codes) {
    this.arity = arity;
    this.operator = operator;
    this.codes = codes;
  }

  NlOpcode(Operator operator, int... codes) {
    this(operator.arity(), operator, codes);
  }

  NlOpcode(int arity, int... codes) {
    this(arity, null, codes);
  }

  /** The operation that has a number, or null if Orthant has none. */
  static @Nullable NlOpcode numbered(int code) {
    return code >= 0 && code < BY_CODE.length ? BY_CODE[code] : null;
  }

  /** What AMPL calls an operation that Orthant does not have, or null if there is no such one. */
  static @Nullable String nameOfUnsupported(int code) {
    return switch (code) {
      case 56 -> "precision";
      case 60, 61 -> "numberof";
      case 62, 67 -> "atleast";
      case 63, 68 -> "atmost";
      case 65 -> "if of strings";
      case 66, 69 -> "exactly";
      case 74, 75 -> "alldiff";
      default -> null;
    };
  }

  /** The engine's operator; for a list, the one that joins two of its operands. */
  Operator operator() {
    return Objects.requireNonNull(operator);
  }
}
