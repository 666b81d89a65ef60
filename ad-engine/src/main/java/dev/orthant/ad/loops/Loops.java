package dev.orthant.ad.loops;

import java.util.function.DoubleBinaryOperator;

/**
 * Elementwise loops over the first n entries of whole arrays. Every array of a loop takes the same
 * subscript, since only then does the JIT of Java 17 vectorise it. The output may be an input.
 */
public final class Loops {
  private Loops() {}

  public static void affine(double alpha, double[] a, double beta, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * a[i] + beta;
    }
  }

  public static void linear(
      double alpha, double[] a, double beta, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * a[i] + beta * c[i];
    }
  }

  public static void product(double alpha, double[] a, double[] b, double[] out, int n) {
    affineProduct(alpha, a, b, -0.0, out, n);
  }

  public static void affineProduct(
      double alpha, double[] a, double[] b, double beta, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * (a[i] * b[i]) + beta;
    }
  }

  public static void productPlus(
      double alpha, double[] a, double[] b, double beta, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * (a[i] * b[i]) + beta * c[i];
    }
  }

  public static void twoProducts(
      double alpha,
      double[] a,
      double[] b,
      double beta,
      double[] c,
      double[] d,
      double[] out,
      int n) {
    // Written as a sum, its two halves look so alike that the JIT mixes them up and gives up.
    double negated = -beta;
    for (int i = 0; i < n; i++) {
      out[i] = alpha * (a[i] * b[i]) - negated * (c[i] * d[i]);
    }
  }

  public static void select(double[] condition, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = condition[i] != 0 ? a[i] : b[i];
    }
  }

  public static void scale(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = SpecialFunctions.scale(a[i], b[i]);
    }
  }

  public static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  public static void sqrt(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  public static void abs(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  public static void min(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  public static void max(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  public static void floor(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.floor(a[i]);
    }
  }

  public static void finitePart(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Double.isInfinite(a[i]) ? 0 : a[i];
    }
  }

  public static void call(
      DoubleBinaryOperator function, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = function.applyAsDouble(a[i], b[i]);
    }
  }
}
