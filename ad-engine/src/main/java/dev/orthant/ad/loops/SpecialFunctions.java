package dev.orthant.ad.loops;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** The scalar functions that {@link Math} lacks, free of overflow and cancellation. */
public final class SpecialFunctions {
  private static final double LOG_2 = 0.6931471805599453;

  /** Past this, a² + 1 rounds to a². */
  private static final double HUGE = 0x1p28;

  /** From here on, the asymptotic series of digamma and trigamma reach full precision. */
  private static final double ASYMPTOTIC = 16;

  /** The Bernoulli numbers B₂, B₄, …, B₁₂. */
  private static final double[] BERNOULLI = {
    1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730
  };

  private SpecialFunctions() {}

  /** The product in which zero wins over infinity and NaN. Otherwise it has the bits of a·b. */
  public static double scale(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
  }

  public static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  public static double truncate(double a) {
    return a < 0 ? Math.ceil(a) : Math.floor(a);
  }

  /** Rounds halves away from zero. */
  public static double round(double a) {
    double whole = truncate(a);
    return Math.abs(a - whole) >= 0.5 ? whole + Math.signum(a) : whole;
  }

  /** Rounds the exact value of a, since a·10ⁿ could overflow or itself round to a half. */
  public static double round(double a, double decimals) {
    return toDecimals(a, decimals, RoundingMode.HALF_UP);
  }

  /** The double nearest to 0.29 lies below it, but has no third decimal to lose. */
  public static double truncate(double a, double decimals) {
    return round(a, decimals) == a ? a : toDecimals(a, decimals, RoundingMode.DOWN);
  }

  private static double toDecimals(double a, double decimals, RoundingMode mode) {
    if (decimals != Math.rint(decimals)) {
      return Double.NaN;
    }
    // No double has a digit that matters more than 400 places from the point.
    int scale = (int) Math.max(-400, Math.min(decimals, 400));
    return Double.isFinite(a) ? new BigDecimal(a).setScale(scale, mode).doubleValue() : a;
  }

  /** The remainder with the sign of a. Whole numbers avoid the slow floating-point instruction. */
  public static double remainder(double a, double b) {
    int dividend = (int) a;
    int divisor = (int) b;
    return dividend == a && divisor == b && divisor != 0 ? dividend % divisor : a % b;
  }

  public static double asinh(double a) {
    double m = Math.abs(a);
    double y = m > HUGE ? Math.log(m) + LOG_2 : Math.log1p(m + m * m / (1 + Math.sqrt(1 + m * m)));
    return Math.copySign(y, a);
  }

  public static double acosh(double a) {
    if (a < 1) {
      return Double.NaN;
    }
    return a > HUGE ? Math.log(a) + LOG_2 : Math.log1p((a - 1) + Math.sqrt((a - 1) * (a + 1)));
  }

  public static double atanh(double a) {
    double m = Math.abs(a);
    return Math.copySign(0.5 * Math.log1p(2 * m / (1 - m)), a);
  }

  public static double softplus(double a) {
    double small = Math.exp(-Math.abs(a));
    double rounded = 1 + small;
    // The quotient undoes the rounding of 1 + small, and log is far quicker than log1p.
    double tail = rounded == 1 ? small : Math.log(rounded) * (small / (rounded - 1));
    return Math.max(a, 0) + tail;
  }

  public static double sigmoid(double a) {
    double small = Math.exp(-Math.abs(a));
    return (a >= 0 ? 1 : small) / (1 + small);
  }

  public static double xlogy(double a, double b) {
    return a == 0 && !Double.isNaN(b) ? 0 : a * Math.log(b);
  }

  /** Huber's loss: r²/2 up to k, and its tangent beyond. A negative k has no meaning. */
  public static double huber(double r, double k) {
    double size = Math.abs(r);
    return k < 0 ? Double.NaN : size <= k ? r / 2 * r : k * (size - k / 2);
  }

  public static double erf(double a) {
    // The library squares its argument, which underflows; the first Taylor term is exact there.
    return Math.abs(a) < 1e-9 ? a * 2 / Math.sqrt(Math.PI) : Erf.erf(a);
  }

  /** The logarithm of |Γ(a)|, by reflection where a is negative. */
  public static double lgamma(double a) {
    if (Double.isInfinite(a)) {
      return Double.POSITIVE_INFINITY;
    }
    if (a <= 0) {
      return Math.log(Math.PI / Math.abs(Math.sin(angle(a)))) - Gamma.logGamma(1 - a);
    }
    return Gamma.logGamma(a);
  }

  /** ψ(a). Commons Math 3 gives only eight digits of this and of trigamma. */
  public static double digamma(double a) {
    if (a <= 0) {
      return digamma(1 - a) - Math.PI / Math.tan(angle(a));
    }
    double shifted = a;
    double sum = 0;
    for (; shifted < ASYMPTOTIC; shifted++) {
      sum -= 1 / shifted;
    }
    double series = 0;
    for (int k = BERNOULLI.length; k > 0; k--) {
      series = (series + BERNOULLI[k - 1] / (2 * k)) / (shifted * shifted);
    }
    return sum + Math.log(shifted) - 0.5 / shifted - series;
  }

  /** ψ′(a). */
  public static double trigamma(double a) {
    if (a <= 0) {
      double ratio = Math.PI / Math.sin(angle(a));
      return ratio * ratio - trigamma(1 - a);
    }
    double shifted = a;
    double sum = 0;
    for (; shifted < ASYMPTOTIC; shifted++) {
      sum += 1 / (shifted * shifted);
    }
    double series = 0;
    for (int k = BERNOULLI.length; k > 0; k--) {
      series = (series + BERNOULLI[k - 1]) / (shifted * shifted);
    }
    return sum + (1 + 0.5 / shifted + series) / shifted;
  }

  /** π·a modulo π, reduced before the product so that whole numbers give exactly zero. */
  private static double angle(double a) {
    return Math.PI * (a - Math.rint(a));
  }
}
