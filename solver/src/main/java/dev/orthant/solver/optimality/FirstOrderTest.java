package dev.orthant.solver.optimality;

import static dev.orthant.solver.linear.Vectors.max;
import static dev.orthant.solver.problem.Tuning.MOST_DELAYS;
import static dev.orthant.solver.problem.Tuning.SETTLED_REMAINDER;

import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.NoiseEstimate;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;
import org.jspecify.annotations.Nullable;

/**
 * The practical first-order test. It first tries the iterate with its active variables exactly on
 * their bounds, and takes that if the objective is defined there and no worse.
 */
public final class FirstOrderTest {
  private final BoxProblem problem;
  private final Point iterate;
  private final Point snapped;
  private final Scales scales;
  private final double[] curvature;
  private final double[] lastDirection;
  private final double tolerance;
  private int delays;

  /** Borrows {@code spare} to hold a candidate. */
  public FirstOrderTest(
      BoxProblem problem,
      Point iterate,
      Point spare,
      Scales scales,
      HessianForms hessian,
      NewtonSystem system,
      LoopOptions options) {
    this.problem = problem;
    this.iterate = iterate;
    this.scales = scales;
    snapped = spare;
    curvature = hessian.diagonal;
    lastDirection = system.direction;
    tolerance = options.tolerance();
  }

  /** Returns a point that passes the test, given the noise in f, or null to go on iterating. */
  public @Nullable Candidate find(StoppingRule rule, double noise) {
    boolean mayWait = rule.canWait() && delays < MOST_DELAYS;
    int before = 0;
    for (boolean eager : new boolean[] {true, false}) {
      int moved = snap(eager);
      if (moved == 0 || moved == before) {
        break;
      }
      before = moved;
      problem.evaluate(snapped);
      if (mayWait && (isPulledOffABound() || isAbrupt())) {
        break;
      }
      boolean noWorse = Double.isFinite(snapped.value) && snapped.value <= iterate.value + noise;
      Candidate candidate = noWorse ? test(snapped, rule) : null;
      if (candidate != null) {
        return candidate;
      }
    }
    if (before > 0 && mayWait) {
      delays++;
      return null;
    }
    return test(iterate, rule);
  }

  /** Copies the iterate with its held variables on their bounds, and returns how many those are. */
  private int snap(boolean eager) {
    int moved = 0;
    for (int i = 0; i < problem.n; i++) {
      snapped.x[i] = snap(i, eager);
      moved += snapped.x[i] != iterate.x[i] ? 1 : 0;
    }
    return moved;
  }

  /**
   * A bound holds a variable if a Newton step in that variable alone would get there. With {@code
   * eager}, it also holds one that is still closing on it, as happens when the multiplier is zero.
   */
  private double snap(int i, boolean eager) {
    double x = iterate.x[i];
    boolean below = x - problem.lower[i] < problem.upper[i] - x;
    double slack = problem.slack(i, x);
    double pressure = below ? iterate.gradient[i] : -iterate.gradient[i];
    double approach = below ? -lastDirection[i] : lastDirection[i];
    double resistance = max(curvature[i], 0) * slack;
    boolean held =
        pressure > resistance || (eager && (pressure > 0.1 * resistance || approach > 0.1 * slack));
    return held && scales.isNearBound(i, x) ? (below ? problem.lower[i] : problem.upper[i]) : x;
  }

  /** Returns whether a snapped variable has a minimum of its own just inside, however close. */
  private boolean isPulledOffABound() {
    for (int i = 0; i < problem.n; i++) {
      double g = snapped.gradient[i];
      if (snapped.x[i] != iterate.x[i]
          && problem.room(i, snapped.x[i], g) > 0
          && g * g > tolerance * Math.abs(curvature[i] * snapped.value)) {
        return true;
      }
    }
    return false;
  }

  /** The other variables have settled for where the firmly held ones were, not for their bounds. */
  private boolean isAbrupt() {
    double square = 0;
    for (int i = 0; i < problem.n; i++) {
      double move = Math.abs(snapped.x[i] - iterate.x[i]);
      boolean pressed = Math.abs(iterate.gradient[i]) > 10 * curvature[i] * move;
      square += pressed ? Math.pow(move / scales.size(i, iterate.x[i]), 2) : 0;
    }
    return Math.sqrt(square / problem.n) > SETTLED_REMAINDER / 10 * tolerance;
  }

  private @Nullable Candidate test(Point point, StoppingRule rule) {
    if (Stationarity.at(problem, point).largest() <= tolerance) {
      return new Candidate(point, 0);
    }
    if (!rule.isAtFloor()) {
      return null;
    }
    NoiseEstimate rounding = new NoiseEstimate(problem, point, scales);
    // Far down an unbounded valley the slope is lost in rounding too, but so is much of f.
    if (rule.hasPlunged() && rounding.valueError() > 1e4 * Math.ulp(point.value)) {
      return null;
    }
    int excused =
        rounding.countExcused(i -> Stationarity.violation(problem, point, i) <= tolerance);
    return excused < 0 ? null : new Candidate(point, excused);
  }
}
