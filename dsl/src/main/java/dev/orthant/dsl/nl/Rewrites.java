package dev.orthant.dsl.nl;

/** Adds operations to a forest in the few forms that roll up well. */
final class Rewrites {
  private final Forest forest;
  private final NlInput input;

  Rewrites(Forest forest, NlInput input) {
    this.forest = forest;
    this.input = input;
  }

  int apply(NlOpcode opcode, int place, int... operands) {
    int a = operands[0];
    return switch (opcode) {
      case NEGATE -> isBareVariable(a) ? scaled(a, -1) : forest.apply(opcode, place, a);
      case MULTIPLY -> product(place, a, operands[1]);
      case SQUARE -> forest.apply(NlOpcode.POWER, place, a, forest.addNumber(2));
      case EXCESS -> atLeast(0, forest.apply(NlOpcode.SUBTRACT, place, operands), place);

      case PIECEWISE_LINEAR -> piecewiseLinear(place, operands);
      default -> forest.apply(opcode, place, operands);
    };
  }

  /** An expression plus the linear terms that a file keeps apart from it. */
  int plusTerms(int expression, int[] terms) {
    if (terms.length == 0) {
      return expression;
    }
    int linear = terms.length == 1 ? terms[0] : forest.apply(NlOpcode.SUM, 0, terms);
    boolean zero = forest.isNumber(expression) && forest.number(expression) == 0;
    return zero ? linear : forest.apply(NlOpcode.SUM, forest.place(expression), expression, linear);
  }

  /** Writers leave out a factor of 1 or -1. With a coefficient, x, -x and 3x have one shape. */
  private int product(int place, int a, int b) {
    if (isCoefficient(a) && isBareVariable(b)) {
      return scaled(b, forest.number(a));
    } else if (isCoefficient(b) && isBareVariable(a)) {
      return scaled(a, forest.number(b));
    }
    return forest.apply(NlOpcode.MULTIPLY, place, a, b);
  }

  private boolean isCoefficient(int expression) {
    return forest.isNumber(expression) && Double.isFinite(forest.number(expression));
  }

  private boolean isBareVariable(int expression) {
    return forest.isVariable(expression) && Math.abs(forest.number(expression)) == 1;
  }

  private int scaled(int variable, double factor) {
    return forest.addVariable(forest.index(variable), factor * forest.number(variable));
  }

  private int atLeast(double floor, int expression, int place) {
    return forest.apply(NlOpcode.MAX, place, expression, forest.addNumber(floor));
  }

  /**
   * The operands are s₀, b₁, s₁, …, bₙ, sₙ, x, for slopes s and breakpoints b. The function is 0 at
   * 0, so it is s₀x + Σ (sₖ − sₖ₋₁)·(max(x, bₖ) − max(0, bₖ)).
   */
  private int piecewiseLinear(int place, int[] operands) {
    int x = operands[operands.length - 1];
    boolean wellFormed = forest.shape(x).height == 0;
    for (int k = 0; k < operands.length - 1; k++) {
      wellFormed &= isCoefficient(operands[k]);
    }
    if (!wellFormed) {
      throw input.malformed("a piecewise-linear term takes numbers and then a variable");
    }
    int[] terms = new int[operands.length / 2];
    terms[0] = product(place, operands[0], x);
    for (int k = 1; k < terms.length; k++) {
      double breakpoint = forest.number(operands[2 * k - 1]);
      double bend = forest.number(operands[2 * k]) - forest.number(operands[2 * k - 2]);
      int origin = forest.addNumber(Math.max(0, breakpoint));
      int beyond = forest.apply(NlOpcode.SUBTRACT, place, atLeast(breakpoint, x, place), origin);
      terms[k] = product(place, forest.addNumber(bend), beyond);
    }
    return forest.apply(NlOpcode.SUM, place, terms);
  }
}
