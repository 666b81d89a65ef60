package dev.orthant.cli.report;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Points to draw. A point with a NaN in it is left out. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent")
record Series(double[] xs, double[] ys) {
  private static final int CURVE_POINTS = 80;

  /** The values against their positions, from 1. */
  static Series numbered(double[] values) {
    double[] positions = new double[values.length];
    Arrays.setAll(positions, k -> k + 1);
    return new Series(positions, values);
  }

  /** A function between two values. */
  static Series sampled(DoubleUnaryOperator function, double from, double to) {
    double[] xs = new double[CURVE_POINTS + 1];
    Arrays.setAll(xs, k -> k == CURVE_POINTS ? to : from + (to - from) * k / CURVE_POINTS);
    return new Series(xs, Arrays.stream(xs).map(function).toArray());
  }

  /** The chosen entries of an array. */
  static double[] pick(double[] values, int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(i -> values[i]).toArray();
  }

  int size() {
    return xs.length;
  }

  double x(int i) {
    return xs[i];
  }

  double y(int i) {
    return ys[i];
  }

  /** The mean point in each of so many equal parts of an axis, from left to right. */
  Series binned(Axis along, int bins) {
    double[][] sums = new double[bins][3];
    for (int i = 0; i < xs.length; i++) {
      if (along.covers(xs[i]) && Double.isFinite(ys[i])) {
        double[] sum = sums[Math.min(bins - 1, (int) (bins * along.fraction(xs[i])))];
        sum[0]++;
        sum[1] += xs[i];
        sum[2] += ys[i];
      }
    }
    double[][] used = Arrays.stream(sums).filter(sum -> sum[0] > 0).toArray(double[][]::new);
    return new Series(
        Arrays.stream(used).mapToDouble(sum -> sum[1] / sum[0]).toArray(),
        Arrays.stream(used).mapToDouble(sum -> sum[2] / sum[0]).toArray());
  }
}
