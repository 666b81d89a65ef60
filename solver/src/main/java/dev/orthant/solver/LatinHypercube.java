package dev.orthant.solver;

import java.util.SplittableRandom;

/**
 * Starting points in a Latin hypercube: each variable's range is cut into as many slices as there
 * are points, and each slice is used once. Unlike a Sobol sequence, it has no limit on dimension.
 */
final class LatinHypercube {
  /** How far to go on a side with no bound nearby, in multiples of the start's size. */
  private static final double REACH = 3;

  /** A box wider than this many times that reach is only a way of saying "no bound". */
  private static final double WIDE = 1e4;

  private final Bounds bounds;
  private final double[] centre;
  private final int count;
  private final long seed;

  LatinHypercube(Bounds bounds, double[] centre, int count, long seed) {
    this.bounds = bounds;
    this.centre = centre;
    this.count = count;
    this.seed = seed;
  }

  /** Returns point k, for k below the count. It takes O(n) memory, whatever the count. */
  double[] point(int k) {
    SplittableRandom shared = new SplittableRandom(seed);
    SplittableRandom own = new SplittableRandom(shared.nextLong() + k);
    double[] x = new double[centre.length];
    for (int i = 0; i < x.length; i++) {
      double share = (slice(k, shared.nextLong()) + own.nextDouble()) / count;
      double lower = bounds.lower[i];
      double upper = bounds.upper[i];
      double middle = Math.min(Math.max(centre[i], lower), upper);
      double reach =
          REACH * (middle == 0 ? 1 : Math.max(Math.abs(middle), Math.min(1, upper - lower)));
      if (!(upper - lower <= WIDE * reach)) {
        lower = Math.max(lower, middle - reach);
        upper = Math.min(upper, middle + reach);
      }
      x[i] =
          Math.min(Math.max(lower + share * (upper - lower), -Double.MAX_VALUE), Double.MAX_VALUE);
    }
    return x;
  }

  /** Returns the image of k under a permutation of the slices that {@code key} chooses. */
  private int slice(int k, long key) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    long mask = (1L << bits) - 1;
    long image = k;
    do { // Each round permutes [0, 2^bits). Going on round the cycle gets back below the count.
      for (int round = 0; round < 4; round++) {
        long part = Long.rotateRight(key, 16 * round);
        image = (image * ((part >>> 8) | 1) + part) & mask;
        image ^= image >>> (bits / 2 + 1);
      }
    } while (image >= count);
    return (int) image;
  }
}
