package dev.orthant.ad.loops;

/**
 * The error function's complement and the normal distribution, with full relative accuracy in both
 * tails. All come from erfcx(x) = exp(x²)·erfc(x), which for x ≥ 0 is (2x/π)·∫₀^∞ exp(−t²)/(t² +
 * x²) dt. The midpoint rule with step h gives that integral to within exp(−π²/h²), once the residue
 * of the pole at t = ix is added. Every term is positive, so nothing cancels.
 */
public final class GaussianTails {
  private static final double STEP = 0.4375;

  /** Beyond π/h the pole lies outside the strip in which the rule's error is bounded. */
  private static final double LAST_POLE = Math.PI / STEP;

  /** From here on x² would overflow, and erfcx is 1/(x√π) to the last bit. */
  private static final double HUGE = 1e150;

  private static final double SQRT_PI = Math.sqrt(Math.PI);
  private static final double SQRT_2 = Math.sqrt(2);

  /** At each midpoint t: t², and (2h/π)·exp(−t²). The weights sum to 1/√π. */
  private static final double[] SQUARES = new double[16];

  private static final double[] WEIGHTS = new double[SQUARES.length];

  static {
    for (int k = 0; k < SQUARES.length; k++) {
      SQUARES[k] = (k + 0.5) * STEP * (k + 0.5) * STEP;
      WEIGHTS[k] = 2 * STEP / Math.PI * Math.exp(-SQUARES[k]);
    }
  }

  private GaussianTails() {}

  /** Returns exp(x²)·erfc(x). */
  public static double erfcx(double x) {
    if (x < 0) {
      return 2 * expOfSquare(1, x) - erfcx(-x);
    }
    if (x > HUGE) {
      return 1 / SQRT_PI / x;
    }
    double sum = 0;
    for (int k = SQUARES.length - 1; k >= 0; k--) {
      sum += WEIGHTS[k] / (SQUARES[k] + x * x);
    }
    return x * sum + residue(x);
  }

  /** Returns erfcx′ = 2x·erfcx − 2/√π, with the subtraction done term by term. */
  public static double erfcxSlope(double x) {
    if (x < 1) {
      return 2 * x * erfcx(x) - 2 / SQRT_PI;
    }
    double sum = 0;
    for (int k = SQUARES.length - 1; k >= 0; k--) {
      sum += WEIGHTS[k] * SQUARES[k] / (SQUARES[k] + x * x);
    }
    return 2 * (SpecialFunctions.scale(x, residue(x)) - sum);
  }

  /** Returns erfcx″ = 2·erfcx + 2x·erfcx′ or, where that cancels, the slope's own derivative. */
  public static double erfcxCurvature(double x) {
    if (x < LAST_POLE) {
      return 2 * erfcx(x) + 2 * x * erfcxSlope(x);
    }
    double sum = 0;
    for (int k = SQUARES.length - 1; k >= 0; k--) {
      sum += WEIGHTS[k] * SQUARES[k] / (SQUARES[k] / x + x) / (SQUARES[k] + x * x);
    }
    return 4 * sum;
  }

  /** Returns 1 − erf(x). */
  public static double erfc(double x) {
    return x < 0 ? 2 - erfc(-x) : expOfSquare(-1, x) * erfcx(x);
  }

  /** Returns Φ(x), the standard normal distribution function. */
  public static double normcdf(double x) {
    return x > 0 ? 1 - normcdf(-x) : expOfSquare(-0.5, x) * erfcx(-x / SQRT_2) / 2;
  }

  /** Returns log Φ(x). */
  public static double normlogcdf(double x) {
    return x > 0 ? Math.log1p(-normcdf(-x)) : Math.log(erfcx(-x / SQRT_2) / 2) - x / 2 * x;
  }

  /** Returns φ(x)/Φ(x), the inverse Mills ratio. */
  public static double normlogcdfSlope(double x) {
    return x > 0
        ? expOfSquare(-0.5, x) / (SQRT_2 * SQRT_PI) / normcdf(x)
        : SQRT_2 / SQRT_PI / erfcx(-x / SQRT_2);
  }

  /** Returns −m·(x + m), where m is the slope. In the left tail, x + m is a slope of log erfcx. */
  public static double normlogcdfCurvature(double x) {
    double m = normlogcdfSlope(x);
    double z = -x / SQRT_2;
    if (z > HUGE) {
      return -1;
    }
    return x > 0 ? SpecialFunctions.scale(-m, x + m) : m * (erfcxSlope(z) / erfcx(z)) / SQRT_2;
  }

  private static double residue(double x) {
    return x < LAST_POLE ? 2 * Math.exp(x * x) / (1 + Math.exp(2 * LAST_POLE * x)) : 0;
  }

  /** Returns exp(c·x²). The square of x's leading half is exact, so the exponent is not rounded. */
  private static double expOfSquare(double c, double x) {
    double head = Math.abs(x) < 64 ? (float) x : x;
    double large = Math.exp(c * head * head);
    return head == x ? large : large * Math.exp(c * (x - head) * (x + head));
  }
}
