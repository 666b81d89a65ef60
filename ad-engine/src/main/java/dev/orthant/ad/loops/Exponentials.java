package dev.orthant.ad.loops;

/**
 * The exponential, the logarithm and the functions made of them, over the first n entries of an
 * array. exp is within about 1 ulp, log within 2, and the others within 4.
 *
 * <p>The JIT vectorises polynomials, but not calls, table look-ups or work on a double's bits. So
 * each function is a polynomial pass and a short scalar pass. Arguments outside the range of the
 * tables go to {@link Math}. The output may be the input; the scratch arrays must be others.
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

  /** x = 2^k·c·(1 + r), where c is a multiple of 1/256 between √½ and √2. */
  private static final int CENTRES = 256;

  private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  /** The bits of 2^(j/512), less what the shifted j adds to them; and 2^(j/512) − 1. */
  private static final long[] POWERS = new long[STEPS];

  private static final double[] POWERS_LESS_ONE = new double[STEPS];

  /** 1/c and log c, by 256·c. */
  private static final double[] INVERSES = new double[2 * CENTRES];

  private static final double[] LOGS = new double[2 * CENTRES];

  static {
    for (int j = 0; j < STEPS; j++) {
      long bits = Double.doubleToRawLongBits(Math.pow(2, (double) j / STEPS));
      POWERS[j] = bits - ((long) j << (52 - STEP_BITS));
      POWERS_LESS_ONE[j] = Math.expm1(j * LN2 / STEPS);
    }
    for (int j = CENTRES / 2; j < LOGS.length; j++) {
      INVERSES[j] = (double) CENTRES / j;
      LOGS[j] = Math.log((double) j / CENTRES);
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
        splitLog(x, out, scratch, i);
      } else {
        out[i] = Math.log(x);
        scratch[i] = 0;
      }
    }
    addLog1p(scratch, out, n);
  }

  public static void log1p(double[] a, double[] out, int n, double[] scratch) {
    for (int i = 0; i < n; i++) {
      double x = a[i];
      double rounded = 1 + x;
      if (rounded > 0 && rounded <= Double.MAX_VALUE) {
        splitLog(rounded, out, scratch, i);
        scratch[i] += (x - (rounded - 1)) * (1 + scratch[i]) / rounded; // What 1 + x lost.
      } else {
        out[i] = Math.log1p(x);
        scratch[i] = 0;
      }
    }
    addLog1p(scratch, out, n);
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

  /** Writes k·ln 2 + log c and r, for a positive normal x. */
  private static void splitLog(double x, double[] heads, double[] remainders, int i) {
    long bits = Double.doubleToRawLongBits(x);
    long k = (bits - SQRT_HALF_BITS) >> 52;
    double fraction = Double.longBitsToDouble(bits - (k << 52));
    double shifted = fraction + ROUNDER / CENTRES;
    int j = (int) Double.doubleToRawLongBits(shifted) & (2 * CENTRES - 1);
    remainders[i] = (fraction - (shifted - ROUNDER / CENTRES)) * INVERSES[j];
    heads[i] = (int) k * LN2 + LOGS[j];
  }

  /** Adds log(1 + r), by Taylor's series. */
  private static void addLog1p(double[] remainders, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double r = remainders[i];
      out[i] += r + r * r * (-0.5 + r * (1.0 / 3 + r * (-0.25 + r * (0.2 - r * (1.0 / 6)))));
    }
  }
}
