package dev.orthant.ad;

import dev.orthant.ad.scalar.Operator;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Each operator on Commons Math's Taylor arithmetic, which shares no rule with the engine. */
final class Reference {
  private Reference() {}

  static DerivativeStructure apply(
      Operator operator, DerivativeStructure a, DerivativeStructure b) {
    double x = a.getValue();
    double y = b.getValue();
    return switch (operator.name()) {
      case "+" -> a.add(b);
      case "-" -> operator.arity() == 1 ? a.negate() : a.subtract(b);
      case "*" -> a.multiply(b);
      case "/" -> a.divide(b);
      case "^" -> x > 0 ? a.pow(b) : a.pow((int) y);
      case "div" -> a.createConstant((double) (long) (x / y));
      case "mod" -> a.subtract(b.multiply((double) (long) (x / y)));
      case "<" -> truth(a, x < y);
      case "<=" -> truth(a, x <= y);
      case ">" -> truth(a, x > y);
      case ">=" -> truth(a, x >= y);
      case "=" -> truth(a, x == y);
      case "<>" -> truth(a, x != y);
      case "and" -> truth(a, x != 0 && y != 0);
      case "or" -> truth(a, x != 0 || y != 0);
      case "not" -> truth(a, x == 0);
      case "floor" -> a.floor();
      case "ceil" -> a.ceil();
      case "round" -> a.rint();
      case "trunc" -> a.createConstant((double) (long) x);
      case "logsumexp" -> a.createConstant(x);
      case "abs" -> a.abs();
      case "min" -> x <= y ? a : b;
      case "max" -> x >= y ? a : b;
      case "sqrt" -> a.sqrt();
      case "exp" -> a.exp();
      case "log" -> a.log();
      case "log10" -> a.log10();
      case "log1p" -> a.log1p();
      case "expm1" -> a.expm1();
      case "sigmoid" -> a.negate().exp().add(1).reciprocal();
      case "softplus" -> a.exp().log1p();
      case "xlogy" -> a.multiply(b.log());
      case "hypot" -> a.hypot(b);
      case "sin" -> a.sin();
      case "cos" -> a.cos();
      case "tan" -> a.tan();
      case "asin" -> a.asin();
      case "acos" -> a.acos();
      case "atan" -> a.atan();
      case "atan2" -> a.atan2(b);
      case "sinh" -> a.sinh();
      case "cosh" -> a.cosh();
      case "tanh" -> a.tanh();
      case "asinh" -> a.asinh();
      case "acosh" -> a.acosh();
      case "atanh" -> a.atanh();
      case "erf" -> erf(a);
      case "erfc" -> erf(a).negate().add(1);
      case "erfcx" -> erf(a).negate().add(1).multiply(a.multiply(a).exp());
      case "normcdf" -> erf(a.divide(Math.sqrt(2))).add(1).divide(2);
      case "normlogcdf" -> apply(Operator.NORMCDF, a, b).log();
      case "huber" ->
          Math.abs(x) <= y ? a.multiply(a).divide(2) : b.multiply(a.abs().subtract(b.divide(2)));
      case "lgamma" -> lgamma(a);
      default -> throw new IllegalArgumentException("no reference for " + operator);
    };
  }

  private static DerivativeStructure truth(DerivativeStructure like, boolean holds) {
    return like.createConstant(holds ? 1 : 0);
  }

  private static DerivativeStructure erf(DerivativeStructure a) {
    double x = a.getValue();
    double slope = 2 / Math.sqrt(Math.PI) * Math.exp(-x * x);
    return a.compose(Erf.erf(x), slope, -2 * x * slope);
  }

  /** The library's value, with the derivatives of Stirling's formula. */
  private static DerivativeStructure lgamma(DerivativeStructure a) {
    // Γ(a) = Γ(a + 200)/(a(a + 1)…(a + 199)), and two terms of Stirling's series are exact there.
    DerivativeStructure far = a.add(200);
    DerivativeStructure sum =
        far.subtract(0.5)
            .multiply(far.log())
            .subtract(far)
            .add(far.reciprocal().divide(12))
            .subtract(far.pow(-3).divide(360));
    for (int k = 0; k < 200; k++) {
      sum = sum.subtract(a.add(k).log());
    }
    return sum.subtract(sum.getValue()).add(Gamma.logGamma(a.getValue()));
  }
}
