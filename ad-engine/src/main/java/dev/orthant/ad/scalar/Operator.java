package dev.orthant.ad.scalar;

import static dev.orthant.ad.loops.SpecialFunctions.truth;
import static dev.orthant.ad.scalar.Partials.linear;
import static dev.orthant.ad.scalar.Partials.slopes;

import dev.orthant.ad.loops.GaussianTails;
import dev.orthant.ad.loops.Loops;
import dev.orthant.ad.loops.SpecialFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An elementwise operation, and the one table of the value and derivatives of each.
 *
 * <p>At a kink, {@code abs} has slope 0, {@code min} and {@code max} follow their first argument,
 * and {@code hypot} has slope 0 and infinite curvature at the origin. Steps such as {@code floor}
 * and the comparisons have slope 0 everywhere. Comparisons and logic give 1 or 0, and take any
 * number but 0 as true.
 */
public final class Operator {
  /** Gives the derivatives of y = f(a). */
  interface UnaryRule {
    Partials of(Term a, Term y);
  }

  /** Gives the derivatives of y = f(a, b). */
  interface BinaryRule {
    Partials of(Term a, Term b, Term y);
  }

  // Arithmetic.

  public static final Operator ADD =
      binary("+", Opcode.ADD, Double::sum, (a, b, y) -> linear(a.number(1), a.number(1)));

  public static final Operator SUBTRACT =
      binary("-", Opcode.SUBTRACT, (a, b) -> a - b, (a, b, y) -> linear(a.number(1), a.number(-1)));

  public static final Operator MULTIPLY =
      binary("*", Opcode.MULTIPLY, (a, b) -> a * b, Operator::productRule);

  /** The product in which zero wins over infinity and NaN. */
  public static final Operator SCALE =
      binary("*", Opcode.SCALE, SpecialFunctions::scale, Operator::productRule);

  public static final Operator DIVIDE =
      binary(
          "/",
          Opcode.DIVIDE,
          (a, b) -> a / b,
          (a, b, y) -> {
            Term r = b.inverse();
            Term db = y.times(r).negated();
            return new Partials(r, db, a.number(0), r.squared().negated(), db.times(r).times(-2));
          });

  public static final Operator NEGATE =
      unary("-", a -> -a, (a, y) -> slopes(a.number(-1), a.number(0)));

  public static final Operator POWER =
      binary(
          "^",
          Opcode.OTHER,
          Math::pow,
          (a, b, y) -> {
            Term lower = a.apply(Operator.POWER, b.plus(-1));
            Term log = a.apply(Operator.LOG);
            return new Partials(
                b.times(lower),
                y.times(log),
                b.times(b.plus(-1)).times(a.apply(Operator.POWER, b.plus(-2))),
                lower.times(b.times(log).plus(1)),
                y.times(log).times(log));
          });

  /** {@code div}: the quotient, truncated towards zero. */
  public static final Operator QUOTIENT = step("div", (a, b) -> SpecialFunctions.truncate(a / b));

  /** {@code mod}: the remainder, with the sign of the dividend. */
  public static final Operator REMAINDER =
      kinked(
          "mod",
          Opcode.OTHER,
          SpecialFunctions::remainder,
          (a, b, y) -> linear(a.number(1), a.apply(QUOTIENT, b).negated()));

  // Comparisons and logic.

  public static final Operator LESS = step("<", (a, b) -> truth(a < b));
  public static final Operator LESS_OR_EQUAL = step("<=", (a, b) -> truth(a <= b));
  public static final Operator GREATER = step(">", (a, b) -> truth(a > b));
  public static final Operator GREATER_OR_EQUAL = step(">=", (a, b) -> truth(a >= b));
  public static final Operator EQUAL = step("=", (a, b) -> truth(a == b));
  public static final Operator NOT_EQUAL = step("<>", (a, b) -> truth(a != b));
  public static final Operator AND = step("and", (a, b) -> truth(a != 0 && b != 0));
  public static final Operator OR = step("or", (a, b) -> truth(a != 0 || b != 0));
  public static final Operator NOT = unaryStep("not", a -> truth(a == 0));

  // Steps and kinks.

  public static final Operator FLOOR = unaryStep("floor", Opcode.FLOOR, Math::floor);
  public static final Operator CEIL = unaryStep("ceil", Math::ceil);
  public static final Operator ROUND = unaryStep("round", SpecialFunctions::round);
  public static final Operator TRUNC = unaryStep("trunc", SpecialFunctions::truncate);

  /** {@code round} and {@code trunc} to a number of decimals. */
  public static final Operator ROUND_TO = step("round", SpecialFunctions::round);

  public static final Operator TRUNC_TO = step("trunc", SpecialFunctions::truncate);

  static final Operator SIGN = unaryStep("sign", Math::signum);

  /** Its argument as a constant, or 0 in place of an infinity: the shift of a log-sum-exp. */
  public static final Operator SHIFT =
      unaryStep("logsumexp", Opcode.SHIFT, a -> Double.isInfinite(a) ? 0 : a);

  public static final Operator ABS =
      new Operator(
          "abs",
          Opcode.ABS,
          1,
          false,
          (a, b) -> Math.abs(a),
          (a, b, y) -> slopes(a.apply(SIGN), a.number(0)));

  public static final Operator MIN =
      kinked(
          "min",
          Opcode.MIN,
          Math::min,
          (a, b, y) -> linear(a.apply(LESS_OR_EQUAL, b), b.apply(LESS, a)));

  public static final Operator MAX =
      kinked(
          "max",
          Opcode.MAX,
          Math::max,
          (a, b, y) -> linear(b.apply(LESS_OR_EQUAL, a), a.apply(LESS, b)));

  /** The one operator of three arguments. Those who meet it evaluate it themselves. */
  public static final Operator SELECT =
      new Operator("if", Opcode.SELECT, 3, false, (a, b) -> b, null);

  // Roots, exponentials and logarithms.

  public static final Operator SQRT =
      unary(
          "sqrt",
          Opcode.SQRT,
          Math::sqrt,
          (a, y) -> slopes(y.inverse().times(0.5), y.inverse().cubed().times(-0.25)));

  public static final Operator EXP = unary("exp", Opcode.EXP, Math::exp, (a, y) -> slopes(y, y));

  public static final Operator LOG = unary("log", Opcode.LOG, Math::log, (a, y) -> logRule(a, 1));

  public static final Operator LOG10 =
      unary("log10", Math::log10, (a, y) -> logRule(a, 1 / Math.log(10)));

  public static final Operator LOG1P =
      unary("log1p", Opcode.LOG1P, Math::log1p, (a, y) -> logRule(a.plus(1), 1));

  public static final Operator EXPM1 =
      unary("expm1", Math::expm1, (a, y) -> slopes(a.apply(EXP), a.apply(EXP)));

  public static final Operator SIGMOID =
      unary(
          "sigmoid",
          Opcode.SIGMOID,
          SpecialFunctions::sigmoid,
          (a, y) -> {
            Term rest = a.negated().apply(Operator.SIGMOID); // 1 − y, without the cancellation
            return slopes(y.times(rest), y.times(rest).times(rest.minus(y)));
          });

  public static final Operator SOFTPLUS =
      unary(
          "softplus",
          Opcode.SOFTPLUS,
          SpecialFunctions::softplus,
          (a, y) -> slopes(a.apply(SIGMOID), a.apply(SIGMOID).times(a.negated().apply(SIGMOID))));

  public static final Operator XLOGY =
      binary(
          "xlogy",
          Opcode.OTHER,
          SpecialFunctions::xlogy,
          (a, b, y) -> {
            Term r = b.inverse();
            Term db = a.times(r);
            return new Partials(b.apply(LOG), db, a.number(0), r, db.times(r).negated());
          });

  public static final Operator HYPOT =
      binary(
          "hypot",
          Opcode.OTHER,
          Math::hypot,
          (a, b, y) -> {
            Term r = y.inverse();
            Term da = a.times(r);
            Term db = b.times(r);
            Term dab = da.times(db).times(r).negated();
            Term tip = y.apply(EQUAL, y.number(0)); // There the curvature is infinite, not 0·∞.
            Term daa = db.squared().plus(tip).times(r);
            return new Partials(da, db, daa, dab, da.squared().plus(tip).times(r));
          });

  // Circular functions.

  public static final Operator SIN =
      unary("sin", Math::sin, (a, y) -> slopes(a.apply(Operator.COS), y.negated()));

  public static final Operator COS =
      unary("cos", Math::cos, (a, y) -> slopes(a.apply(SIN).negated(), y.negated()));

  public static final Operator TAN =
      unary(
          "tan",
          Math::tan,
          (a, y) -> slopes(y.squared().plus(1), y.squared().plus(1).times(y).times(2)));

  public static final Operator ASIN =
      unary("asin", Math::asin, (a, y) -> arcRule(a.oneMinusSquare().apply(SQRT).inverse(), a));

  public static final Operator ACOS =
      unary(
          "acos",
          Math::acos,
          (a, y) -> arcRule(a.oneMinusSquare().apply(SQRT).inverse().negated(), a));

  public static final Operator ATAN =
      unary(
          "atan",
          Math::atan,
          (a, y) -> {
            Term da = a.squared().plus(1).inverse();
            return slopes(da, a.times(da).times(da).times(-2));
          });

  public static final Operator ATAN2 =
      binary(
          "atan2",
          Opcode.OTHER,
          Math::atan2,
          (a, b, y) -> {
            Term r = a.apply(HYPOT, b).inverse();
            Term da = b.times(r).times(r);
            Term db = a.times(r).times(r).negated();
            Term daa = da.times(db).times(2);
            return new Partials(da, db, daa, db.squared().minus(da.squared()), daa.negated());
          });

  // Hyperbolic functions.

  public static final Operator SINH =
      unary("sinh", Math::sinh, (a, y) -> slopes(a.apply(Operator.COSH), y));

  public static final Operator COSH = unary("cosh", Math::cosh, (a, y) -> slopes(a.apply(SINH), y));

  public static final Operator TANH =
      unary(
          "tanh",
          Opcode.TANH,
          Math::tanh,
          (a, y) -> {
            Term e = a.apply(ABS).times(-2).apply(EXP);
            Term da = e.times(e.plus(1).inverse().squared()).times(4); // 1 − y² would cancel
            return slopes(da, y.times(da).times(-2));
          });

  public static final Operator ASINH =
      unary(
          "asinh",
          SpecialFunctions::asinh,
          (a, y) -> arcRule(a.apply(HYPOT, a.number(1)).inverse(), a.negated()));

  public static final Operator ACOSH =
      unary(
          "acosh",
          SpecialFunctions::acosh,
          (a, y) ->
              arcRule(a.plus(-1).apply(SQRT).times(a.plus(1).apply(SQRT)).inverse(), a.negated()));

  public static final Operator ATANH =
      unary(
          "atanh",
          SpecialFunctions::atanh,
          (a, y) -> {
            Term da = a.oneMinusSquare().inverse();
            return slopes(da, a.times(da.squared()).times(2));
          });

  // Special functions.

  public static final Operator ERF =
      unary("erf", SpecialFunctions::erf, (a, y) -> bellRule(a, 2 / Math.sqrt(Math.PI), 1));

  public static final Operator ERFC =
      unary("erfc", GaussianTails::erfc, (a, y) -> bellRule(a, -2 / Math.sqrt(Math.PI), 1));

  public static final Operator ERFCX =
      custom(
          "erfcx", GaussianTails::erfcx, GaussianTails::erfcxSlope, GaussianTails::erfcxCurvature);

  public static final Operator NORMCDF =
      unary(
          "normcdf",
          GaussianTails::normcdf,
          (a, y) -> bellRule(a, 1 / Math.sqrt(2 * Math.PI), 0.5));

  public static final Operator NORMLOGCDF =
      custom(
          "normlogcdf",
          GaussianTails::normlogcdf,
          GaussianTails::normlogcdfSlope,
          GaussianTails::normlogcdfCurvature);

  public static final Operator HUBER =
      binary(
          "huber",
          Opcode.OTHER,
          SpecialFunctions::huber,
          (r, k, y) -> {
            Term size = r.apply(ABS);
            Term beyond = size.apply(GREATER, k);
            return new Partials(
                r.apply(MIN, k).apply(MAX, k.negated()),
                size.minus(k).times(beyond),
                size.apply(LESS_OR_EQUAL, k),
                r.apply(SIGN).times(beyond),
                beyond.negated());
          });

  public static final Operator LGAMMA =
      custom(
          "lgamma",
          SpecialFunctions::lgamma,
          SpecialFunctions::digamma,
          SpecialFunctions::trigamma);

  private static final List<Operator> FUNCTIONS =
      List.of(
          ABS,
          MIN,
          MAX,
          FLOOR,
          CEIL,
          ROUND,
          TRUNC,
          SQRT,
          EXP,
          LOG,
          LOG10,
          LOG1P,
          EXPM1,
          SIGMOID,
          SOFTPLUS,
          XLOGY,
          HYPOT,
          SIN,
          COS,
          TAN,
          ASIN,
          ACOS,
          ATAN,
          ATAN2,
          SINH,
          COSH,
          TANH,
          ASINH,
          ACOSH,
          ATANH,
          ERF,
          ERFC,
          ERFCX,
          NORMCDF,
          NORMLOGCDF,
          LGAMMA,
          HUBER);

  private static Partials productRule(Term a, Term b, Term y) {
    return new Partials(b, a, y.number(0), y.number(1), y.number(0));
  }

  /** The derivatives of factor·log(a). */
  private static Partials logRule(Term a, double factor) {
    return slopes(a.inverse().times(factor), a.inverse().squared().times(-factor));
  }

  /** The derivatives of a function whose slope is height·exp(−rate·a²). */
  private static Partials bellRule(Term a, double height, double rate) {
    Term da = a.squared().times(-rate).apply(EXP).times(height);
    return slopes(da, a.times(da).times(-2 * rate));
  }

  /** The inverse sines and cosines all have f″ = ±a·f′³. */
  private static Partials arcRule(Term first, Term signedArgument) {
    return slopes(first, signedArgument.times(first).times(first.squared()));
  }

  public final Opcode code;
  private final String name;
  private final int arity;
  private final boolean smooth;
  private final DoubleBinaryOperator value;
  private final @Nullable BinaryRule rule;

  private Operator(
      String name,
      Opcode code,
      int arity,
      boolean smooth,
      DoubleBinaryOperator value,
      @Nullable BinaryRule rule) {
    this.name = name;
    this.code = code;
    this.arity = arity;
    this.smooth = smooth;
    this.value = value;
    this.rule = rule;
  }

  private static Operator unary(String name, DoubleUnaryOperator value, UnaryRule rule) {
    return unary(name, Opcode.OTHER, value, rule);
  }

  private static Operator unary(
      String name, Opcode code, DoubleUnaryOperator value, UnaryRule rule) {
    return new Operator(
        name, code, 1, true, (a, b) -> value.applyAsDouble(a), (a, b, y) -> rule.of(a, y));
  }

  private static Operator binary(
      String name, Opcode code, DoubleBinaryOperator value, BinaryRule rule) {
    return new Operator(name, code, 2, true, value, rule);
  }

  private static Operator kinked(
      String name, Opcode code, DoubleBinaryOperator value, BinaryRule rule) {
    return new Operator(name, code, 2, false, value, rule);
  }

  private static Operator step(String name, DoubleBinaryOperator value) {
    return new Operator(name, Opcode.OTHER, 2, false, value, null);
  }

  private static Operator unaryStep(String name, DoubleUnaryOperator value) {
    return unaryStep(name, Opcode.OTHER, value);
  }

  private static Operator unaryStep(String name, Opcode code, DoubleUnaryOperator value) {
    return new Operator(name, code, 1, false, (a, b) -> value.applyAsDouble(a), null);
  }

  /** Returns a smooth function of one argument. Several threads may call its parts at once. */
  public static Operator custom(
      String name,
      DoubleUnaryOperator value,
      DoubleUnaryOperator first,
      DoubleUnaryOperator second) {
    Operator slope = unaryStep(name, first);
    Operator curvature = unaryStep(name, second);
    return unary(name, value, (a, y) -> slopes(a.apply(slope), a.apply(curvature)));
  }

  /** Returns a smooth function of two arguments. Several threads may call its parts at once. */
  public static Operator custom(
      String name,
      DoubleBinaryOperator value,
      DoubleBinaryOperator da,
      DoubleBinaryOperator db,
      DoubleBinaryOperator daa,
      DoubleBinaryOperator dab,
      DoubleBinaryOperator dbb) {
    List<Operator> parts =
        List.of(step(name, da), step(name, db), step(name, daa), step(name, dab), step(name, dbb));
    return binary(
        name,
        Opcode.OTHER,
        value,
        (a, b, y) ->
            new Partials(
                a.apply(parts.get(0), b),
                a.apply(parts.get(1), b),
                a.apply(parts.get(2), b),
                a.apply(parts.get(3), b),
                a.apply(parts.get(4), b)));
  }

  /** Returns the operators that a model calls by name. */
  public static List<Operator> functions() {
    return FUNCTIONS;
  }

  /** Returns the built-in function of this name. */
  public static Optional<Operator> function(String name) {
    for (Operator function : FUNCTIONS) {
      if (function.name.equals(name)) {
        return Optional.of(function);
      }
    }
    return Optional.empty();
  }

  /** Returns the name or symbol that a model uses. */
  public String name() {
    return name;
  }

  /** Returns the number of arguments. */
  public int arity() {
    return arity;
  }

  /** Whether this has neither kinks nor steps. */
  public boolean isSmooth() {
    return smooth;
  }

  /** Returns the value of an operator of one argument. */
  public double value(double a) {
    return value.applyAsDouble(a, a);
  }

  /** Returns the value; an operator of one argument ignores {@code b}. */
  public double value(double a, double b) {
    return value.applyAsDouble(a, b);
  }

  /** Returns the values of an operator of one argument, in a new array. */
  public double[] values(double[] a) {
    return values(a, a);
  }

  /** Returns the values in a new array. An argument of length 1 stands for every element. */
  public double[] values(double[] a, double[] b) {
    double[] out = new double[a.length == 1 ? b.length : a.length];
    boolean spreadA = a.length != out.length;
    boolean spreadB = b.length != out.length;
    if (spreadA || spreadB) {
      Arrays.fill(out, spreadA ? a[0] : b[0]);
    }
    apply(spreadA ? out : a, spreadB ? out : b, out, out.length);
    return out;
  }

  /** Sets the first n of {@code out}, which may be an argument, to exactly {@link #value}. */
  public void apply(double[] a, double[] b, double[] out, int n) {
    switch (code) {
      case ADD -> Loops.linear(1, a, 1, b, out, n);
      case SUBTRACT -> Loops.linear(1, a, -1, b, out, n);
      case MULTIPLY -> Loops.product(1, a, b, out, n);
      case SCALE -> Loops.scale(a, b, out, n);
      case DIVIDE -> Loops.divide(a, b, out, n);
      case SQRT -> Loops.sqrt(a, out, n);
      case ABS -> Loops.abs(a, out, n);
      case MIN -> Loops.min(a, b, out, n);
      case MAX -> Loops.max(a, b, out, n);
      case FLOOR -> Loops.floor(a, out, n);
      case SHIFT -> Loops.finitePart(a, out, n);
      default -> Loops.call(value, a, b, out, n);
    }
  }

  /** Whether every derivative is zero. */
  public boolean isStep() {
    return rule == null;
  }

  /** Returns the derivative rule, which a step does not have. */
  @Nullable BinaryRule rule() {
    return rule;
  }

  @Override
  public String toString() {
    return name;
  }
}
