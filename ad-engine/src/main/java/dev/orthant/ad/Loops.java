package dev.orthant.ad;

import java.util.function.DoubleBinaryOperator;

/**
 * Elementwise loops over the first n entries of whole arrays. Every array of a loop takes the same
 * subscript, since only then does the JIT of Java 17 vectorise it. The output may be an input.
 */
final class Loops {
  private Loops() {}

  static void affine(double alpha, double[] a, double beta, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * a[i] + beta;
    }
  }

  static void linear(double alpha, double[] a, double beta, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * a[i] + beta * c[i];
    }
  }

  static void product(double alpha, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * (a[i] * b[i]);
    }
  }

  static void productPlus(
      double alpha, double[] a, double[] b, double beta, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * (a[i] * b[i]) + beta * c[i];
    }
  }

  static void twoProducts(
      double alpha,
      double[] a,
      double[] b,
      double beta,
      double[] c,
      double[] d,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      out[i] = alpha * (a[i] * b[i]) + beta * (c[i] * d[i]);
    }
  }

  static void select(double[] condition, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = condition[i] != 0 ? a[i] : b[i];
    }
  }

  static void scale(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Functions.scale(a[i], b[i]);
    }
  }

  static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  static void sqrt(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  static void exp(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.exp(a[i]);
    }
  }

  static void log(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.log(a[i]);
    }
  }

  static void call(DoubleBinaryOperator function, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = function.applyAsDouble(a[i], b[i]);
    }
  }
}
