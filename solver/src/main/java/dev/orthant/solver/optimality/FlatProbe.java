package dev.orthant.solver.optimality;

import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;
import dev.orthant.solver.problem.Selection;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Looks for descent in the variables that have neither slope nor curvature. The second-order test
 * passes x³ and xyz at the origin, and that is where a model with no starting values begins.
 */
public final class FlatProbe {
  private static final int DIRECTIONS = 6;

  /** The length of a probe, as a share of each variable's size. */
  private static final double REACH = 0x1p-6;

  private final BoxProblem problem;
  private final Scales scales;
  private final long seed;
  private Selection flat = new Selection();

  public FlatProbe(BoxProblem problem, Scales scales, long seed) {
    this.problem = problem;
    this.scales = scales;
    this.seed = seed;
  }

  /** Returns the first flat variable at the point last probed, or −1. */
  public int firstFlat() {
    return flat.size() == 0 ? -1 : flat.positions()[0];
  }

  /** Returns whether it has written a direction in which f falls by more than {@code required}. */
  public boolean find(Point point, double[] curvature, double required, double[] direction) {
    flat = new Selection();
    for (int i = 0; i < problem.n; i++) {
      if (point.gradient[i] == 0 && curvature[i] == 0) {
        flat.add(i);
      }
    }
    if (flat.size() == 0) {
      return false;
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = point.x.clone();
    Arrays.fill(direction, 0);
    for (int k = 0; k < DIRECTIONS; k++) {
      for (int i : flat.positions()) {
        // Upwards first, then at random; and after each direction, its opposite.
        double sign =
            k % 2 == 1 ? -Math.signum(direction[i]) : k == 0 || random.nextBoolean() ? 1 : -1;
        double room = problem.room(i, point.x[i], -sign);
        direction[i] = sign * Math.min(REACH * scales.size(i, point.x[i]), room / 2);
        x[i] = point.x[i] + direction[i];
      }
      if (point.value - problem.value(x) > required) {
        return true;
      }
    }
    return false;
  }
}
