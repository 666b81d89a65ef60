package dev.orthant.ad.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Each tolerance is the stated error plus one ulp for the scalar function's own. */
class ExponentialsTest {
  private static final double[] EDGES = {
    0,
    1,
    -1,
    700,
    -700,
    709.7,
    710,
    -745,
    -747,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN
  };

  private final Random random = new Random(1);
  private final double[] arguments =
      DoubleStream.concat(DoubleStream.of(EDGES), DoubleStream.generate(this::draw).limit(100_000))
          .toArray();
  private final int n = arguments.length;
  private final double[] out = arguments.clone();

  /** A number of any size and sign, or one at any distance from 1 or −1. */
  private double draw() {
    int exponent = random.nextInt(20) == 0 ? random.nextInt(-1070, 1020) : random.nextInt(-30, 11);
    return Math.scalb(random.nextDouble(-1, 1), exponent) + random.nextInt(-1, 2);
  }

  private void agreesWith(DoubleUnaryOperator function, double ulps) {
    for (int i = 0; i < n; i++) {
      double expected = function.applyAsDouble(arguments[i]);
      double tolerance = Double.isFinite(expected) ? ulps * Math.ulp(expected) : 0;
      assertEquals(expected, out[i], tolerance, "at " + arguments[i]);
    }
  }

  @Test
  void exp() {
    Exponentials.exp(out, out, n, new double[n]);
    agreesWith(StrictMath::exp, 2);
    assertEquals(1, out[0]);
  }

  @Test
  void log() {
    Exponentials.log(out, out, n, new double[n]);
    agreesWith(StrictMath::log, 3);
    assertEquals(0, out[1]);
  }

  @Test
  void log1p() {
    Exponentials.log1p(out, out, n, new double[n]);
    agreesWith(StrictMath::log1p, 5);
  }

  @Test
  void tanh() {
    Exponentials.tanh(out, out, n, new double[n], new double[n]);
    agreesWith(StrictMath::tanh, 5);
  }

  @Test
  void sigmoid() {
    Exponentials.sigmoid(out, out, n, new double[n], new double[n]);
    agreesWith(SpecialFunctions::sigmoid, 5);
  }

  @Test
  void softplus() {
    Exponentials.softplus(out, out, n, new double[n], new double[n]);
    agreesWith(SpecialFunctions::softplus, 5);
  }
}
