package dev.orthant.ad.scalar;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A growing pool of scalar expressions, each named by an int that is greater than its operands'.
 * Equal expressions get the same name. It holds the body of a kernel, or the whole tape, together
 * with the derivatives that are built from it.
 *
 * <p>{@link #apply} keeps the order of operations, so values round as they are written. {@link
 * #plus} and {@link #times} are for derivatives: they move factors that do not vary to the outside,
 * where a loop applies them for free.
 */
public final class TermPool {
  /** The trait of a term that has a derivative. */
  public static final int ACTIVE = 1;

  /** The trait of a term that differs between the elements of a kernel, or the runs of a tape. */
  public static final int VARIES = 2;

  /** The trait of a term that depends on the direction of a product, and not only on the point. */
  public static final int DIRECTIONAL = 4;

  public static final int ZERO = 0;
  public static final int ONE = 1;

  private static final int CONSTANT = -1;
  private static final int LARGEST_EXPANDED_POWER = 16;

  private @Nullable Operator[] operators = new Operator[32];

  /** Three for each term. A constant has CONSTANT and its bits; an input has its slot. */
  private int[] operands = new int[3 * 32];

  private byte[] traits = new byte[32];

  /** Open addressing; an entry is a term plus one. */
  private int[] table = new int[64];

  private int count;

  public TermPool() {
    constant(0);
    constant(1);
  }

  public int count() {
    return count;
  }

  public int constant(double value) {
    long bits = Double.doubleToLongBits(value);
    return share(null, CONSTANT, (int) (bits >>> 32), (int) bits, 0);
  }

  /** Returns the input that the owner of this pool knows as {@code slot}. */
  public int input(int slot, int inputTraits) {
    return share(null, slot, 0, 0, inputTraits);
  }

  /** Returns operator(a, b); an operator of one argument is given it twice. */
  public int apply(Operator operator, int a, int b) {
    if (isConstant(a) && isConstant(b)) {
      return constant(operator.value(value(a), value(b)));
    }
    if (operator == Operator.NEGATE) {
      return apply(Operator.SCALE, constant(-1), a);
    }
    if (operator == Operator.POWER && isConstant(b) && isExpandable(value(b))) {
      return power(a, value(b));
    }
    if (operator == Operator.DIVIDE && isConstant(b) && isPowerOfTwo(value(b))) {
      return apply(Operator.SCALE, constant(1 / value(b)), a);
    }
    boolean commutes =
        operator.code == Opcode.ADD
            || operator.code == Opcode.MULTIPLY
            || operator.code == Opcode.SCALE;
    // In order: a factor that does not vary comes first.
    boolean swap = commutes && (varies(a) == varies(b) ? a > b : varies(a));
    int inherited = (traits[a] | traits[b]) & (operator.isStep() ? ~ACTIVE : ~0);
    return share(operator, swap ? b : a, swap ? a : b, 0, inherited);
  }

  public int select(int condition, int a, int b) {
    int inherited = (traits[condition] & ~ACTIVE) | traits[a] | traits[b];
    return share(Operator.SELECT, condition, a, b, inherited);
  }

  public int plus(int a, int b) {
    if (isZero(a) || isZero(b)) {
      return isZero(a) ? b : a;
    }
    if (varies(a) && core(a) == core(b)) {
      return times(plus(factor(a), factor(b)), core(a));
    }
    return apply(Operator.ADD, a, b);
  }

  /** The product in which zero wins over infinity and NaN. */
  public int times(int a, int b) {
    return scale(scale(factor(a), factor(b)), scale(core(a), core(b)));
  }

  private int scale(int a, int b) {
    if (isZero(a) || isZero(b)) {
      return ZERO;
    }
    return a == ONE ? b : b == ONE ? a : apply(Operator.SCALE, a, b);
  }

  /** Returns u, where the term is u·core and u does not vary. */
  public int factor(int term) {
    return !varies(term) ? term : isScaled(term) ? operand(term, 0) : ONE;
  }

  /** Returns the rest of the term, without its {@link #factor}. */
  public int core(int term) {
    return !varies(term) ? ONE : isScaled(term) ? operand(term, 1) : term;
  }

  private boolean isScaled(int term) {
    return isProduct(term) && !varies(operand(term, 0));
  }

  private static boolean isExpandable(double exponent) {
    return exponent == 0.5
        || (exponent == Math.rint(exponent) && Math.abs(exponent) <= LARGEST_EXPANDED_POWER);
  }

  private static boolean isPowerOfTwo(double value) {
    return Math.abs(value) == Math.scalb(1.0, Math.getExponent(value)) && 1 / value != 0;
  }

  private int power(int base, double exponent) {
    if (exponent == 0.5) {
      return apply(Operator.SQRT, base, base);
    }
    if (exponent < 0) {
      return power(apply(Operator.DIVIDE, ONE, base), -exponent);
    }
    if (exponent <= 1) {
      return exponent == 0 ? ONE : base;
    }
    int half = power(base, Math.floor(exponent / 2));
    int square = apply(Operator.MULTIPLY, half, half);
    return exponent % 2 == 0 ? square : apply(Operator.MULTIPLY, square, base);
  }

  boolean isConstant(int term) {
    return operators[term] == null && operands[3 * term] == CONSTANT;
  }

  public boolean isInput(int term) {
    return operators[term] == null && operands[3 * term] != CONSTANT;
  }

  public boolean isZero(int term) {
    return isConstant(term) && value(term) == 0;
  }

  public boolean isProduct(int term) {
    return applies(term, Operator.MULTIPLY) || applies(term, Operator.SCALE);
  }

  public boolean applies(int term, Operator operator) {
    return operators[term] == operator;
  }

  public boolean isActive(int term) {
    return (traits[term] & ACTIVE) != 0;
  }

  public boolean varies(int term) {
    return (traits[term] & VARIES) != 0;
  }

  public boolean isDirectional(int term) {
    return (traits[term] & DIRECTIONAL) != 0;
  }

  double value(int constant) {
    long high = operands[3 * constant + 1];
    return Double.longBitsToDouble(high << 32 | Integer.toUnsignedLong(operands[3 * constant + 2]));
  }

  public int slot(int input) {
    return operands[3 * input];
  }

  public Operator operator(int term) {
    return Objects.requireNonNull(operators[term]);
  }

  /** Returns the number of operands, which is 0 for a constant or an input. */
  public int arity(int term) {
    Operator operator = operators[term];
    return operator == null ? 0 : operator.arity();
  }

  public int operand(int term, int position) {
    return operands[3 * term + position];
  }

  private int share(@Nullable Operator operator, int a, int b, int c, int termTraits) {
    if (count == traits.length) {
      grow();
    }
    int slot = slotOf(operator, a, b, c);
    if (table[slot] == 0) {
      operators[count] = operator;
      operands[3 * count] = a;
      operands[3 * count + 1] = b;
      operands[3 * count + 2] = c;
      traits[count] = (byte) termTraits;
      table[slot] = ++count;
    }
    return table[slot] - 1;
  }

  private int slotOf(@Nullable Operator operator, int a, int b, int c) {
    int hash = ((a * 1_000_003 + b) * 1_000_003 + c) * 0x9E3779B9;
    int slot = hash >>> Integer.numberOfLeadingZeros(table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int term = table[slot] - 1;
      if (operators[term] == operator
          && operands[3 * term] == a
          && operands[3 * term + 1] == b
          && operands[3 * term + 2] == c) {
        break;
      }
    }
    return slot;
  }

  private void grow() {
    operators = Arrays.copyOf(operators, 2 * count);
    operands = Arrays.copyOf(operands, 3 * 2 * count);
    traits = Arrays.copyOf(traits, 2 * count);
    table = new int[4 * count];
    for (int t = 0; t < count; t++) {
      table[slotOf(operators[t], operand(t, 0), operand(t, 1), operand(t, 2))] = t + 1;
    }
  }
}
