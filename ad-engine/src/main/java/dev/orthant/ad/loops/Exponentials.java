package dev.orthant.ad.loops;

/**
 * The exponential, the logarithm and the functions made of them, over the first n entries of an
 * array. exp is within about 1 ulp, log within 2, and the others within 4.
 *
 * <p>The JIT vectorises polynomials, but not calls, table look-ups or work on a double's bits. So
 * each function is a polynomial pass and a short scalar pass. Arguments at the ends of the range go
 * to {@link Math}. The output may be the input; the scratch arrays must be others.
 */
public final class Exponentials {
  /** x = k·ln 2/512 + r, so that exp x = 2^(k/512)·exp r with |r| below 0.0007. */
  private static final int STEP_BITS = 9;

  private static final int STEPS = 1 << STEP_BITS;

  /** ln 2 in two parts. The first has 32 bits, so that its product with k is exact. */
  private static final double LN2_HEAD = 0x1.62e42feep-1;

  private static final double LN2_TAIL = 0x1.a39ef35793c76p-33;
  private static final double LN2 = LN2_HEAD + LN2_TAIL;

  /** Adding this rounds to a whole number, and leaves that number in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Within this, exp x is a normal number; below the other, it is 0. */
  private static final double NORMAL_RANGE = 700;

  private static final double UNDERFLOW = -746;

  /** From here on, tanh rounds to 1. */
  private static final double SATURATED = 20;

  /** x = 2^k·(1 + f), where 1 + f lies between √½ and √2. */
  private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private static final long ONE_BITS = Double.doubleToRawLongBits(1);
  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

  /** The bits of 2^(j/512), less what the shifted j adds to them; and 2^(j/512) − 1. */
  private static final long[] POWERS = new long[STEPS];

  private static final double[] POWERS_LESS_ONE = new double[STEPS];

  static {
    for (int j = 0; j < STEPS; j++) {
      long bits = Double.doubleToRawLongBits(Math.pow(2, (double) j / STEPS));
      POWERS[j] = bits - ((long) j << (52 - STEP_BITS));
      POWERS_LESS_ONE[j] = Math.expm1(j * LN2 / STEPS);
    }
  }

  private Exponentials() {}

  public static void exp(double[] a, double[] out, int n, double[] scratch) {
    expm1OfRemainder(a, scratch, n);
    for (int i = 0; i < n; i++) {
      double x = a[i];
      if (Math.abs(x) < NORMAL_RANGE) {
        double power = power(steps(x));
        out[i] = power + power * scratch[i];
      } else {
        out[i] = x < UNDERFLOW ? 0 : Math.exp(x);
      }
    }
  }

  public static void log(double[] a, double[] out, int n, double[] scratch) {
    for (int i = 0; i < n; i++) {
      double x = a[i];
      if (x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE) {
        long octaves = octaves(x);
        scratch[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(x) - (octaves << 52)) - 1;
        out[i] = toDouble(octaves);
      } else {
        scratch[i] = 0;
        out[i] = Math.log(x) / LN2;
      }
    }
    logOfParts(out, scratch, n);
  }

  public static void log1p(double[] a, double[] out, int n, double[] scratch) {
    for (int i = 0; i < n; i++) {
      double x = a[i];
      double rounded = 1 + x;
      if (rounded > 0 && rounded < 0x1p1000) {
        long octaves = octaves(rounded);
        double scale = Double.longBitsToDouble(ONE_BITS - (octaves << 52));
        double lost = x - (rounded - 1);
        scratch[i] = (scale * rounded - 1) + scale * lost;
        out[i] = toDouble(octaves);
      } else {
        scratch[i] = 0;
        out[i] = Math.log1p(x) / LN2;
      }
    }
    logOfParts(out, scratch, n);
  }

  /** tanh |x| = t/(t + 2), where t = exp 2|x| − 1. */
  public static void tanh(double[] a, double[] out, int n, double[] scratch, double[] t) {
    twiceSaturated(a, t, n);
    expm1OfRemainder(t, scratch, n);
    for (int i = 0; i < n; i++) {
      long k = steps(t[i]);
      double octaves = power(k & -STEPS);
      t[i] = (octaves - 1) + octaves * POWERS_LESS_ONE[(int) k & (STEPS - 1)];
      out[i] = Math.copySign(1, a[i]);
    }
    multiplyByQuotient(t, scratch, out, n);
  }

  /** Multiplies by t/(t + 2), where 1 + t = (1 + head)·(1 + tail). */
  private static void multiplyByQuotient(double[] heads, double[] tails, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double t = heads[i] + (heads[i] + 1) * tails[i];
      out[i] *= t / (t + 2);
    }
  }

  /** 1/(1 + e) for x ≥ 0 and e/(1 + e) below, where e = exp −|x|. */
  public static void sigmoid(double[] a, double[] out, int n, double[] scratch, double[] e) {
    expOfMinusAbs(a, e, n, scratch);
    for (int i = 0; i < n; i++) {
      // The product is at least 1 wherever x > 0 and e < 1. It chooses without a branch.
      out[i] = Math.max(e[i], Math.min(1, a[i] * 0x1p64)) / (1 + e[i]);
    }
  }

  /** max(x, 0) + log(1 + exp −|x|). */
  public static void softplus(double[] a, double[] out, int n, double[] scratch, double[] tail) {
    expOfMinusAbs(a, tail, n, scratch);
    log1p(tail, tail, n, scratch);
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], 0) + tail[i];
    }
  }

  private static void expOfMinusAbs(double[] a, double[] out, int n, double[] scratch) {
    for (int i = 0; i < n; i++) {
      out[i] = -Math.abs(a[i]);
    }
    exp(out, out, n, scratch);
  }

  private static void twiceSaturated(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 2 * Math.min(Math.abs(a[i]), SATURATED);
    }
  }

  /** Returns bits whose low ones are k. */
  private static long steps(double x) {
    return Double.doubleToRawLongBits(x * (STEPS / LN2) + ROUNDER);
  }

  /** Returns 2^(k/512). */
  private static double power(long k) {
    return Double.longBitsToDouble(POWERS[(int) k & (STEPS - 1)] + (k << (52 - STEP_BITS)));
  }

  /** Writes exp r − 1, by Taylor's series. */
  private static void expm1OfRemainder(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double k = (a[i] * (STEPS / LN2) + ROUNDER) - ROUNDER;
      double r = (a[i] - k * (LN2_HEAD / STEPS)) - k * (LN2_TAIL / STEPS);
      out[i] = r + r * r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120))));
    }
  }

  /** Returns k, for a positive normal x. */
  private static long octaves(double x) {
    return (Double.doubleToRawLongBits(x) - SQRT_HALF_BITS) >> 52;
  }

  /** A cast would wait for whatever its register last held. */
  private static double toDouble(long small) {
    return Double.longBitsToDouble(ROUNDER_BITS + small) - ROUNDER;
  }

  /**
   * Replaces k by k·ln 2 + log(1 + f). With s = f/(2 + f), the second part is 2·atanh s, and the
   * first term of its series is 2s = f − s·f.
   */
  private static void logOfParts(double[] octaves, double[] fractions, int n) {
    for (int i = 0; i < n; i++) {
      double f = fractions[i];
      double s = f / (2 + f);
      octaves[i] = octaves[i] * LN2 + (f - s * f);
      fractions[i] = s;
    }
    addAtanhTail(fractions, octaves, n);
  }

  /** Adds 2·atanh s − 2s, by Taylor's series. */
  private static void addAtanhTail(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double z = a[i] * a[i];
      double high = 2.0 / 13 + z * (2.0 / 15 + z * (2.0 / 17 + z * (2.0 / 19)));
      double sum =
          2.0 / 3 + z * (2.0 / 5 + z * (2.0 / 7 + z * (2.0 / 9 + z * (2.0 / 11 + z * high))));
      out[i] += a[i] * z * sum;
    }
  }
}
