package dev.orthant.ad;

import java.util.Random;

/**
 * Checks derivatives in which zero has won over infinity, against their limit from nearby points.
 *
 * <p>A zero that holds all round the point, such as a datum or a branch not taken, rightly wins.
 * One that holds only at the point may not: the slope of (√x)² at 0 is 1, though the chain rule
 * gives 0·∞. So the derivatives are taken again at two distances along each of a few rays. A number
 * stands if some ray tends to it. If all rays tend to one other number, it becomes that. Otherwise
 * it becomes NaN, except that a slope at a kink, where the rays have different limits, is left
 * alone.
 */
final class SingularLimit {
  /** The two distances, relative to each variable. The nearer one leaves eight bits of a step. */
  private static final double NEAR = 0x1p-44;

  private static final double FAR = 0x1p-32;

  /** A difference of this size, relative to the largest derivative, is taken for rounding. */
  private static final double ROUNDING = 1e-10;

  /**
   * Numbers agree on a limit if they differ by this part of their distance from the first value.
   */
  private static final double AGREEMENT = 1e-4;

  /** A gap that shrinks by this from far to near tends to zero, as any power above 0.013 does. */
  private static final double SHRINKING = 0.9;

  /**
   * Three directions and their opposites. A domain may lie on one side, so only one mixes signs.
   */
  private static final int RAYS = 6;

  /** Derivatives as a function of the point, with no check of their own. */
  interface Derivative {
    void at(double[] x, double[] out);
  }

  /** What the rays so far say of one number. The later ones overrule the earlier. */
  private enum Finding {
    OUTSIDE_DOMAIN,
    ONE_LIMIT,
    SEVERAL_LIMITS,
    NO_LIMIT,
    CONFIRMED
  }

  private final double[][] directions;
  private final double[] moved;
  private double[] near = {};
  private double[] far = {};
  private double[] limits = {};
  private Finding[] findings = {};

  SingularLimit(int dimension) {
    Random random = new Random(1);
    directions = new double[RAYS / 2][];
    for (int d = 0; d < directions.length; d++) {
      directions[d] = random.doubles(dimension, 1, 2).toArray();
    }
    for (int i = 1; i < dimension; i += 2) {
      directions[directions.length - 1][i] *= -1;
    }
    moved = new double[dimension];
  }

  /** Returns a fixed direction in which every variable moves. */
  double[] anyDirection() {
    return directions[0];
  }

  /** Mends the first derivatives at x. */
  void mendSlopes(Derivative derivative, double[] x, double[] slopes) {
    mend(derivative, x, slopes, true);
  }

  /** Mends the second derivatives at x, and returns whether any has changed. */
  boolean mendCurvature(Derivative derivative, double[] x, double[] curvature) {
    return mend(derivative, x, curvature, false);
  }

  private boolean mend(Derivative derivative, double[] x, double[] values, boolean kinksStand) {
    begin(values);
    for (int ray = 0; ray < RAYS && anyOpen(); ray++) {
      derivative.at(along(ray, x, NEAR), near);
      excuseRounding(values);
      if (anyOpen()) {
        derivative.at(along(ray, x, FAR), far);
        for (int i = 0; i < values.length; i++) {
          judge(i, values[i]);
        }
        excuseRounding(values);
      }
    }
    boolean changed = false;
    for (int i = 0; i < values.length; i++) {
      boolean kink = kinksStand && findings[i] == Finding.SEVERAL_LIMITS;
      if (findings[i] != Finding.CONFIRMED && !kink) {
        values[i] = findings[i] == Finding.ONE_LIMIT ? limits[i] : Double.NaN;
        changed = true;
      }
    }
    return changed;
  }

  /** Opens the question of each finite number. */
  private void begin(double[] values) {
    if (near.length != values.length) {
      near = new double[values.length];
      far = new double[values.length];
      limits = new double[values.length];
      findings = new Finding[values.length];
    }
    for (int i = 0; i < values.length; i++) {
      findings[i] = Double.isFinite(values[i]) ? Finding.OUTSIDE_DOMAIN : Finding.CONFIRMED;
    }
  }

  private void excuseRounding(double[] values) {
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      double best = findings[i] == Finding.ONE_LIMIT ? limits[i] : values[i];
      largest = Math.max(largest, Double.isFinite(best) ? Math.abs(best) : 0);
    }
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(near[i] - values[i]) <= ROUNDING * largest) {
        findings[i] = Finding.CONFIRMED;
      }
    }
  }

  private boolean anyOpen() {
    for (Finding finding : findings) {
      if (finding != Finding.CONFIRMED) {
        return true;
      }
    }
    return false;
  }

  private double[] along(int ray, double[] x, double distance) {
    double step = ray % 2 == 0 ? distance : -distance;
    for (int i = 0; i < x.length; i++) {
      moved[i] = x[i] + step * directions[ray / 2][i] * (x[i] == 0 ? 1 : Math.abs(x[i]));
    }
    return moved;
  }

  private void judge(int i, double value) {
    if (findings[i] == Finding.CONFIRMED || !Double.isFinite(near[i] + far[i])) {
      return;
    }
    double gap = Math.abs(near[i] - value);
    double farGap = Math.abs(far[i] - value);
    Finding found;
    if (gap <= SHRINKING * farGap) {
      found = Finding.CONFIRMED;
    } else if (SHRINKING * gap >= farGap) {
      found = Finding.NO_LIMIT;
    } else {
      double other = findings[i] == Finding.ONE_LIMIT ? limits[i] : near[i];
      double spread = Math.abs(near[i] - far[i]) + Math.abs(near[i] - other);
      found = spread <= AGREEMENT * gap ? Finding.ONE_LIMIT : Finding.SEVERAL_LIMITS;
      limits[i] = near[i];
    }
    findings[i] = found.compareTo(findings[i]) > 0 ? found : findings[i];
  }
}
