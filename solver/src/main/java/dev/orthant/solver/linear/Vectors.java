package dev.orthant.solver.linear;

/** Loops over whole vectors, each small enough that the JIT compiles it early. */
public final class Vectors {
  private Vectors() {}

  /** Returns the larger number, or b if either is NaN. It is cheaper than {@link Math#max}. */
  public static double max(double a, double b) {
    return a > b ? a : b;
  }

  /** Returns the smaller number, or b if either is NaN. */
  public static double min(double a, double b) {
    return a < b ? a : b;
  }

  /** Returns a'b. */
  public static double dot(double[] a, double[] b) {
    // Four partial sums, since the JIT may not reorder one.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns Σ weightᵢ aᵢ². */
  public static double weightedSquare(double[] weight, double[] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += weight[i] * a[i] * a[i];
    }
    return sum;
  }

  /** Returns ‖a‖₂. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns ‖a‖∞, passing over any NaN. */
  public static double maxNorm(double[] a) {
    double largest = 0;
    for (double entry : a) {
      largest = max(Math.abs(entry), largest);
    }
    return largest;
  }

  /** Returns whether no entry is NaN or infinite. */
  public static boolean isFinite(double[] a) {
    for (double entry : a) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  /** Sets y ← x. */
  public static void copy(double[] x, double[] y) {
    System.arraycopy(x, 0, y, 0, x.length);
  }

  /** Sets y ← factor · x. */
  public static void scale(double factor, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = factor * x[i];
    }
  }

  /** Sets y ← y + factor · x. */
  public static void addScaled(double factor, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Sets y ← a · x + b · y. */
  public static void combine(double a, double[] x, double b, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = a * x[i] + b * y[i];
    }
  }

  /** Sets yᵢ ← aᵢ bᵢ. */
  public static void multiply(double[] a, double[] b, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = a[i] * b[i];
    }
  }

  /** Sets yᵢ ← yᵢ + aᵢ bᵢ. */
  public static void addProduct(double[] a, double[] b, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a[i] * b[i];
    }
  }

  /** Sets yᵢ ← x[placesᵢ]. */
  public static void gather(double[] x, int[] places, double[] y) {
    for (int i = 0; i < places.length; i++) {
      y[i] = x[places[i]];
    }
  }
}
