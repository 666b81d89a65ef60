package dev.orthant.ad.loops;

/**
 * Loops over pairs of short rows that lie anywhere in two arrays: pair s starts at x[is[s]] and at
 * y[js[s]]. A loop along so short a row would cost more to set up than to run, so these run along
 * the pairs from {@code from} to {@code to}, and take one place of the rows or four adjacent ones.
 */
public final class ScatteredRows {
  private ScatteredRows() {}

  /** Adds x[is[s] + p]·y[js[s] + q] to sums[s − from]. */
  public static void dotOne(
      double[] x, int[] is, int p, double[] y, int[] js, int q, int from, int to, double[] sums) {
    for (int s = from; s < to; s++) {
      sums[s - from] += x[is[s] + p] * y[js[s] + q];
    }
  }

  /** As {@link #dotOne}, for the four places from k on. */
  public static void dotFour(
      double[] x, int[] is, double[] y, int[] js, int k, int from, int to, double[] sums) {
    for (int s = from; s < to; s++) {
      int i = is[s] + k;
      int j = js[s] + k;
      sums[s - from] +=
          (x[i + 3] * y[j + 3] + x[i] * y[j]) + (x[i + 1] * y[j + 1] + x[i + 2] * y[j + 2]);
    }
  }

  /** Adds weights[s − from]·x[is[s] + p] to y[js[s] + q]. */
  public static void addOne(
      double[] weights,
      double[] x,
      int[] is,
      int p,
      double[] y,
      int[] js,
      int q,
      int from,
      int to) {
    for (int s = from; s < to; s++) {
      y[js[s] + q] += weights[s - from] * x[is[s] + p];
    }
  }

  /** As {@link #addOne}, with the squares of x. */
  public static void addSquare(
      double[] weights,
      double[] x,
      int[] is,
      int p,
      double[] y,
      int[] js,
      int q,
      int from,
      int to) {
    for (int s = from; s < to; s++) {
      y[js[s] + q] += weights[s - from] * (x[is[s] + p] * x[is[s] + p]);
    }
  }

  /** As {@link #addOne}, for the four places from k on. */
  public static void addFour(
      double[] weights, double[] x, int[] is, double[] y, int[] js, int k, int from, int to) {
    for (int s = from; s < to; s++) {
      int i = is[s] + k;
      int j = js[s] + k;
      double v = weights[s - from];
      double y3 = y[j + 3] + v * x[i + 3];
      double y0 = y[j] + v * x[i];
      double y1 = y[j + 1] + v * x[i + 1];
      double y2 = y[j + 2] + v * x[i + 2];
      y[j] = y0;
      y[j + 1] = y1;
      y[j + 2] = y2;
      y[j + 3] = y3;
    }
  }

  /** As {@link #addFour} for two sets of weights and of rows, which share the visit to y. */
  public static void addFourTwice(
      double[] weights,
      double[] x,
      double[] otherWeights,
      double[] z,
      int[] is,
      double[] y,
      int[] js,
      int k,
      int from,
      int to) {
    for (int s = from; s < to; s++) {
      int i = is[s] + k;
      int j = js[s] + k;
      double v = weights[s - from];
      double w = otherWeights[s - from];
      double y3 = y[j + 3] + (v * x[i + 3] + w * z[i + 3]);
      double y0 = y[j] + (v * x[i] + w * z[i]);
      double y1 = y[j + 1] + (v * x[i + 1] + w * z[i + 1]);
      double y2 = y[j + 2] + (v * x[i + 2] + w * z[i + 2]);
      y[j] = y0;
      y[j + 1] = y1;
      y[j + 2] = y2;
      y[j + 3] = y3;
    }
  }
}
