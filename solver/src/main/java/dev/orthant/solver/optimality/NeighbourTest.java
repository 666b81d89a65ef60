package dev.orthant.solver.optimality;

import static dev.orthant.solver.problem.Tuning.LONG_PROBE;
import static dev.orthant.solver.problem.Tuning.MOST_PROBES;
import static dev.orthant.solver.problem.Tuning.SHORT_PROBE;

import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.linesearch.EscapeSearch;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;
import dev.orthant.solver.problem.Selection;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Looks for a lower neighbour where derivatives cannot show one. The first- and second-order tests
 * pass x³, xyz and −|x| at the origin, and that is where a model with no starting values begins.
 */
public final class NeighbourTest {
  private final BoxProblem problem;
  private final Scales scales;
  private final EscapeSearch escape;
  private final double[] curvature;
  private final double[] direction;
  private final SplittableRandom random;
  private int firstFlat = -1;

  /** Borrows the direction of the Newton system. */
  public NeighbourTest(
      BoxProblem problem,
      Scales scales,
      HessianForms hessian,
      NewtonSystem system,
      EscapeSearch escape,
      long seed) {
    this.problem = problem;
    this.scales = scales;
    this.escape = escape;
    curvature = hessian.diagonal;
    direction = system.direction;
    random = new SplittableRandom(seed);
  }

  /** Returns the first variable with neither slope nor curvature at the last point, or −1. */
  public int firstFlat() {
    return firstFlat;
  }

  /** Newton's method converges to an inflection from one side. Goes on along its last step. */
  public boolean fallsPastInflection() {
    return escape.fallsBelowTangent(direction, LONG_PROBE, LONG_PROBE);
  }

  /**
   * A concave kink falls on one side or the other of nearly every line through it. A few variables
   * are also tried one by one, since a kink on a bound may give a false multiplier.
   */
  public boolean fallsFromKink(Point point) {
    for (int i = 0; i < problem.n; i++) {
      double x = point.x[i];
      boolean held = problem.room(i, x, point.gradient[i]) == 0 && point.gradient[i] != 0;
      direction[i] = held ? 0 : extent(i, x) * random.nextDouble(-1, 1);
    }
    boolean falls = escape.fallsBelowTangent(direction, SHORT_PROBE, SHORT_PROBE);
    for (int i = 0; i < problem.n && problem.n <= MOST_PROBES && !falls; i++) {
      Arrays.fill(direction, 0);
      direction[i] = 1;
      falls = escape.fallsBelowTangent(direction, SHORT_PROBE, SHORT_PROBE);
    }
    return falls;
  }

  /**
   * Probes the variables that the derivatives say nothing about: those with no slope that never
   * left their start or have no curvature, and those whose curvature is not finite. They move
   * together, upwards and then at random, and then one by one.
   */
  public boolean fallsInBlindVariables(Point point) {
    Selection selection = new Selection();
    firstFlat = -1;
    for (int i = 0; i < problem.n; i++) {
      boolean level = point.gradient[i] == 0;
      boolean flat = level && curvature[i] == 0;
      firstFlat = flat && firstFlat < 0 ? i : firstFlat;
      if (flat || (level && point.x[i] == problem.start[i]) || !Double.isFinite(curvature[i])) {
        selection.add(i);
      }
    }
    int[] blind = selection.positions();
    int together = Math.min(blind.length - 1, MOST_PROBES / 2);
    for (int k = 0; k < Math.min(together + blind.length, MOST_PROBES) && together >= 0; k++) {
      Arrays.fill(direction, 0);
      for (int i : k < together ? blind : new int[] {blind[k - together]}) {
        direction[i] = (k == 0 ? 1 : random.nextDouble(-1, 1)) * extent(i, point.x[i]);
      }
      if (escape.fallsBelowTangent(direction, LONG_PROBE, LONG_PROBE)
          || escape.fallsBelowTangent(direction, SHORT_PROBE, SHORT_PROBE)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a step of steepest descent, in the variables' own terms, lowers f at all. */
  public boolean fallsAlongGradient(Point point) {
    for (int i = 0; i < problem.n; i++) {
      double g = point.gradient[i];
      double size = Math.min(scales.localSize(i, point.x[i]), problem.room(i, point.x[i], g));
      direction[i] = size == 0 ? 0 : -g * size * size;
    }
    Vectors.scale(LONG_PROBE / escape.reach(direction), direction, direction);
    return escape.falls(direction);
  }

  private double extent(int i, double x) {
    return Math.min(scales.localSize(i, x), problem.upper[i] - problem.lower[i]);
  }
}
